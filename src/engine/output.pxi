# Writing results in the caller's precision. The loop that finishes a series of hours or steps is compiled for both,
# through `AnyOut`, and rounds each value as it stores it. Only that loop is, since each copy lengthens the build.
#
# Uses layout.pxd, maths/single.pxi, maths/vector_math.pxi.

ctypedef fused AnyOut:
    Out
    Out32


cdef inline Output after(Output out, Py_ssize_t count) noexcept nogil:
    return Output(out.data + count * <Py_ssize_t>(sizeof(float) if out.single else sizeof(double)), out.single)


cdef inline void store_scaled(const double* values, double scale, Py_ssize_t count, AnyOut out) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(count):
        out[i] = values[i] * scale


cdef void deliver_scaled(const double* values, double scale, Py_ssize_t count, Output out) noexcept nogil:
    if out.single:
        store_scaled(values, scale, count, <Out32>out.data)
    else:
        store_scaled(values, scale, count, <Out>out.data)


cdef inline void deliver(const double* values, Py_ssize_t count, Output out) noexcept nogil:
    """For the few values that are kept in doubles whatever the output, such as days and months."""
    deliver_scaled(values, 1, count, out)


cdef inline void deliver_zeros(Py_ssize_t count, Output out) noexcept nogil:
    if count:
        memset(out.data, 0, after(out, count).data - out.data)

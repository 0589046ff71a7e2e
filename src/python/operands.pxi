# Arrays with the sites' axes first and one more axis last: where each site's row lies, and making outputs.
#
# Uses arguments.pxi, engine/layout.pxd.

cdef enum:
    MOST_AXES = 64


cdef struct Shape:
    int axes
    cnp.npy_intp sizes[MOST_AXES + 1]


cdef struct Operand:
    char* data
    int axes  # those that count sites
    const cnp.npy_intp* sizes
    const cnp.npy_intp* strides


cdef inline Operand operand(cnp.ndarray array, int axes) noexcept:
    return Operand(<char*>cnp.PyArray_DATA(array), axes, cnp.PyArray_DIMS(array), cnp.PyArray_STRIDES(array))


cdef tuple as_tuple(const Shape* shape):
    return tuple([shape.sizes[axis] for axis in range(shape.axes)])


cdef bint broadcast(Shape* shape, const Operand* other) noexcept:
    """Widen the sites' shape to take in an operand's, by NumPy's rule. Return whether they fit."""
    cdef Shape both
    cdef cnp.npy_intp mine, theirs
    cdef int axis
    if other.axes == 0:
        return True
    both.axes = max(shape.axes, other.axes)
    for axis in range(1, both.axes + 1):
        mine = shape.sizes[shape.axes - axis] if axis <= shape.axes else 1
        theirs = other.sizes[other.axes - axis] if axis <= other.axes else 1
        if mine != theirs and mine != 1 and theirs != 1:
            return False
        both.sizes[both.axes - axis] = theirs if mine == 1 else mine
    shape[0] = both
    return True


cdef inline char* row_of(const Operand* operand, const Shape* shape, Py_ssize_t site) noexcept nogil:
    cdef char* row = operand.data
    cdef int axis
    for axis in range(1, operand.axes + 1):
        if operand.sizes[operand.axes - axis] != 1:
            row += site % shape.sizes[shape.axes - axis] * operand.strides[operand.axes - axis]
        site //= shape.sizes[shape.axes - axis]
    return row


cdef cnp.ndarray new_output(Shape* shape, Py_ssize_t length, bint single):
    """Long rows start on a cache line, so that no vector store straddles two."""
    cdef int axis, kind = cnp.NPY_FLOAT if single else cnp.NPY_DOUBLE
    cdef cnp.npy_intp padded = length
    cdef cnp.ndarray memory, output
    shape.sizes[shape.axes] = length
    if length < 1000:
        return cnp.PyArray_EMPTY(shape.axes + 1, shape.sizes, kind, 0)
    for axis in range(shape.axes):
        padded *= shape.sizes[axis]
    padded += 15
    memory = cnp.PyArray_EMPTY(1, &padded, kind, 0)
    output = cnp.PyArray_SimpleNewFromData(
        shape.axes + 1, shape.sizes, kind, <void*>((<size_t>cnp.PyArray_DATA(memory) + 63) & ~<size_t>63)
    )
    cnp.set_array_base(output, memory)
    return output


cdef void store_apart(Output values, Py_ssize_t length, Py_ssize_t stride, char* row) noexcept nogil:
    """For an output whose row is not contiguous."""
    cdef Py_ssize_t i
    if values.single:
        for i in range(length):
            (<float*>(row + i * stride))[0] = (<const float*>values.data)[i]
    else:
        for i in range(length):
            (<double*>(row + i * stride))[0] = (<const double*>values.data)[i]


cdef bint may_overlap(cnp.ndarray first, cnp.ndarray second) noexcept:
    cdef size_t one = <size_t>cnp.PyArray_DATA(first), other = <size_t>cnp.PyArray_DATA(second)
    if not (cnp.PyArray_IS_C_CONTIGUOUS(first) and cnp.PyArray_IS_C_CONTIGUOUS(second)):
        return True
    return one < other + cnp.PyArray_NBYTES(second) and other < one + cnp.PyArray_NBYTES(first)


cdef cnp.ndarray given_output(out, const Shape* shape, Py_ssize_t length, dtype):
    cdef cnp.ndarray array = np.asarray(out) if cnp.PyArray_Check(out) else None
    if not is_floats(array):
        raise ValueError("out must be a NumPy array of float32 or float64")
    if out.shape != (*as_tuple(shape), length):
        raise ValueError(f"out has shape {out.shape}, but the result has shape {(*as_tuple(shape), length)}")
    if not cnp.PyArray_ISWRITEABLE(array):
        raise ValueError("out is read-only")
    if dtype is not None and np.dtype(dtype) != out.dtype:
        raise ValueError(f"out is {out.dtype}, but dtype is {np.dtype(dtype)}")
    return out

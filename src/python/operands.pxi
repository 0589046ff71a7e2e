# A site's row of an array, whatever the array's strides and precision. The kernels want contiguous
# doubles, so any other row passes through a buffer of one row's size.

cdef struct Operand:
    char* data  # NULL if absent
    int axes  # those before the last, which count sites
    const cnp.npy_intp* shape
    const cnp.npy_intp* strides
    Py_ssize_t repeat  # how many rows of the kernel's each value fills
    bint single  # float32
    bint direct  # the kernels can use the row where it lies
    double* buffer


cdef Operand operand(cnp.ndarray array, Py_ssize_t repeat, bint writes, list keep):
    """`array` is aligned float32 or float64. `keep` holds the buffer for as long as it is needed."""
    cdef Operand result
    result.data = <char*>cnp.PyArray_DATA(array)
    result.axes = cnp.PyArray_NDIM(array) - 1
    result.shape = cnp.PyArray_DIMS(array)
    result.strides = cnp.PyArray_STRIDES(array)
    result.repeat = repeat
    result.single = cnp.PyArray_TYPE(array) == cnp.NPY_FLOAT
    result.direct = not result.single and repeat == 1 and result.strides[result.axes] == sizeof(double)
    result.buffer = NULL
    if not (writes and result.direct):
        keep.append(np.empty(result.shape[result.axes] * repeat))
        result.buffer = <double*>cnp.PyArray_DATA(keep[len(keep) - 1])
    return result


cdef inline char* row_of(const Operand* operand, Py_ssize_t site) noexcept nogil:
    cdef char* row = operand.data
    cdef int axis
    for axis in range(operand.axes - 1, -1, -1):
        row += site % operand.shape[axis] * operand.strides[axis]
        site //= operand.shape[axis]
    return row


cdef const double* read_row(const Operand* operand, Py_ssize_t site, bint copy) noexcept nogil:
    cdef const char* row = row_of(operand, site)
    cdef Py_ssize_t stride = operand.strides[operand.axes]
    cdef Py_ssize_t length = operand.shape[operand.axes]
    cdef double* buffer = operand.buffer
    cdef double value
    cdef Py_ssize_t i, j
    if operand.direct and not copy:
        return <const double*>row
    if operand.single and stride == sizeof(float) and operand.repeat == 1:
        for i in range(length):
            buffer[i] = (<const float*>row)[i]
        return buffer
    for i in range(length):
        value = (<const float*>(row + i * stride))[0] if operand.single else (<const double*>(row + i * stride))[0]
        for j in range(operand.repeat):
            buffer[i * operand.repeat + j] = value
    return buffer


cdef inline double* open_row(const Operand* operand, Py_ssize_t site) noexcept nogil:
    return <double*>row_of(operand, site) if operand.direct else operand.buffer


cdef void close_row(const Operand* operand, Py_ssize_t site) noexcept nogil:
    cdef char* row = row_of(operand, site)
    cdef Py_ssize_t stride = operand.strides[operand.axes]
    cdef Py_ssize_t length = operand.shape[operand.axes]
    cdef const double* buffer = operand.buffer
    cdef Py_ssize_t i
    if operand.single and stride == sizeof(float):
        for i in range(length):
            (<float*>row)[i] = <float>buffer[i]
    elif operand.single:
        for i in range(length):
            (<float*>(row + i * stride))[0] = <float>buffer[i]
    elif not operand.direct:
        for i in range(length):
            (<double*>(row + i * stride))[0] = buffer[i]


cdef cnp.ndarray aligned_row(cnp.npy_intp length):
    """Return an empty array that starts on a cache line, so that no vector store straddles two."""
    cdef cnp.npy_intp padded = length + 7
    cdef cnp.ndarray memory = cnp.PyArray_EMPTY(1, &padded, cnp.NPY_DOUBLE, 0)
    cdef size_t start = (<size_t>cnp.PyArray_DATA(memory) + 63) & ~<size_t>63
    cdef cnp.ndarray row = cnp.PyArray_SimpleNewFromData(1, &length, cnp.NPY_DOUBLE, <void*>start)
    cnp.set_array_base(row, memory)
    return row

# The ends of a day's prediction interval, from the errors that a model has at each clearness index.
#
# Uses operands.pxi, engine/layout.pxd.

cdef enum:
    MOST_CLEARNESSES = 16


cdef inline void store(double value, cnp.ndarray array, Py_ssize_t at, bint single) noexcept:
    if single:
        (<float*>cnp.PyArray_DATA(array))[at] = <float>value
    else:
        (<double*>cnp.PyArray_DATA(array))[at] = value


@cython.final
cdef class Margins:
    """Errors at an interval's two ends, as shares of H₀: at each of the `clearnesses`, and on lines between them."""
    cdef tuple arguments
    cdef int count
    cdef double clearnesses[MOST_CLEARNESSES]
    cdef double errors[2][MOST_CLEARNESSES]
    cdef double slopes[2][MOST_CLEARNESSES]

    def __init__(self, const double[:] clearnesses not None, const double[:, :] errors not None):
        cdef int end, i
        self.arguments, self.count = (clearnesses.base, errors.base), len(clearnesses)
        if not 0 < self.count <= MOST_CLEARNESSES or errors.shape[0] != 2 or errors.shape[1] != self.count:
            raise ValueError(f"give two errors for each of up to {MOST_CLEARNESSES} clearnesses")
        for i in range(self.count):
            self.clearnesses[i] = clearnesses[i]
            for end in range(2):
                self.errors[end][i] = errors[end, i]
                if i + 1 < self.count:
                    self.slopes[end][i] = (errors[end, i + 1] - errors[end, i]) / (clearnesses[i + 1] - clearnesses[i])

    def __reduce__(self):
        return Margins, self.arguments

    cdef inline void around(self, double estimate, double top, double widening, double* ends) noexcept:
        cdef double clearness = max(estimate / top if top > 0 else estimate, self.clearnesses[0])
        cdef int i, row = 0
        for i in range(1, self.count):
            row += clearness > self.clearnesses[i]
        cdef double past = clearness - self.clearnesses[row], reach = top * widening
        cdef double below = estimate + reach * (self.errors[0][row] + past * self.slopes[0][row])
        cdef double above = estimate + reach * (self.errors[1][row] + past * self.slopes[1][row])
        ends[0] = min(max(below, 0), estimate) if estimate == estimate else NAN
        ends[1] = max(min(above, top), estimate) if estimate == estimate else NAN

    def ends(self, cnp.ndarray estimates not None, tops, widenings):
        """Return (low, high), which hold the estimates between them. The other arrays broadcast to their shape."""
        cdef bint single = cnp.PyArray_TYPE(estimates) == cnp.NPY_FLOAT
        cdef int kind = cnp.NPY_FLOAT if single else cnp.NPY_DOUBLE
        cdef list arrays = [
            cnp.PyArray_FROMANY(values, wanted, 0, 0, cnp.NPY_ARRAY_CARRAY_RO)
            for values, wanted in ((estimates, kind), (tops, cnp.NPY_DOUBLE), (widenings, cnp.NPY_DOUBLE))
        ]
        cdef cnp.broadcast each = cnp.PyArray_MultiIterNew3(arrays[0], arrays[1], arrays[2])
        cdef cnp.ndarray array, low = cnp.PyArray_EMPTY(each.nd, each.dimensions, kind, 0)
        cdef cnp.ndarray high = cnp.PyArray_EMPTY(each.nd, each.dimensions, kind, 0)
        cdef Operand results = operand(low, max(each.nd - 1, 0))
        cdef Operand given[3]
        cdef const double* rows[3]
        cdef Py_ssize_t steps[3]
        cdef double estimate
        cdef double ends[2]
        cdef Py_ssize_t i, site, day, days = each.dimensions[each.nd - 1] if each.nd else 1
        cdef Shape sites
        sites.axes = 0
        broadcast(&sites, &results)
        for i, array in enumerate(arrays):
            given[i] = operand(array, max(array.ndim - 1, 0))
            steps[i] = array.ndim and array.shape[array.ndim - 1] > 1
        for site in range(each.size // max(days, 1)):
            for i in range(3):
                rows[i] = <const double*>row_of(&given[i], &sites, site)
            for day in range(days):
                estimate = delivered(Output(<char*>rows[0], single), day * steps[0])
                self.around(estimate, rows[1][day * steps[1]], rows[2][day * steps[2]], ends)
                store(ends[0], low, site * days + day, single)
                store(ends[1], high, site * days + day, single)
        return low, high


def by_latitude(site, double near, double far, double at_the_equator):
    """Return a factor for each site, as a column. It fades to 1 between two distances from the equator."""
    cdef cnp.ndarray table = site._table
    cdef const Place* places = <const Place*>cnp.PyArray_DATA(table)
    cdef Operand given = operand(table, table.ndim - 1)
    cdef Shape sites
    cdef Py_ssize_t i
    sites.axes = 0
    broadcast(&sites, &given)
    cdef cnp.ndarray factors = new_output(&sites, 1, False)
    for i in range(cnp.PyArray_SIZE(factors)):
        (<double*>cnp.PyArray_DATA(factors))[i] = (
            1 + (at_the_equator - 1) * min(max((far - abs(places[i].latitude)) / (far - near), 0), 1)
        )
    return factors

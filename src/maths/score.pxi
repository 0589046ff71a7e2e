# The sums behind every error statistic, in one pass.
#
# Uses arrays.pxi, vector_math.pxi, engine/layout.pxd.

cdef enum:
    LANES = 32  # separate running sums: additions may not be reordered, so one sum would not vectorise


cdef void score(const double* estimated, const double* measured, Py_ssize_t count, Out sums) noexcept nogil:
    """Fill `sums` in the order of the lanes below, then the two origins.

    Moments are taken about the first pair, so that a large mean does not swallow the spread.
    """
    cdef double lanes[SCORE_SUMS - 2][LANES]
    cdef double origin = 0, error_origin = 0
    cdef double error, shifted, centred, relative, used
    cdef Py_ssize_t start = 0
    cdef int i, n
    while start < count and not estimated[start] - measured[start] == estimated[start] - measured[start]:
        start += 1
    if start < count:
        origin = measured[start]
        error_origin = estimated[start] - origin
    memset(lanes, 0, sizeof(lanes))
    while start < count:
        n = <int>min(count - start, LANES)
        for i in range(n):
            error = estimated[start + i] - measured[start + i]
            used = select(error == error, 1, 0)
            shifted = select(error == error, error - error_origin, 0)
            centred = select(error == error, measured[start + i] - origin, 0)
            relative = select(measured[start + i] != 0, known_or(error / measured[start + i], 0), 0)
            error = known_or(error, 0)
            lanes[0][i] += used
            lanes[1][i] += shifted
            lanes[2][i] += shifted * shifted
            lanes[3][i] += fabs(error)
            lanes[4][i] += error * error
            lanes[5][i] += centred
            lanes[6][i] += centred * centred
            lanes[7][i] += centred * shifted
            lanes[8][i] += select(measured[start + i] != 0, used, 0)
            lanes[9][i] += relative
            lanes[10][i] += fabs(relative)
        start += n
    for i in range(SCORE_SUMS - 2):
        sums[i] = sum_of(lanes[i], LANES)
    sums[SCORE_SUMS - 2] = origin
    sums[SCORE_SUMS - 1] = error_origin

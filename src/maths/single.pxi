# Elementary functions in float32, for the empirical parts of decomposition, stochastic generation and transposition: a
# vector holds twice as many values, and the polynomials are half as long. They are good to about 2e-7.
#
# Cython has no float literals. In a function whose name ends in 32, the build makes every literal one.
#
# Uses vector_math.pxi, c/portability.h.

cdef extern from "portability.h":
    float sqrtf(float x) noexcept nogil
    float fabsf(float x) noexcept nogil
    float nearest32 "SUNYEAR_NEAREST32" (float x) noexcept nogil
    ctypedef float* Out32 "float* __restrict"


cdef inline uint32_t bits32(float x) noexcept nogil:
    cdef uint32_t word
    memcpy(&word, &x, 4)
    return word


cdef inline float from_bits32(uint32_t word) noexcept nogil:
    cdef float x
    memcpy(&x, &word, 4)
    return x


cdef inline float select32(bint condition, float yes, float no) noexcept nogil:
    return yes if condition else no


cdef inline float at_least32(float x, float low) noexcept nogil:
    low = <float>unseen(low)
    return low if low > x else x


cdef inline float at_most32(float x, float high) noexcept nogil:
    high = <float>unseen(high)
    return high if high < x else x


cdef inline float clamp32(float x, float low, float high) noexcept nogil:
    return at_most32(at_least32(x, low), high)


cdef inline float known_or32(float x, float fallback) noexcept nogil:
    return x if x == x else fallback


cdef inline float cos_turns32(float turns) noexcept nogil:
    """Return cos(2π turns), for turns from -0.5 to 0.5."""
    cdef float x = 0.25 - fabsf(turns)
    cdef float z = x * x
    return x * (6.28318527 + z * (-41.3416775 + z * (81.6022315 + z * (-76.5749979 + z * 39.710958))))


cdef inline float sin_turns32(float turns) noexcept nogil:
    return cos_turns32(turns - 0.25 - nearest32(turns - 0.25))


cdef inline float acos32(float u) noexcept nogil:
    """For u from 0 to 1."""
    cdef float u2 = u * u
    return sqrtf(1 - u) * (
        (1.57079631 - 0.214599892 * u) + u2 * (0.0889992648 - 0.0503127844 * u)
        + u2 * u2 * ((0.0313354704 - 0.0178089845 * u) + u2 * (0.00724544838 - 0.00144148 * u))
    )


cdef inline float exp32(float x) noexcept nogil:
    """For x from -87 to 87, or NaN."""
    cdef float rounded = x * 1.44269504 + 12582912.0  # 1.5 * 2^23, as ROUNDER is for doubles
    cdef float f = x * 1.44269504 - (rounded - 12582912.0)
    cdef float f2 = f * f
    return from_bits32((bits32(rounded) + 127) << 23) * (
        (1 + 0.693146978 * f) + f2 * ((0.240222421 + 0.0555073374 * f) + f2 * (0.00967151265 + 0.00132647271 * f))
    )


cdef inline float log32(float x, float less_one) noexcept nogil:
    """For positive x. `less_one` is x - 1, for a caller that knows it better than x does."""
    cdef int exponent = <int>((bits32(x) + 0x004AFB0DU) >> 23) - 127  # it steps at √2
    cdef float f = select32(exponent == 0, less_one, from_bits32(bits32(x) - (<uint32_t>exponent << 23)) - 1)
    cdef float s = f / (f + 2)
    cdef float z = s * s
    return 0.693147181 * <float>exponent + s * (2 + z * (0.666667765 + z * (0.39977527 + z * 0.298721531)))


cdef inline float power32(float x, float exponent) noexcept nogil:
    """Zero where x <= 0."""
    cdef float base = at_least32(x, 1e-30)
    return select32(x <= 0, 0, exp32(clamp32(exponent * log32(base, base - 1), -87, 87) + 0 * x))

# Elementary functions in straight-line arithmetic, so that the loops that call them vectorise.
# libm's would leave those loops scalar. The polynomials are Chebyshev fits, most good to 1e-15.
#
# Uses c/portability.h.

cdef extern from "portability.h":
    """
    #undef CYTHON_INLINE
    #define CYTHON_INLINE SUNYEAR_INLINE
    #define SUNYEAR_PI 3.14159265358979323846
    #define SUNYEAR_LN2 0.69314718055994530942
    """
    const double PI "SUNYEAR_PI"
    const double LN2 "SUNYEAR_LN2"
    const double ROUNDER "SUNYEAR_ROUNDER"
    double unseen "SUNYEAR_UNSEEN" (double limit) noexcept nogil
    double nearest "SUNYEAR_NEAREST" (double x) noexcept nogil
    ctypedef char Aligner "sunyear_aligner"
    # An output that overlaps no input. Cython has no word for `restrict`.
    ctypedef double* Out "double* __restrict"
    ctypedef double Exact "double"  # it stays a double in a float32 copy: see cmake/single_precision.py


cdef inline uint64_t bits(double x) noexcept nogil:
    cdef uint64_t word
    memcpy(&word, &x, 8)
    return word


cdef inline double from_bits(uint64_t word) noexcept nogil:
    cdef double x
    memcpy(&x, &word, 8)
    return x


cdef inline double select(bint condition, double yes, double no) noexcept nogil:
    """Both values are computed before the call, so the compiler blends and does not branch."""
    return yes if condition else no


# These three keep a NaN in `x`.
cdef inline double at_least(double x, double low) noexcept nogil:
    low = unseen(low)
    return low if low > x else x


cdef inline double at_most(double x, double high) noexcept nogil:
    high = unseen(high)
    return high if high < x else x


cdef inline double clamp(double x, double low, double high) noexcept nogil:
    return at_most(at_least(x, low), high)


cdef inline double known_or(double x, double fallback) noexcept nogil:
    return x if x == x else fallback


cdef inline double sine_within_quarter(double turns) noexcept nogil:
    cdef double z = turns * turns
    cdef double z2 = z * z
    return turns * (
        (6.283185307179585 - 41.341702240398284 * z) + z2 * (81.60524927557977 - 76.70585968962867 * z)
        + z2 * z2 * ((42.05868995395094 - 15.09450614073429 * z) + z2 * (3.817365633469135 - 0.6925067010720717 * z))
    )


cdef inline double cos_turns(double turns) noexcept nogil:
    """Return cos(2π turns)."""
    return sine_within_quarter(0.25 - fabs(turns - nearest(turns)))


cdef inline double sin_turns(double turns) noexcept nogil:
    return cos_turns(turns - 0.25)


# For angles up to an hour's, π/12 radians.
# Also in float32.
cdef inline double sin_small(double x) noexcept nogil:
    cdef double z = x * x
    return x * (1 + z * (
        -0.16666666666661273 + z * (0.008333333327038374 + z * (-0.00019841244122038593 + z * 2.751442374652836e-06))
    ))


# Also in float32.
cdef inline double cos_small(double x) noexcept nogil:
    cdef double z = x * x
    return 1 + z * (
        -0.4999999999994069 + z * (0.04166666659743526 + z * (-0.0013888860602577105 + z * 2.475440840039486e-05))
    )


cdef inline double asin_small(double x) noexcept nogil:
    """For results up to π/8."""
    cdef double z = x * x
    cdef double z2 = z * z
    cdef double z4 = z2 * z2
    return x * (
        (1 + 0.16666666666686186 * z) + z2 * (0.07499999995617528 + 0.044642860948399206 * z)
        + z4 * (
            (0.03038177723229452 + 0.022376358573771724 * z) + z2 * (0.017289025049793637 + 0.014556276029719472 * z)
            + z4 * (0.008314638832509505 + 0.01898819801634321 * z)
        )
    )


cdef inline double angle_of(double cosine, double sine) noexcept nogil:
    """Return the angle from 0 to π of a unit vector with sine >= 0, without a division."""
    cdef double across = fabs(cosine)
    # Fold into the first octant, and measure from its middle.
    cdef double folded = PI / 8 + asin_small(
        at_most(sine, across) * 0.9238795325112867 - at_least(sine, across) * 0.3826834323650898
    )
    return PI / 2 - copysign(select(sine < across, PI / 2 - folded, folded), cosine)


cdef inline double altitude_degrees(double u) noexcept nogil:
    """Return asin(u) in degrees for u from 0 to 1, to 1e-10: half the work of angle_of."""
    cdef double u2 = u * u
    cdef double u4 = u2 * u2
    return 90 - sqrt(1 - u) * (
        (89.99999999998123 - 12.295779505705877 * u) + u2 * (5.102109758616348 - 2.9102012325161355 * u)
        + u4 * ((1.9296209588609359 - 1.395085642068083 * u) + u2 * (1.0617957691721507 - 0.8221157901726702 * u))
        + u4 * u4 * (
            (0.6150716276066136 - 0.41284354406513923 * u) + u2 * (0.22713387599352886 - 0.0922299106727026 * u)
            + u4 * (0.023916423112478293 - 0.0029243340131758413 * u)
        )
    )


cdef inline double exp(double x) noexcept nogil:
    return exp_moderate(clamp(x, -700, 700))


cdef inline double exp_moderate(double x) noexcept nogil:
    """For x from -700 to 700, or NaN."""
    cdef double twos = x * (1 / LN2)
    cdef double rounded = twos + ROUNDER
    cdef double f = twos - (rounded - ROUNDER)
    cdef double f2 = f * f
    cdef double f4 = f2 * f2
    return from_bits((bits(rounded) + 1023) << 52) * (
        (1 + 0.69314718055995 * f) + f2 * (0.24022650695910097 + 0.05550410866444772 * f)
        + f4 * (
            (0.009618129107606888 + 0.0013333558230164974 * f)
            + f2 * (0.0001540353044173605 + 1.5252657260200837e-05 * f)
            + f4 * (1.321544258792169e-06 + 1.0208690299958306e-07 * f + 7.072585949269223e-09 * f2)
        )
    )


cdef inline double log(double x) noexcept nogil:
    """For positive x or NaN."""
    # The offset makes the exponent step at √2, so that the mantissa lies around 1.
    cdef uint64_t exponent = (bits(x) + 0x00095F619980C433ULL) >> 52
    cdef double mantissa = from_bits(bits(x) - ((exponent - 1023) << 52))
    cdef double s = (mantissa - 1) / (mantissa + 1)
    cdef double z = s * s
    cdef double z2 = z * z
    return (x - x) + (from_bits(bits(ROUNDER) + exponent) - (ROUNDER + 1023)) * LN2 + s * (
        (2 + 0.6666666666655285 * z) + z2 * (0.4000000006177097 + 0.28571416016316087 * z)
        + z2 * z2 * (0.22223434896606797 + 0.18121922828201514 * z + 0.16837803381159233 * z2)
    )


cdef inline double power(double x, double exponent) noexcept nogil:
    """Zero where x <= 0."""
    return select(x <= 0, 0, exp(exponent * log(at_least(x, 1e-300))))

# Transposition models: how diffuse light is spread over the sky. A sky is described once for all the planes.
#
# Uses engine/layout.pxd, maths/single.pxi, maths/vector_math.pxi, steps/sun.pxi.

cdef extern from *:
    """
    /* Table 6 of Perez and others 1990. Each bin has its least clearness, less 1, and then its coefficients for
     * circumsolar and for horizon brightening. */
    static const double SUNYEAR_PEREZ[8][7] = {
        {0, -0.008, 0.588, -0.062, -0.060, 0.072, -0.022},  {0.065, 0.130, 0.683, -0.151, -0.019, 0.066, -0.029},
        {0.23, 0.330, 0.487, -0.221, 0.055, -0.064, -0.026}, {0.5, 0.568, 0.187, -0.295, 0.109, -0.152, -0.014},
        {0.95, 0.873, -0.392, -0.362, 0.226, -0.462, 0.001}, {1.8, 1.132, -1.237, -0.412, 0.288, -0.823, 0.056},
        {3.5, 1.060, -1.600, -0.359, 0.264, -1.127, 0.131},  {5.2, 0.678, -0.327, -0.250, 0.156, -1.377, 0.251}};
    """
    const double BINS "SUNYEAR_PEREZ" [8][7]


cdef enum:
    RUNS = 24  # STEPS over VECTOR
    MARGIN_OF_BIN = 64  # floats on either side of an edge: four millionths or more, where rounding makes one


# The sources of light in each step, in W/m².
cdef struct Sky "Sky":
    double beam[STEPS]  # facing the sun
    double circumsolar[STEPS]  # facing the sun
    double dome[STEPS]  # even over the sky, on the horizontal
    double horizon[STEPS]  # on a wall
    double ground[STEPS]  # reflected
    Aligner aligner


# A block's steps without most of the night: runs of VECTOR steps, end to end.
cdef struct LitSteps "LitSteps":
    float up[STEPS]
    float dhi[STEPS]
    float zenith[STEPS]
    float brightness[STEPS]
    float clearness[STEPS]  # less 1
    float circumsolar[STEPS]
    float horizon[STEPS]
    int rows[RUNS]  # where each run starts
    int count  # of runs
    Aligner aligner


# A bin's circumsolar (1) and horizon (2) brightening.
cdef struct Brightening:
    float f11, f12, f13, f21, f22, f23
    uint32_t nearest  # the least of past_edge32


cdef extern from *:
    ctypedef Sky* SkyOut "struct Sky* __restrict"
    ctypedef LitSteps* LitStepsOut "struct LitSteps* __restrict"


cdef inline void find_runs(const Steps* sun, int count, LitStepsOut lit) noexcept nogil:
    """There are at least VECTOR steps. The last run may overlap the one before."""
    cdef int day, i = 0, runs = 0
    for day in range(sun.days):
        i = max(i, sun.starts[day])
        while i < sun.stops[day]:
            lit.rows[runs] = min(i, count - <int>VECTOR)
            runs += 1
            i += <int>VECTOR
    lit.count = runs


cdef inline void gather_runs32(const Steps* sun, const double* dni, const double* dhi, LitStepsOut lit) noexcept nogil:
    cdef float u, cube
    cdef Py_ssize_t run, i, at, row
    for run in range(lit.count):
        at, row = run * <int>VECTOR, lit.rows[run]
        for i in range(<int>VECTOR):  # two of these hold their inputs until the next loops
            lit.up[at + i], lit.dhi[at + i] = <float>sun.up[row + i], <float>dhi[row + i]
            lit.clearness[at + i], lit.brightness[at + i] = <float>dni[row + i], <float>sun.facing[row + i]
    for i in range(lit.count * <int>VECTOR):
        u = lit.up[i]
        lit.dhi[i] = select32(lit.brightness[i] > 0, lit.dhi[i], 0)  # a run may reach into the night
        lit.zenith[i] = acos32(u)
        lit.brightness[i] = at_most32(  # with Young's air mass of 1994, which is for a zenith without refraction
            lit.dhi[i] * (0.0096467 + u * (0.148386 + u * 1.002432))
            / at_least32(lit.brightness[i] * (0.000303978 + u * (0.0102963 + u * (0.149864 + u))), 1e-30), 1
        )
    for i in range(lit.count * <int>VECTOR):
        cube = lit.zenith[i] * lit.zenith[i] * lit.zenith[i]
        lit.clearness[i] /= at_least32(lit.dhi[i] * (1 + 1.041 * cube), 1e-30)


cdef inline uint32_t past_edge32(float clearness, int bin) noexcept nogil:
    """The top bit is set past the bin's edge. Too near the edge to tell, the word is under 2 * MARGIN_OF_BIN."""
    return bits32(<float>BINS[bin][0]) + <uint32_t>MARGIN_OF_BIN - bits32(fabsf(clearness))


cdef inline void take_bin32(Brightening* f, float clearness, int bin) noexcept nogil:
    """Sums of the differences between bins are quicker than selects among them."""
    cdef float reached = <float><int32_t>(past_edge32(clearness, bin) >> 31)
    f.f11 += reached * <float>(BINS[bin][1] - BINS[bin - 1][1])
    f.f12 += reached * <float>(BINS[bin][2] - BINS[bin - 1][2])
    f.f13 += reached * <float>(BINS[bin][3] - BINS[bin - 1][3])
    f.f21 += reached * <float>(BINS[bin][4] - BINS[bin - 1][4])
    f.f22 += reached * <float>(BINS[bin][5] - BINS[bin - 1][5])
    f.f23 += reached * <float>(BINS[bin][6] - BINS[bin - 1][6])
    f.nearest = min(f.nearest, past_edge32(clearness, bin))


cdef bint brighten_sky32(LitStepsOut lit) noexcept nogil:
    """Return whether a bin is in doubt."""
    cdef const double* first = &BINS[0][0]
    cdef Brightening f
    cdef float clearness
    cdef uint32_t nearest = ~0U
    cdef Py_ssize_t i
    for i in range(lit.count * <int>VECTOR):
        clearness = lit.clearness[i]
        f = Brightening(
            <float>first[1], <float>first[2], <float>first[3], <float>first[4], <float>first[5], <float>first[6], ~0U
        )
        take_bin32(&f, clearness, 1)  # as a loop, these would keep the outer one scalar
        take_bin32(&f, clearness, 2)
        take_bin32(&f, clearness, 3)
        take_bin32(&f, clearness, 4)
        take_bin32(&f, clearness, 5)
        take_bin32(&f, clearness, 6)
        take_bin32(&f, clearness, 7)
        nearest = min(nearest, f.nearest)
        lit.circumsolar[i] = (
            lit.dhi[i] * at_least32(f.f11 + f.f12 * lit.brightness[i] + f.f13 * lit.zenith[i], 0)
            / at_least32(lit.up[i], 0.0871557427)  # cos 85°
            + 0 * clearness  # a missing beam leaves the bin unknown
        )
        lit.horizon[i] = lit.dhi[i] * (f.f21 + f.f22 * lit.brightness[i] + f.f23 * lit.zenith[i])
    return nearest < 2 * <uint32_t>MARGIN_OF_BIN


cdef void settle_bins(const Steps* sun, const double* dni, const double* dhi, LitStepsOut lit) noexcept nogil:
    """Choose in double precision, and move each doubtful clearness well to its side of the edge."""
    cdef double zenith, edge
    cdef bint reached
    cdef int i, row, bin
    for i in range(lit.count * <int>VECTOR):
        for bin in range(1, 8):
            if past_edge32(lit.clearness[i], bin) < 2 * <uint32_t>MARGIN_OF_BIN:
                row, edge = lit.rows[i // <int>VECTOR] + i % <int>VECTOR, BINS[bin][0]
                zenith = PI / 2 - (PI / 180) * altitude_degrees(sun.up[row])
                reached = dni[row] >= edge * dhi[row] * (1 + 1.041 * zenith * zenith * zenith)
                lit.clearness[i] = <float>(edge * (1.01 if reached else 0.99))


cdef void return_runs(const LitSteps* lit, SkyOut sky) noexcept nogil:
    cdef Py_ssize_t run, i, at, row
    for run in range(lit.count):
        at, row = run * <int>VECTOR, lit.rows[run]
        for i in range(<int>VECTOR):
            sky.circumsolar[row + i], sky.horizon[row + i] = lit.circumsolar[at + i], lit.horizon[at + i]


cdef void perez(const Steps* sun, int count, const double* dni, const double* dhi, Sky* sky) noexcept nogil:
    cdef LitSteps lit
    find_runs(sun, count, &lit)
    gather_runs32(sun, dni, dhi, &lit)
    if brighten_sky32(&lit):
        settle_bins(sun, dni, dhi, &lit)
        brighten_sky32(&lit)
    return_runs(&lit, sky)


cdef void hay_davies(const Steps* sun, int count, const double* dni, const double* dhi, SkyOut sky) noexcept nogil:
    """The beam's transmittance is the share of the diffuse light that comes from around the sun."""
    cdef double top
    cdef Py_ssize_t i
    for i in range(count):
        top = sun.facing[i] * at_least(sun.up[i], 0.01745240643728351)  # the sun is held above cos 89°
        sky.circumsolar[i] = dhi[i] * dni[i] / at_least(top, 1e-100)


cdef void describe_sky(
    int method, const Steps* sun, int count, const double* ghi, const double* dni, const double* dhi,
    const double* albedo, SkyOut sky,
) noexcept nogil:
    """There are at least VECTOR steps. What is missing in the dark is 0."""
    cdef double glow, in_a_gap
    cdef Py_ssize_t i
    for i in range(count):
        sky.circumsolar[i] = sky.horizon[i] = 0
    if method == PEREZ:
        perez(sun, count, dni, dhi, sky)
    elif method == HAY_DAVIES:
        hay_davies(sun, count, dni, dhi, sky)
    for i in range(count):
        in_a_gap = select(sun.facing[i] > 0, unseen(NAN), 0)
        # The beam and the glow around it cannot pass what the sun offers, however bright a twilight was measured.
        glow = select(sun.facing[i] > 0, at_most(sky.circumsolar[i], at_least(sun.facing[i] - dni[i], 0)), 0)
        sky.beam[i], sky.circumsolar[i] = select(sun.facing[i] > 0, dni[i], 0), glow
        sky.dome[i] = known_or(dhi[i], in_a_gap) - glow * sun.up[i]
        sky.ground[i] = known_or(ghi[i] * albedo[i], in_a_gap)

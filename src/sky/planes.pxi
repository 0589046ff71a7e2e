# Light on tilted planes. A sky is described once for all the planes, which then cost a few products each.

# The sources of light in each step, in W/m².
cdef struct Sky "Sky":
    double beam[MOST_STEPS]  # facing the sun
    double circumsolar[MOST_STEPS]  # facing the sun
    double dome[MOST_STEPS]  # even over the sky, on the horizontal
    double horizon[MOST_STEPS]  # on a wall
    double ground[MOST_STEPS]  # reflected


cdef struct Plane:
    # Its normal:
    double east
    double north
    double up
    double sin_tilt


# A clearness bin's circumsolar (1) and horizon (2) brightening.
cdef struct Brightening:
    double f11, f12, f13, f21, f22, f23


cdef extern from *:
    ctypedef Sky* SkyOut "struct Sky* __restrict"


cdef inline Plane plane_of(double tilt, double azimuth) noexcept nogil:
    cdef double sine = sin_turns(tilt / 360)
    return Plane(
        sine * sin_turns(azimuth / 360), sine * cos_turns(azimuth / 360), clamp(cos_turns(tilt / 360), -1, 1), sine
    )


cdef inline void take_bin(
    Brightening* f, bint reached, double f11, double f12, double f13, double f21, double f22, double f23
) noexcept nogil:
    f.f11, f.f12, f.f13 = select(reached, f11, f.f11), select(reached, f12, f.f12), select(reached, f13, f.f13)
    f.f21, f.f22, f.f23 = select(reached, f21, f.f21), select(reached, f22, f.f22), select(reached, f23, f.f23)


cdef void perez(const Steps* sun, int count, const double* dhi, SkyOut sky) noexcept nogil:
    """Perez and others 1990, with the irradiance coefficients of their table 6."""
    cdef double u, zenith, brightness, unit, beam
    cdef Brightening f
    cdef Py_ssize_t i
    for i in range(count):  # these two hold the zenith angle and the sky's brightness until the next loop
        u = sun.up[i]
        sky.circumsolar[i] = PI / 2 - (PI / 180) * altitude_degrees(u)
        sky.horizon[i] = at_most(  # with Young's air mass of 1994, which is for a zenith without refraction
            dhi[i] * (0.0096467 + u * (0.148386 + u * 1.002432)) / at_least(
                sun.normal[i] * sun.lit[i] * (0.000303978 + u * (0.0102963 + u * (0.149864 + u))), 1e-100
            ), 1
        )
    for i in range(count):
        zenith, brightness, beam = sky.circumsolar[i], sky.horizon[i], sky.beam[i]
        unit = dhi[i] * (1 + 1.041 * zenith * zenith * zenith)  # the clearness is 1 + beam / unit
        f = Brightening(-0.008, 0.588, -0.062, -0.060, 0.072, -0.022)
        take_bin(&f, beam >= 0.065 * unit, 0.130, 0.683, -0.151, -0.019, 0.066, -0.029)
        take_bin(&f, beam >= 0.23 * unit, 0.330, 0.487, -0.221, 0.055, -0.064, -0.026)
        take_bin(&f, beam >= 0.5 * unit, 0.568, 0.187, -0.295, 0.109, -0.152, -0.014)
        take_bin(&f, beam >= 0.95 * unit, 0.873, -0.392, -0.362, 0.226, -0.462, 0.001)
        take_bin(&f, beam >= 1.8 * unit, 1.132, -1.237, -0.412, 0.288, -0.823, 0.056)
        take_bin(&f, beam >= 3.5 * unit, 1.060, -1.600, -0.359, 0.264, -1.127, 0.131)
        take_bin(&f, beam >= 5.2 * unit, 0.678, -0.327, -0.250, 0.156, -1.377, 0.251)
        sky.circumsolar[i] = (
            dhi[i] * at_least(f.f11 + f.f12 * brightness + f.f13 * zenith, 0)
            / at_least(sun.up[i], 0.08715574274765817)  # cos 85°
        )
        sky.horizon[i] = select(sun.lit[i] > 0, dhi[i] * (f.f21 + f.f22 * brightness + f.f23 * zenith), 0)


cdef void hay_davies(const Steps* sun, int count, const double* dhi, SkyOut sky) noexcept nogil:
    """The beam's transmittance is the share of the diffuse light that comes from around the sun."""
    cdef int i
    for i in range(count):
        sky.circumsolar[i] = dhi[i] * sky.beam[i] / at_least(
            sun.normal[i] * sun.lit[i] * at_least(sun.up[i], 0.01745240643728351), 1e-100  # cos 89°
        )


cdef void describe_sky(
    int method, const Steps* sun, int count, const double* ghi, const double* dni, const double* dhi,
    const double* albedo, SkyOut sky,
) noexcept nogil:
    """What is missing in the dark is 0."""
    cdef double room
    cdef int i
    for i in range(count):
        sky.beam[i] = select(sun.lit[i] > 0, dni[i], 0)
        sky.circumsolar[i] = sky.horizon[i] = 0
        sky.ground[i] = select(sun.lit[i] > 0, ghi[i] * albedo[i], known_or(ghi[i] * albedo[i], 0))
    if method == PEREZ:
        perez(sun, count, dhi, sky)
    elif method == HAY_DAVIES:
        hay_davies(sun, count, dhi, sky)
    for i in range(count):
        # The beam and the glow around it cannot pass what the sun offers, however bright a twilight was measured.
        room = at_least(sun.normal[i] * sun.lit[i] - sky.beam[i], 0)
        sky.circumsolar[i] = select(sun.lit[i] > 0, at_most(sky.circumsolar[i], room), 0)
        if method == PEREZ:  # a missing beam leaves the bin unknown
            sky.circumsolar[i] += 0 * sky.beam[i]
        sky.dome[i] = select(sun.lit[i] > 0, dhi[i] - sky.circumsolar[i] * sun.up[i], known_or(dhi[i], 0))


cdef void light_plane(
    Plane plane, const Steps* sun, const Sky* sky, int count, Out total, Out direct, Out diffuse
) noexcept nogil:
    cdef double sky_view = 0.5 * (1 + plane.up), ground_view = 0.5 * (1 - plane.up)
    cdef double facing, beam, scattered
    cdef int i
    for i in range(count):
        facing = at_least(plane.east * sun.east[i] + plane.north * sun.north[i] + plane.up * sun.up[i], 0)
        beam = facing * sky.beam[i]
        scattered = ground_view * sky.ground[i] + at_least(
            sky_view * sky.dome[i] + facing * sky.circumsolar[i] + plane.sin_tilt * sky.horizon[i], 0
        )
        total[i], direct[i], diffuse[i] = beam + scattered, beam, scattered

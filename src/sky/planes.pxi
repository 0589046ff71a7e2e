# Plane-of-array irradiance from the sun and a described sky. Each plane costs a few products.
#
# Uses skies.pxi, engine/output.pxi, maths/vector_math.pxi, steps/sun.pxi.

cdef struct Plane:
    # Its normal:
    double east
    double north
    double up
    # Its shares of an even sky, of the horizon's band as a wall gets it, and of the ground:
    double sky_view
    double band_view
    double ground_view


# A plane for each step of a block.
cdef struct Track "Track":
    double east[STEPS]
    double north[STEPS]
    double up[STEPS]
    double sky_view[STEPS]
    double band_view[STEPS]
    Aligner aligner


cdef extern from *:
    ctypedef Track* TrackOut "struct Track* __restrict"


cdef inline Plane plane_of(double tilt, double azimuth) noexcept nogil:
    cdef double sine = sin_turns(tilt * (1.0 / 360)), up = clamp(cos_turns(tilt * (1.0 / 360)), -1, 1)
    azimuth *= 1.0 / 360
    return Plane(sine * sin_turns(azimuth), sine * cos_turns(azimuth), up, 0.5 * (1 + up), sine, 0.5 * (1 - up))


cdef inline double incidence_at(Plane plane, const Steps* sun, Py_ssize_t i) noexcept nogil:
    return at_least(plane.east * sun.east[i] + plane.north * sun.north[i] + plane.up * sun.up[i], 0)


cdef inline double diffuse_at(Plane plane, double incidence, const Sky* sky, Py_ssize_t i) noexcept nogil:
    return plane.ground_view * sky.ground[i] + at_least(
        plane.sky_view * sky.dome[i] + incidence * sky.circumsolar[i] + plane.band_view * sky.horizon[i], 0
    )


cdef void light_plane(
    Plane plane, const Steps* sun, const Sky* sky, int count, AnyOut total, AnyOut direct, AnyOut diffuse
) noexcept nogil:
    cdef double incidence, beam, scattered
    cdef Py_ssize_t i
    for i in range(count):
        incidence = incidence_at(plane, sun, i)
        beam, scattered = incidence * sky.beam[i], diffuse_at(plane, incidence, sky, i)
        total[i], direct[i], diffuse[i] = beam + scattered, beam, scattered


cdef void lay_track(
    const Steps* sun, int count, int per_hour, const double* tilt, const double* azimuth, TrackOut track
) noexcept nogil:
    """Angles are missing whenever the sun is down at their moment, so with the sun that low the plane lies flat."""
    cdef double low = PI / 24 / per_hour + PI / 180  # half a step of the sun's way, and a degree
    cdef bint stowed
    cdef Plane plane
    cdef Py_ssize_t i
    for i in range(count):
        stowed = (tilt[i] == 0) | ((sun.up[i] < low) & (tilt[i] + azimuth[i] != tilt[i] + azimuth[i]))
        track.up[i], track.east[i] = select(stowed, 0, tilt[i] + 0 * azimuth[i]), select(stowed, 0, azimuth[i])
    for i in range(count):
        plane = plane_of(track.up[i], track.east[i])
        track.east[i], track.north[i], track.up[i] = plane.east, plane.north, plane.up
        track.sky_view[i], track.band_view[i] = plane.sky_view, plane.band_view


cdef inline Plane plane_at(const Track* track, Py_ssize_t i) noexcept nogil:
    return Plane(
        track.east[i], track.north[i], track.up[i], track.sky_view[i], track.band_view[i], 0.5 * (1 - track.up[i])
    )


cdef void light_track(
    const Track* track, const Steps* sun, const Sky* sky, int count, AnyOut total, AnyOut direct, AnyOut diffuse
) noexcept nogil:
    cdef double incidence, beam, scattered
    cdef Py_ssize_t i
    for i in range(count):
        incidence = incidence_at(plane_at(track, i), sun, i)
        beam, scattered = incidence * sky.beam[i], diffuse_at(plane_at(track, i), incidence, sky, i)
        total[i], direct[i], diffuse[i] = beam + scattered, beam, scattered

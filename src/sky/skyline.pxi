# A horizon profile, or skyline, and the share of the sky that it hides from a plane.
#
# Uses planes.pxi, engine/layout.pxd, maths/arrays.pxi, maths/vector_math.pxi, steps/sun.pxi, sun/daylight.pxi.

cdef enum:
    FEWEST_CORNERS = 144  # between two, the skyline is an arc of a great circle
    MOST_CORNERS = 720  # half a degree apart, as wide as the sun
    SAMPLES = 96  # of the sky, at a time


# Corners at equal steps clockwise from north. The last is the first again, and the middle one is due south.
cdef struct Skyline "Skyline":
    double height[MOST_CORNERS + VECTOR]  # turns
    # Their directions, as the sun's is (cos δ cos ω, cos δ sin ω, sin δ):
    double x[MOST_CORNERS + VECTOR]
    double y[MOST_CORNERS + VECTOR]
    double z[MOST_CORNERS + VECTOR]
    # The arcs that the sun's path can meet, and the coarse range of z on each:
    short crossed[MOST_CORNERS]
    short lowest[MOST_CORNERS]
    short highest[MOST_CORNERS]
    int crossed_count
    int arcs  # 0 if the horizon is flat
    Aligner aligner


# Columns of sky under the skyline.
cdef struct Columns "Columns":
    double east[SAMPLES]
    double north[SAMPLES]
    double cos_height[SAMPLES]
    double sin_height[SAMPLES]
    double on_wall[SAMPLES]  # the integral of cos² over the height
    double band[SAMPLES]  # the share of the horizon's bright band that it covers
    Aligner aligner


cdef extern from *:
    ctypedef Skyline* SkylineOut "struct Skyline* __restrict"
    ctypedef Columns* ColumnsOut "struct Columns* __restrict"


cdef inline short coarse(double sine) noexcept nogil:
    """Keep the order of sines in little room, for a quick first search."""
    return <short>(sine * 32000)


cdef int arcs_for(const Scene* scene) noexcept nogil:
    """Each given height is a corner, if there is room for that."""
    cdef Py_ssize_t i, parts
    for i in range(scene.points):
        if scene.horizon[i] > 0:
            parts = (<int>FEWEST_CORNERS + scene.points - 1) // scene.points
            parts += parts * scene.points % 2
            return <int>min(parts * scene.points, <int>MOST_CORNERS)
    return 0


cdef void draw_skyline(const Scene* scene, const Site* site, SkylineOut line) noexcept nogil:
    """What lies under the horizontal hides nothing."""
    cdef double place, low, high, east, north, up, level, per_arc, reach = 0.42  # more than any declination's sine
    cdef Py_ssize_t before
    cdef int i, crossed = 0, arcs = arcs_for(scene)
    line.arcs = arcs
    if arcs == 0:
        return
    per_arc = 1.0 / arcs
    for i in range(arcs):
        place = i * scene.points * per_arc
        before = <Py_ssize_t>place
        low, high = scene.horizon[before], scene.horizon[before + 1 if before + 1 < scene.points else 0]
        line.height[i] = at_least(low + (place - before) * (high - low), 0) * (1.0 / 360)
    for i in range(arcs):
        up, level = sin_turns(line.height[i]), cos_turns(line.height[i])
        east, north = level * sin_turns(i * per_arc), level * cos_turns(i * per_arc)
        line.x[i], line.y[i] = site.cos_lat * up - site.sin_lat * north, -east
        line.z[i] = site.sin_lat * up + site.cos_lat * north
    line.height[arcs], line.x[arcs], line.y[arcs], line.z[arcs] = line.height[0], line.x[0], line.y[0], line.z[0]
    for i in range(arcs):
        low, high = at_most(line.z[i], line.z[i + 1]), at_least(line.z[i], line.z[i + 1])
        line.crossed[crossed], line.lowest[crossed], line.highest[crossed] = <short>i, coarse(low), coarse(high)
        crossed += (low < reach) & (high > -reach)
    line.crossed_count = crossed


cdef void sample_skyline(const Skyline* line, int first, int count, double part, ColumnsOut columns) noexcept nogil:
    """Take a column at the same `part` of each of some arcs."""
    cdef const double* corners = &line.height[first]
    cdef double height, per_arc = 1.0 / line.arcs
    cdef int i
    for i in range(count):
        columns.east[i] = sin_turns((first + i + part) * per_arc)
        columns.north[i] = cos_turns((first + i + part) * per_arc)
    for i in range(count):
        height = corners[i] + part * (corners[i + 1] - corners[i])
        columns.cos_height[i], columns.sin_height[i] = cos_turns(height), sin_turns(height)
        columns.on_wall[i] = PI * height + 0.5 * columns.cos_height[i] * columns.sin_height[i]
        columns.band[i] = at_most(height * (360 / 6.5), 1)  # Perez's band is 6.5° high


cdef void weigh_columns(const Columns* columns, int count, Plane plane, Out sky, Out band) noexcept nogil:
    """Give each column's integral of the cosine of incidence, over the part of it that the plane faces."""
    cdef double toward, inverse, edge, whole
    cdef bint faces_top
    cdef int i
    for i in range(count):  # the height at which the plane itself cuts the column
        toward = fabs(plane.east * columns.east[i] + plane.north * columns.north[i])
        inverse = 1 / sqrt(toward * toward + plane.up * plane.up + 1e-200)
        sky[i] = angle_of(fabs(plane.up) * inverse, toward * inverse)
    for i in range(count):
        toward = plane.east * columns.east[i] + plane.north * columns.north[i]
        faces_top = toward * columns.cos_height[i] + plane.up * columns.sin_height[i] > 0
        whole = toward * columns.on_wall[i] + 0.5 * plane.up * columns.sin_height[i] * columns.sin_height[i]
        edge = 0.5 * toward * sky[i]
        sky[i] = select(faces_top, whole - edge, 0) + select(toward > 0, edge, 0)
        band[i] = at_least(toward, 0) * columns.band[i]


cdef void hide_sky(const Skyline* line, Plane* planes, int count) noexcept nogil:
    """Take the skyline's share from each plane's view, by Gauss's two points on each arc."""
    cdef Columns columns
    cdef double sky[SAMPLES]
    cdef double band[SAMPLES]
    cdef int point, i, samples, first = 0
    while first < line.arcs:
        samples = min(line.arcs - first, <int>SAMPLES)
        for point in range(2):
            sample_skyline(line, first, samples, 0.5 + (point - 0.5) * 0.5773502691896258, &columns)
            for i in range(count):
                weigh_columns(&columns, samples, planes[i], sky, band)
                planes[i].sky_view = at_least(planes[i].sky_view - sum_of(sky, samples) / line.arcs, 0)
                planes[i].band_view = at_least(planes[i].band_view - sum_of(band, samples) * (PI / 2) / line.arcs, 0)
        first += samples

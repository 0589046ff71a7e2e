# Transposition of a site's series of GHI onto fixed planes of array.
#
# Uses finer.pxi, planes.pxi, sense.pxi, series.pxi, shade.pxi, skies.pxi, skyline.pxi, walk.pxi, engine/layout.pxd,
# engine/output.pxi, engine/rows.pxi, engine/run.pxi, maths/arrays.pxi, maths/single.pxi, maths/vector_math.pxi,
# steps/sun.pxi, sun/daylight.pxi.

cdef enum:
    PLANES_AT_ONCE = 64


# Room for a block's inputs, where they cannot be read in place.
cdef struct Parts:
    double dni[STEPS + VECTOR]
    double dhi[STEPS + VECTOR]
    double spare[STEPS + VECTOR]
    double albedo[STEPS + VECTOR]
    SplitHours hours
    Shade shade
    Closure closure
    bint even_ground  # the albedo is one possible value, and stands in its buffer throughout


cdef inline double angle_at(const Task* task, int input, Py_ssize_t plane) noexcept nogil:
    cdef const Column* column = &task.weather.columns[input]
    return value_at(column, plane if column.rows > 1 else 0)


cdef bint planes_exist(const Task* task, Py_ssize_t planes, Findings* findings) noexcept nogil:
    cdef Py_ssize_t plane
    cdef double angle, most
    cdef int input
    for input in range(<int>TILT, <int>AZIMUTH + 1):
        most = 180 if input == TILT else 360
        for plane in range(planes):
            angle = angle_at(task, input, plane)
            if not 0 <= angle <= most:
                note_fault(findings, input, NO_SUCH_PLANE, ABSENT, plane, angle, most)
                return False
    findings.doubts |= judge_angles(task, planes)
    return True


cdef void start_parts(const Column* albedo, Parts* parts) noexcept nogil:
    cdef double value = value_at(albedo, albedo.first)
    parts.closure = Closure(0, 0, 0)
    parts.even_ground = albedo.step == CONSTANT and 0 <= value <= 1
    fill(value, STEPS, parts.albedo)


cdef void describe_block(int method, const Walk* walk, const Block* block, Parts* parts, Sky* sky) noexcept nogil:
    """Find whichever of DNI and DHI were not given, and then the sky."""
    cdef const Column* columns = &walk.run.task.weather.columns[0]
    cdef const double* dni = parts.dni
    cdef const double* dhi = parts.dhi
    cdef const double* albedo = parts.albedo
    cdef const double* given
    if columns[<int>DNI].step != ABSENT:
        dni = read_beside(walk, block, DNI, parts.dni)
        if columns[<int>DHI].step != ABSENT:
            dhi = read_beside(walk, block, DHI, parts.dhi)
            add_closure(&block.sun, block.tick, block.count, block.ghi, dni, dhi, &parts.closure)
        else:
            complete_from_dni(&block.sun, block.count, block.ghi, dni, parts.dhi)
    elif columns[<int>DHI].step != ABSENT:
        given = read_beside(walk, block, DHI, parts.spare)
        complete_from_dhi(&block.sun, block.count, block.ghi, given, parts.dni, parts.dhi)
    else:
        split_block(DEFAULT_SPLIT, walk, block, &parts.hours, doubles(parts.dni), doubles(parts.dhi))
    if not parts.even_ground:
        albedo = read_beside(walk, block, ALBEDO, parts.albedo)
    describe_sky(method, &block.sun, block.count, block.ghi, dni, dhi, albedo, sky)


cdef void shade_block(const Skyline* line, const Walk* walk, Block* block, Shade* shade) noexcept nogil:
    """This changes the sun's directions, so it comes after the sky has been described."""
    if line.arcs == 0:
        return
    if block.opens_stretch:
        cast_shade(line, &walk.days, walk.first, walk.count, walk.per_hour, shade)
    apply_shade(shade, block.first * walk.per_hour, block.count, &block.sun)


cdef void draw_skyline_at(const Scene* scene, const Place* place, Skyline* line) noexcept nogil:
    cdef Site site
    line.arcs = 0
    if scene.points:
        locate(place, &site)
        draw_skyline(scene, &site, line)


cdef inline PlaneOutputs outputs_after(PlaneOutputs out, Py_ssize_t count) noexcept nogil:
    return PlaneOutputs(after(out.total, count), after(out.direct, count), after(out.diffuse, count))


cdef inline void darken(Py_ssize_t count, PlaneOutputs out) noexcept nogil:
    deliver_zeros(count, out.total)
    deliver_zeros(count, out.direct)
    deliver_zeros(count, out.diffuse)


cdef inline void write_plane(Plane plane, const Block* block, const Sky* sky, PlaneOutputs out) noexcept nogil:
    if out.total.single:
        light_plane(
            plane, &block.sun, sky, block.count, <Out32>out.total.data, <Out32>out.direct.data, <Out32>out.diffuse.data
        )
    else:
        light_plane(
            plane, &block.sun, sky, block.count, <Out>out.total.data, <Out>out.direct.data, <Out>out.diffuse.data
        )


cdef inline bint has_only_ghi_by_night(const Weather* weather) noexcept nogil:
    """Other series of hours or steps must be checked in the dark too."""
    cdef const Column* columns = &weather.columns[0]
    return columns[<int>DNI].step == columns[<int>DHI].step == ABSENT and columns[<int>ALBEDO].step == CONSTANT


cdef void tilt_group(
    int method, const Skyline* line, int per_hour, const Plane* planes, int count, const Task* task, PlaneOutputs out,
    Findings* findings,
) noexcept nogil:
    cdef Walk walk
    cdef Block block
    cdef Parts parts
    cdef Sky sky
    cdef Py_ssize_t i, at, written = 0, length = 24 * per_hour * task.days
    start_walk(task, per_hour, findings, &walk)
    start_blocks(&walk, has_only_ghi_by_night(task.weather), &block)
    start_parts(&task.weather.columns[<int>ALBEDO], &parts)
    while next_block(&walk, &block):
        describe_block(method, &walk, &block, &parts, &sky)
        shade_block(line, &walk, &block, &parts.shade)
        at = steps_before(&walk, &block)
        for i in range(count):
            darken(at - written, outputs_after(out, i * length + written))
            write_plane(planes[i], &block, &sky, outputs_after(out, i * length + at))
        written = at + block.count
    for i in range(count):
        darken(length - written, outputs_after(out, i * length + written))
    findings.doubts |= judge_closure(parts.closure)


cdef void tilted(
    const Scene* scene, int per_hour, Py_ssize_t planes, const Task* task, PlaneOutputs out, Findings* findings
) noexcept nogil:
    """Each output holds the planes' series end to end."""
    cdef Skyline line
    cdef Plane group[PLANES_AT_ONCE]
    cdef Findings before = findings[0]
    cdef Py_ssize_t first = 0
    cdef int i, count
    if not planes_exist(task, planes, &before):
        findings[0] = before
        return
    draw_skyline_at(scene, task.place, &line)
    while True:
        count = <int>min(planes - first, PLANES_AT_ONCE)
        for i in range(count):
            group[i] = plane_of(angle_at(task, TILT, first + i), angle_at(task, AZIMUTH, first + i))
        hide_sky(&line, group, count)
        findings[0] = before  # each group finds the same
        tilt_group(scene.sky, &line, per_hour, group, count, task, out, findings)
        first, out = first + count, outputs_after(out, 24 * per_hour * task.days * count)
        if first == planes or (findings.count and not findings.blank):
            return

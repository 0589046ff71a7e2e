# Transposition of a site's series of GHI onto a tracker: a plane whose angles change at each step.
#
# Uses planes.pxi, sense.pxi, skies.pxi, skyline.pxi, tilting.pxi, walk.pxi, engine/layout.pxd, maths/single.pxi,
# maths/vector_math.pxi, steps/sun.pxi.

cdef void hide_sky_from_track(const Skyline* line, const Sky* sky, int count, Track* track) noexcept nogil:
    """Each step is a plane of its own. Those without diffuse light need no view."""
    cdef Plane planes[STEPS]
    cdef int rows[STEPS]
    cdef int i, found = 0
    for i in range(count if line.arcs else 0):
        if sky.dome[i] != 0 or sky.horizon[i] != 0:
            rows[found], planes[found] = i, plane_at(track, i)
            found += 1
    if found:
        hide_sky(line, planes, found)
    for i in range(found):
        track.sky_view[rows[i]], track.band_view[rows[i]] = planes[i].sky_view, planes[i].band_view


cdef void watch_angles(const double* tilt, const double* azimuth, int count, double* most) noexcept nogil:
    """Keep the largest of each, until one shows that they are degrees."""
    cdef int i = 0
    while i < count and most[0] < 3.2 and most[1] < 6.3:
        most[0], most[1] = at_least(most[0], known_or(tilt[i], 0)), at_least(most[1], known_or(azimuth[i], 0))
        i += 1


cdef inline void write_track(const Track* track, const Block* block, const Sky* sky, PlaneOutputs out) noexcept nogil:
    if out.total.single:
        light_track(
            track, &block.sun, sky, block.count, <Out32>out.total.data, <Out32>out.direct.data, <Out32>out.diffuse.data
        )
    else:
        light_track(
            track, &block.sun, sky, block.count, <Out>out.total.data, <Out>out.direct.data, <Out>out.diffuse.data
        )


cdef void tracked(
    const Scene* scene, int per_hour, const Task* task, PlaneOutputs out, Findings* findings
) noexcept nogil:
    cdef Skyline line
    cdef Walk walk
    cdef Block block
    cdef Parts parts
    cdef Sky sky
    cdef Track track
    cdef double buffers[2][STEPS + VECTOR]
    cdef double[2] most = [0, 0]
    cdef const double* tilt
    cdef const double* azimuth
    draw_skyline_at(scene, task.place, &line)
    start_walk(task, per_hour, findings, &walk)
    start_blocks(&walk, False, &block)
    start_parts(&task.weather.columns[<int>ALBEDO], &parts)
    while next_block(&walk, &block):
        describe_block(scene.sky, &walk, &block, &parts, &sky)
        tilt = read_beside(&walk, &block, SURFACE_TILT, buffers[0])
        azimuth = read_beside(&walk, &block, SURFACE_AZIMUTH, buffers[1])
        watch_angles(tilt, azimuth, block.count, most)
        lay_track(&block.sun, block.count, per_hour, tilt, azimuth, &track)
        hide_sky_from_track(&line, &sky, block.count, &track)
        shade_block(&line, &walk, &block, &parts.shade)
        write_track(&track, &block, &sky, out)
        out = outputs_after(out, block.count)
    findings.doubts |= judge_closure(parts.closure)
    findings.doubts |= (0 < most[0] < 3.2 and 0 < most[1] < 6.3) << ANGLES_IN_RADIANS

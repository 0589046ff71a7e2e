# A step's GHI, DNI and DHI, its sun and its plane-of-array irradiance. These are the kernels of the whole year, with
# the hours that are still unknown as NaN.
#
# Uses cursor.pxi, layout.pxd, run.pxi, maths/arrays.pxi, maths/vector_math.pxi, sky/finer.pxi, sky/planes.pxi,
# sky/shade.pxi, sky/skies.pxi, sky/skyline.pxi, sky/split.pxi, sky/tilting.pxi, steps/minutes.pxi, steps/sun.pxi,
# sun/ephemeris.pxi.

cdef inline double share_of_hour(
    const Cursor* cursor, const double* hours, double last_night, int minute
) noexcept nogil:
    """Return the mean of the step that starts at a minute of the day. The cursor's day is divided into such steps."""
    cdef int hour = minute // 60, per_hour = cursor.dial.per_hour
    cdef const double* top = &cursor.sky.top[0]
    cdef const double* offered = &cursor.offered[hour * per_hour]
    cdef double ends[4]
    cdef double parts[2]
    cdef double mean, before = NAN, after = NAN
    cdef int step
    if top[hour] == 0:
        return 0
    step = minute % 60 * per_hour // 60
    if hours[hour] < 0 or hours[hour] > top[hour]:  # unclipped, so it has no clearness to smooth
        return hours[hour] * per_hour * (offered[step + 1] - offered[step]) / at_least(
            offered[per_hour] - offered[0], 1e-100
        )
    if hour > 0:
        before = hour_clearness(at_least(hours[hour - 1], 0), top[hour - 1])
    elif top[23] > 0:
        before = hour_clearness(at_least(last_night, 0), top[23])
    if hour < 23:
        after = hour_clearness(at_least(hours[hour + 1], 0), top[hour + 1])
    mean = hour_clearness(hours[hour], top[hour])
    # The hour as three uneven steps: all before this one, itself, and all after it.
    ends[0], ends[1], ends[2], ends[3] = offered[0], offered[step], offered[step + 1], offered[per_hour]
    refine_hour(
        ends, 3, 2, top[hour] * per_hour * (1.0 / 3), mean, clearness_between(before, mean),
        clearness_between(mean, after), <Out>parts,
    )
    return parts[1]


cdef void sun_of_hour(const Cursor* cursor, int hour, int per_hour, Steps* sun) noexcept nogil:
    cdef Dial dial
    cdef Crossing crossings[2]
    lay_dial(&cursor.site, per_hour, hour, 1, &dial)
    crossings[0].step[0] = crossings[1].step[0] = -1
    if 0 < cursor.sky.lit[hour] < 1:
        find_crossings(&cursor.days, per_hour, crossings)
    light_steps(&dial, &cursor.days, crossings, 0, 0, per_hour, 0, sun)


cdef void split_last_step(const State* state, Cursor* cursor, Steps* sun, Light* light) noexcept nogil:
    """Fill the light but for the sun's position, and leave the step's sun in the first VECTOR rows of `sun`."""
    cdef int64_t day = state.day - (state.minute == 0)
    cdef int minute = (state.minute + 1440 - state.taken) % 1440
    cdef int i, hour = minute // 60, step = minute % 60 // state.taken, per_hour = 60 // state.taken
    cdef double hour_dni[24]
    cdef double hour_dhi[24]
    cdef double beam, transmittance
    cdef double ghi[60]
    cdef double diffuse[60]
    cdef double dni[60]
    cdef double dhi[60]
    if cursor.day != day:
        turn_to_day(cursor, state, day)
    sun_of_hour(cursor, hour, per_hour, sun)
    light.ghi, light.dni, light.dhi = state.ghi, 0, state.ghi
    if cursor.sky.top[hour] > 0:
        split_days(
            DEFAULT_SPLIT, &cursor.days, &cursor.twilight, 0, 1, state.hours, doubles(hour_dni), doubles(hour_dhi)
        )
        light.dni, light.dhi = hour_dni[hour], hour_dhi[hour]
        if per_hour > 1:
            if cursor.minutes != state.taken:
                divide_day(cursor, state.taken)
            for i in range(per_hour):
                ghi[i] = share_of_hour(cursor, state.hours, state.last_night, 60 * hour + i * state.taken)
                diffuse[i] = share_of_hour(cursor, hour_dhi, NAN, 60 * hour + i * state.taken)
            beam = beam_of_hour(sum_of(ghi, per_hour), state.hours[hour], light.dhi)
            transmittance = transmittance_of(light.dni, cursor.sky.lit[hour], cursor.days.calendar.normal[0])
            split_within_hours(
                sun, 0, per_hour, 1, cursor.site.pressure, &beam, &transmittance, diffuse, ghi, <Out>dni, <Out>dhi
            )
            light.dni, light.dhi = dni[step], dhi[step]
    fill(sun.facing[step], VECTOR, sun.facing)
    fill(sun.up[step], VECTOR, sun.up)
    sun.east[0], sun.north[0] = sun.east[step], sun.north[step]
    sun.starts[0], sun.stops[0] = 0, 1
    light.cos_zenith = sun.up[0]


cdef void step_light(const State* state, void* memory, Light* light) noexcept nogil:
    """Describe the last step, of which there must be one."""
    cdef double middle = 86400.0 * state.day + 60.0 * state.minute - 30.0 * state.taken
    cdef Steps sun
    split_last_step(state, cursor_in(memory), &sun, light)
    sun_position(&state.place, &middle, 1, &light.zenith, &light.azimuth)


cdef void shade_last_step(const Skyline* line, const State* state, const Cursor* cursor, Steps* sun) noexcept nogil:
    cdef Shade shade
    cast_shade(line, &cursor.days, 0, 1, 60 // state.taken, &shade)
    apply_shade(&shade, (state.minute + 1440 - state.taken) % 1440 // state.taken, 1, sun)


cdef void step_planes(
    const State* state, void* memory, const Scene* scene, double albedo, const double* tilt, const double* azimuth,
    Py_ssize_t planes, PlaneOutputs out, Findings* findings,
) noexcept nogil:
    cdef Cursor* cursor = cursor_in(memory)
    cdef Weather angles
    cdef Task task = Task(&state.place, NULL, NULL, &angles, state.day, 1)
    cdef Light light
    cdef Steps sun
    cdef Sky sky
    cdef Skyline line
    cdef Plane plane
    cdef double rows[4][VECTOR]  # a sky is described in whole vectors
    cdef Py_ssize_t i
    angles.columns[<int>TILT] = column_of(tilt, PLANE, 0, planes)
    angles.columns[<int>AZIMUTH] = column_of(azimuth, PLANE, 0, planes)
    if albedo < 0 or albedo > 1:
        note_fault(findings, ALBEDO, OUT_OF_RANGE, ABSENT, 0, albedo, 1)
    if findings.count or not planes_exist(&task, planes, findings):
        return
    split_last_step(state, cursor, &sun, &light)
    for i in range(<int>VECTOR):
        rows[0][i], rows[1][i], rows[2][i], rows[3][i] = light.ghi, light.dni, light.dhi, albedo
    describe_sky(scene.sky, &sun, VECTOR, rows[0], rows[1], rows[2], rows[3], &sky)
    line.arcs = 0
    if light.ghi != 0:
        draw_skyline(scene, &cursor.site, &line)
    if line.arcs:
        shade_last_step(&line, state, cursor, &sun)
    for i in range(planes):
        plane = plane_of(tilt[i], azimuth[i])
        hide_sky(&line, &plane, 1)
        light_plane(plane, &sun, &sky, 1, <Out>out.total.data + i, <Out>out.direct.data + i, <Out>out.diffuse.data + i)

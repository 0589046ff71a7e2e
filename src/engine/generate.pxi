# A site's weather, a calendar year at a time: first the radiation, and then the sky and the air that go with it.
# A year is always made whole, so no value depends on where a series is cut.
#
# Uses blocks.pxi, estimate.pxi, layout.pxd, output.pxi, placeholders.pxi, plan.pxi, run.pxi, sense.pxi, ticks.pxd,
# weather_inputs.pxi, weather_plan.pxi, maths/arrays.pxi, maths/vector_math.pxi, sky/series.pxi, steps/months.pxi,
# sun/daylight.pxi, sun/hours.pxi, weather/air_days.pxi, weather/climate.pxi, weather/humidity_hours.pxi,
# weather/radiation_days.pxi, weather/sky.pxi, weather/temperature_hours.pxi.

# The part of a calendar year that is wanted.
cdef struct Year:
    Calendar calendar
    Months months
    Site site
    Reading reading
    int first  # days from New Year
    int stop
    Output fields[FIELDS]  # at the first of them


cdef inline Output field_at(const Year* year, int field, int day) noexcept nogil:
    return after(year.fields[field], 24 * (day - year.first))


cdef inline double* room_for(const Year* year, int field, int day, double* spare) noexcept nogil:
    """Return where to make a field's hours from a wanted `day` on: in its output, if that holds doubles."""
    cdef Output out = year.fields[field]
    return spare if out.data == NULL or out.single else <double*>field_at(year, field, day).data


cdef void deliver_field(
    const Year* year, int field, const double* values, double scale, int first, int stop
) noexcept nogil:
    """`values` has the hours of the days from `first` to `stop`, of which some may not be wanted."""
    cdef int start = max(first, year.first), end = min(stop, year.stop)
    if year.fields[field].data != NULL and start < end and <const char*>values != field_at(year, field, start).data:
        deliver_scaled(values + 24 * (start - first), scale, 24 * (end - start), field_at(year, field, start))


cdef void split_days_of_year(
    const Year* year, const double* ghi, int first, int stop, Output dni, Output dhi
) noexcept nogil:
    """Only GHI that was given is worth a doubt."""
    cdef const Run* run = &year.reading.run
    cdef Weather weather
    cdef Task task = Task(
        run.task.place, run.task.calendar, NULL, &weather, year.calendar.first_day + first, stop - first
    )
    cdef Findings findings
    clear_weather(&weather)
    weather.columns[<int>GHI] = column_of(ghi, HOUR, 24 * year.calendar.first_day, 24 * year.calendar.days)
    clear_findings(&findings)
    findings.blank = not year.reading.plan.clip  # or an estimate above the top of the atmosphere would end the split
    split(year.reading.plan.split, &task, dni, dhi, &findings)
    if has(year.reading.plan.columns, GHI):
        merge(run.findings, &findings)


cdef void split_by_months(const Year* year, const double* ghi) noexcept nogil:
    """For a known total of diffuse light, or when only one of the two parts is wanted."""
    cdef const Months* months = &year.months
    cdef double dni[31 * 24]
    cdef double dhi[31 * 24]
    cdef double top[31 * 24]
    cdef double cos_zenith[31 * 24]
    cdef double total, given = 0, missed = 0, expected = 0
    cdef Course diffuse
    cdef Calendar days
    cdef int month, day, start, count, together, at
    read_course(&year.reading, DAILY_DIFFUSE, step_read(&year.reading, DAILY_DIFFUSE), &diffuse)
    for month in range(12):
        start, count = months.start[month], days_in(months, month)
        split_days_of_year(year, ghi, start, start + count, doubles(dni), doubles(dhi))
        if diffuse.step != ABSENT:
            cut_calendar(&year.calendar, start, count, &days)
            hourly_top(&days, &year.site.place, top, cos_zenith)
            together = count if diffuse.step == MONTH else 1
            for day in range(count // together):
                total = (diffuse.means[month] if diffuse.step == MONTH else diffuse.days[start + day + 1]) * together
                at = 24 * day
                expected += known_or(0.0036 * sum_of(&dhi[at], 24 * together) + 0 * total, 0)
                keep_diffuse_total(
                    ghi + 24 * start + at, &top[at], &cos_zenith[at], 24 * together, total / 0.0036, &dni[at], &dhi[at]
                )
                given += known_or(total, 0)
                missed += known_or(fabs(0.0036 * sum_of(&dhi[at], 24 * together) - total), 0)
        deliver_field(year, FIELD_DNI, dni, 1, start, start + count)
        deliver_field(year, FIELD_DHI, dhi, 1, start, start + count)
    year.reading.run.findings.doubts |= (missed > 0.02 * given or given < 0.45 * expected) << DIFFUSE_OUT_OF_REACH


cdef void make_cloud(const Year* year, const double* ghi, double* cloud) noexcept nogil:
    """Estimate it from the clearness, and then keep what was given. `cloud` may be `ghi`."""
    cdef const Reading* reading = &year.reading
    cdef const Months* months = &year.months
    cdef int step = step_read(reading, CLOUD)
    cdef double hours[24]
    cdef double anomalies[12]
    cdef double mean
    cdef Course given
    cdef Days days
    cdef Twilight twilight
    cdef Hours sky
    cdef int month, day, hour, count
    for day in range(0, months.start[12], 8):
        count = light_week(&year.site, &year.calendar, day, &days, &twilight, &sky)
        estimate_cloud(
            lit_within(&twilight, day % <int>BLOCK, count, EARLIEST, EARLIEST + DAYTIME), &sky, ghi + 24 * day, count,
            cloud + 24 * day,
        )
    carry_through_nights(cloud, 24 * months.start[12])
    if step == HOUR:
        for day in range(months.start[12]):
            read_checked(checker_of(reading, CLOUD), CLOUD, HOUR, 24 * (months.first_day + day), 24, hours)
            for hour in range(24):
                cloud[24 * day + hour] = known_or(hours[hour], cloud[24 * day + hour])
        return
    read_course(reading, CLOUD, step, &given)
    for day in range(months.start[12] if given.step == DAY else 0):
        stretch_cloud(cloud + 24 * day, 24, given.days[day + 1])
    if given.step == MONTH:
        fill(0, 12, anomalies)
        if reading.plan.interannual:
            draw_months_of_clearness(reading.plan, &year.site.place, months, anomalies)
        for month in range(12):
            mean = given.means[month]
            mean += generator_of(reading.plan)[<int>ROW_MONTH_CLOUD_BY_CLEARNESS] * anomalies[month] * mean * (1 - mean)
            stretch_cloud(cloud + 24 * months.start[month], 24 * days_in(months, month), clamp(mean, 0, 1))


cdef void make_air_days(const Year* year, const double* totals, Air* air) noexcept nogil:
    cdef const Plan* plan = year.reading.plan
    cdef Drawing drawing
    drawing.plan, drawing.place, drawing.months = plan, &year.site.place, &year.months
    read_air(&year.reading, air)
    if halted(&year.reading.run):
        return
    describe_clearness(totals, &drawing)
    describe_months(air, &drawing)
    check_saturation(&year.reading, air, &drawing)
    make_days(air, &drawing, plan.fields & NEED_HUMIDITY and step_read(&year.reading, plan.measure) != HOUR)


cdef void make_humidity_hours(
    const Year* year, const Air* air, const Diurnal* diurnal, int first, int count, AirHours* hours
) noexcept nogil:
    cdef const Reading* reading = &year.reading
    cdef int64_t tick = 24 * (year.calendar.first_day + first)
    cdef int at, measure = reading.plan.measure
    cdef double given[AIR_HOURS]
    if step_read(reading, measure) != HOUR:
        draw_humidity_hours(measure, air, diurnal, year.calendar.month, first, count, hours)
        return
    read_checked(&reading.quiet, measure, HOUR, tick, 24 * count, given)
    convert_humidity_hours(measure, given, 24 * count, hours)
    if measure != TEMP_DEW and has(reading.plan.columns, TEMP_DEW):  # both are kept
        read_checked(&reading.run, TEMP_DEW, HOUR, tick, 24 * count, given)
        for at in range(24 * count):
            hours.dew[at] = known_or(at_most(given[at], hours.temperature[at]), hours.dew[at])


cdef void make_air_hours(const Year* year, const Air* air, const double* cloud) noexcept nogil:
    cdef const Reading* reading = &year.reading
    cdef const Plan* plan = reading.plan
    cdef Diurnal diurnal
    cdef double spare[4][AIR_HOURS]
    cdef double* infrared
    cdef AirHours hours
    cdef int count, first = year.first
    start_diurnal(plan.moment, &diurnal)
    while first < year.stop:
        count = min(year.stop - first, AIR_BLOCK)
        hours.temperature = room_for(year, FIELD_TEMP_AIR, first, spare[0])
        hours.dew = room_for(year, FIELD_TEMP_DEW, first, spare[1])
        hours.humidity = room_for(year, FIELD_HUMIDITY, first, spare[2])
        if step_read(reading, TEMP_AIR) == HOUR:
            read_checked(
                &reading.quiet, TEMP_AIR, HOUR, 24 * (year.calendar.first_day + first), 24 * count, hours.temperature
            )
        else:
            draw_temperature_hours(
                air, &year.months, year.calendar.lag, year.site.noon, plan.moment, first, count, &diurnal,
                hours.temperature,
            )
        deliver_field(year, FIELD_TEMP_AIR, hours.temperature, 1, first, first + count)
        if plan.fields & NEED_HUMIDITY:
            make_humidity_hours(year, air, &diurnal, first, count, &hours)
            deliver_field(year, FIELD_TEMP_DEW, hours.dew, 1, first, first + count)
            deliver_field(year, FIELD_HUMIDITY, hours.humidity, 1, first, first + count)
        if has(plan.fields, FIELD_INFRARED):
            infrared = room_for(year, FIELD_INFRARED, first, spare[3])
            sky_infrared32(hours.temperature, hours.dew, cloud + 24 * first, 24 * count, infrared)
            deliver_field(year, FIELD_INFRARED, infrared, 1, first, first + count)
        first += count


cdef void make_sky_and_air(const Year* year, const double* ghi, double* cloud) noexcept nogil:
    cdef unsigned fields = year.reading.plan.fields
    cdef int day, days = <int>year.calendar.days
    cdef double totals[3 * BLOCK]
    cdef Air air
    if fields & NEED_AIR:
        for day in range(0, days, 128):
            deliver_sums(ghi + 24 * day, min(days - day, BLOCK), doubles(&totals[day]))
        make_air_days(year, totals, &air)
    if fields & NEED_CLOUD and not halted(&year.reading.run):
        make_cloud(year, ghi, cloud)
        deliver_field(year, FIELD_CLOUD, cloud, 1, 0, days)
    if fields & NEED_AIR and not halted(&year.reading.run):
        make_air_hours(year, &air, cloud)


cdef void generate_year(const Plan* of_radiation, Year* year) noexcept nogil:
    cdef const Plan* plan = year.reading.plan
    cdef const Run* run = &year.reading.run
    cdef int days = <int>year.calendar.days
    cdef Task whole = Task(
        run.task.place, run.task.calendar, run.task.typical_year, run.task.weather, year.calendar.first_day, days
    )
    cdef double spare[24 * 366]  # for the GHI, and then for the cloud
    cdef double* ghi = room_for(year, FIELD_GHI, 0, spare) if year.stop - year.first == days else &spare[0]
    if has(plan.columns, GHI):
        read_ghi(&year.reading, &year.site, &year.calendar, ghi)
    else:
        estimate(of_radiation, &whole, doubles(ghi), run.findings)
    if halted(run):
        return
    deliver_field(year, FIELD_GHI, ghi, 1, 0, days)
    deliver_field(year, FIELD_PAR, ghi, PAR_PER_JOULE, 0, days)
    if plan.fields & NEED_BEAM == NEED_BEAM and not has(plan.columns, DAILY_DIFFUSE):
        split_days_of_year(year, ghi, year.first, year.stop, year.fields[<int>FIELD_DNI], year.fields[<int>FIELD_DHI])
    elif plan.fields & NEED_BEAM or has(plan.columns, GHI):
        split_by_months(year, ghi)
    make_sky_and_air(year, ghi, spare)


cdef void generate(const Plan* asked, const Task* given, const Output* fields, Findings* findings) noexcept nogil:
    """Fill the hours of the plan's fields. The others have no data."""
    cdef Weather weather = given.weather[0]
    cdef Task task = Task(given.place, given.calendar, given.typical_year, &weather, given.first_day, given.days)
    cdef int64_t january, following, first = task.first_day, stop = task.first_day + task.days
    cdef Plan plan = asked[0], of_radiation
    cdef Year year
    cdef int field
    if plan.interannual:
        constants_as_months(&weather)
    if has(plan.columns, MEMBER):
        plan.member = <uint64_t>row_of(&weather.columns[<int>MEMBER], 0)
    of_radiation = plan
    of_radiation.columns, of_radiation.batch = plan.of_radiation, plan.batch and plan.fields == 1 << FIELD_GHI
    if plan.fields == 1 << FIELD_GHI and not has(plan.columns, GHI):
        estimate(&of_radiation, &task, fields[<int>FIELD_GHI], findings)
        return
    locate(task.place, &year.site)
    start_reading(&plan, &task, &year.months, findings, &year.reading)
    while first < stop and not halted(&year.reading.run):
        january, following = new_year(year_of(first)), new_year(year_of(first) + 1)
        cut_calendar(task.calendar, january - task.calendar.first_day, following - january, &year.calendar)
        light_months(&year.calendar, task.place, &year.months)
        own_days(&year.reading.run, january, following)
        year.first, year.stop = <int>(first - january), <int>(min(stop, following) - january)
        for field in range(<int>FIELDS):
            year.fields[field] = fields[field]
            if fields[field].data != NULL:
                year.fields[field] = after(fields[field], 24 * (first - task.first_day))
        generate_year(&of_radiation, &year)
        first = following

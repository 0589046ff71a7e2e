# Planning a year of weather: the radiation as for any estimate, and the columns that the other fields are made from.
#
# Uses layout.pxd, plan.pxi.

cdef enum:  # the fields that need each part of the work
    NEED_HUMIDITY = 1 << FIELD_TEMP_DEW | 1 << FIELD_HUMIDITY | 1 << FIELD_INFRARED
    NEED_AIR = NEED_HUMIDITY | 1 << FIELD_TEMP_AIR
    NEED_CLOUD = 1 << FIELD_CLOUD | 1 << FIELD_INFRARED
    NEED_BEAM = 1 << FIELD_DNI | 1 << FIELD_DHI


cdef inline bint is_given(const Weather* weather, int input) noexcept nogil:
    return weather.columns[input].step != ABSENT


cdef void constants_as_months(Weather* weather) noexcept nogil:
    """A constant that is a long-term mean belongs to each month, and not to each day."""
    cdef Column* column
    cdef int input
    for input in range(<int>WEATHER_INPUTS):
        column = &weather.columns[input]
        if column.step == CONSTANT:
            column.step, column.stride, column.first, column.rows = MONTH, 0, -12 * 2000, 12 * 12000


cdef int finest_humidity(const Weather* weather) noexcept nogil:
    """Return the measure with the finest step. With none, it is relative humidity."""
    cdef int[3] others = [TEMP_DEW, VAPOR_PRESSURE, VAPOR_DEFICIT]
    cdef int i, measure = HUMIDITY
    for i in range(3):
        if weather.columns[others[i]].step < weather.columns[measure].step:
            measure = others[i]
    return measure


cdef int plan_air(Plan* plan, const Weather* weather) noexcept nogil:
    cdef bint high = is_given(weather, TEMP_MAX), low = is_given(weather, TEMP_MIN)
    cdef int mean = weather.columns[<int>TEMP_AIR].step
    if mean != HOUR and high != low:
        plan.absent = 1 << (TEMP_MIN if high else TEMP_MAX)
        return ONE_EXTREME_ALONE
    if mean == ABSENT and not high:
        return TEMPERATURE_ABSENT
    plan.columns |= (mean != ABSENT) << TEMP_AIR | (mean != HOUR and high) * (1 << TEMP_MAX | 1 << TEMP_MIN)
    plan.columns |= is_given(weather, plan.measure) << plan.measure  # it also tells the range, and how days vary
    if weather.columns[<int>TEMP_DEW].step == HOUR and plan.fields & NEED_HUMIDITY:
        plan.columns |= 1 << TEMP_DEW
    return PLANNED


cdef int plan_weather(Plan* plan, const Entry* model, const Weather* given) noexcept nogil:
    """Like make_plan, for a plan with fields."""
    cdef Weather weather = given[0]
    cdef int input, refusal = PLANNED
    if plan.interannual:
        constants_as_months(&weather)
    plan.main, plan.totals.step, plan.scaled = Stage(ENTRIES[<int>KNOWN_TOTAL], HOUR, 1 << GHI), ABSENT, False
    plan.columns, plan.absent, plan.measure = 1 << GHI, 0, finest_humidity(&weather)
    if not is_given(&weather, GHI):
        refusal = make_plan(plan, model, &weather)
    elif weather.columns[<int>GHI].step != HOUR:
        refusal = GHI_NOT_BY_THE_HOUR
    plan.of_radiation = plan.columns
    if refusal == PLANNED and plan.fields & NEED_AIR:
        refusal = plan_air(plan, &weather)
    if refusal != PLANNED:
        return refusal
    if plan.fields & NEED_CLOUD:
        plan.columns |= is_given(&weather, CLOUD) << CLOUD
    if plan.fields & NEED_BEAM:
        plan.columns |= is_given(&weather, DAILY_DIFFUSE) << DAILY_DIFFUSE
        if weather.columns[<int>DAILY_DIFFUSE].step == HOUR:
            return DIFFUSE_BY_THE_HOUR
    for input in range(<int>WEATHER_INPUTS if plan.interannual else 0):
        plan.absent |= (has(plan.columns, input) and input != GHI and weather.columns[input].step != MONTH) << input
    plan.columns |= is_given(&weather, MEMBER) << MEMBER
    return NOT_LONG_TERM_MEANS if plan.absent else PLANNED

# Turning what the engine finds into the statuses of sunyear.h, and those into sentences.
#
# Uses library.pyx, engine/layout.pxd.

cdef int status_of(const Kernels* kernels, Findings* findings) noexcept nogil:
    kernels.conclude(findings)
    if findings.count == 0:
        return SUNYEAR_OK
    if findings.input >= DNI:
        return SUNYEAR_BAD_PLANE if findings.input >= ALBEDO else SUNYEAR_IMPOSSIBLE_PART
    return SUNYEAR_IMPOSSIBLE_GHI if findings.input == GHI else SUNYEAR_IMPOSSIBLE_INPUT + findings.input


cdef inline int status_of_plan(int refusal) noexcept nogil:
    if refusal == PLANNED:
        return SUNYEAR_OK
    if refusal in (NO_MODEL_FITS, INPUTS_ABSENT, TEMPERATURE_ABSENT, ONE_EXTREME_ALONE):
        return SUNYEAR_MISSING_INPUT
    return SUNYEAR_BAD_VARIATION if refusal == NOT_LONG_TERM_MEANS else SUNYEAR_WRONG_STEP


cdef int first_doubt(unsigned doubts) noexcept nogil:
    cdef int doubt
    for doubt in range(<int>DOUBTS):
        if doubts >> doubt & 1:
            return SUNYEAR_DOUBT + doubt
    return SUNYEAR_OK


cdef const char* doubt_message(int doubt) noexcept nogil:
    if doubt == ZONE_FAR_FROM_LONGITUDE:
        return "the UTC offset is hours from the longitude's own time: check both signs"
    if doubt == FAR_FROM_REGION:
        return "the model was made for a region far from the site"
    if doubt == SUNSHINE_AS_FRACTION:
        return "sunshine is never above 1: a daily model takes hours a day, not a fraction or one hour's"
    if doubt == TOTALS_IN_KWH:
        return "the daily total is very low for so long: kWh/m2? multiply by 3.6"
    if doubt == CLOCK_LATE:
        return "GHI runs later than the sun: a value belongs to the hour that starts at its index"
    if doubt == CLOCK_EARLY:
        return "GHI runs earlier than the sun: check the UTC offset"
    if doubt == CHANGED_WITHIN_DAY:
        return "an input changed within a day, but the model takes the whole day's value"
    if doubt == SITE_IN_RADIANS or doubt == ANGLES_IN_RADIANS:
        return "the angles look like radians: give degrees"
    if doubt == NO_DAILY_RANGE:
        return "the temperature has almost no daily range: give each day's true extremes, not its mean"
    if doubt == FAHRENHEIT:
        return "the temperature is far too high for its season: Fahrenheit? give Celsius, and check the latitude"
    if doubt == AIR_WITHOUT_VAPOR:
        return "the humidity or vapour pressure is 0 in some rows: give NaN where it is missing"
    if doubt == RAIN_IN_OTHER_UNIT:
        return "the rain is never more than a trace: give millimetres"
    if doubt == ALWAYS_WET:
        return "the rain is the same for weeks, which makes every day wet: give each day's own, or none"
    if doubt == RAIN_COUNTS_UP:
        return "the rain looks like a running total: give each hour's own"
    if doubt == LIGHT_IN_OTHER_UNIT:
        return "GHI is never above a few W/m2: kW/m2 or MJ/m2?"
    if doubt == PARTS_DO_NOT_ADD_UP:
        return "DNI and DHI do not add up to GHI"
    if doubt == DIFFUSE_OUT_OF_REACH:
        return "the diffuse total could not be kept, or is far too low for so much cloud: give MJ/m2 a day"
    if doubt == SEASONS_REVERSED:
        return "the summer is colder than the winter: check the latitude's sign, and that the months start in January"
    if doubt == RAIN_BY_THE_MONTH:
        return "the rain comes to over 9 metres a year: give a month's mean in mm a day, not its total"
    if doubt >= STUCK:
        return "an input keeps one value for weeks: give NaN where a sensor was stuck"
    return "no hour of daylight has a value, since the weather is missing there"


cdef public const char* sunyear_message(int status) noexcept nogil:
    if SUNYEAR_IMPOSSIBLE_INPUT <= status < SUNYEAR_IMPOSSIBLE_INPUT + <int>WEATHER_INPUTS:
        return IMPOSSIBLE[status - SUNYEAR_IMPOSSIBLE_INPUT]
    if SUNYEAR_DOUBT <= status < SUNYEAR_DOUBT + <int>DOUBTS:
        return doubt_message(status - SUNYEAR_DOUBT)
    if status == SUNYEAR_OK:
        return "no error"
    if status == SUNYEAR_NULL_POINTER:
        return "a pointer is NULL"
    if status == SUNYEAR_BAD_SITE:
        return "the latitude, longitude, elevation or UTC offset is out of range"
    if status == SUNYEAR_BAD_TIME:
        return "the year, day or hour is out of range, or the minute does not start a step"
    if status == SUNYEAR_BAD_LENGTH:
        return "a length does not fit the year and the model's time step"
    if status == SUNYEAR_UNKNOWN_NAME:
        return "unknown model, geometry, split method, sky or SUNYEAR_LEVEL"
    if status == SUNYEAR_BAD_COEFFICIENTS:
        return "the coefficients are the wrong number, not finite or far too large, or the solar constant is wrong"
    if status == SUNYEAR_MISSING_INPUT:
        return "an input that the model needs is NULL"
    if status == SUNYEAR_NO_MEMORY:
        return "out of memory"
    if status == SUNYEAR_IMPOSSIBLE_GHI:
        return "GHI is negative, or far above the top of the atmosphere: check its unit and clock"
    if status == SUNYEAR_WRONG_STEP:
        return "the model needs a whole year, a whole day to scale to a total, or its inputs at another step"
    if status == SUNYEAR_BAD_MINUTES:
        return "the minutes of a step must divide 60"
    if status == SUNYEAR_BAD_PLANE:
        return "a tilt is outside 0 to 180, an azimuth outside 0 to 360, or an albedo outside 0 to 1"
    if status == SUNYEAR_IMPOSSIBLE_PART:
        return "DNI or DHI is negative, DNI is above the solar constant, or DHI is far above GHI: are they swapped?"
    if status == SUNYEAR_CHANGED_WITHIN_DAY:
        return "sunshine changed within a day, but the model takes the whole day's hours"
    if status == SUNYEAR_NO_STEP_YET:
        return "there is no step to describe yet"
    if status == SUNYEAR_BAD_STATE:
        return "a saved state is too short, damaged, or from another version"
    if status == SUNYEAR_BAD_HORIZON:
        return "a height of the horizon is NaN, or outside -90 to 90"
    if status == SUNYEAR_BAD_VARIATION:
        return "the variation is unknown, or years are to vary about inputs that are not monthly means"
    return "unknown status"


cdef public const char* sunyear_version() noexcept nogil:
    return SUNYEAR_VERSION

# What the engine and its callers (the Python binding and the C library) pass each other.

from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memcpy, memset, strlen

from catalogue cimport ANCHOR_DAYS, ENTRY_COUNT, MOST_COEFFICIENTS, Entry

cdef extern from "sunyear.h":
    enum:
        SUNSHINE "SUNYEAR_SUNSHINE"
        TEMP_MAX "SUNYEAR_TEMP_MAX"
        TEMP_MIN "SUNYEAR_TEMP_MIN"
        TEMP_AIR "SUNYEAR_TEMP_AIR"
        CLOUD "SUNYEAR_CLOUD"
        HUMIDITY "SUNYEAR_RELATIVE_HUMIDITY"
        WIND_SPEED "SUNYEAR_WIND_SPEED"
        PRECIPITATION "SUNYEAR_PRECIPITATION"
        PRESSURE "SUNYEAR_PRESSURE"
        VAPOR_PRESSURE "SUNYEAR_VAPOR_PRESSURE"
        DAILY_TOTAL "SUNYEAR_DAILY_TOTAL"
    enum:
        FIELD_GHI "SUNYEAR_FIELD_GHI"
        FIELD_DNI "SUNYEAR_FIELD_DNI"
        FIELD_DHI "SUNYEAR_FIELD_DHI"
        FIELD_TEMP_AIR "SUNYEAR_FIELD_TEMP_AIR"
        FIELD_TEMP_DEW "SUNYEAR_FIELD_TEMP_DEW"
        FIELD_HUMIDITY "SUNYEAR_FIELD_RELATIVE_HUMIDITY"
        FIELD_CLOUD "SUNYEAR_FIELD_CLOUD"
        FIELD_INFRARED "SUNYEAR_FIELD_INFRARED"
        FIELD_PAR "SUNYEAR_FIELD_PAR"
        FIELDS "SUNYEAR_FIELDS"
    const char* SUNYEAR_VERSION
    ctypedef struct Light "sunyear_light":
        double ghi, dni, dhi, cos_zenith, zenith, azimuth

cdef enum:
    INPUTS = 11
    # Read and checked like inputs, by the weather generator:
    GHI = 11
    TEMP_DEW = 12
    VAPOR_DEFICIT = 13
    DAILY_DIFFUSE = 14
    WEATHER_INPUTS = 15
    MEMBER = 15  # its number, as a constant, so that members are shared out as sites are
    # By the split and the planes, with GHI:
    DNI = 16
    DHI = 17
    ALBEDO = 18
    SURFACE_TILT = 19  # of a plane that moves
    SURFACE_AZIMUTH = 20
    TILT = 21
    AZIMUTH = 22
    COLUMNS = 23
    CALENDAR_COLUMNS = 8
    SCORE_SUMS = 13
    KEPT_ROWS = 64  # of a stepper's weather
    ANCHOR_WEATHER = 30  # days: today, tomorrow and the four weeks before

cdef enum:  # time steps. A tick counts them from the start of 1970
    HOUR
    DAY
    MONTH
    CONSTANT
    ABSENT
    FINER  # the plan's part of an hour
    PLANE  # no time: a row for each plane, or one for all

cdef enum:  # skies
    PEREZ
    HAY_DAVIES
    ISOTROPIC

cdef enum:  # geometries
    ACCURATE
    COOPER
    FAO56

# Refusals, reasons and doubts, which the build numbers from _catalogue/statuses.py.
include "status_numbers.pxi"

cdef struct Place:
    double latitude
    double longitude
    double elevation
    double utc_offset

cdef enum:
    SUNLIT_COLUMNS = 10
    SUNLIT_PADDING = 16  # rows after the last day, so that any day can start a vector

# One site's sun on consecutive days: see light_calendar. Each column has `rows` values.
cdef struct Sunlit:
    int64_t first_day
    Py_ssize_t rows
    double* columns
    float* lanes  # two columns for each hour
    int* hours  # of dawn and of dusk

# The sun at 12:00 standard time on consecutive days: the same for every site in a time zone.
cdef struct Calendar:
    int64_t first_day  # since 1970
    Py_ssize_t days
    int geometry
    double solar_constant
    double* sin_dec
    double* cos_dec
    double* lag  # the equation of time, in hours
    double* sin_lag
    double* cos_lag
    double* normal  # W/m² above the atmosphere, facing the sun
    double* number  # 1 on 1 January
    double* month  # 0 in January
    const Sunlit* sunlit  # NULL, unless the calendar is for one site alone

# One input where the caller keeps it. It is missing outside its rows.
cdef struct Column:
    const char* data
    Py_ssize_t stride  # bytes
    int64_t first  # the first row's tick. A constant has a row for each day, all at one address
    Py_ssize_t rows
    int step
    bint single  # float32

# A contiguous series of results.
cdef struct Output:
    char* data
    bint single

cdef struct Weather:
    Column columns[COLUMNS]

# What planes stand in.
cdef struct Scene:
    int sky
    const double* horizon  # degrees, at equal steps clockwise from north
    Py_ssize_t points

cdef struct PlaneOutputs:
    Output total
    Output direct
    Output diffuse

# A model, and the step at which its equation is evaluated.
cdef struct Stage:
    Entry model
    int step  # ABSENT if there is no such stage
    unsigned reads  # a bit for each input

cdef struct Plan:
    # What the caller asks for:
    int output_step
    bint klein  # a month is its Klein day, not the mean of its days
    bint clip
    bint seeded
    uint64_t seed
    bint bendt  # scatter by Bendt's distribution, and not by the worldwide generator
    uint64_t member
    bint interannual  # monthly inputs are long-term means
    const double* generator  # other weights than the catalogue's, while they are being fitted, or NULL
    int split  # the method that gives a year of weather its DNI and DHI
    unsigned fields  # of a year of weather: a bit for each
    double moment  # how far into its hour a generated temperature or humidity stands
    bint batch  # one of many sites, whose output will not fit in the cache
    int per_hour  # steps of the output
    Py_ssize_t planes
    # How it is done:
    Stage main
    Stage totals  # gives the days' totals, to which `main` shapes the hours
    bint scaled  # the days are scaled to known monthly totals
    int scattered_from  # the step of an hourly equation's inputs, if it is its totals that are scattered. Else ABSENT
    bint varied  # an hourly equation's own hours are scattered, about their expected values
    int measure  # the column that gives the humidity
    unsigned of_radiation  # the columns that the stages read
    unsigned columns  # all that are read
    unsigned absent  # those that a refused plan lacks

cdef enum:  # the largest values so far, which tell a series' unit
    MOST_HUMIDITY
    HUMIDITY_HAS_FRACTIONS
    MOST_VAPOR
    MOST_KELVIN  # of temp_max
    MOST_SUNSHINE
    SUNSHINE_VARIES
    SUNSHINE_OFFERED  # MJ/m² above the atmosphere, over one site's days with a value
    MOST_CLEARNESS  # of daily_total
    TOTAL_VARIES
    TOTAL_OFFERED
    ANY_LIGHT  # in the result
    ANY_GAP
    MOST_LIGHT  # of the GHI given
    LIGHT_OFFERED  # MJ/m² above the atmosphere, on the longest day with any
    WARMTH_JUDGED
    # In each of these pairs, the first is seen at a site, and the second at any site clears it.
    NARROW_RANGE
    WIDE_RANGE
    RAIN_IN_TRACES
    ANY_SHOWER
    RAIN_EVERY_DAY
    RAIN_COMES_AND_GOES
    RAIN_HOLDS
    RAIN_FALLS_BACK
    RECORDS

# A series' values so far at one site.
cdef struct Tally:
    double offered
    double last

# A mean over one site's days so far.
cdef struct Mean:
    double total
    double days

# What the checks have found, over any number of sites or steps.
cdef struct Findings:
    bint blank  # take impossible values as missing, and go on
    Py_ssize_t count  # of impossible values. The first:
    int input
    int reason
    int step
    int64_t tick
    double value
    double limit
    unsigned doubts
    double records[RECORDS]
    Tally sunshine
    Tally total
    Mean spread  # ΔT
    Mean excess  # of the temperature over the most that its season allows

# One site's work. The calendar holds the whole years that the days touch.
cdef struct Task:
    const Place* place
    const Calendar* calendar
    const Calendar* typical_year  # needed only by a stage that works on months
    const Weather* weather
    int64_t first_day
    Py_ssize_t days

# What a stepper with an anchored model keeps of the last weeks. See src/equations/anchor.pxi.
cdef struct Anchor:
    double weather[3][ANCHOR_WEATHER]  # each day's highest and lowest temperature, and its mean humidity
    double ledger[4 * ANCHOR_DAYS]
    double plain[24]  # today's hours by cloud alone
    double ratio
    double trust

# All that a stepper knows. It holds no pointer, so its bytes are a copy of it.
cdef struct State:
    Place place
    double solar_constant
    int geometry
    bint clip
    # The next step:
    int64_t day
    int minute  # of the day
    int minutes
    # The last one:
    int taken  # its minutes, or 0 before the first
    double ghi
    double hours[24]  # of its day, as far as they are known
    double last_night  # the hour before them
    # The model:
    int step  # ABSENT until it is chosen
    int number  # in the catalogue
    int equation
    int count
    unsigned needs
    unsigned readable
    int inputs[INPUTS]  # the same, as a list
    int input_count
    bint looks_ahead
    bint anchored
    double coefficients[MOST_COEFFICIENTS]
    # The weather:
    unsigned given  # the inputs known for the last step
    int64_t first_hour  # that of the first step
    int64_t first_tick  # that of the history's first row
    double history[INPUTS][KEPT_ROWS]
    bint varied  # within this hour. If so, these hold its weather up to the minute `summed_to`:
    double sums[INPUTS]
    int known[INPUTS]  # the minutes in each sum
    int summed_to
    Anchor anchor
    Findings findings

# The particulars of a refused step. Only those that go with its reason are set.
cdef struct Verdict:
    Findings findings
    unsigned absent
    int changed  # an input
    double before  # its earlier value

# One instruction level's entry points.
cdef struct Kernels:
    void (*calendar)(Calendar*, int, double, double) noexcept nogil
    void (*light_calendar)(Calendar*, const Place*, char*) noexcept nogil
    void (*sun_position)(const Place*, const double*, Py_ssize_t, double*, double*) noexcept nogil
    void (*daylight)(const Calendar*, const Place*, double*, double*) noexcept nogil
    void (*hourly_top)(const Calendar*, const Place*, double*, double*) noexcept nogil
    int (*wrong_coordinate)(const Place*) noexcept nogil
    bint (*own_model)(int, const double*, size_t, Entry*) noexcept nogil
    bint (*only_the_ceiling)(const Entry*) noexcept nogil
    int (*make_plan)(Plan*, const Entry*, const Weather*) noexcept nogil
    unsigned (*judge_site)(const Plan*, const Place*) noexcept nogil
    void (*weigh_units)(const Weather*, unsigned, Findings*) noexcept nogil
    void (*weigh_placeholders)(const Weather*, unsigned, bint, Findings*) noexcept nogil
    Py_ssize_t (*find_stuck)(const Column*, int, Py_ssize_t, Py_ssize_t*) noexcept nogil
    void (*merge)(Findings*, const Findings*) noexcept nogil
    void (*conclude)(Findings*) noexcept nogil
    void (*estimate)(const Plan*, const Task*, Output, Findings*) noexcept nogil
    void (*vary_hours)(const Plan*, const Task*, const Column*, Output) noexcept nogil
    int (*plan_weather)(Plan*, const Entry*, const Weather*) noexcept nogil
    void (*generate)(const Plan*, const Task*, const Output*, Findings*) noexcept nogil
    size_t cursor_size
    void (*open_cursor)(void*, const Place*) noexcept nogil
    int (*start_stepping)(State*, const Place*, const Entry*, int, double, bint, int64_t, int) noexcept nogil
    int (*take_step)(State*, void*, const double**, const double**, unsigned, Verdict*) noexcept nogil
    void (*step_light)(const State*, void*, Light*) noexcept nogil
    void (*step_planes)(
        const State*, void*, const Scene*, double, const double*, const double*, Py_ssize_t, PlaneOutputs, Findings*
    ) noexcept nogil
    double (*lone_hour)(const Plan*, const Task*, int, Findings*) noexcept nogil
    void (*split_steps)(int, int, const Task*, Output, Output, Findings*) noexcept nogil
    void (*subhourly)(const Plan*, const Task*, Output, Findings*) noexcept nogil
    void (*tilted)(const Scene*, int, Py_ssize_t, const Task*, PlaneOutputs, Findings*) noexcept nogil
    void (*tracked)(const Scene*, int, const Task*, PlaneOutputs, Findings*) noexcept nogil
    bint (*exergy)(int, double, const double*, const double*, Py_ssize_t, double*) noexcept nogil
    void (*score)(const double*, const double*, Py_ssize_t, double*) noexcept nogil

cdef extern from "dispatch.h" nogil:
    const char* sunyear_load_kernels(const char* level, void* kernels)
    const char* sunyear_level_name(int index)


cdef inline void lay_calendar(Calendar* calendar, int64_t first_day, Py_ssize_t days, double* memory) noexcept nogil:
    """Point the columns into `memory`, which holds CALENDAR_COLUMNS * days values."""
    calendar.first_day = first_day
    calendar.days = days
    calendar.sin_dec = memory
    calendar.cos_dec = memory + days
    calendar.lag = memory + 2 * days
    calendar.sin_lag = memory + 3 * days
    calendar.cos_lag = memory + 4 * days
    calendar.normal = memory + 5 * days
    calendar.number = memory + 6 * days
    calendar.month = memory + 7 * days
    calendar.sunlit = NULL


cdef inline size_t sunlit_size(Py_ssize_t days) noexcept nogil:
    return sizeof(Sunlit) + (days + <int>SUNLIT_PADDING) * (8 * <int>SUNLIT_COLUMNS + 4 * 48 + 2 * sizeof(int))


cdef inline void cut_calendar(
    const Calendar* whole, Py_ssize_t start, Py_ssize_t days, Calendar* part
) noexcept nogil:
    part.first_day = whole.first_day + start
    part.days = days
    part.geometry, part.solar_constant = whole.geometry, whole.solar_constant
    part.sin_dec = whole.sin_dec + start
    part.cos_dec = whole.cos_dec + start
    part.lag = whole.lag + start
    part.sin_lag = whole.sin_lag + start
    part.cos_lag = whole.cos_lag + start
    part.normal = whole.normal + start
    part.number = whole.number + start
    part.month = whole.month + start
    part.sunlit = whole.sunlit


cdef inline Column column_of(const double* values, int step, int64_t first, Py_ssize_t rows) noexcept nogil:
    return Column(<const char*>values, 0 if step == CONSTANT else sizeof(double), first, rows, step, False)


cdef inline Output doubles(double* values) noexcept nogil:
    return Output(<char*>values, False)


cdef inline double delivered(Output out, Py_ssize_t i) noexcept nogil:
    return (<const float*>out.data)[i] if out.single else (<const double*>out.data)[i]


cdef inline PlaneOutputs plane_doubles(double* total, double* direct, double* diffuse) noexcept nogil:
    return PlaneOutputs(doubles(total), doubles(direct), doubles(diffuse))


cdef inline int steps_per_hour(size_t steps, size_t days) noexcept nogil:
    """Return 0 unless that many steps fill the days, each with a number of minutes that divides 60."""
    cdef size_t per_hour = steps // (24 * days)
    return <int>per_hour if per_hour and steps == 24 * days * per_hour and 60 % per_hour == 0 else 0


cdef inline void clear_weather(Weather* weather) noexcept nogil:
    cdef int i
    for i in range(<int>COLUMNS):
        weather.columns[i].step = ABSENT


cdef inline void ask_for(Plan* plan, int output_step) noexcept nogil:
    """Start a plan, with the usual options."""
    plan.output_step = output_step
    plan.klein = plan.batch = plan.seeded = plan.bendt = plan.interannual = plan.varied = False
    plan.clip = True
    plan.seed = plan.member = plan.fields = 0
    plan.generator, plan.moment, plan.scattered_from = NULL, 0.5, ABSENT
    plan.per_hour = plan.planes = 1


cdef inline void clear_findings(Findings* findings) noexcept nogil:
    memset(findings, 0, sizeof(Findings))


cdef inline uint64_t seal_of(const char* state) noexcept nogil:
    """A checksum, which shows up damage, and bytes from a build with another version, layout or catalogue."""
    cdef uint64_t word = 0, seal = sizeof(State) * 1000 + <int>ENTRY_COUNT
    cdef size_t i
    for i in range(strlen(SUNYEAR_VERSION)):
        seal = 131 * seal + <uint64_t>SUNYEAR_VERSION[i]
    for i in range(sizeof(State) // 8):
        memcpy(&word, state + 8 * i, 8)
        seal = (seal << 7 | seal >> 57) + word
    return seal


cdef inline void save_state(const State* state, char* saved) noexcept nogil:
    """Write the seal, and then the state."""
    cdef uint64_t seal = seal_of(<const char*>state)
    memcpy(saved, &seal, 8)
    memcpy(saved + 8, state, sizeof(State))


cdef inline bint restore_state(const char* saved, State* state) noexcept nogil:
    cdef uint64_t seal = 0
    memcpy(&seal, saved, 8)
    if seal != seal_of(saved + 8):
        return False
    memcpy(state, saved + 8, sizeof(State))
    return True

# sunyear for Cython: `from sunyear.capi cimport ...`. These are the functions of sunyear.h, which documents
# them. They come from the installed package when your module is imported, so there is nothing to link.

cdef enum:
    SUNYEAR_OK = 0

cdef enum:
    SUNYEAR_SUNSHINE = 0
    SUNYEAR_TEMP_MAX = 1
    SUNYEAR_TEMP_MIN = 2
    SUNYEAR_TEMP_AIR = 3
    SUNYEAR_CLOUD = 4
    SUNYEAR_RELATIVE_HUMIDITY = 5
    SUNYEAR_WIND_SPEED = 6
    SUNYEAR_PRECIPITATION = 7
    SUNYEAR_PRESSURE = 8
    SUNYEAR_VAPOR_PRESSURE = 9
    SUNYEAR_DAILY_TOTAL = 10
    SUNYEAR_INPUTS = 11

cdef enum:
    SUNYEAR_HOURLY_GHI = 11
    SUNYEAR_TEMP_DEW = 12
    SUNYEAR_VAPOR_PRESSURE_DEFICIT = 13
    SUNYEAR_DAILY_DIFFUSE = 14
    SUNYEAR_WEATHER_INPUTS = 15

cdef enum:
    SUNYEAR_FIELD_GHI = 0
    SUNYEAR_FIELD_DNI = 1
    SUNYEAR_FIELD_DHI = 2
    SUNYEAR_FIELD_TEMP_AIR = 3
    SUNYEAR_FIELD_TEMP_DEW = 4
    SUNYEAR_FIELD_RELATIVE_HUMIDITY = 5
    SUNYEAR_FIELD_CLOUD = 6
    SUNYEAR_FIELD_INFRARED = 7
    SUNYEAR_FIELD_PAR = 8
    SUNYEAR_FIELDS = 9

cdef enum:
    SUNYEAR_SMOOTH = 0
    SUNYEAR_DAYS_VARY = 1
    SUNYEAR_YEARS_VARY = 2

ctypedef void sunyear_plan
ctypedef void sunyear_stepper

ctypedef struct sunyear_light:
    double ghi, dni, dhi, cos_zenith, zenith, azimuth

cdef int sunyear_prepare(
    sunyear_plan** plan, double latitude, double longitude, double elevation, double utc_offset, int year,
    const char* model, const double* coefficients, size_t count, const char* geometry, double solar_constant,
) noexcept nogil
cdef void sunyear_free(sunyear_plan* plan) noexcept nogil
cdef int sunyear_year(
    const sunyear_plan* plan, const double** weather, size_t rows, double* ghi, size_t hours
) noexcept nogil
cdef int sunyear_weather(
    const sunyear_plan* plan, const double** weather, const size_t* rows, size_t inputs, int variation,
    unsigned long long seed, unsigned long long member, double** fields, size_t outputs, size_t hours, int* doubt,
) noexcept nogil
cdef int sunyear_day(
    const sunyear_plan* plan, int day, const double** weather, size_t rows, size_t row, double* total
) noexcept nogil
cdef int sunyear_hour(
    const sunyear_plan* plan, int hour, const double** weather, size_t rows, size_t row, double* ghi
) noexcept nogil
cdef int sunyear_split(
    const sunyear_plan* plan, const char* method, const double* ghi, size_t hours, double* dni, double* dhi
) noexcept nogil
cdef int sunyear_subhourly(
    const sunyear_plan* plan, const double* ghi, size_t hours, int minutes, double* finer, size_t steps
) noexcept nogil
cdef int sunyear_tilted(
    const sunyear_plan* plan, const char* method, const double* ghi, const double* dni, const double* dhi, size_t steps,
    const double* albedo, size_t albedo_rows, const double* tilt, const double* azimuth, size_t planes, double* total,
    double* direct, double* diffuse,
) noexcept nogil
cdef int sunyear_subhourly_clouds(
    const sunyear_plan* plan, const double* ghi, size_t hours, int minutes, unsigned long long seed, double* finer,
    size_t steps,
) noexcept nogil
cdef int sunyear_tilted_horizon(
    const sunyear_plan* plan, const char* method, const double* ghi, const double* dni, const double* dhi, size_t steps,
    const double* albedo, size_t albedo_rows, const double* tilt, const double* azimuth, size_t planes,
    const double* horizon, size_t points, double* total, double* direct, double* diffuse,
) noexcept nogil
cdef int sunyear_tracked(
    const sunyear_plan* plan, const char* method, const double* ghi, const double* dni, const double* dhi, size_t steps,
    const double* albedo, size_t albedo_rows, const double* tilt, const double* azimuth, const double* horizon,
    size_t points, double* total, double* direct, double* diffuse,
) noexcept nogil
cdef int sunyear_review(const sunyear_plan* plan, const double** weather, size_t rows, const double* ghi) noexcept nogil
cdef int sunyear_daylight(const sunyear_plan* plan, int day, double* length, double* extraterrestrial) noexcept nogil
cdef int sunyear_sun_position(
    double latitude, double longitude, const double* seconds, size_t count, double* zenith, double* azimuth
) noexcept nogil
cdef const char* sunyear_message(int status) noexcept nogil
cdef const char* sunyear_version() noexcept nogil

cdef int sunyear_stepper_open(
    sunyear_stepper** stepper, const sunyear_plan* plan, int hour, int minute, int minutes
) noexcept nogil
cdef void sunyear_stepper_free(sunyear_stepper* stepper) noexcept nogil
cdef int sunyear_step(
    sunyear_stepper* stepper, const double** weather, const double** tomorrow, double* ghi
) noexcept nogil
cdef int sunyear_stepper_set_minutes(sunyear_stepper* stepper, int minutes) noexcept nogil
cdef int sunyear_stepper_light(sunyear_stepper* stepper, sunyear_light* light) noexcept nogil
cdef int sunyear_stepper_tilted(
    sunyear_stepper* stepper, const char* method, double albedo, const double* tilt, const double* azimuth,
    size_t planes, double* total, double* direct, double* diffuse
) noexcept nogil
cdef int sunyear_stepper_tilted_horizon(
    sunyear_stepper* stepper, const char* method, double albedo, const double* tilt, const double* azimuth,
    size_t planes, const double* horizon, size_t points, double* total, double* direct, double* diffuse,
) noexcept nogil
cdef int sunyear_stepper_review(const sunyear_stepper* stepper) noexcept nogil
cdef size_t sunyear_stepper_size() noexcept nogil
cdef int sunyear_stepper_save(const sunyear_stepper* stepper, void* saved, size_t size) noexcept nogil
cdef int sunyear_stepper_restore(sunyear_stepper* stepper, const void* saved, size_t size) noexcept nogil

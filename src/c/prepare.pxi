# Making and freeing a sunyear_plan: a site, a year's sun and a model.
#
# Uses library.pyx, engine/layout.pxd, engine/ticks.pxd.

cdef struct Prepared:
    Kernels kernels
    Place place
    int geometry
    double solar_constant
    bint automatic  # the model is chosen for each call's weather
    Entry model
    Calendar year
    Calendar typical
    double memory[2 * CALENDAR_COLUMNS * 366]
    # The coefficients follow.


cdef int find(const char* name, Names names, int count, int otherwise) noexcept nogil:
    cdef int i
    if name == NULL:
        return otherwise
    for i in range(count):
        if strcmp(name, names[i]) == 0:
            return i
    return -1


cdef int find_model(
    const Kernels* kernels, const char* name, const double* coefficients, size_t count, Entry* model
) noexcept nogil:
    """The name is a model's or an equation's. An equation has no coefficients but the caller's."""
    cdef int i, equation = find(name, NAMES_OF_EQUATIONS, COUNT_OF_EQUATIONS, -1)
    for i in range(<int>ENTRY_COUNT):
        if strcmp(name, ENTRIES[i].name) == 0:
            model[0], equation = ENTRIES[i], ENTRIES[i].equation
            if coefficients == NULL:
                return SUNYEAR_OK
    if equation < 0:
        return SUNYEAR_UNKNOWN_NAME
    if coefficients == NULL or not kernels.own_model(equation, coefficients, count, model):
        return SUNYEAR_BAD_COEFFICIENTS
    return SUNYEAR_BAD_COEFFICIENTS if kernels.only_the_ceiling(model) else SUNYEAR_OK


cdef public int sunyear_prepare(
    sunyear_plan** plan, double latitude, double longitude, double elevation, double utc_offset, int year,
    const char* model, const double* coefficients, size_t count, const char* geometry, double solar_constant,
) noexcept nogil:
    cdef Place place = Place(latitude, longitude, elevation, utc_offset)
    cdef int status, sun = find(geometry, GEOMETRY_NAMES, GEOMETRY_COUNT, ACCURATE)
    cdef Entry entry = ENTRIES[0]
    cdef bint automatic
    cdef Kernels kernels
    cdef Prepared* prepared
    if plan == NULL:
        return SUNYEAR_NULL_POINTER
    plan[0] = NULL
    if model == NULL or (coefficients == NULL and count > 0):
        return SUNYEAR_NULL_POINTER
    if sunyear_load_kernels(NULL, &kernels) == NULL:
        return SUNYEAR_UNKNOWN_NAME
    if kernels.wrong_coordinate(&place) >= 0:
        return SUNYEAR_BAD_SITE
    if not 1 <= year <= 9999:
        return SUNYEAR_BAD_TIME
    if sun < 0:
        return SUNYEAR_UNKNOWN_NAME
    automatic = coefficients == NULL and strcmp(model, "auto") == 0
    status = SUNYEAR_OK if automatic else find_model(&kernels, model, coefficients, count, &entry)
    if status != SUNYEAR_OK:
        return status
    if solar_constant == 0:
        solar_constant = SOLAR_CONSTANTS[sun]
    if not 1000 <= solar_constant <= 2000:
        return SUNYEAR_BAD_COEFFICIENTS
    prepared = <Prepared*>malloc(sizeof(Prepared) + entry.count * sizeof(double))
    if prepared == NULL:
        return SUNYEAR_NO_MEMORY

    entry.coefficients = <const double*>memcpy(prepared + 1, entry.coefficients, entry.count * sizeof(double))
    prepared.kernels, prepared.place, prepared.automatic, prepared.model = kernels, place, automatic, entry
    prepared.geometry, prepared.solar_constant = sun, solar_constant
    lay_calendar(&prepared.year, new_year(year), new_year(year + 1) - new_year(year), prepared.memory)
    lay_calendar(&prepared.typical, new_year(TYPICAL_YEAR), 365, &prepared.memory[CALENDAR_COLUMNS * 366])
    kernels.calendar(&prepared.year, sun, solar_constant, utc_offset)
    kernels.calendar(&prepared.typical, sun, solar_constant, utc_offset)
    plan[0] = <sunyear_plan*>prepared
    return SUNYEAR_OK


cdef public void sunyear_free(sunyear_plan* plan) noexcept nogil:
    free(plan)


cdef inline Task task_of(const Prepared* prepared, Weather* weather, int first, Py_ssize_t days) noexcept nogil:
    """The weather may be filled in afterwards. Clang would warn of that if it were const."""
    return Task(&prepared.place, &prepared.year, &prepared.typical, weather, prepared.year.first_day + first, days)

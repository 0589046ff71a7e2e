# One site's work in progress, and the record of impossible values that every later step adds to.
#
# Uses layout.pxd, ticks.pxd, sun/hours.pxi.

cdef enum:
    MARGIN = 32  # more rows than any equation looks back and ahead together


cdef struct Run:
    const Task* task
    Findings* findings
    int64_t first_hour
    # A neighbouring row is read with two blocks. It counts with the one whose days these are.
    int64_t own_first
    int64_t own_stop


# The climate of those months of a calendar year that have every input.
cdef struct YearOfMonths:
    double known  # their number
    double winter  # 1 if January alone is known, -1 if July is, and 0 for a whole year
    double root_range
    double root_range_spread  # a standard deviation
    double low
    double low_spread
    # How the weather goes with the northern seasons:
    double range_in_winter
    double high_in_winter
    double high_in_spring
    double wetness
    double humidity


# A block's view of the weather: contiguous doubles at the equation's step, with the neighbours that it reads.
cdef struct Rows:
    const double* series[COLUMNS]  # NULL where absent
    # For equations of a whole month:
    double month_length
    double noon_on_15th  # the sine of the altitude
    const YearOfMonths* year


# The same for hours that the caller keeps as contiguous float32, and which are read where they lie.
cdef struct Rows32:
    const float* series[INPUTS]


ctypedef fused AnyRows:
    Rows
    Rows32


# Also in float32.
cdef inline double reading(const AnyRows* weather, int input, Py_ssize_t i) noexcept nogil:
    return weather.series[input][i]


# Holds the series that cannot be read where they lie.
cdef struct Buffers:
    double rows[INPUTS][HOURS + 2 * MARGIN]


cdef inline Run start_run(const Task* task, Findings* findings) noexcept nogil:
    return Run(task, findings, 24 * task.first_day, INT64_MIN, INT64_MAX)


cdef inline void own_days(Run* run, int64_t first, int64_t stop) noexcept nogil:
    run.own_first = first if first > run.task.first_day else INT64_MIN
    run.own_stop = stop if stop < run.task.first_day + run.task.days else INT64_MAX


cdef inline bint halted(const Run* run) noexcept nogil:
    return run.findings.count > 0 and not run.findings.blank


cdef void note_fault(
    Findings* findings, int input, int reason, int step, int64_t tick, double value, double limit
) noexcept nogil:
    if findings.count == 0:
        findings.input, findings.reason, findings.step, findings.tick = input, reason, step, tick
        findings.value, findings.limit = value, limit
    findings.count += 1


cdef void report(
    const Run* run, int input, int reason, int step, int64_t tick, const double* value, double limit
) noexcept nogil:
    """To blank a value is safe, since a run that blanks reads nothing where it lies."""
    if run.own_first <= day_of(tick, step) < run.own_stop:
        note_fault(run.findings, input, reason, step, tick, value[0], limit)
    if run.findings.blank:
        (<double*>value)[0] = NAN

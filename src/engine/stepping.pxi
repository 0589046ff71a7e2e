# A step at a time, for Python, C and the FMU alike. The weather so far is kept, so an equation sees the same rows as
# in a whole-year call. A row is an hour or a day, as the model has it.
#
# Uses blocks.pxi, checks.pxi, cursor.pxi, layout.pxd, plan.pxi, run.pxi, sense.pxi, step_anchor.pxi, step_light.pxi,
# ticks.pxd, maths/arrays.pxi, maths/vector_math.pxi, steps/totals.pxi.

# A step's changes to the history, until it is accepted.
cdef struct Trial:
    int row
    unsigned given  # the inputs known for this row
    unsigned written
    unsigned foreseen  # those written to the next row
    uint64_t signs  # the top bit is set if a value may be impossible for an hour
    double replaced[INPUTS]
    double replaced_next[INPUTS]


cdef int adopt_model(State* state, const Entry* model) noexcept nogil:
    cdef const Equation* equation = &EQUATIONS[model.equation]
    cdef int input
    if equation.step == MONTH:
        return NEEDS_WHOLE_YEAR
    state.step, state.number, state.equation, state.count = equation.step, model.number, model.equation, model.count
    state.needs, state.readable = model.needs, model.needs | equation.optional
    state.looks_ahead = equation.ahead > 0 and has(state.readable, TEMP_MIN)
    state.anchored = has_anchor(model)
    open_anchor(&state.anchor)
    state.first_tick = (24 * state.day + state.minute // 60 if state.step == HOUR else state.day) - <int>MARGIN
    memcpy(state.coefficients, model.coefficients, model.count * sizeof(double))
    state.input_count = 0
    for input in range(<int>INPUTS):  # an hourly equation also reads the inputs whose terms are not in use
        fill(NAN if has(state.readable, input) else 0, KEPT_ROWS, state.history[input])
        if has(state.readable, input):
            state.inputs[state.input_count] = input
            state.input_count += 1
    return PLANNED


cdef inline void forget_model(State* state) noexcept nogil:
    state.step, state.readable = ABSENT, ~0U


cdef unsigned doubts_of_site(const State* state, const Entry* model) noexcept nogil:
    cdef Plan plan
    plan.output_step, plan.main.model = HOUR, model[0]
    return judge_site(&plan, &state.place)


cdef int start_stepping(
    State* state, const Place* place, const Entry* model, int geometry, double solar_constant, bint clip, int64_t start,
    int minutes,
) noexcept nogil:
    """`start` is in minutes since 1970. With a NULL model, the first step chooses one."""
    memset(state, 0, sizeof(State))
    state.place, state.geometry, state.solar_constant, state.clip = place[0], geometry, solar_constant, clip
    state.day = rounded_down(start, 1440)
    state.minute, state.minutes = <int>(start - 1440 * state.day), minutes
    state.first_hour = rounded_down(start, 60)
    fill(NAN, 24, state.hours)
    state.last_night = NAN
    forget_model(state)
    if model == NULL:
        return PLANNED
    state.findings.doubts = doubts_of_site(state, model)
    return adopt_model(state, model)


cdef int choose_model(State* state, const double** values) noexcept nogil:
    """The inputs are taken to be the hour's if they have cloud, and nothing that only a day can have."""
    cdef bint daily = (
        values[<int>CLOUD] == NULL or values[<int>SUNSHINE] != NULL or values[<int>TEMP_MAX] != NULL
        or values[<int>TEMP_MIN] != NULL or values[<int>DAILY_TOTAL] != NULL
    )
    cdef Weather weather
    cdef Plan plan
    cdef int input, refusal
    clear_weather(&weather)
    for input in range(<int>INPUTS):
        if values[input] != NULL:
            weather.columns[input].step = DAY if daily else HOUR
    ask_for(&plan, HOUR)
    refusal = make_plan(&plan, NULL, &weather)
    if refusal != PLANNED:
        return refusal
    if plan.totals.step != ABSENT:
        return NEEDS_WHOLE_DAY
    return adopt_model(state, &plan.main.model)


cdef void drop_old_rows(State* state) noexcept nogil:
    cdef int i, kept = <int>MARGIN + 2
    cdef int dropped = <int>KEPT_ROWS - kept
    cdef double* rows
    for i in range(state.input_count):
        rows = state.history[state.inputs[i]]
        memmove(rows, rows + dropped, kept * sizeof(double))
        fill(NAN, dropped, rows + kept)
    state.first_tick += dropped


cdef inline bint differs(double one, double other) noexcept nogil:
    return bits(one) != bits(other)


cdef inline void write_row(State* state, const double** values, Trial* trial) noexcept nogil:
    cdef unsigned given = trial.given, written = 0
    cdef uint64_t signs = 0
    cdef Py_ssize_t i, input, row = trial.row
    cdef double value
    for i in range(state.input_count):
        input = state.inputs[i]
        if values[input] != NULL:
            value = values[input][0]
            given |= 1U << input
            if differs(value, state.history[input][row]):
                written |= 1U << input
                trial.replaced[input] = state.history[input][row]
                state.history[input][row] = value
                signs |= bits(value - LOWEST[input]) | bits(highest(<int>input, HOUR) - value)
    trial.given, trial.written, trial.signs = given, written, signs


cdef inline void foresee(State* state, const double** values, int input, Trial* trial) noexcept nogil:
    cdef double* kept = &state.history[input][trial.row + 1]
    if values[input] != NULL and has(state.readable, input) and differs(values[input][0], kept[0]):
        trial.foreseen |= 1 << input
        trial.replaced_next[input] = kept[0]
        kept[0] = values[input][0]


cdef void undo_rows(State* state, const Trial* trial) noexcept nogil:
    cdef int input
    for input in range(<int>INPUTS):
        if has(trial.written, input):
            state.history[input][trial.row] = trial.replaced[input]
        if has(trial.foreseen, input):
            state.history[input][trial.row + 1] = trial.replaced_next[input]


cdef int changed_input(const State* state, const Trial* trial, Verdict* verdict) noexcept nogil:
    """Return the first input whose known value for the day has become another, or -1."""
    cdef int input
    for input in range(<int>INPUTS):
        if has(trial.written & state.given, input):
            if fabs(state.history[input][trial.row] - trial.replaced[input]) > 0:
                verdict.changed, verdict.before = input, trial.replaced[input]
                return input
    return -1


cdef inline void stage_of(const State* state, unsigned given, Stage* stage) noexcept nogil:
    memset(stage, 0, sizeof(Stage))
    stage.model.equation, stage.model.count, stage.model.needs = state.equation, state.count, state.needs
    stage.model.coefficients = &state.coefficients[0]
    stage.step, stage.reads = state.step, given


cdef void weigh_history(const State* state, const Trial* trial, Weather* weather, Findings* findings) noexcept nogil:
    """Describe the history as a record of weather, and judge its units."""
    cdef int input
    clear_weather(weather)
    for input in range(<int>INPUTS):
        if has(trial.given, input):
            weather.columns[input] = column_of(
                state.history[input], state.step, state.first_tick, trial.row + 1 + state.looks_ahead
            )
    weigh_units(weather, trial.given, findings)
    if has(trial.given, PRESSURE):
        check_pressure(&weather.columns[<int>PRESSURE], state.place.elevation, findings)


cdef int accept_findings(State* state, unsigned heard, Findings* findings) noexcept nogil:
    conclude(findings)
    if findings.count:
        return WEATHER_IMPOSSIBLE
    if findings.doubts & ~heard:
        return DOUBT_UNHEARD
    state.findings = findings[0]
    return PLANNED


cdef int estimate_day(
    State* state, const Cursor* cursor, const Trial* trial, bint new_row, unsigned heard, Verdict* verdict
) noexcept nogil:
    cdef Weather weather
    cdef Task task = Task(&state.place, &cursor.days.calendar, NULL, &weather, state.day, 1)
    cdef Run run = start_run(&task, &verdict.findings)
    cdef Stage stage
    cdef double total
    cdef int refusal, changed = -1 if new_row else changed_input(state, trial, verdict)
    if changed == SUNSHINE:  # most likely each hour's own, which would give a far too dull day
        return SUNSHINE_CHANGED
    verdict.findings = state.findings
    verdict.findings.doubts |= (changed >= 0) << CHANGED_WITHIN_DAY
    stage_of(state, trial.given, &stage)
    weigh_history(state, trial, &weather, &verdict.findings)
    evaluate_days(&run, &stage, state.clip, &cursor.days, &total)
    refusal = accept_findings(state, heard, &verdict.findings)
    if refusal == PLANNED:
        if state.minute == 0:
            state.last_night = state.hours[23]
        spread_days(&cursor.days, &cursor.twilight, &total, state.clip, state.hours)
    return refusal


cdef int examine_hour(State* state, const Trial* trial, unsigned heard, Verdict* verdict) noexcept nogil:
    cdef Run run = Run(NULL, &verdict.findings, state.first_hour, INT64_MIN, INT64_MAX)
    cdef Weather weather
    cdef int input
    verdict.findings = state.findings
    weigh_history(state, trial, &weather, &verdict.findings)
    for input in range(<int>INPUTS):
        if has(trial.given, input):
            check_range(&run, input, HOUR, state.first_tick + trial.row, 1, &state.history[input][trial.row])
    return accept_findings(state, heard, &verdict.findings)


cdef inline int estimate_hour(
    State* state, const Cursor* cursor, const Trial* trial, unsigned heard, Verdict* verdict
) noexcept nogil:
    """As in a sweep, only weather that may be wrong is examined."""
    cdef int refusal, input, hour = state.minute // 60
    cdef const double* c
    cdef Stage stage
    cdef Rows rows
    if trial.signs >> 63 or units_in_doubt(trial.given, &state.findings):
        refusal = examine_hour(state, trial, heard, verdict)
        if refusal != PLANNED:
            return refusal
    if state.first_tick + trial.row == state.first_hour:  # before the first hour, the weather is taken to be its own
        for input in range(<int>INPUTS):
            fill(state.history[input][trial.row], trial.row, state.history[input])
    if state.minute == 0:
        state.last_night = state.hours[23]
        fill(NAN, 24, state.hours)
    if not cursor.sky.sun[hour] > 0:
        state.hours[hour] = 0
        return PLANNED
    for input in range(<int>DAILY_TOTAL):
        rows.series[input] = &state.history[input][trial.row]
    stage_of(state, trial.given, &stage)
    c = coefficients_for(&stage, &cursor.days)
    state.hours[hour] = hour_alone(state.equation, c, &cursor.days, hour, &cursor.sky, &rows, state.clip)
    if state.anchored:
        state.hours[hour] = anchored_hour(&state.anchor, c, cursor, hour, state.hours[hour])
    return PLANNED


cdef void sum_weather(State* state, const Trial* trial, unsigned replaced, int until) noexcept nogil:
    """Add the values that have held since the last sum. Those `replaced` are no longer in the history."""
    cdef int i, input, minutes = until - state.summed_to
    cdef double value
    for i in range(state.input_count):
        input = state.inputs[i]
        value = trial.replaced[input] if has(replaced, input) else state.history[input][trial.row]
        if not state.varied:
            state.sums[input], state.known[input] = 0, 0
        if value == value:
            state.sums[input] += value * minutes
            state.known[input] += minutes
    state.varied, state.summed_to = True, until


cdef inline void average_hour(State* state, const Trial* trial, bint new_row) noexcept nogil:
    """Later hours look back on an hour's mean weather, and not on that of its last step."""
    cdef int input
    if new_row:
        state.varied, state.summed_to = False, state.minute
    elif trial.written:
        sum_weather(state, trial, trial.written, state.minute)
    if state.varied and (state.minute + state.minutes) % 60 == 0:
        sum_weather(state, trial, 0, state.minute + state.minutes)
        for input in range(<int>INPUTS):
            if has(state.readable, input) and state.known[input]:
                state.history[input][trial.row] = state.sums[input] / state.known[input]


cdef inline int take_weather(
    State* state, Cursor* cursor, const double** values, const double** tomorrow, unsigned heard, Verdict* verdict
) noexcept nogil:
    cdef bint hourly = state.step == HOUR
    cdef bint new_row = state.taken == 0 or (state.minute % 60 if hourly else state.minute) == 0
    cdef int64_t tick = 24 * state.day + state.minute // 60 if hourly else state.day
    cdef int refusal = PLANNED
    cdef Trial trial
    if tick - state.first_tick >= <int>KEPT_ROWS - 2:
        drop_old_rows(state)
    if cursor.day != state.day:
        turn_to_day(cursor, state, state.day)
    trial.row, trial.given = <int>(tick - state.first_tick), 0 if new_row else state.given
    trial.foreseen = 0
    write_row(state, values, &trial)
    if state.looks_ahead and tomorrow != NULL:
        foresee(state, tomorrow, TEMP_MAX, &trial)
        foresee(state, tomorrow, TEMP_MIN, &trial)
        foresee(state, tomorrow, PRECIPITATION, &trial)
    if state.needs & ~trial.given:
        refusal, verdict.absent = WEATHER_ABSENT, state.needs & ~trial.given
    elif values[<int>DAILY_TOTAL] != NULL and not has(state.readable, DAILY_TOTAL):
        refusal = NEEDS_WHOLE_DAY
    elif state.looks_ahead and new_row and (tomorrow == NULL or tomorrow[<int>TEMP_MIN] == NULL):
        refusal = TOMORROW_ABSENT
    elif new_row or trial.written or trial.foreseen or trial.given != state.given:
        if hourly:
            refusal = estimate_hour(state, cursor, &trial, heard, verdict)
        else:
            refusal = estimate_day(state, cursor, &trial, new_row, heard, verdict)
    if refusal != PLANNED:
        undo_rows(state, &trial)
        return refusal
    state.given = trial.given
    if hourly:
        average_hour(state, &trial, new_row)
    return PLANNED


cdef int take_step(
    State* state, void* memory, const double** values, const double** tomorrow, unsigned heard, Verdict* verdict
) noexcept nogil:
    """Leave the next step's GHI in the state, or refuse it and leave no trace.

    `values` and `tomorrow` point to each input that is given. A doubt that is not among those `heard` refuses the step,
    so that the caller can voice it and try again.
    """
    cdef Cursor* cursor = cursor_in(memory)
    cdef bint choosing = state.step == ABSENT
    cdef int refusal = choose_model(state, values) if choosing else <int>PLANNED
    if refusal == PLANNED:
        refusal = take_weather(state, cursor, values, tomorrow, heard, verdict)
    if refusal != PLANNED:
        if choosing:
            forget_model(state)
            cursor.day = INT64_MIN  # its twilight was for that model
        return refusal
    if choosing:
        state.findings.doubts |= doubts_of_site(state, &ENTRIES[state.number])
    state.ghi = state.hours[state.minute // 60]
    if state.minutes < 60:
        if cursor.minutes != state.minutes:
            divide_day(cursor, state.minutes)
        state.ghi = share_of_hour(cursor, state.hours, state.last_night, state.minute)
    state.taken = state.minutes
    state.minute += state.minutes
    if state.minute == 1440:
        if state.anchored:
            close_day(state, cursor)
        state.day, state.minute = state.day + 1, 0
    return PLANNED

# Planning: from the inputs' steps and the options to the models, and the steps at which they are evaluated.
# It takes tens of nanoseconds, less than a look-up would, so plans are not kept.
#
# Uses layout.pxd.

cdef inline bint has(unsigned inputs, int input) noexcept nogil:
    return inputs >> input & 1


cdef int wrong_coordinate(const Place* place) noexcept nogil:
    """Return which of a site's four numbers is out of range, or -1."""
    cdef int i
    for i in range(4):
        if not SITE_LOWEST[i] <= (<const double*>place)[i] <= SITE_HIGHEST[i]:
            return i
    return -1


cdef bint own_model(int number, const double* coefficients, size_t count, Entry* model) noexcept nogil:
    """Describe an equation with the caller's coefficients, one set or twelve. Return whether they are usable."""
    cdef const Equation* equation = &EQUATIONS[number]
    cdef size_t i, each = equation.count
    if count != each and count != 12 * each:
        return False
    memset(model, 0, sizeof(Entry))
    model.number = -1
    model.equation, model.coefficients, model.count = number, coefficients, <int>count
    model.needs = equation.required
    for i in range(count):
        if not fabs(coefficients[i]) < INFINITY:
            return False
        if number == EQUATION_ZHANG_HUANG and i % each == 7 and coefficients[i] == 0:  # k is a divisor
            return False
        if equation.terms != NULL and coefficients[i] != 0:
            model.needs |= equation.terms[i % each]
    return True


cdef inline int source_of(const Weather* weather, int input) noexcept nogil:
    """Return the column that serves an input. Hourly temperature holds each day's highest and lowest."""
    if TEMP_MAX <= input <= TEMP_MIN and weather.columns[input].step == ABSENT:
        return TEMP_AIR if weather.columns[<int>TEMP_AIR].step == HOUR else input
    return input


cdef unsigned steps_among(const Weather* weather, unsigned inputs) noexcept nogil:
    """Return a bit for each step that one of the inputs has."""
    cdef unsigned steps = 0
    cdef int input = 0
    while inputs >> input:
        if has(inputs, input):
            steps |= 1 << weather.columns[source_of(weather, input)].step
        input += 1
    return steps


cdef inline bint has_anchor(const Entry* model) noexcept nogil:
    """Coefficients that read no temperature, as after a fit to cloud alone, have none."""
    return EQUATIONS[model.equation].anchored and has(model.needs, TEMP_AIR)


cdef inline bint anchors(const Entry* model, const Weather* weather) noexcept nogil:
    """Only hourly temperature has a daily range."""
    return has_anchor(model) and weather.columns[<int>TEMP_AIR].step == HOUR


cdef const Entry* best_at(int step, const Weather* weather, bint constant_is_monthly, bint anchored) noexcept nogil:
    """Return the best default that has all its inputs at `step` or finer, or NULL. It may be `anchored`."""
    cdef const int* number = BEST[step]
    cdef const Entry* model
    cdef unsigned steps, allowed = (2 << step) - 1
    if step == MONTH or not constant_is_monthly:
        allowed |= 1 << CONSTANT
    while number[0] >= 0:
        model = &ENTRIES[number[0]]
        steps = steps_among(weather, model.needs)
        if not steps & ~allowed and (step > HOUR or has(steps, HOUR)) and has_its_hours(model, weather):
            if not has_anchor(model) or (anchored and anchors(model, weather)):
                return model
        number += 1
    return NULL


cdef inline bint has_its_hours(const Entry* model, const Weather* weather) noexcept nogil:
    """A day's cloud can stand for each of its hours, but a day's sunshine cannot."""
    return (
        EQUATIONS[model.equation].step != HOUR or not has(model.needs, SUNSHINE)
        or weather.columns[<int>SUNSHINE].step == HOUR
    )


cdef const Entry* choose(int output_step, const Weather* weather, const Entry** totals) noexcept nogil:
    """Return the best model for this weather. Set `totals` to a second, if its daily totals are better still."""
    cdef const Entry* hourly = best_at(HOUR, weather, False, False)
    cdef const Entry* shape = hourly if output_step == HOUR else NULL
    cdef const Entry* daily = best_at(DAY, weather, output_step == MONTH, False)
    cdef const Entry* monthly = NULL
    cdef const Entry* sunny
    cdef int total = weather.columns[<int>DAILY_TOTAL].step
    if total != ABSENT:
        if daily != NULL and not steps_among(weather, daily.needs) & (1 << HOUR | 1 << DAY):
            daily = NULL  # constants cannot tell one day from another
        if total != MONTH or output_step == MONTH or (hourly == NULL and daily == NULL):
            return shape if shape != NULL else &ENTRIES[<int>KNOWN_TOTAL]
    elif daily == NULL or not has(daily.needs, SUNSHINE):
        monthly = best_at(MONTH, weather, False, False)
    # Sunshine gives the best totals, even as monthly means; hourly weather gives the best shape.
    sunny = daily if daily != NULL and has(daily.needs, SUNSHINE) else monthly
    if sunny != NULL and has(sunny.needs, SUNSHINE) and not (hourly != NULL and has(hourly.needs, SUNSHINE)):
        if shape == NULL:
            return sunny
        totals[0] = sunny
        return shape
    if hourly != NULL and total == MONTH:
        totals[0] = shape
    elif hourly != NULL:  # nothing better sets the level
        return best_at(HOUR, weather, False, True)
    return hourly if hourly != NULL else daily if daily != NULL else monthly


cdef void set_stage(
    Plan* plan, const Entry* model, int output_step, const Weather* weather, Stage* stage
) noexcept nogil:
    cdef const Equation* equation = &EQUATIONS[model.equation]
    cdef unsigned steps
    cdef int input = 0
    stage.model = model[0]
    stage.reads = model.needs
    while (model.needs | equation.optional) >> input:
        if has(equation.optional, input) and weather.columns[input].step != ABSENT:
            stage.reads |= 1 << input
        if has(stage.reads, input):
            plan.columns |= 1 << source_of(weather, input)
            plan.absent |= (weather.columns[source_of(weather, input)].step == ABSENT) << input
        input += 1
    steps = steps_among(weather, stage.reads) & ~(1 << CONSTANT)
    stage.step = equation.step
    # Where months are asked for, a constant is a monthly mean.
    if equation.step == DAY and (
        steps == 1 << MONTH or (output_step == MONTH and (plan.klein or (stage.reads and not steps)))
    ):
        stage.step = MONTH


cdef int make_plan(Plan* plan, const Entry* model, const Weather* weather) noexcept nogil:
    """Complete a plan whose options are set, from the columns' steps. A NULL model means the best one."""
    cdef const Entry* totals = NULL
    cdef int total = weather.columns[<int>DAILY_TOTAL].step
    cdef bint chosen = model == NULL
    cdef unsigned steps
    plan.totals.step = plan.scattered_from = ABSENT
    plan.scaled = plan.varied = False
    plan.columns = plan.absent = 0
    if chosen:
        model = choose(plan.output_step, weather, &totals)
        if model == NULL:
            return NO_MODEL_FITS
    set_stage(plan, model, plan.output_step, weather, &plan.main)
    if plan.absent:
        return INPUTS_ABSENT
    if not has_its_hours(model, weather):
        return NEEDS_HOURS
    if total != ABSENT and not has(plan.main.reads, DAILY_TOTAL):
        plan.columns |= 1 << DAILY_TOTAL
        plan.scaled = total == MONTH and (chosen or plan.main.step == DAY)
        if plan.main.step != HOUR and not plan.scaled:
            return TOTAL_IS_ESTIMATED
        if not plan.scaled:
            totals = &ENTRIES[<int>KNOWN_TOTAL]
        elif plan.main.step == HOUR and totals == NULL:
            totals = model
    if total == HOUR:
        return TOTAL_BY_THE_HOUR
    if totals != NULL:
        set_stage(plan, totals, DAY, weather, &plan.totals)
    if plan.seeded and not plan.bendt and plan.main.step == HOUR and plan.output_step == HOUR:
        steps = steps_among(weather, plan.main.reads)
        if totals == NULL and not has(steps, HOUR):  # its hours would all be alike
            plan.scattered_from = MONTH if steps & ~(1 << CONSTANT) == 1 << MONTH else DAY
        else:  # sunshine tells when the sun was covered, and cloud only how likely that was
            plan.varied = not has(plan.main.reads, SUNSHINE)
    return PLANNED

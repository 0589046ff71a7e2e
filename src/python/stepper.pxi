# A year, one hour a call. The weather so far is kept, so the engine sees the same rows as in a whole-year call.

cdef class Stepper:
    cdef Estimate job
    cdef object site
    cdef Place place
    cdef Almanac almanac
    cdef cnp.ndarray cursor
    cdef cnp.ndarray history  # a row for each input
    cdef Plan plan
    cdef int step_of_inputs  # ABSENT until the model is known
    cdef unsigned readable  # the inputs that it can use
    cdef unsigned given  # those known for this hour or day
    cdef unsigned planned  # those that the plan was made for
    cdef unsigned doubted  # the warnings given so far
    cdef bint changed  # the day's weather, since its hours were computed
    cdef Findings findings
    cdef readonly Py_ssize_t hour
    cdef readonly Py_ssize_t hours

    def __init__(self, site, year, Estimate job not None):
        cdef Period period = period_of_year(year)
        self.job, self.site = job, site
        self.place = (<const Place*>cnp.PyArray_DATA(site._table))[0]
        self.almanac = job.almanac(period.first, period.days, self.place.utc_offset)
        self.cursor = np.empty(kernels.cursor_size // 8 + 1)
        kernels.open_cursor(cnp.PyArray_DATA(self.cursor), &self.place)
        clear_findings(&self.findings)
        self.hour, self.hours = 0, 24 * period.days
        self.step_of_inputs = ABSENT
        if job.model is not None:
            self.settle(dict.fromkeys(job.model.inputs, STEPS[EQUATIONS[job.entry.equation].step]))

    cdef int settle(self, dict steps) except -1:
        """Fix the model, for inputs of these steps."""
        cdef Weather weather
        self.job.plan_for(steps, &self.plan, &weather)
        model = self.job.model_of(&self.plan.main)
        if self.plan.main.step == MONTH:
            raise ValueError(f"{model.name} needs the whole year's weather at once: use hourly_ghi")
        if self.plan.totals.step != ABSENT:
            raise ValueError("scaling to a daily total takes the whole day's weather: use hourly_ghi")
        if self.job.model is None:
            self.job = Estimate(HOUR, model.name, *self.job.arguments[2:])
        self.job.judge_site(self.site, steps)
        self.step_of_inputs = self.plan.main.step
        self.readable = self.plan.main.reads | EQUATIONS[self.job.entry.equation].optional
        self.planned = self.plan.main.reads
        self.history = np.full((INPUTS, self.hours if self.step_of_inputs == HOUR else 367), np.nan)
        return 0

    @property
    def model(self):
        """The model in use. If none was named, it is None until the first step."""
        return self.job.model

    cdef inline double* rows(self, int input) noexcept:
        return <double*>cnp.PyArray_GETPTR2(self.history, input, 0)

    cdef inline double number(self, name, value) except? -1:
        return value if is_number(value) else self._number(name, value)

    cdef int take(self, int input, double value, Py_ssize_t row) except -1:
        cdef double before = self.rows(input)[row]
        if self.step_of_inputs == DAY and self.hour % 24 and self.given >> input & 1 and abs(value - before) > 0:
            message = _faults.changed_within_day(NAMES[input], before, value, self.job.model)
            if input == SUNSHINE:
                raise ValueError(message)
            if not self.doubted >> DOUBTS & 1:
                self.doubted |= 1 << DOUBTS
                _faults.warn(message)
        self.changed |= value != before
        self.rows(input)[row] = value
        self.given |= 1 << input
        return 0

    def step(
        self, *, sunshine=None, temp_max=None, temp_min=None, temp_air=None, cloud=None, relative_humidity=None,
        wind_speed=None, precipitation=None, pressure=None, vapor_pressure=None, daily_total=None, next_temp_min=None,
        next_temp_max=None, next_precipitation=None,
    ):
        """Return the next hour's mean GHI in W/m².

        An hourly model takes that hour's weather. A daily model takes the day's weather, at the day's
        first hour or at every hour; one that looks at the next night needs `next_temp_min` too (NaN if
        it is unknown), and may do better with `next_temp_max` and `next_precipitation`. After an error,
        the same hour can be tried again.
        """
        cdef tuple values = (
            sunshine, temp_max, temp_min, temp_air, cloud, relative_humidity, wind_speed, precipitation, pressure,
            vapor_pressure, daily_total,
        )
        cdef Py_ssize_t row
        cdef int input, ahead
        if self.hour >= self.hours:
            raise IndexError(f"the year is over after {self.hours} hours: make a Stepper for the next one")
        if self.step_of_inputs == ABSENT:
            names = [name for name, value in zip(NAMES, values) if value is not None]
            daily = {"sunshine", "temp_max", "temp_min", "daily_total"}.intersection(names)
            self.settle(dict.fromkeys(names, STEPS[DAY if daily or cloud is None else HOUR]))
        row = self.hour if self.step_of_inputs == HOUR else self.hour // 24
        if self.step_of_inputs == HOUR or self.hour % 24 == 0:
            self.given, self.changed = 0, True
        for input in range(<int>INPUTS):
            if values[input] is not None and self.readable >> input & 1:
                self.take(input, self.number(NAMES[input], values[input]), row)
        if self.job.entry.needs & ~self.given:
            absent = [name for name in self.job.model.inputs if not self.given >> <int>INPUT_NUMBERS[name] & 1]
            raise ValueError(f"the model needs {' and '.join(absent)} at hour {self.hour}; give NaN if it is unknown")
        if daily_total is not None and not self.readable >> DAILY_TOTAL & 1:
            raise ValueError("scaling to daily_total takes the whole day's weather: use hourly_ghi")
        ahead = EQUATIONS[self.job.entry.equation].ahead and self.readable >> TEMP_MIN & 1
        if ahead:
            if next_temp_min is None and self.hour % 24 == 0:
                raise ValueError("the model looks at the next night: give next_temp_min, or NaN if it is unknown")
            tomorrow = (TEMP_MIN, next_temp_min), (TEMP_MAX, next_temp_max), (PRECIPITATION, next_precipitation)
            for input, value in tomorrow:
                if value is not None:
                    self.rows(input)[row + 1] = self.number(NAMES[input], value)
                    self.changed = True
        return self.advance(row + 1 + ahead)

    cdef double advance(self, Py_ssize_t rows) except? -1:
        cdef int64_t first = self.almanac.calendar.first_day
        cdef Weather weather
        cdef Task task = Task(&self.place, &self.almanac.calendar, NULL, &weather, first + self.hour // 24, 1)
        cdef Findings findings = self.findings  # a refused hour leaves no trace
        cdef double value
        cdef int input
        clear_weather(&weather)
        for input in range(<int>INPUTS):
            if self.given >> input & 1:
                weather.columns[input] = column_of(
                    self.rows(input), self.step_of_inputs, tick_of(first, self.step_of_inputs), rows
                )
        if self.given != self.planned:
            self.job.make_plan(&self.plan, &weather)
            self.planned, self.changed = self.given, True
        value = kernels.one_hour(
            cnp.PyArray_DATA(self.cursor), &self.plan, &task, self.hour % 24, self.changed, &findings
        )
        kernels.conclude(&findings)
        if findings.count:
            raise ValueError(describe(&findings, (), 0))
        if findings.doubts & ~self.doubted:
            _faults.warn_of(findings.doubts & ~self.doubted, self.job.model, NAN, NAN)
            self.doubted |= findings.doubts
        self.findings, self.changed = findings, False
        self.hour += 1
        return value

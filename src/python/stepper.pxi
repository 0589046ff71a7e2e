# The engine's stepper for Python: its arguments are read here, and its refusals and doubts put into words.
# Critical sections do for a stepper that threads share what the GIL does where there is one.
#
# Uses arguments.pxi, calls.pxi, jobs.pxi, levels.pxi, planes.pxi, reviews.pxi, engine/layout.pxd.

cdef class Stepper:
    cdef State state
    cdef cnp.ndarray cursor
    cdef Estimate job
    cdef object site
    cdef int64_t new_year_day
    cdef bint across_years
    cdef unsigned heard  # the warnings given so far
    cdef readonly Py_ssize_t hours

    def __init__(self, site, year, Estimate job not None, int64_t start=0, int minutes=60, bint across_years=False):
        """`start` is in minutes from New Year, and begins a step of `minutes`, which divides 60."""
        cdef Period period = period_of_year(year)
        cdef const Entry* model = NULL
        self.job, self.site, self.across_years = job, site, across_years
        self.new_year_day, self.hours = period.first, 24 * period.days
        self.heard = OF_THE_SITE  # the job voices these
        if job.model is not None:
            model = &job.entry
        if kernels.start_stepping(
            &self.state, <const Place*>cnp.PyArray_DATA(site._table), model, job.geometry, job.solar_constant,
            job.options.clip, 1440 * period.first + start, minutes,
        ) != PLANNED:
            raise ValueError(f"{job.model.name} needs the whole year's weather at once: use hourly_ghi")
        self.open_cursor()
        if job.model is not None:
            self.judge_site()

    cdef int open_cursor(self) except -1:
        if self.cursor is None:
            self.cursor = np.empty(kernels.cursor_size // 8 + 1)
        kernels.open_cursor(cnp.PyArray_DATA(self.cursor), &self.state.place)
        return 0

    cdef void* workspace(self) except NULL:
        if self.cursor is None:
            raise RuntimeError("the Stepper's __init__ was not called")
        return cnp.PyArray_DATA(self.cursor)

    cdef int judge_site(self) except -1:
        self.job.judge_site(self.site, dict.fromkeys(self.job.model.inputs, STEPS[self.state.step]))
        return 0

    @property
    @cython.critical_section
    def _site(self):
        return self.site

    @property
    @cython.critical_section
    def model(self):
        """The model in use. If none was named, it is None until the first step."""
        return self.job.model

    @property
    @cython.critical_section
    def hour(self):
        """The hour in which the next step starts, counted from 1 January of the first year."""
        return self.next_hour()

    @property
    def minutes(self):
        """The length of a step."""
        return self.state.minutes

    @property
    def time(self):
        """The start of the next step, in local standard time."""
        with cython.critical_section(self):
            minute = 1440 * self.state.day + self.state.minute
        return np.datetime64(minute, "m")

    cdef inline int64_t next_hour(self) noexcept:
        return 24 * (self.state.day - self.new_year_day) + self.state.minute // 60

    cdef inline int read(self, int input, value, int step, double* numbers, const double** given) except -1:
        given[input] = NULL
        if value is not None:
            given[input] = &numbers[input]
            if is_number(value):
                numbers[input] = value
            elif self.state.readable >> input & 1:
                numbers[input] = self._number(NAMES[input], value, STEPS[step])
        return 0

    @cython.critical_section
    def step(
        self, *, sunshine=None, temp_max=None, temp_min=None, temp_air=None, cloud=None, relative_humidity=None,
        wind_speed=None, precipitation=None, pressure=None, vapor_pressure=None, daily_total=None, next_temp_min=None,
        next_temp_max=None, next_precipitation=None,
    ):
        """Advance by one step, and return its global horizontal irradiance.

        An hourly model takes the weather at each hour's first step, or at every step. A daily model takes the day's
        weather, at the day's first step or at every step. After an error, the same step can be tried again.

        Parameters
        ----------
        sunshine : float, optional
            Hours of sunshine in the day, or for an hourly model in the hour.
        temp_max, temp_min, temp_air : float, optional
            The day's highest and lowest air temperature, and the hour's or the day's mean, in °C.
        cloud : float, optional
            Cloud cover, from 0 to 1.
        relative_humidity : float, optional
            In per cent.
        wind_speed : float, optional
            In m/s.
        precipitation : float, optional
            In mm a day.
        pressure, vapor_pressure : float, optional
            In Pa.
        daily_total : float, optional
            The day's global irradiation in MJ/m², where it is known.
        next_temp_min, next_temp_max, next_precipitation : float, optional
            Tomorrow's, in °C and mm. A model that looks at the next night needs `next_temp_min` (NaN if it is unknown),
            and may do better with the other two.

        Returns
        -------
        float
            The step's mean GHI in W/m².

        Examples
        --------
        >>> import sunyear
        >>> stepper = sunyear.Stepper(sunyear.Site(52.1, 5.18), 2019, "angstrom", start="2019-06-21")
        >>> day = [stepper.step(sunshine=8) for hour in range(24)]
        >>> round(sum(day) * 0.0036)  # MJ/m²
        20
        """
        cdef tuple values = (
            sunshine, temp_max, temp_min, temp_air, cloud, relative_humidity, wind_speed, precipitation, pressure,
            vapor_pressure, daily_total,
        )
        cdef double numbers[INPUTS]
        cdef double next_numbers[INPUTS]
        cdef const double* today[INPUTS]
        cdef const double* tomorrow[INPUTS]
        cdef void* cursor = self.workspace()
        cdef Verdict verdict
        cdef int input, refusal = DOUBT_UNHEARD, step = self.state.step
        if not self.across_years and self.next_hour() >= self.hours:
            raise IndexError(
                f"the year is over after {self.hours} hours: make a Stepper for the next one, or give across_years=True"
            )
        if step == ABSENT:  # a rate's unit depends on the step that the model will have
            by_day = cloud is None or not (sunshine is temp_max is temp_min is daily_total is None)
            step = DAY if by_day else HOUR
        for input in range(<int>INPUTS):
            self.read(input, values[input], step, numbers, today)
            tomorrow[input] = NULL
        self.read(TEMP_MIN, next_temp_min, DAY, next_numbers, tomorrow)
        self.read(TEMP_MAX, next_temp_max, DAY, next_numbers, tomorrow)
        self.read(PRECIPITATION, next_precipitation, DAY, next_numbers, tomorrow)
        while refusal != PLANNED:
            refusal = kernels.take_step(&self.state, cursor, today, tomorrow, self.heard, &verdict)
            if refusal == DOUBT_UNHEARD:
                self.voice(&verdict, numbers)
            elif refusal != PLANNED:
                raise ValueError(self.explain(refusal, &verdict, values, numbers))
        if self.job.model is None:
            self.adopt_model()
        return self.state.ghi

    cdef int adopt_model(self) except -1:
        """Name the model that the first step picked."""
        self.job = Estimate(HOUR, MODELS[self.state.number].name, *self.job.arguments[2:])
        return self.judge_site()

    cdef change_in_words(self, const Verdict* verdict, const double* numbers):
        cdef int input = verdict.changed
        return _faults.changed_within_day(NAMES[input], verdict.before, numbers[input], self.job.model)

    cdef int voice(self, const Verdict* verdict, const double* numbers) except -1:
        cdef unsigned doubts = verdict.findings.doubts & ~self.heard
        self.heard |= doubts
        if doubts >> CHANGED_WITHIN_DAY & 1:
            _faults.warn(self.change_in_words(verdict, numbers))
        _faults.warn_of(doubts, self.job.model, NAN, NAN)
        return 0

    cdef explain(self, int refusal, const Verdict* verdict, tuple values, const double* numbers):
        if refusal == WEATHER_IMPOSSIBLE:
            return describe(&verdict.findings)
        if refusal == SUNSHINE_CHANGED:
            return self.change_in_words(verdict, numbers)
        if refusal == WEATHER_ABSENT:
            absent = [name for name in self.job.model.inputs if verdict.absent >> <int>INPUT_NUMBERS[name] & 1]
            return f"the model needs {' and '.join(absent)} at hour {self.hour}; give NaN if it is unknown"
        if refusal == TOMORROW_ABSENT:
            return "the model looks at the next night: give next_temp_min, or NaN if it is unknown"
        if refusal == NEEDS_WHOLE_DAY:
            return "scaling to daily_total takes the whole day's weather: use hourly_ghi"
        return _faults.no_plan(refusal, None, [name for name, value in zip(NAMES, values) if value is not None], ())

    cdef void* after_a_step(self) except NULL:
        if self.state.taken == 0:
            raise ValueError("there is no step to describe yet: call step first")
        return self.workspace()

    @cython.critical_section
    def _light(self):
        cdef Light light
        kernels.step_light(&self.state, self.after_a_step(), &light)
        return light.ghi, light.dni, light.dhi, light.cos_zenith, light.zenith, light.azimuth

    def _tilted(self, cnp.ndarray angles not None, double albedo, method, bytes horizon not None):
        """Return the total, direct and diffuse rows. `angles` is C-ordered doubles: the tilts, then the azimuths."""
        cdef Py_ssize_t planes = cnp.PyArray_SIZE(angles) // 2
        cdef cnp.ndarray light = np.empty((3, planes))
        cdef const double* tilt = <const double*>cnp.PyArray_DATA(angles)
        cdef double* out = <double*>cnp.PyArray_DATA(light)
        cdef Findings findings
        cdef Scene scene = scene_of(method, horizon)
        clear_findings(&findings)
        with cython.critical_section(self):
            kernels.step_planes(
                &self.state, self.after_a_step(), &scene, albedo, tilt, tilt + planes, planes,
                plane_doubles(out, out + planes, out + 2 * planes), &findings,
            )
            if findings.count:
                raise ValueError(describe(&findings))
            unheard = findings.doubts & ~self.heard
            self.heard |= findings.doubts
        if unheard:
            _faults.warn_of(findings.doubts, None, NAN, NAN)
        return light

    @cython.critical_section
    def _save(self):
        cdef bytearray saved = bytearray(sizeof(uint64_t) + sizeof(State))
        save_state(&self.state, saved)
        return bytes(saved), self.job, self.site, self.new_year_day, self.hours, self.across_years, self.heard

    @cython.critical_section
    def _restore(self, bytes saved not None, Estimate job not None, site, new_year_day, hours, across_years, heard):
        if <size_t>len(saved) != sizeof(uint64_t) + sizeof(State) or not restore_state(saved, &self.state):
            raise ValueError("the Stepper's state is damaged, or was saved by another version of sunyear")
        self.job, self.site, self.new_year_day, self.hours = job, site, new_year_day, hours
        self.across_years = across_years
        self.heard |= heard  # a rollback does not repeat a warning
        self.open_cursor()

# A year, one hour a call. The weather so far is kept, so the kernels see the same rows as in a whole-year call.

cdef class Stepper:
    cdef tuple recipe
    cdef Job job
    cdef Almanac almanac
    cdef cnp.ndarray cursor
    cdef cnp.ndarray memory
    cdef double* history[INPUTS]  # NULL for an input that the model does not read
    cdef unsigned required
    cdef unsigned given  # the inputs known for this row
    cdef readonly Py_ssize_t hour
    cdef readonly Py_ssize_t hours

    def __init__(
        self, const double[::1] place, int year, recipe, optional, int geometry, double solar_constant, bint clip
    ):
        cdef int index
        self.recipe = tuple(recipe)
        self.job = job_for(self.recipe, EQUATIONS[<int>recipe[0]].step, HOUR)
        self.job.clip = clip
        self.almanac = year_almanac(year, geometry, solar_constant, place[3])
        self.cursor = np.empty(kernels.cursor_size // 8 + 1)
        kernels.open_cursor(cnp.PyArray_DATA(self.cursor), <const Place*>&place[0])
        self.hour, self.hours = 0, 24 * self.almanac.calendar.days
        self.memory = np.full((INPUTS, self.hours if self.job.input_step == HOUR else 367), np.nan)
        for index in [index for _, index in recipe[3]] + list(optional):
            self.history[index] = <double*>cnp.PyArray_GETPTR2(self.memory, index, 0)
        self.required = sum([1 << pair[1] for pair in recipe[3]])

    cdef inline int take(self, int index, value, Py_ssize_t row) except -1:
        if value is not None and self.history[index] != NULL:
            self.history[index][row] = value
            self.given |= 1 << index
        return 0

    def step(
        self, *, sunshine=None, temp_max=None, temp_min=None, temp_air=None, cloud=None, relative_humidity=None,
        wind_speed=None, precipitation=None, pressure=None, vapor_pressure=None, daily_total=None, next_temp_min=None,
    ):
        """Return the next hour's mean GHI in W/m².

        An hourly model takes that hour's weather. A daily model takes the day's weather, at the day's
        first hour or at every hour; one that looks at the next night needs `next_temp_min` too (NaN if
        it is unknown). After an error, the same hour can be tried again.
        """
        cdef bint hourly = self.job.input_step == HOUR
        cdef Py_ssize_t row = self.hour if hourly else self.hour // 24
        cdef Weather weather = no_weather()
        cdef Fault fault = no_fault()
        cdef int index
        cdef double value
        if self.hour >= self.hours:
            raise IndexError(f"the year is over after {self.hours} hours: make a Stepper for the next one")
        if hourly or self.hour % 24 == 0:
            self.given = 0
        self.take(SUNSHINE, sunshine, row)
        self.take(TEMP_MAX, temp_max, row)
        self.take(TEMP_MIN, temp_min, row)
        self.take(TEMP_AIR, temp_air, row)
        self.take(CLOUD, cloud, row)
        self.take(HUMIDITY, relative_humidity, row)
        self.take(WIND_SPEED, wind_speed, row)
        self.take(PRECIPITATION, precipitation, row)
        self.take(PRESSURE, pressure, row)
        self.take(VAPOR_PRESSURE, vapor_pressure, row)
        self.take(DAILY_TOTAL, daily_total, row)
        if self.required & ~self.given:
            absent = [name for name, index in self.recipe[3] if not self.given >> index & 1]
            raise ValueError(f"the model needs {' and '.join(absent)} at hour {self.hour}; give NaN if it is unknown")
        if daily_total is not None and self.history[<int>DAILY_TOTAL] == NULL:
            raise ValueError("scaling to daily_total takes the whole day's weather: use hourly_ghi")
        if EQUATIONS[self.job.equation].ahead and self.history[<int>TEMP_MIN] != NULL:
            weather.after = 1
            if next_temp_min is not None:
                value = next_temp_min
                if value < LOWEST[<int>TEMP_MIN] or value > HIGHEST[<int>TEMP_MIN]:
                    self._refuse((TEMP_MIN, OUT_OF_RANGE, 0, 1, value, NAN, 1), row)
                self.history[<int>TEMP_MIN][row + 1] = value
            elif self.hour % 24 == 0:
                raise ValueError("the model looks at the next night: give next_temp_min, or NaN if it is unknown")
        for index in range(INPUTS):
            if self.given >> index & 1:
                weather.series[index] = self.history[index] + row
        weather.before = row
        value = kernels.one_hour(
            cnp.PyArray_DATA(self.cursor), &self.job, &self.almanac.calendar, self.hour, &weather, &fault
        )
        if fault.count:
            self._refuse(describe(&fault, 0, fault.count), row)
        self.hour += 1
        return value

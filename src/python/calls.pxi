# One call of a job: any number of sites, on any number of threads, without the GIL. Each site is computed alone, so
# the number of threads cannot change a result.
#
# Uses arguments.pxi, calendars.pxi, jobs.pxi, levels.pxi, operands.pxi, planes.pxi, reviews.pxi, engine/layout.pxd,
# engine/ticks.pxd.

cdef enum:
    MOST_OUTPUTS = FIELDS
    SMALL_OUTPUT = 1 << 27  # bytes, for which nobody need ask how much memory there is


# What was found at some of the sites, and where first.
cdef struct Report:
    Findings findings
    Py_ssize_t faulty_site
    Py_ssize_t doubtful_site


cdef void add_findings(
    Report* report, const Findings* more, Py_ssize_t faulty_site, Py_ssize_t doubtful_site
) noexcept nogil:
    if more.count and (not report.findings.count or more.reason >= AT_SEA_LEVEL):
        report.faulty_site = faulty_site
    if (more.doubts & ~report.findings.doubts) >> ZONE_FAR_FROM_LONGITUDE & 1:
        report.doubtful_site = doubtful_site
    kernels.merge(&report.findings, more)


cdef describe(const Findings* findings, place="", int per_hour=1):
    name, time = COLUMN_NAMES[findings.input], ""
    if findings.step != ABSENT:
        finer = findings.step == FINER
        time = finer_time(findings.tick, per_hour) if finer else _faults.when(findings.tick, STEPS[findings.step])
    if findings.input >= DNI:
        return f"{name} is {findings.value:g} {time}".rstrip() + f"{place}: {LIMITS_IN_WORDS[name]}"
    return _faults.describe(name, findings.reason, findings.value, findings.limit, time, findings.step == HOUR, place)


@cython.final
@cython.no_gc
cdef class Sunlight:
    """The sun of one place at a time, kept while its members run."""
    cdef Calendar calendars[2]
    cdef const Place* place
    cdef char* memory[2]
    cdef list arrays

    def __init__(self, Almanac almanac, Almanac typical):
        cdef Almanac one
        self.arrays = []
        for one in (almanac,) if typical is None else (almanac, typical):
            self.arrays.append(np.empty(sunlit_size(one.calendar.days) // 8 + 1))
            self.memory[len(self.arrays) - 1] = <char*>cnp.PyArray_DATA(self.arrays[len(self.arrays) - 1])

    cdef void shine_on(self, Task* task) noexcept nogil:
        """Give a task calendars that are for its place alone."""
        if task.place != self.place:
            self.place, self.calendars[0] = task.place, task.calendar[0]
            kernels.light_calendar(&self.calendars[0], task.place, self.memory[0])
            if task.typical_year != NULL:
                self.calendars[1] = task.typical_year[0]
                kernels.light_calendar(&self.calendars[1], task.place, self.memory[1])
        task.calendar = &self.calendars[0]
        if task.typical_year != NULL:
            task.typical_year = &self.calendars[1]


@cython.final
@cython.no_gc
@cython.freelist(2)
cdef class Call:
    cdef Job job
    cdef Period period
    cdef Plan plan
    cdef Weather weather  # at the first site
    cdef double constants[COLUMNS]
    cdef dict arrays  # by column
    cdef Shape shape
    cdef Py_ssize_t sites
    cdef Operand places
    cdef Operand inputs[COLUMNS]
    cdef Operand outputs[MOST_OUTPUTS]
    cdef Py_ssize_t length  # of an output's row
    cdef int per_hour
    cdef Py_ssize_t planes  # their series lie end to end in a row
    cdef bint has_planes  # the result has an axis for them
    cdef bint single
    cdef Py_ssize_t stride
    cdef Almanac almanac
    cdef Almanac typical

    cdef int take(self, int input, name, value) except -1:
        """Describe one input to the engine."""
        cdef Column* column = &self.weather.columns[input]
        cdef Timed timed = value if type(value) is Timed else None
        cdef cnp.ndarray array
        cdef int axes, step
        if isinstance(value, float):
            self.constants[input] = PyFloat_AS_DOUBLE(value)
            step = DAY if self.period.kind == ONE_DATE else CONSTANT
            column[0] = column_of(&self.constants[input], step, self.period.first, self.period.days)
            self.inputs[input] = Operand(<char*>column.data, 0, NULL, NULL)
            return 0
        array = floats(name, value) if timed is None else timed.values
        step = step_of(name, array, &self.period) if timed is None else timed.step
        column.first = tick_of(self.period.first, step) if timed is None else timed.first
        if step == MONTH and timed is None and self.period.kind != YEAR:  # the same twelve in every year
            column.first = 12 * rounded_down(column.first, 12)
            array = np.tile(array, self.period.days // 365 + 2)
        axes = cnp.PyArray_NDIM(array)
        column.step, column.single = step, cnp.PyArray_TYPE(array) == cnp.NPY_FLOAT
        column.stride, column.rows = 0, self.period.days if timed is None else timed.days
        if axes and (self.period.kind != ONE_DATE or step == HOUR):
            axes -= 1
            if step != CONSTANT:
                column.stride, column.rows = cnp.PyArray_STRIDE(array, axes), cnp.PyArray_DIM(array, axes)
        self.inputs[input] = operand(array, axes)
        self.arrays[input] = array
        return 0

    cdef int take_rows(self, int input, cnp.ndarray array, int step, int64_t first) except -1:
        """Describe an input whose last axis, if it has one, holds rows of a known step."""
        cdef int last = cnp.PyArray_NDIM(array) - 1
        self.weather.columns[input] = Column(
            NULL, cnp.PyArray_STRIDE(array, last) if last >= 0 else 0, first,
            cnp.PyArray_DIM(array, last) if last >= 0 else 1, step, cnp.PyArray_TYPE(array) == cnp.NPY_FLOAT,
        )
        self.inputs[input] = operand(array, max(last, 0))
        self.arrays[input] = array
        return 0

    cdef int find_sites(self, cnp.ndarray table) except -1:
        cdef int input, axis
        cdef const Operand* column
        self.places = operand(table, cnp.PyArray_NDIM(table) - 1)
        broadcast(&self.shape, &self.places)
        for input in range(<int>COLUMNS):
            column = &self.inputs[input]
            if not self.plan.columns >> input & 1:
                continue
            if not broadcast(&self.shape, column):
                text = _faults.wrong_shape(COLUMN_NAMES[input], self.arrays[input].shape, as_tuple(&self.shape))
                raise ValueError(text.replace("time last", "planes last") if input >= TILT else text)
            if (
                self.weather.columns[input].step == CONSTANT and column.axes == 1 and not self.places.axes
                and input != MEMBER
                and column.sizes[0] in (12, self.period.days, 24 * self.period.days)
            ):
                _faults.warn(_faults.taken_as_sites(COLUMN_NAMES[input], column.sizes[0]))
        self.sites = 1
        for axis in range(self.shape.axes):
            self.sites *= self.shape.sizes[axis]
        return 0

    cdef list make_outputs(self, out):
        cdef int i
        cdef double size
        cdef cnp.ndarray first
        self.length = ticks_in(self.period.first, self.period.days, self.plan.output_step) * self.per_hour * self.planes
        if out is None:
            size = <double>self.length * self.job.count_outputs() * (4 if self.job.single else 8)
            for i in range(self.shape.axes):
                size *= self.shape.sizes[i]
            if size > <int>SMALL_OUTPUT:
                _memory.check_room(size)
            outputs = [new_output(&self.shape, self.length, self.job.single) for i in range(self.job.count_outputs())]
        else:
            outputs = [given_output(out, &self.shape, self.length, self.job.dtype)]
            for i, array in self.arrays.items():
                if self.plan.columns >> i & 1 and may_overlap(out, array):
                    if np.shares_memory(out, array):
                        raise ValueError(f"out shares memory with {NAMES[i]}, and inputs are never modified")
        for i in range(len(outputs)):
            self.outputs[i] = operand(outputs[i], self.shape.axes)
        first = outputs[0]
        self.single, self.stride = cnp.PyArray_TYPE(first) == cnp.NPY_FLOAT, cnp.PyArray_STRIDE(first, self.shape.axes)
        return outputs

    cdef inline const Place* place(self, Py_ssize_t site) noexcept nogil:
        return <const Place*>row_of(&self.places, &self.shape, site)

    cdef void run_site(
        self, const Task* task, const Output* rows, const Findings* so_far, Findings* found
    ) noexcept nogil:
        """Few sites have an impossible value, so only those are run again, on copies that can be blanked."""
        cdef int attempt
        for attempt in range(1 + self.job.blank):
            clear_findings(found)
            memcpy(found.records, so_far.records, sizeof(found.records))
            found.blank = attempt
            self.job.run(&self.plan, task, rows, found)
            if not found.count or found.reason >= AT_SEA_LEVEL:
                return

    cdef Py_ssize_t count_members(self) noexcept:
        """Return how many runs share each place's sun, or 1 if that is not worth keeping."""
        cdef bint one_place = self.places.axes < self.shape.axes or (self.places.axes and self.places.sizes[0] == 1)
        if self.plan.seeded and self.plan.columns >> <int>MEMBER & 1 and one_place and self.shape.sizes[0] >= 4:
            return self.shape.sizes[0]
        return 1

    cdef int run_sites(self, Py_ssize_t start, Py_ssize_t stop, Report* report) except -1:
        cdef Almanac almanac = None, typical = None
        cdef int i, count = self.job.count_outputs()
        cdef Py_ssize_t size = sizeof(float) if self.single else sizeof(double)
        cdef bint direct = self.stride == size
        cdef cnp.ndarray buffer = None if direct else np.empty(count * self.length * size, np.uint8)
        cdef char* spare = NULL if direct else <char*>cnp.PyArray_DATA(buffer)
        cdef char* targets[MOST_OUTPUTS]
        cdef Output rows[MOST_OUTPUTS]
        cdef Weather weather = self.weather
        cdef Task task = Task(NULL, NULL, NULL, &weather, self.period.first, self.period.days)
        cdef Findings found
        cdef Py_ssize_t turn, site, members = self.count_members()
        cdef Sunlight sunlight = None if members == 1 else Sunlight(self.almanac, self.typical)
        if self.places.axes:
            almanac = self.almanac.blank_copy()
            typical = None if self.typical is None else self.typical.blank_copy()
        clear_findings(&report.findings)
        report.faulty_site = report.doubtful_site = start
        with nogil:
            for turn in range(start, stop):
                site = turn % members * (self.sites // members) + turn // members  # a place's members come together
                task.place = self.place(site)
                task.calendar = calendar_at(self.almanac, almanac, task.place.utc_offset)
                if self.typical is not None:
                    task.typical_year = calendar_at(self.typical, typical, task.place.utc_offset)
                if members > 1:
                    sunlight.shine_on(&task)
                for i in range(<int>COLUMNS):
                    if self.plan.columns >> i & 1:
                        weather.columns[i].data = row_of(&self.inputs[i], &self.shape, site)
                for i in range(count):
                    targets[i] = row_of(&self.outputs[i], &self.shape, site)
                    rows[i].data = targets[i] if direct else spare + i * self.length * size
                    rows[i].single = self.single
                self.run_site(&task, rows, &report.findings, &found)
                add_findings(report, &found, site, site)
                if found.count and not found.blank:
                    break
                for i in range(0 if direct else count):
                    store_apart(rows[i], self.length, self.stride, targets[i])
        return 0

    def run_part(self, Py_ssize_t start, Py_ssize_t stop):
        cdef Report report
        self.run_sites(start, stop, &report)
        return (<char*>&report)[:sizeof(Report)]

    cdef int run_threads(self, Report* report) except -1:
        """Several parts a thread even out their speeds. No thread outlives the call, so a fork finds none missing."""
        from concurrent.futures import ThreadPoolExecutor

        cdef Report part
        cdef bytes packed
        cdef Py_ssize_t i, parts = min(8 * self.job.threads, self.sites)
        cuts = [self.sites * i // parts for i in range(parts + 1)]
        clear_findings(&report.findings)
        report.faulty_site = report.doubtful_site = 0
        with ThreadPoolExecutor(min(self.job.threads, parts)) as pool:
            for packed in pool.map(self.run_part, cuts, cuts[1:]):
                memcpy(&part, <char*>packed, sizeof(Report))
                add_findings(report, &part.findings, part.faulty_site, part.doubtful_site)
        return 0

    cdef int conclude(self, Report* report, site, Review review) except -1:
        """Raise or warn of what was found, unless the caller has asked for it in a review."""
        cdef bint asked = review is not None
        cdef const Place* place = self.place(report.doubtful_site)
        report.findings.blank = self.job.blank
        if not self.job.lenient:
            kernels.conclude(&report.findings)
        if not asked and not report.findings.count:
            return 0 if self.job.lenient else self.job.voice(report.findings.doubts, &self.plan, site, place)
        review = review if asked else Review()
        review.report, review.job, review.plan, review.site = report[0], self.job, self.plan, site
        review.doubtful_place, review.shape, review.per_hour = place[0], as_tuple(&self.shape), self.per_hour
        if not asked:
            review.tell_faults()
            review.tell_doubts()
        return 0


cdef Period typical_year(dict weather) except *:
    """It is a leap year if the weather has a leap year's length."""
    cdef cnp.ndarray array
    for name, value in weather.items():
        array = floats(name, NAN if value is None else value)
        if array.ndim and array.shape[array.ndim - 1] in (366, 8784):
            return period_of_year(<int>TYPICAL_YEAR + 2)
    return period_of_year(<int>TYPICAL_YEAR)


cdef list compute(Job job, site, Period period, dict weather, out, Review review):
    cdef Call call = Call.__new__(Call)
    cdef cnp.ndarray output, table = site._table
    cdef double utc_offset
    cdef Report report
    cdef int input
    if period.days == 0:
        if job.options.output_step != MONTH:
            raise ValueError(_faults.NO_TIMES)
        period = typical_year(weather)
    call.job, call.period, call.arrays = job, period, {}
    call.per_hour = call.planes = 1
    clear_weather(&call.weather)
    for name, value in weather.items():
        if value is not None:
            input = job.column_number(name)
            job.take(call, input, name, float(value) if type(value) is int and -1e300 < value < 1e300 else value)
    job.make_plan(&call.plan, &call.weather)
    call.plan.per_hour, call.plan.planes = call.per_hour, call.planes
    call.find_sites(table)
    outputs = call.make_outputs(out)
    if call.sites:
        call.plan.batch = call.sites > 1 and call.stride == (4 if call.single else 8)
        utc_offset = call.place(0).utc_offset
        call.almanac = job.almanac(period.first, period.days, utc_offset)
        if call.plan.main.step == MONTH or call.plan.totals.step == MONTH or call.plan.scaled:
            call.typical = job.almanac(new_year(TYPICAL_YEAR), 365, utc_offset)
        if job.threads > 1 and call.sites > 1:
            call.run_threads(&report)
        else:
            call.run_sites(0, call.sites, &report)
        call.conclude(&report, site, review)
    if call.has_planes:
        shape = *as_tuple(&call.shape), call.planes, 24 * period.days * call.per_hour
        return [part.reshape(shape) for part in outputs]
    if period.kind == ONE_DATE:
        output = outputs[0]
        outputs[0] = output[..., 0] if call.shape.axes else cnp.PyArray_ToScalar(cnp.PyArray_DATA(output), output)
    return outputs

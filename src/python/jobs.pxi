# A job is what a caller asked for, apart from the sites, the days and the weather: its options, checked once.
#
# Uses arguments.pxi, calendars.pxi, calls.pxi, levels.pxi, reviews.pxi, engine/layout.pxd.

cdef dict GEOMETRIES = {name: number for number, name in enumerate(_catalogue.SOLAR_CONSTANTS)}
cdef dict MODELS_BY_NAME = _catalogue.BY_NAME
cdef tuple MODELS = _catalogue.models()
cdef tuple COLUMN_NAMES = (*NAMES, "dni", "dhi", "albedo", "surface_tilt", "surface_azimuth", "tilt", "azimuth")
cdef object FLOAT32 = np.float32, SINGLE = np.dtype(np.float32), DOUBLE = np.dtype(np.float64)
cdef object Model = _catalogue.Model


cdef int choice(what, value, dict numbers) except -1:
    number = numbers.get(value) if isinstance(value, str) else None
    return numbers[_catalogue.one_of(what, value, numbers)] if number is None else number


cdef dict ON_INVALID = {"raise": False, "nan": True}
cdef dict SCATTERS = {name: name == "bendt" for name in _catalogue.SCATTERS}
cdef dict SPLITS = {name: number for number, name in enumerate(_catalogue.SPLITS)}


cdef uint64_t whole_number(name, value, int low) except? 0:
    if not hasattr(value, "__index__") or not low <= operator.index(value) < 18446744073709551616:
        raise ValueError(f"{name} is {value!r}: give a whole number from {low} up")
    return operator.index(value)


@cython.final
cdef class Outline:
    """A plan, as Python needs to know it."""
    cdef readonly object model
    cdef readonly object input_step  # at which the model is evaluated
    cdef readonly dict sources  # the input that serves each that the model reads
    cdef readonly Outline totals  # of a second model, which gives the days' totals
    cdef readonly bint scaled  # the days are scaled to monthly totals
    cdef readonly object scattered_from  # the step of an hourly equation's inputs, if its totals are scattered
    cdef readonly bint varied  # an hourly equation's own hours are scattered
    cdef readonly tuple inputs  # all that are read
    cdef readonly int back  # days that it reads before the first it gives
    cdef readonly int ahead
    cdef readonly bint whole_years


@cython.no_gc  # its arguments are numbers, names and models, none of which can lead back to it
cdef class Job:
    """The options that every computation has."""
    cdef tuple arguments
    cdef Plan options
    cdef int geometry
    cdef readonly double solar_constant
    cdef bint blank
    cdef bint single
    cdef Py_ssize_t threads
    cdef readonly object dtype
    cdef readonly int per_hour  # rows of the result for each of its step
    cdef public bint lenient  # say nothing of values taken as missing, of units or of coefficients

    cdef int set_options(self, int step, geometry, solar_constant, on_invalid, threads, dtype) except -1:
        ask_for(&self.options, step)
        self.per_hour = 1
        self.blank = choice("on_invalid", on_invalid, ON_INVALID)
        self.geometry = <int>ACCURATE if geometry is None else choice("geometry", geometry, GEOMETRIES)
        self.solar_constant = SOLAR_CONSTANTS[self.geometry]
        if solar_constant is not None:
            _catalogue.check_sun("accurate", solar_constant)
            self.solar_constant = solar_constant
        self.threads = 1 if type(threads) is int and threads == 1 else min(whole_number("threads", threads, 1), 4096)
        self.dtype = dtype
        if dtype is not None:
            kind = SINGLE if dtype is FLOAT32 or (type(dtype) is str and dtype == "float32") else np.dtype(dtype)
            self.single = kind is SINGLE or kind == SINGLE
            if not self.single and kind != DOUBLE:
                raise ValueError(f"dtype is {kind}: give float32 or float64")
        return 0

    def __eq__(self, other):
        return type(other) is type(self) and self.arguments == (<Job>other).arguments

    def __hash__(self):
        return hash(self.arguments)

    def __reduce__(self):
        return type(self), self.arguments, (self.lenient,)

    def __setstate__(self, state):
        *_, self.lenient = state

    @property
    def by_months(self):
        """Whether it names a model that reads only monthly means."""
        return False

    @property
    def sun(self):
        """The options for any other job that is to see the same sun. A fitted model brings its own."""
        return {"geometry": list(GEOMETRIES)[self.geometry], "solar_constant": self.solar_constant}

    @property
    def step(self):
        return STEPS[self.options.output_step]

    cdef Almanac almanac(self, int64_t first, Py_ssize_t days, double utc_offset):
        return shared_almanac(first, days, self.geometry, self.solar_constant, utc_offset)

    cdef int column_number(self, name) except -1:
        return input_number(name)

    cdef int take(self, Call call, int input, name, value) except -1:
        return call.take(input, name, value)

    cdef int make_plan(self, Plan* plan, const Weather* weather) except -1:
        raise NotImplementedError

    cdef int count_outputs(self) noexcept:
        return 1

    @property
    def outputs(self):
        """The results' names."""
        return ("ghi",)

    cdef void run(self, const Plan* plan, const Task* task, const Output* outputs, Findings* findings) noexcept nogil:
        pass

    cdef model_of(self, const Stage* stage):
        return None

    cdef int plan_for(self, steps, Plan* plan, Weather* weather) except -1:
        clear_weather(weather)
        for name, step in steps.items():
            weather.columns[self.column_number(name)].step = step_number(step)
        return self.make_plan(plan, weather)

    cdef Outline outline_of(self, const Plan* plan, const Stage* stage, const Weather* weather):
        cdef Outline outline = Outline.__new__(Outline)
        cdef const Equation* equation = &EQUATIONS[stage.model.equation]
        cdef int input
        outline.model, outline.input_step, outline.sources = self.model_of(stage), STEPS[stage.step], {}
        for input in range(<int>COLUMNS):
            if stage.reads >> input & 1:
                outline.sources[NAMES[input]] = NAMES[input if weather.columns[input].step != ABSENT else TEMP_AIR]
        if outline.model is not None and stage.step != MONTH:
            outline.back = min(equation.back, 1) if stage.step == HOUR else equation.back
            outline.ahead = equation.ahead
            if equation.anchored:
                outline.back, outline.ahead = _catalogue.ANCHOR_REACH, 1
        outline.whole_years = stage.step == MONTH or plan.output_step == MONTH or plan.scaled
        return outline

    def outline(self, steps):
        """Return the plan for inputs of these steps, by name. None is a constant."""
        cdef Weather weather
        cdef Plan plan
        cdef Outline outline
        self.plan_for(steps, &plan, &weather)
        outline = self.outline_of(&plan, &plan.main, &weather)
        outline.inputs = tuple([COLUMN_NAMES[input] for input in range(<int>COLUMNS) if plan.columns >> input & 1])
        outline.scaled, outline.varied = plan.scaled, plan.varied
        outline.scattered_from = None if plan.scattered_from == ABSENT else STEPS[plan.scattered_from]
        outline.whole_years |= plan.scattered_from == MONTH or plan.fields != 0
        if plan.totals.step != ABSENT:
            outline.totals = self.outline_of(&plan, &plan.totals, &weather)
            outline.back, outline.ahead = max(outline.back, outline.totals.back), outline.totals.ahead
            outline.whole_years |= outline.totals.whole_years
        return outline

    def judge_site(self, site, steps):
        """Give the warnings about the sites that a run would, without running."""
        cdef Weather weather
        cdef Plan plan
        cdef const double[:, ::1] places = site._table.reshape(-1, 4)
        cdef unsigned doubts = 0
        cdef Py_ssize_t i = 0
        self.plan_for(steps, &plan, &weather)
        while i < places.shape[0] and not doubts:
            doubts = kernels.judge_site(&plan, <const Place*>&places[i, 0])
            i += 1
        if i:
            self.voice(doubts, &plan, site, <const Place*>&places[i - 1, 0])

    cdef int voice(self, unsigned doubts, const Plan* plan, site, const Place* place) except -1:
        if plan.output_step == HOUR and site._lacks_longitude and place.utc_offset != 0:
            doubts &= ~(1 << ZONE_FAR_FROM_LONGITUDE)
            _faults.warn(_faults.NO_LONGITUDE)
        if doubts:
            _faults.warn_of(doubts, self.model_of(&plan.main), place.longitude, place.utc_offset)
        return 0

    def for_year(self, site, year, dict weather, out=None):
        """Return the outputs for a calendar year. For months, None is a typical year."""
        cdef Period period = Period(YEAR, 0, 0)
        if year is not None:
            period = period_of_year(year)
        return compute(self, site, period, weather, out, None)

    def for_days(
        self, site, dict weather, int64_t first, Py_ssize_t days, bint alone=False, out=None, Review review=None
    ):
        """Return the outputs for consecutive days. One date `alone` gives no axis of time."""
        return compute(self, site, Period(ONE_DATE if alone else DATES, first, days), weather, out, review)


@cython.no_gc
cdef class Estimate(Job):
    """GHI at one time step, from a model, or the best one, and weather at any step."""
    cdef readonly object model
    cdef Entry entry
    cdef bint trusted  # the catalogue's coefficients and fitted ones need no trial

    def __init__(
        self, int step, model=None, geometry=None, solar_constant=None, clip=True, on_invalid="raise", threads=1,
        dtype=None, seed=None, bint klein=False, scatter=None, member=0, interannual=False,
    ):
        """Without a `scatter`, a named model has the one that it was released with."""
        cdef tuple recipe
        self.arguments = (
            step, model, geometry, solar_constant, clip, on_invalid, threads, dtype, seed, klein, scatter, member,
            interannual,
        )
        self.set_options(step, geometry, solar_constant, on_invalid, threads, dtype)
        self.options.clip, self.options.klein = bool(clip), klein
        if seed is not None or scatter is not None or interannual or member:
            self.set_scatter(seed, model is not None if scatter is None else choice("scatter", scatter, SCATTERS))
            self.set_member(member, interannual)
        if model is None:
            return
        self.trusted = type(model) is str
        self.model = MODELS_BY_NAME.get(model) if self.trusted else model
        if type(self.model) is not Model:
            self.model = _catalogue.model(model)
        self.trusted = self.trusted or self.model.calibration is not None
        recipe = <tuple>self.model._recipe
        kernels.own_model(
            recipe[0], <const double*>PyBytes_AS_STRING(recipe[1]), PyBytes_GET_SIZE(recipe[1]) // 8, &self.entry
        )
        home = <tuple>recipe[4]
        self.entry.home = Home(home[0], home[1], home[2])
        if geometry is None:
            self.geometry = recipe[2]
            if solar_constant is None:
                self.solar_constant = recipe[3]

    cdef int set_scatter(self, seed, bint bendt) except -1:
        if seed is None:
            raise ValueError(_faults.NO_SEED)
        self.options.seeded, self.options.seed, self.options.bendt = True, whole_number("seed", seed, 0), bendt
        return 0

    cdef int set_member(self, member, interannual) except -1:
        self.options.interannual = bool(interannual)
        self.options.member = 0 if member == 0 else whole_number("member", member, 0)
        if self.options.bendt and (self.options.member or self.options.interannual):
            raise ValueError(_faults.BENDT_HAS_NO_MEMBERS)
        return 0

    @property
    def by_months(self):
        return self.model is not None and EQUATIONS[self.entry.equation].step == MONTH

    @property
    def outputs(self):
        return ("ghi" if self.model is None else self.model.quantity,)

    cdef model_of(self, const Stage* stage):
        return self.model if stage.model.number < 0 else MODELS[stage.model.number]

    cdef int make_plan(self, Plan* plan, const Weather* weather) except -1:
        cdef int input, refusal
        plan[0] = self.options
        refusal = (kernels.plan_weather if plan.fields else kernels.make_plan)(
            plan, NULL if self.model is None else &self.entry, weather
        )
        if refusal == PLANNED and self.model is not None and plan.clip and not (self.trusted or self.lenient):
            refusal = ONLY_THE_CEILING if kernels.only_the_ceiling(&self.entry) else PLANNED
        if refusal != PLANNED:
            given = [NAMES[input] for input in range(<int>WEATHER_INPUTS) if weather.columns[input].step != ABSENT]
            absent = [NAMES[input] for input in range(<int>WEATHER_INPUTS) if plan.absent >> input & 1]
            raise ValueError(_faults.no_plan(refusal, self.model, given, absent))
        return 0

    cdef void run(self, const Plan* plan, const Task* task, const Output* outputs, Findings* findings) noexcept nogil:
        kernels.estimate(plan, task, outputs[0], findings)

# The job that makes a year of weather.
#
# Uses arguments.pxi, jobs.pxi, levels.pxi, engine/layout.pxd.

cdef tuple FIELD_NAMES = _catalogue.FIELDS
cdef dict FIELD_NUMBERS = {name: number for number, name in enumerate(FIELD_NAMES)}
cdef dict WEATHER_NUMBERS = {name: number for number, name in enumerate(_catalogue.WEATHER_INPUTS)}


cdef enum:
    UNREAD = 9  # in place of the step of an input that was given


def steps_in(bytes reading):
    """Return the steps of the inputs that a plan reads, and the names of those that it leaves."""
    pairs = list(zip(NAMES, reading))
    return (
        {name: STEPS[step] for name, step in pairs if step < ABSENT}, [name for name, step in pairs if step == UNREAD]
    )


cdef unsigned bits_of_fields(fields) except 0:
    cdef unsigned chosen = 0
    if fields is None:
        return (1 << <int>FIELDS) - 1
    if not hasattr(fields, "__iter__"):
        raise ValueError(f"fields is {fields!r}: give their names, as in ['ghi', 'temp_air']")
    for name in [fields] if isinstance(fields, str) else fields:
        chosen |= 1U << choice("field", name, FIELD_NUMBERS)
    if not chosen:
        raise ValueError(f"fields is empty: choose from {', '.join(FIELD_NAMES)}")
    return chosen


@cython.final
@cython.no_gc
cdef class Generate(Estimate):
    """Hours of weather, from inputs at any step. An input named `member` takes the place of the job's own."""
    cdef tuple names
    cdef bytes weights
    cdef readonly bytes reading  # for each input of the last plan: its step, ABSENT, or UNREAD

    def __init__(
        self, fields=None, model=None, geometry=None, solar_constant=None, clip=True, on_invalid="raise", threads=1,
        dtype=None, seed=None, scatter=None, member=0, interannual=False, double moment=0.5, bytes weights=None,
        split=_catalogue.DEFAULT_SPLIT,
    ):
        """Generated readings stand `moment` hours into their hour. `weights` replace the generator's, for its fit."""
        cdef unsigned chosen = bits_of_fields(fields)
        cdef int field
        Estimate.__init__(
            self, HOUR, model, geometry, solar_constant, clip, on_invalid, threads, dtype, seed, False,
            "worldwide" if scatter is None and seed is not None else scatter, member, interannual,
        )
        if self.model is not None and self.model.quantity != "ghi":
            raise ValueError(f"{self.model.name} gives {self.model.quantity}, and a year of weather needs ghi")
        self.names = tuple([FIELD_NAMES[field] for field in range(<int>FIELDS) if chosen >> field & 1])
        self.options.fields, self.options.moment, self.weights = chosen, moment, weights
        self.options.split = choice("split method", split, SPLITS)
        if weights is not None:
            self.options.generator = <const double*>PyBytes_AS_STRING(weights)
        self.arguments = (
            self.names, model, geometry, solar_constant, clip, on_invalid, threads, dtype, seed, scatter, member,
            interannual, moment, weights, split,
        )

    @property
    def by_months(self):
        return False

    @property
    def outputs(self):
        return self.names

    @property
    def steps(self):
        """Those of the inputs that the last plan reads, by name. None is a constant."""
        return steps_in(self.reading)[0]

    cdef int count_outputs(self) noexcept:
        return len(self.names)

    cdef int column_number(self, name) except -1:
        return <int>MEMBER if name == "member" else choice("input", name, WEATHER_NUMBERS)

    cdef int make_plan(self, Plan* plan, const Weather* weather) except -1:
        cdef char steps[WEATHER_INPUTS]
        cdef int input, step
        if self.model is not None and weather.columns[<int>GHI].step != ABSENT:
            raise ValueError(f"ghi is given, so {self.model.name} has nothing to estimate: leave out one of the two")
        Estimate.make_plan(self, plan, weather)
        for input in range(<int>WEATHER_INPUTS):
            step = weather.columns[input].step
            steps[input] = <char>(step if plan.columns >> input & 1 or step == ABSENT else <int>UNREAD)
        self.reading = steps[:<int>WEATHER_INPUTS]
        return 0

    cdef void run(self, const Plan* plan, const Task* task, const Output* outputs, Findings* findings) noexcept nogil:
        cdef Output fields[FIELDS]
        cdef int field
        for field in range(<int>FIELDS):
            fields[field] = doubles(NULL)
            if plan.fields >> field & 1:
                fields[field] = outputs[0]
                outputs += 1
        kernels.generate(plan, task, fields, findings)

# The jobs that take a series of GHI: disaggregation to finer steps, decomposition and transposition.
#
# Uses arguments.pxi, calls.pxi, jobs.pxi, levels.pxi, engine/layout.pxd.

cdef dict SKIES = {"perez": PEREZ, "haydavies": HAY_DAVIES, "isotropic": ISOTROPIC}
cdef tuple PLAIN_NUMBERS = (int, float, np.number)
cdef dict LIMITS_IN_WORDS = {
    "dni": "it must lie between 0 and about the solar constant, in W/m²",
    "dhi": "it must be 0 or more, and not far above ghi. Are dni and dhi swapped?",
    "albedo": "it must be a fraction from 0 to 1",
    "surface_tilt": "give degrees from 0 (facing up) to 180, such as pvlib's surface_tilt and not its tracker_theta",
    "surface_azimuth": "give degrees clockwise from north, from 0 to 360 (east is 90, south 180)",
    "tilt": "give degrees from 0 (facing up) to 180 (facing down)",
    "azimuth": "give degrees clockwise from north, from 0 to 360 (east is 90, south 180)",
}


cdef str finer_time(int64_t tick, int per_hour):
    return f"on {np.datetime64(tick * (60 // per_hour), 'm')}".replace("T", " at ")


cdef class Radiation(Job):
    """A job on GHI and on the series that go with it."""

    cdef int column_number(self, name) except -1:
        return COLUMN_NAMES.index(name)

    cdef int take(self, Call call, int input, name, value) except -1:
        """GHI comes first, and its length sets the step."""
        cdef Py_ssize_t length, hours = 24 * call.period.days
        cdef int per_hour
        cdef Timed timed = value if type(value) is Timed else None
        if timed is not None and timed.step == FINER:
            return self.take_finer(call, input, name, timed.values, timed.per_hour, timed.first)
        if timed is not None or (input < TILT and isinstance(value, float)):
            return call.take(input, name, value)
        cdef cnp.ndarray array = floats(name, value)
        cdef int axes = cnp.PyArray_NDIM(array)
        length = cnp.PyArray_DIM(array, axes - 1) if axes else 1
        if input >= TILT:
            if length != 1 and call.planes != 1 and length != call.planes:
                raise ValueError(f"tilt has {call.planes} planes and azimuth {length}: give as many of each, or one")
            if length != 1 or (axes == 1 and not call.has_planes):
                call.planes, call.has_planes = length, True
            return call.take_rows(input, array, PLANE, 0)
        per_hour = steps_per_hour(length, call.period.days)
        if per_hour <= 1 and length <= hours + 24:  # as far as a leap year's hours
            return call.take(input, name, array)
        if per_hour == 0:
            raise ValueError(_faults.wrong_steps(name, length, axes, hours))
        return self.take_finer(call, input, name, array, per_hour, 24 * per_hour * call.period.first)

    cdef int take_finer(self, Call call, int input, name, cnp.ndarray array, int per_hour, int64_t first) except -1:
        cdef Py_ssize_t hours = 24 * call.period.days
        if input == GHI:
            call.per_hour = per_hour
        elif per_hour != call.per_hour:
            raise ValueError(
                f"{name} has {hours * per_hour} values and ghi {hours * call.per_hour}: give them the same step"
            )
        return call.take_rows(input, array, FINER, first)

    cdef int make_plan(self, Plan* plan, const Weather* weather) except -1:
        cdef int input, step = weather.columns[<int>GHI].step
        if step != HOUR and step != FINER:
            raise ValueError("ghi must have a value for each hour (8760 or 8784 in a year): see hourly_ghi")
        plan[0] = self.options
        plan.main = Stage(ENTRIES[<int>KNOWN_TOTAL], HOUR, 1 << GHI)
        plan.totals.step, plan.scaled, plan.columns = ABSENT, False, 0
        for input in range(<int>GHI, <int>COLUMNS):
            if weather.columns[input].step != ABSENT:
                plan.columns |= 1 << input
                if (input == DNI or input == DHI) and weather.columns[input].step != step:
                    raise ValueError(f"{COLUMN_NAMES[input]} must have a value for each of ghi's")
        return 0


@cython.final
cdef class Subhourly(Radiation):
    """Hourly GHI into finer steps."""

    def __init__(
        self, minutes, geometry=None, solar_constant=None, on_invalid="raise", threads=1, dtype=None, seed=None
    ):
        self.arguments = minutes, geometry, solar_constant, on_invalid, threads, dtype, seed
        if not isinstance(minutes, PLAIN_NUMBERS) or isinstance(minutes, np.timedelta64) or (
            minutes not in range(1, 61) or 60 % minutes
        ):
            raise ValueError(f"minutes is {minutes!r}: give a whole number that divides 60, such as 10 or 15")
        self.set_options(HOUR, geometry, solar_constant, on_invalid, threads, dtype)
        self.per_hour = 60 // int(minutes)
        if seed is not None:
            self.options.seeded, self.options.seed = True, whole_number("seed", seed, 0)

    cdef int take(self, Call call, int input, name, value) except -1:
        Radiation.take(self, call, input, name, value)
        if call.per_hour != 1:
            raise ValueError(f"ghi has a value every {60 // call.per_hour} minutes already: subhourly takes hours")
        call.per_hour = self.per_hour
        return 0

    cdef void run(self, const Plan* plan, const Task* task, const Output* outputs, Findings* findings) noexcept nogil:
        kernels.subhourly(plan, task, outputs[0], findings)


@cython.final
cdef class Vary(Radiation):
    """Expected hours of GHI into scattered ones, as a seed does to the hours of a model of cloud."""

    def __init__(self, seed, member=0, geometry=None, solar_constant=None):
        self.arguments = seed, member, geometry, solar_constant
        self.set_options(HOUR, geometry, solar_constant, "raise", 1, None)
        self.options.seeded, self.options.seed = True, whole_number("seed", seed, 0)
        self.options.member = whole_number("member", member, 0)

    cdef void run(self, const Plan* plan, const Task* task, const Output* outputs, Findings* findings) noexcept nogil:
        kernels.vary_hours(plan, task, &task.weather.columns[<int>GHI], outputs[0])


@cython.final
cdef class Split(Radiation):
    """GHI into DNI and DHI."""
    cdef int method

    def __init__(self, method, geometry=None, solar_constant=None, on_invalid="raise", threads=1, dtype=None):
        self.arguments = method, geometry, solar_constant, on_invalid, threads, dtype
        self.method = choice("split method", method, SPLITS)
        self.set_options(HOUR, geometry, solar_constant, on_invalid, threads, dtype)

    cdef int count_outputs(self) noexcept:
        return 2

    @property
    def outputs(self):
        return "dni", "dhi"

    cdef void run(self, const Plan* plan, const Task* task, const Output* outputs, Findings* findings) noexcept nogil:
        kernels.split_steps(self.method, plan.per_hour, task, outputs[0], outputs[1], findings)


cdef Scene scene_of(method, bytes horizon) except *:
    """`horizon` holds checked heights as doubles, and must outlive the scene."""
    return Scene(choice("sky method", method, SKIES), <const double*>PyBytes_AS_STRING(horizon), len(horizon) // 8)


cdef class Tilted(Radiation):
    """GHI onto planes: their total, direct and diffuse light."""
    cdef Scene scene

    def __init__(
        self, method, geometry=None, solar_constant=None, on_invalid="raise", threads=1, dtype=None,
        bytes horizon not None=b"",
    ):
        self.arguments = method, geometry, solar_constant, on_invalid, threads, dtype, horizon
        self.scene = scene_of(method, horizon)
        self.set_options(HOUR, geometry, solar_constant, on_invalid, threads, dtype)

    cdef int first_angle(self) noexcept:
        return TILT

    cdef int make_plan(self, Plan* plan, const Weather* weather) except -1:
        cdef int input
        for input in (<int>ALBEDO, self.first_angle(), self.first_angle() + 1):
            if weather.columns[input].step == ABSENT:
                raise ValueError(f"{COLUMN_NAMES[input]} is None: {LIMITS_IN_WORDS[COLUMN_NAMES[input]]}")
        return Radiation.make_plan(self, plan, weather)

    cdef int count_outputs(self) noexcept:
        return 3

    @property
    def outputs(self):
        return "total", "direct", "diffuse"

    cdef void run(self, const Plan* plan, const Task* task, const Output* outputs, Findings* findings) noexcept nogil:
        cdef PlaneOutputs out = PlaneOutputs(outputs[0], outputs[1], outputs[2])
        kernels.tilted(&self.scene, plan.per_hour, plan.planes, task, out, findings)


@cython.final
cdef class Tracked(Tilted):
    """GHI onto a plane that moves."""

    cdef int first_angle(self) noexcept:
        return SURFACE_TILT

    cdef void run(self, const Plan* plan, const Task* task, const Output* outputs, Findings* findings) noexcept nogil:
        kernels.tracked(&self.scene, plan.per_hour, task, PlaneOutputs(outputs[0], outputs[1], outputs[2]), findings)

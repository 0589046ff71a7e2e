# Any number of sites. Every array has the sites' shape and then one more axis; a call does the
# sites from `start` to `stop` without the GIL. `sun` is (first day, days, geometry, solar constant).

cdef class Batch:
    cdef list keep
    cdef Operand places
    cdef Almanacs almanacs
    cdef Fault first
    cdef Py_ssize_t first_site
    cdef Py_ssize_t count

    def __init__(self, cnp.ndarray places, tuple sun, Py_ssize_t start, Py_ssize_t stop):
        self.keep = []
        self.places = operand(places, 1, False, self.keep)
        if sun is not None:
            self.almanacs = Almanacs(
                shared_almanac(sun[0], sun[1], sun[2], sun[3], self.place(start).utc_offset), stop - start > 1
            )

    cdef inline const Place* place(self, Py_ssize_t site) noexcept nogil:
        return <const Place*>read_row(&self.places, site, False)

    cdef inline bint note(self, const Fault* fault, Py_ssize_t site) noexcept nogil:
        """Keep the first fault. Return whether there was one."""
        if fault.count and not self.count:
            self.first = fault[0]
            self.first_site = site
        self.count += fault.count
        return fault.count > 0

    cdef outcome(self):
        return describe(&self.first, self.first_site, self.count) if self.count else None


cdef tuple describe(const Fault* fault, Py_ssize_t site, Py_ssize_t count):
    return fault.input, fault.reason, site, fault.row, fault.value, fault.limit, count


cdef Job job_for(tuple recipe, int input_step, int output_step):
    return plain_job(recipe[0], <const double*>PyBytes_AS_STRING(recipe[1]), recipe[2], input_step, output_step)


cdef Fault run_job(
    const Job* job, const Calendar* typical, const Calendar* calendar, const Place* place, const Weather* weather,
    double* out, bint blank,
) noexcept nogil:
    cdef Fault fault = no_fault()
    fault.blank = blank
    if job.input_step == MONTH:
        kernels.from_months(job, typical, calendar, place, weather, out, &fault)
    else:
        kernels.estimate(job, calendar, place, weather, out, &fault)
    return fault


cdef inline void read_weather(const Operand* inputs, Py_ssize_t site, bint copy, Weather* weather) noexcept nogil:
    cdef int i
    for i in range(INPUTS):
        if inputs[i].data != NULL:
            weather.series[i] = read_row(&inputs[i], site, copy)


def estimate(
    recipe, int input_step, int output_step, bint klein, bint clip, seed, list series, cnp.ndarray out,
    cnp.ndarray places, tuple sun, bint blank, Py_ssize_t start, Py_ssize_t stop,
):
    """`series` holds (input's index, array, repeat). Return the first fault, or None."""
    cdef Batch batch = Batch(places, sun, start, stop)
    cdef Almanacs typical = batch.almanacs
    cdef Job job = job_for(<tuple>recipe, input_step, output_step)
    cdef Operand inputs[INPUTS]
    cdef Operand output = operand(out, 1, True, batch.keep)
    cdef Weather weather = no_weather()
    cdef const Place* place
    cdef const Calendar* calendar
    cdef const Calendar* usual
    cdef Fault fault
    cdef Py_ssize_t site
    cdef int index
    job.klein, job.clip, job.seeded, job.seed = klein, clip, seed is not None, seed or 0
    job.batch = output.axes > 0 and output.direct
    for index in range(INPUTS):
        inputs[index].data = NULL
    for index, array, repeat in series:
        inputs[index] = operand(array, repeat, False, batch.keep)
    if input_step == MONTH:
        typical = Almanacs(year_almanac(TYPICAL_YEAR, sun[2], sun[3], batch.place(start).utc_offset), stop - start > 1)
    with nogil:
        for site in range(start, stop):
            place = batch.place(site)
            calendar = batch.almanacs.at(place.utc_offset)
            usual = typical.at(place.utc_offset)
            read_weather(inputs, site, False, &weather)
            fault = run_job(&job, usual, calendar, place, &weather, open_row(&output, site), False)
            if fault.count and blank:
                # Blank a copy, then start again: an impossible value may have been a neighbour.
                read_weather(inputs, site, True, &weather)
                fault = run_job(&job, usual, calendar, place, &weather, open_row(&output, site), True)
                run_job(&job, usual, calendar, place, &weather, open_row(&output, site), False)
            if batch.note(&fault, site) and not blank:
                break
            close_row(&output, site)
    return batch.outcome()


def split(
    int method, cnp.ndarray ghi, cnp.ndarray dni, cnp.ndarray dhi,
    cnp.ndarray places, tuple sun, bint blank, Py_ssize_t start, Py_ssize_t stop,
):
    cdef Batch batch = Batch(places, sun, start, stop)
    cdef Operand total = operand(ghi, 1, False, batch.keep)
    cdef Operand direct = operand(dni, 1, True, batch.keep)
    cdef Operand diffuse = operand(dhi, 1, True, batch.keep)
    cdef const Place* place
    cdef Fault fault
    cdef Py_ssize_t site
    with nogil:
        for site in range(start, stop):
            place = batch.place(site)
            fault = no_fault()
            fault.blank = blank
            kernels.split(
                method, batch.almanacs.at(place.utc_offset), place, read_row(&total, site, blank),
                open_row(&direct, site), open_row(&diffuse, site), &fault,
            )
            if batch.note(&fault, site) and not blank:
                break
            close_row(&direct, site)
            close_row(&diffuse, site)
    return batch.outcome()


def daylight(cnp.ndarray places, tuple sun, double[:, ::1] length, double[:, ::1] top):
    cdef Batch batch = Batch(places, sun, 0, length.shape[0])
    cdef const Place* place
    cdef Py_ssize_t site
    with nogil:
        for site in range(length.shape[0]):
            place = batch.place(site)
            kernels.daylight(batch.almanacs.at(place.utc_offset), place, &length[site, 0], &top[site, 0])


def hourly_top(cnp.ndarray places, tuple sun, double[:, ::1] top, double[:, ::1] cos_zenith):
    cdef Batch batch = Batch(places, sun, 0, top.shape[0])
    cdef const Place* place
    cdef Py_ssize_t site
    with nogil:
        for site in range(top.shape[0]):
            place = batch.place(site)
            kernels.hourly_top(batch.almanacs.at(place.utc_offset), place, &top[site, 0], &cos_zenith[site, 0])


def sun_position(
    cnp.ndarray places, const double[::1] seconds, bint local, double[:, ::1] zenith, double[:, ::1] azimuth
):
    """`seconds` count from 1970 in UTC, or on each site's own clock if `local`."""
    cdef Batch batch = Batch(places, None, 0, zenith.shape[0])
    cdef Place place
    cdef Py_ssize_t site
    with nogil:
        for site in range(zenith.shape[0]):
            place = batch.place(site)[0]
            place.utc_offset *= local
            kernels.sun_position(&place, &seconds[0], seconds.shape[0], &zenith[site, 0], &azimuth[site, 0])


def exergy(
    int method, double sun_temperature, const double[::1] radiation, const double[::1] temp_air, double[::1] out
):
    """Return whether an input may be impossible."""
    cdef bint suspect
    with nogil:
        suspect = kernels.exergy(method, sun_temperature, &radiation[0], &temp_air[0], out.shape[0], &out[0])
    return suspect


def score(const double[::1] estimated, const double[::1] measured):
    cdef double sums[SCORE_SUMS]
    with nogil:
        kernels.score(&estimated[0], &measured[0], measured.shape[0], sums)
    return sums

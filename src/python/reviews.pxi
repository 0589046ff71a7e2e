# What a call found, for callers that run many calls and judge them together.
#
# Uses calls.pxi, jobs.pxi, levels.pxi, engine/layout.pxd.

NO_DAYLIGHT_KNOWN = 1 << NOTHING_KNOWN
OF_THE_SITE = 1 << ZONE_FAR_FROM_LONGITUDE | 1 << FAR_FROM_REGION | 1 << SITE_IN_RADIANS
CLOCK_SHIFTED = 1 << CLOCK_LATE | 1 << CLOCK_EARLY
OF_THE_TEMPERATURE = 1 << FAHRENHEIT | 1 << SEASONS_REVERSED


@cython.final
cdef class Review:
    """Given to a call, it takes the findings, which are then neither raised nor warned of."""
    cdef Report report
    cdef Job job
    cdef Plan plan
    cdef object site
    cdef Place doubtful_place
    cdef tuple shape
    cdef int per_hour

    @property
    def faults(self):
        """How many values were impossible."""
        return self.report.findings.count

    @property
    def faulty_site(self):
        """The number of the site that has the first."""
        return self.report.faulty_site

    @property
    def fatal(self):
        """Whether the result is unusable: its faults were not, or could not be, taken as missing."""
        return self.faults > 0 and not (self.report.findings.blank and self.of_single_values)

    @property
    def of_single_values(self):
        """Whether the faults can be taken as missing, unlike a whole series in another unit."""
        return self.report.findings.reason < AT_SEA_LEVEL

    @property
    def doubts(self):
        """A bit for each thing that looks wrong."""
        return self.report.findings.doubts & ~(1 << NOTHING_KNOWN if self.report.findings.count else 0)

    @property
    def records(self):
        """The largest values that tell the series' units, for `doubts_of`."""
        return self.report.findings.records

    def fault(self, place=None):
        """Return the first in words, with the site's `place` or else its number."""
        if place is None:
            place = _faults.which_site(self.report.faulty_site, self.shape)
        return describe(&self.report.findings, place, self.per_hour)

    def tell_faults(self, warn=_faults.warn):
        if self.fatal:
            raise ValueError(self.fault())
        if self.faults and not self.job.lenient:
            warn(_faults.blanks_in_words(self.faults, self.fault()))

    def tell_doubts(self, unsigned unheard=0):
        if not self.job.lenient:
            self.job.voice(self.doubts & ~unheard, &self.plan, self.site, &self.doubtful_place)


def doubts_of(periods):
    """Return the doubts about a record as a whole, from the `records` of its consecutive periods."""
    cdef Findings whole
    cdef int record
    clear_findings(&whole)
    for records in periods:
        for record in range(<int>RECORDS):
            if record == SUNSHINE_OFFERED or record == TOTAL_OFFERED:
                whole.records[record] += records[record]
            else:
                whole.records[record] = max(whole.records[record], <double>records[record])
    kernels.conclude(&whole)
    return whole.doubts

# Every kernel, in one unit that is compiled once for each instruction level. Nothing here touches a
# Python object, and the module is never imported: the linker drops its start-up code.

from libc.math cimport INFINITY, NAN, copysign, fabs, sqrt
from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memcpy, memset

from catalogue cimport *
from layout cimport *

include "maths/vector_math.pxi"
include "sun/ephemeris.pxi"
include "sun/daylight.pxi"
include "engine/prefetch.pxi"
include "sun/hours.pxi"
include "steps/totals.pxi"
include "engine/rows.pxi"
include "engine/checks.pxi"
include "equations/sunshine.pxi"
include "equations/temperature.pxi"
include "equations/cloud.pxi"
include "equations/combined.pxi"
include "equations/worldwide.pxi"
include "equations/exergy.pxi"
include "engine/fused.pxi"
include "steps/scatter.pxi"
include "engine/estimate.pxi"
include "kernel_lookup.pxi"
include "steps/months.pxi"
include "engine/cursor.pxi"
include "sky/split.pxi"
include "maths/score.pxi"


cdef public void sunyear_kernels(void* kernels) noexcept nogil:
    """The build renames this function for each level."""
    cdef Kernels* table = <Kernels*>kernels
    table.calendar = fill_calendar
    table.sun_position = sun_position
    table.daylight = daylight
    table.hourly_top = hourly_top
    table.estimate = estimate
    table.from_months = from_months
    table.cursor_size = sizeof(Cursor)
    table.open_cursor = open_cursor
    table.one_hour = one_hour
    table.lone_hour = lone_hour
    table.split = split
    table.exergy = exergy
    table.score = score

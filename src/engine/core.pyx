# Every kernel, in one unit that is compiled once for each instruction level. Nothing here touches a
# Python object, and the module is never imported: cmake/amalgamate.py takes the plain C out of it.

from libc.math cimport INFINITY, NAN, copysign, fabs, sqrt
from libc.stdint cimport INT64_MAX, INT64_MIN, int32_t, int64_t, uint32_t, uint64_t
from libc.string cimport memcpy, memmove, memset

from catalogue cimport *
from layout cimport *
from ticks cimport *

include "../maths/vector_math.pxi"
include "../maths/single.pxi"
include "../maths/arrays.pxi"
include "../maths/score.pxi"
include "output.pxi"
include "../sun/ephemeris.pxi"
include "../sun/daylight.pxi"
include "prefetch.pxi"
include "../sun/hours.pxi"
include "../steps/totals.pxi"
include "../steps/random.pxi"
include "../steps/abreast.pxi"
include "../sun/sunlit.pxi"
include "../steps/scatter.pxi"
include "../steps/months.pxi"
include "../weather/waves.pxi"
include "../weather/means.pxi"
include "../weather/climate.pxi"
include "../weather/radiation_days.pxi"
include "../weather/radiation_hours.pxi"
include "../weather/vapor.pxi"
include "../weather/air_days.pxi"
include "../weather/temperature_hours.pxi"
include "../weather/humidity_hours.pxi"
include "../weather/sky.pxi"
include "plan.pxi"
include "run.pxi"
include "checks.pxi"
include "rows.pxi"
include "sense.pxi"
include "placeholders.pxi"
include "../equations/sunshine.pxi"
include "../equations/temperature.pxi"
include "../equations/cloud.pxi"
include "../equations/combined.pxi"
include "../equations/worldwide.pxi"
include "../equations/worldwide_monthly.pxi"
include "../equations/worldwide_hourly.pxi"
include "../equations/anchor.pxi"
include "../equations/exergy.pxi"
include "hourly_types.pxi"
include "sweep.pxi"
include "singles.pxi"
include "blocks.pxi"
include "anchoring.pxi"
include "kernel_lookup.pxi"
include "varying.pxi"
include "estimate.pxi"
include "probe.pxi"
include "../sky/beam.pxi"
include "../sky/split.pxi"
include "../steps/sun.pxi"
include "../steps/minutes.pxi"
include "../steps/clouds.pxi"
include "../sky/finer.pxi"
include "../sky/skies.pxi"
include "../sky/planes.pxi"
include "../sky/skyline.pxi"
include "../sky/shade.pxi"
include "../sky/sense.pxi"
include "../sky/walk.pxi"
include "../sky/series.pxi"
include "../sky/tilting.pxi"
include "../sky/tracking.pxi"
include "weather_plan.pxi"
include "weather_inputs.pxi"
include "generate.pxi"
include "cursor.pxi"
include "step_light.pxi"
include "step_anchor.pxi"
include "stepping.pxi"


cdef public void sunyear_kernels(void* kernels) noexcept nogil:
    """The build renames this function for each level."""
    cdef Kernels* table = <Kernels*>kernels
    table.calendar = fill_calendar
    table.light_calendar = light_calendar
    table.sun_position = sun_position
    table.daylight = daylight
    table.hourly_top = hourly_top
    table.wrong_coordinate = wrong_coordinate
    table.own_model = own_model
    table.only_the_ceiling = only_the_ceiling
    table.make_plan = make_plan
    table.judge_site = judge_site
    table.weigh_units = weigh_units
    table.weigh_placeholders = weigh_placeholders
    table.find_stuck = find_stuck
    table.merge = merge
    table.conclude = conclude
    table.estimate = estimate
    table.vary_hours = vary_hours
    table.plan_weather = plan_weather
    table.generate = generate
    table.cursor_size = sizeof(Cursor) + 63  # room to align it
    table.open_cursor = open_cursor
    table.start_stepping = start_stepping
    table.take_step = take_step
    table.step_light = step_light
    table.step_planes = step_planes
    table.lone_hour = lone_hour
    table.split_steps = split_steps
    table.subhourly = subhourly
    table.tilted = tilted
    table.tracked = tracked
    table.exergy = exergy
    table.score = score

/* Whatever the input, no call leaves a floating-point flag behind, clears the host's, or depends on its rounding. */
#include <fenv.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "sunyear.h"

enum { HOURS = 8760, STEPS = 2 * HOURS };
static double series[HOURS], ghi[HOURS], finer[STEPS], one[STEPS], two[STEPS], three[STEPS];
static int failures;

#define QUIET(call)                                                         \
    do {                                                                    \
        feclearexcept(FE_ALL_EXCEPT);                                       \
        (void)(call);                                                       \
        if (fetestexcept(FE_ALL_EXCEPT)) printf("%s\n", #call), failures++; \
    } while (0)

static void call_all(const sunyear_plan *plan, double x) {
    const double *weather[SUNYEAR_INPUTS] = {[SUNYEAR_CLOUD] = series}, *now[SUNYEAR_INPUTS] = {[SUNYEAR_CLOUD] = &x};
    const double *all[SUNYEAR_INPUTS] = {[SUNYEAR_CLOUD] = series, [SUNYEAR_TEMP_AIR] = &x};
    const size_t rows[SUNYEAR_INPUTS] = {[SUNYEAR_CLOUD] = HOURS, [SUNYEAR_TEMP_AIR] = 1};
    double *const fields[SUNYEAR_FIELDS] = {[SUNYEAR_FIELD_DNI] = one, [SUNYEAR_FIELD_INFRARED] = two};
    const double fine = 0.3, hills[] = {10, x, 20, 5};
    sunyear_plan *other = NULL;
    sunyear_stepper *stepper;
    sunyear_light light;

    for (int i = 0; i < HOURS; i++) series[i] = i % 5 ? 0.5 : x;
    QUIET(sunyear_prepare(&other, x, x, x, x, 2019, "auto", NULL, 0, NULL, x));
    sunyear_free(other);
    QUIET(sunyear_year(plan, weather, HOURS, ghi, HOURS));
    QUIET(sunyear_weather(plan, all, rows, SUNYEAR_INPUTS, SUNYEAR_DAYS_VARY, 1, 0, fields, SUNYEAR_FIELDS, HOURS, NULL));
    QUIET(sunyear_day(plan, 180, weather, HOURS, 4320, one));
    QUIET(sunyear_hour(plan, 4330, weather, HOURS, 4330, one));
    QUIET(sunyear_review(plan, weather, HOURS, series));
    QUIET(sunyear_daylight(plan, 180, one, two));
    QUIET(sunyear_sun_position(52, 5, &x, 1, one, two));
    QUIET(sunyear_subhourly(plan, series, HOURS, 30, finer, STEPS));
    QUIET(sunyear_subhourly_clouds(plan, ghi, HOURS, 30, 1, finer, STEPS));
    QUIET(sunyear_split(plan, NULL, series, HOURS, one, two));
    QUIET(sunyear_tilted(plan, NULL, finer, NULL, NULL, STEPS, &x, 1, &fine, &fine, 1, one, two, three));
    QUIET(sunyear_tilted_horizon(plan, NULL, ghi, NULL, NULL, HOURS, &fine, 1, &fine, &x, 1, hills, 4, one, two, three));
    QUIET(sunyear_tracked(plan, NULL, ghi, NULL, NULL, HOURS, &fine, 1, series, series, NULL, 0, one, two, three));

    QUIET(sunyear_stepper_open(&stepper, plan, 4320, 0, 60));
    for (int hour = 0; hour < 24; hour++) {
        QUIET(sunyear_step(stepper, now, NULL, one));
        QUIET(sunyear_stepper_light(stepper, &light));
        QUIET(sunyear_stepper_tilted(stepper, NULL, x, &x, &x, 1, one, two, three));
        QUIET(sunyear_stepper_tilted_horizon(stepper, NULL, fine, &fine, &fine, 1, hills, 4, one, two, three));
        QUIET(sunyear_stepper_review(stepper));
    }
    sunyear_stepper_free(stepper);
}

int main(void) {
    const double values[] = {0.5, NAN, INFINITY, -INFINITY, 1e308, -1, 0, 5e-324};
    const double *weather[SUNYEAR_INPUTS] = {[SUNYEAR_CLOUD] = series};
    sunyear_plan *plan;
    if (sunyear_prepare(&plan, 52.1, 5.18, 2, 1, 2019, "kasten_czeplak", NULL, 0, NULL, 0)) return 1;
    for (size_t i = 0; i < sizeof values / sizeof *values; i++) call_all(plan, values[i]);

    failures += sunyear_year(plan, weather, HOURS, one, HOURS);
#ifdef FE_UPWARD /* WebAssembly has one rounding, and no flags */
    fesetround(FE_UPWARD);
    feraiseexcept(FE_INEXACT);
    failures += sunyear_year(plan, weather, HOURS, two, HOURS);
    failures += fegetround() != FE_UPWARD || !fetestexcept(FE_INEXACT) || memcmp(one, two, sizeof ghi);
#endif
    sunyear_free(plan);
    return failures != 0;
}

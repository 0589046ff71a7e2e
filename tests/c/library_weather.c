/* A year of weather keeps its monthly means, fills only the fields asked for, and refuses what it cannot use. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "sunyear.h"

enum { HOURS = 8760, JANUARY = 31 * 24 };
static double out[SUNYEAR_FIELDS][HOURS], alone[HOURS];
static int failures;

#define CHECK(condition) (void)((condition) || (printf("line %d: %s\n", __LINE__, #condition), failures++))

static double january_mean(const double *hours) {
    double sum = 0;
    for (int i = 0; i < JANUARY; i++) sum += hours[i];
    return sum / JANUARY;
}

int main(void) {
    const double totals[] = {2.4, 4.7, 8.8, 14.6, 17.9, 18.9, 18.3, 15.4, 10.8, 6.3, 2.8, 1.8};
    const double air[] = {3.6, 3.9, 6.5, 9.8, 13.4, 16.2, 18.3, 17.9, 14.7, 10.9, 7.0, 4.2}, humidity = 80;
    const double *weather[SUNYEAR_WEATHER_INPUTS] = {NULL};
    size_t rows[SUNYEAR_WEATHER_INPUTS] = {0};
    double *all[SUNYEAR_FIELDS], *one[SUNYEAR_FIELDS] = {NULL};
    sunyear_plan *plan;
    int doubt = -1;

#define RUN(variation, member, fields, hours) \
    sunyear_weather(plan, weather, rows, SUNYEAR_WEATHER_INPUTS, variation, 7, member, fields, SUNYEAR_FIELDS, hours, &doubt)

    if (sunyear_prepare(&plan, 52.1, 5.18, 2, 1, 2019, "auto", NULL, 0, NULL, 0)) return 1;
    for (int field = 0; field < SUNYEAR_FIELDS; field++) all[field] = out[field];
    weather[SUNYEAR_DAILY_TOTAL] = totals, rows[SUNYEAR_DAILY_TOTAL] = 12;
    CHECK(RUN(SUNYEAR_DAYS_VARY, 0, all, HOURS) == SUNYEAR_MISSING_INPUT);
    weather[SUNYEAR_TEMP_AIR] = air, rows[SUNYEAR_TEMP_AIR] = 12;
    weather[SUNYEAR_RELATIVE_HUMIDITY] = &humidity, rows[SUNYEAR_RELATIVE_HUMIDITY] = 1;

    CHECK(RUN(SUNYEAR_DAYS_VARY, 0, all, HOURS) == SUNYEAR_OK && doubt == SUNYEAR_OK);
    CHECK(fabs(january_mean(out[SUNYEAR_FIELD_GHI]) * 0.0864 - totals[0]) < 1e-9);
    CHECK(fabs(january_mean(out[SUNYEAR_FIELD_TEMP_AIR]) - air[0]) < 1e-4);
    CHECK(fabs(january_mean(out[SUNYEAR_FIELD_RELATIVE_HUMIDITY]) - humidity) < 1e-3);

    one[SUNYEAR_FIELD_INFRARED] = alone;
    CHECK(RUN(SUNYEAR_DAYS_VARY, 0, one, HOURS) == SUNYEAR_OK && !memcmp(alone, out[SUNYEAR_FIELD_INFRARED], sizeof alone));
    CHECK(RUN(SUNYEAR_DAYS_VARY, 1, one, HOURS) == SUNYEAR_OK && memcmp(alone, out[SUNYEAR_FIELD_INFRARED], sizeof alone));
    CHECK(RUN(SUNYEAR_YEARS_VARY, 0, all, HOURS) == SUNYEAR_OK);
    CHECK(fabs(january_mean(out[SUNYEAR_FIELD_TEMP_AIR]) - air[0]) > 1e-2);

    CHECK(RUN(3, 0, all, HOURS) == SUNYEAR_BAD_VARIATION);
    CHECK(RUN(SUNYEAR_SMOOTH, 0, all, HOURS + 24) == SUNYEAR_BAD_LENGTH);
    CHECK(RUN(SUNYEAR_SMOOTH, 0, NULL, HOURS) == SUNYEAR_NULL_POINTER);
    rows[SUNYEAR_TEMP_AIR] = 11;
    CHECK(RUN(SUNYEAR_SMOOTH, 0, all, HOURS) == SUNYEAR_BAD_LENGTH);
    sunyear_free(plan);
    puts("finished");
    return failures != 0;
}

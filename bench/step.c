/* Times a step through the C library. step.py builds and runs it. Prints a model, the minutes and two times in ns. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "sunyear.h"

enum { HOURS = 8760, ROUNDS = 15 };
static double series[SUNYEAR_INPUTS][HOURS + 24];

static void check(int status) {
    if (status != SUNYEAR_OK) fprintf(stderr, "%s\n", sunyear_message(status)), exit(1);
}

/* The fastest year's mean time a step. Every input is given at every step, and changes with the hour or the day. */
static double time_steps(const char *model, int hours_a_row, int minutes, int with_light) {
    const double *weather[SUNYEAR_INPUTS] = {0}, *tomorrow[SUNYEAR_INPUTS] = {0};
    double ghi, best = INFINITY;
    sunyear_plan *plan;
    check(sunyear_prepare(&plan, 52.1, 5.18, 2, 1, 2019, model, NULL, 0, NULL, 0));
    for (int round = 0; round < ROUNDS; round++) {
        sunyear_stepper *stepper;
        sunyear_light light;
        struct timespec start, stop;
        check(sunyear_stepper_open(&stepper, plan, 0, 0, minutes));
        timespec_get(&start, TIME_UTC);
        for (int hour = 0; hour < HOURS; hour++) {
            int row = hour / hours_a_row;
            for (int input = 0; input <= SUNYEAR_WIND_SPEED; input++) weather[input] = &series[input][row];
            tomorrow[SUNYEAR_TEMP_MIN] = &series[SUNYEAR_TEMP_MIN][row + 1];
            for (int minute = 0; minute < 60; minute += minutes) {
                check(sunyear_step(stepper, weather, tomorrow, &ghi));
                if (with_light) check(sunyear_stepper_light(stepper, &light));
            }
        }
        timespec_get(&stop, TIME_UTC);
        best = fmin(best, 1e9 * (stop.tv_sec - start.tv_sec) + (stop.tv_nsec - start.tv_nsec));
        sunyear_stepper_free(stepper);
    }
    sunyear_free(plan);
    return best / (HOURS * 60 / minutes);
}

int main(void) {
    const struct {
        const char *name;
        int hours_a_row;
    } models[] = {{"three_term", 24}, {"worldwide", 24}, {"zhang_huang", 1}, {"kasten_czeplak", 1}, {"worldwide_hourly", 1}};
    for (int row = 0; row < HOURS + 24; row++) {
        double wave = 0.5 + 0.5 * sin(0.7 * row);
        series[SUNYEAR_SUNSHINE][row] = 7 * wave;
        series[SUNYEAR_TEMP_MAX][row] = 12 + 8 * wave;
        series[SUNYEAR_TEMP_MIN][row] = series[SUNYEAR_TEMP_AIR][row] = 8 + 2 * wave;
        series[SUNYEAR_CLOUD][row] = 1 - wave;
        series[SUNYEAR_RELATIVE_HUMIDITY][row] = 90 - 40 * wave;
        series[SUNYEAR_WIND_SPEED][row] = 1 + 4 * wave;
    }
    for (size_t i = 0; i < sizeof models / sizeof models[0]; i++)
        for (int minutes = 60; minutes > 0; minutes -= 50)
            printf("%s %d %.1f %.0f\n", models[i].name, minutes,
                   time_steps(models[i].name, models[i].hours_a_row, minutes, 0),
                   time_steps(models[i].name, models[i].hours_a_row, minutes, 1));
    return 0;
}

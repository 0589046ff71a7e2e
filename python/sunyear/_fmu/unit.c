/* An FMI 2.0 co-simulation unit around sunyear's stepper. settings.h gives its site, model and variables.
 *
 * Time is seconds from local standard midnight on 1 January. A communication step is covered by the longest steps of
 * the stepper that fit it, or else by minutes, and its outputs are their means over it.
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "fmi2Functions.h"
#include "settings.h"
#include "sunyear.h"

/* What an input is to the model. */
enum { NEEDED, HELPFUL, TOMORROW };

/* Value references. The weather comes first, and each plane has its total, direct and diffuse light. */
enum {
    REF_ALBEDO = UNIT_WEATHER_COUNT,
    REF_ZENITH,
    REF_AZIMUTH,
    REF_GHI,
    REF_DNI,
    REF_DHI,
    REF_PLANES,
    VARIABLES = REF_PLANES + 3 * UNIT_PLANES
};

static const double COEFFICIENTS[] = UNIT_COEFFICIENTS, TILTS[] = UNIT_TILTS, AZIMUTHS[] = UNIT_AZIMUTHS;
static const int WEATHER_INPUTS[] = UNIT_WEATHER_INPUTS, WEATHER_USES[] = UNIT_WEATHER_USES;
static const double SAME_TIME = 1e-5; /* seconds. An importer's clock gathers rounding errors */
static const double FURTHEST_TIME = 4e11;

/* An FMU state. The stepper's saved state follows it, and then the one from the last midnight. */
typedef struct {
    char guid[sizeof UNIT_GUID];
    double time;
    long long minute;        /* where the stepper stands: at `time`, or less than a minute after it */
    long long midnight;      /* the last that it crossed */
    int day_is_provisional;  /* that midnight fell within a communication step, and had the old day's weather */
    int stepped;             /* `latest` is set */
    double values[VARIABLES];
    double latest[VARIABLES]; /* the light of the stepper's last step */
} Snapshot;

typedef struct {
    sunyear_stepper *stepper;
    Snapshot *now;
    Snapshot *before; /* a communication step, in case it fails */
    fmi2CallbackFunctions callbacks;
    char *name;
    int doubt_logged, gap_logged;
} Unit;

static size_t snapshot_size(void) { return sizeof(Snapshot) + 2 * sunyear_stepper_size(); }
static char *stepper_in(Snapshot *snapshot) { return (char *)(snapshot + 1); }
static char *midnight_in(Snapshot *snapshot) { return stepper_in(snapshot) + sunyear_stepper_size(); }

static fmi2Status say(const Unit *unit, fmi2Status status, const char *message) {
    const char *category = status == fmi2Warning ? "logStatusWarning" : "logStatusError";
    if (unit && unit->callbacks.logger)
        unit->callbacks.logger(unit->callbacks.componentEnvironment, unit->name, status, category, message);
    return status;
}

static fmi2Status checked(const Unit *unit, int status) {
    return status == SUNYEAR_OK ? fmi2OK : say(unit, fmi2Error, sunyear_message(status));
}

static void save(const Unit *unit, Snapshot *snapshot) {
    memcpy(snapshot, unit->now, snapshot_size());
    sunyear_stepper_save(unit->stepper, stepper_in(snapshot), sunyear_stepper_size());
}

static int restore(Unit *unit, Snapshot *snapshot) {
    int status = sunyear_stepper_restore(unit->stepper, stepper_in(snapshot), sunyear_stepper_size());
    if (status == SUNYEAR_OK) memcpy(unit->now, snapshot, snapshot_size());
    return status;
}

static int start_at(Unit *unit, double time) {
    sunyear_plan *plan;
    sunyear_stepper *stepper;
    double minute = floor((time + SAME_TIME) / 60), hour = floor(minute / 60);
    int status;
    if (!(fabs(time) < FURTHEST_TIME)) return SUNYEAR_BAD_TIME;
    status = sunyear_prepare(&plan, UNIT_LATITUDE, UNIT_LONGITUDE, UNIT_ELEVATION, UNIT_UTC_OFFSET, UNIT_YEAR,
                             UNIT_MODEL, UNIT_COEFFICIENT_COUNT ? COEFFICIENTS : NULL, UNIT_COEFFICIENT_COUNT,
                             UNIT_GEOMETRY, UNIT_SOLAR_CONSTANT);
    if (status != SUNYEAR_OK) return status;
    status = sunyear_stepper_open(&stepper, plan, (int)hour, (int)(minute - 60 * hour), 1);
    sunyear_free(plan);
    if (status != SUNYEAR_OK) return status;
    sunyear_stepper_free(unit->stepper);
    unit->stepper = stepper;
    unit->now->time = time;
    unit->now->minute = (long long)minute;
    unit->now->day_is_provisional = unit->now->stepped = 0;
    return SUNYEAR_OK;
}

static int reset(Unit *unit) {
    memset(unit->now, 0, snapshot_size());
    memcpy(unit->now->guid, UNIT_GUID, sizeof UNIT_GUID);
    for (int i = 0; i < UNIT_WEATHER_COUNT; i++) unit->now->values[i] = NAN;
    unit->now->values[REF_ALBEDO] = UNIT_ALBEDO;
    return start_at(unit, 0);
}

/* ---- Stepping ---- */

static int longest_step(long long start, long long stop) {
    int minutes = 60;
    while (60 % minutes || start % minutes || stop % minutes) minutes--;
    return minutes;
}

static int take_step(Unit *unit, int minutes) {
    const double *today[SUNYEAR_INPUTS] = {0}, *tomorrow[SUNYEAR_INPUTS] = {0};
    double ghi, *values = unit->now->values;
    int status = sunyear_stepper_set_minutes(unit->stepper, minutes);
    for (int i = 0; i < UNIT_WEATHER_COUNT; i++) {
        if (WEATHER_USES[i] == TOMORROW)
            tomorrow[WEATHER_INPUTS[i]] = &values[i];
        else if (WEATHER_USES[i] == NEEDED || !isnan(values[i]))
            today[WEATHER_INPUTS[i]] = &values[i];
    }
    if (status == SUNYEAR_OK) status = sunyear_step(unit->stepper, today, tomorrow, &ghi);
    unit->now->minute += minutes;
    return status;
}

static int read_light(Unit *unit) {
    double total[UNIT_PLANES + 1], direct[UNIT_PLANES + 1], diffuse[UNIT_PLANES + 1], *latest = unit->now->latest;
    sunyear_light light;
    int status = sunyear_stepper_light(unit->stepper, &light);
    if (status == SUNYEAR_OK && UNIT_PLANES)
        status = sunyear_stepper_tilted(unit->stepper, UNIT_SKY, unit->now->values[REF_ALBEDO], TILTS, AZIMUTHS,
                                        UNIT_PLANES, total, direct, diffuse);
    if (status != SUNYEAR_OK) return status;
    latest[REF_GHI] = light.ghi;
    latest[REF_DNI] = light.dni;
    latest[REF_DHI] = light.dhi;
    for (int i = 0; i < UNIT_PLANES; i++) {
        latest[REF_PLANES + 3 * i] = total[i];
        latest[REF_PLANES + 3 * i + 1] = direct[i];
        latest[REF_PLANES + 3 * i + 2] = diffuse[i];
    }
    unit->now->stepped = 1;
    return SUNYEAR_OK;
}

/* Takes the day so far again, now that its own weather is set. */
static int repeat_day(Unit *unit) {
    Snapshot *now = unit->now;
    long long reached = now->minute;
    int minutes = longest_step(now->midnight, reached);
    int status = sunyear_stepper_restore(unit->stepper, midnight_in(now), sunyear_stepper_size());
    now->minute = now->midnight;
    now->day_is_provisional = 0;
    while (status == SUNYEAR_OK && now->minute < reached) status = take_step(unit, minutes);
    return status == SUNYEAR_OK ? read_light(unit) : status;
}

static int advance(Unit *unit, double start, double stop) {
    Snapshot *now = unit->now;
    double sums[VARIABLES] = {0}, reached = start;
    double middle = UNIT_NEW_YEAR + 0.5 * (start + stop) - 3600 * (double)UNIT_UTC_OFFSET;
    long long last = (long long)ceil((stop - SAME_TIME) / 60);
    int whole = fabs(60.0 * last - stop) <= SAME_TIME && fabs(60.0 * now->minute - start) <= SAME_TIME;
    int minutes = whole ? longest_step(now->minute, last) : 1;
    int status = now->day_is_provisional ? repeat_day(unit) : SUNYEAR_OK;
    while (status == SUNYEAR_OK) {
        int done = now->stepped && now->minute >= last;
        double end = done ? stop : 60.0 * now->minute;
        if (now->stepped && (done || end > reached + SAME_TIME)) {
            for (int i = REF_GHI; i < VARIABLES; i++) sums[i] += now->latest[i] * ((end - reached) / (stop - start));
            reached = end;
        }
        if (done) break;
        if (UNIT_DAILY && now->minute % 1440 == 0 && 60.0 * now->minute > start + SAME_TIME) {
            sunyear_stepper_save(unit->stepper, midnight_in(now), sunyear_stepper_size());
            now->midnight = now->minute;
            now->day_is_provisional = 1;
        }
        status = take_step(unit, minutes);
        if (status == SUNYEAR_OK) status = read_light(unit);
    }
    if (status != SUNYEAR_OK) return status;
    if (stop >= 60.0 * (now->midnight + 1440) - SAME_TIME) now->day_is_provisional = 0; /* that day is over */
    memcpy(&now->values[REF_GHI], &sums[REF_GHI], (VARIABLES - REF_GHI) * sizeof(double));
    now->time = stop;
    return sunyear_sun_position(UNIT_LATITUDE, UNIT_LONGITUDE, &middle, 1, &now->values[REF_ZENITH],
                                &now->values[REF_AZIMUTH]);
}

/* Each is logged once. The status stays fmi2OK, since some importers stop at a warning. */
static void log_doubts(Unit *unit) {
    int doubt = sunyear_stepper_review(unit->stepper);
    if (doubt != SUNYEAR_OK && doubt != unit->doubt_logged) say(unit, fmi2Warning, sunyear_message(doubt));
    unit->doubt_logged = doubt;
    if (isnan(unit->now->values[REF_GHI]) && !unit->gap_logged) {
        say(unit, fmi2Warning, "ghi is NaN, because an input that the model needs is NaN or was never set");
        unit->gap_logged = 1;
    }
}

fmi2Status fmi2DoStep(fmi2Component c, fmi2Real time, fmi2Real step, fmi2Boolean no_rollback) {
    Unit *unit = c;
    int status;
    (void)no_rollback;
    if (!unit) return fmi2Error;
    if (!(step >= 0 && time + step < FURTHEST_TIME)) return say(unit, fmi2Error, "the step is negative or too long");
    if (!(fabs(time - unit->now->time) <= 100 * SAME_TIME))
        return say(unit, fmi2Error, "a step must start where the last ended: restore a saved state to go back");
    if (time + step == time) return fmi2OK;
    save(unit, unit->before);
    status = advance(unit, time, time + step);
    if (status == SUNYEAR_OK)
        log_doubts(unit);
    else
        restore(unit, unit->before);
    return checked(unit, status);
}

/* ---- An instance's life ---- */

const char *fmi2GetTypesPlatform(void) { return fmi2TypesPlatform; }
const char *fmi2GetVersion(void) { return fmi2Version; }

void fmi2FreeInstance(fmi2Component c) {
    Unit *unit = c;
    if (!unit) return;
    sunyear_stepper_free(unit->stepper);
    free(unit->now);
    free(unit->before);
    free(unit->name);
    free(unit);
}

fmi2Component fmi2Instantiate(fmi2String name, fmi2Type type, fmi2String guid, fmi2String resources,
                              const fmi2CallbackFunctions *callbacks, fmi2Boolean visible, fmi2Boolean logging) {
    Unit *unit = name && guid && callbacks ? calloc(1, sizeof(Unit)) : NULL;
    (void)resources, (void)visible, (void)logging;
    if (!unit) return NULL;
    memcpy(&unit->callbacks, callbacks, sizeof *callbacks);
    unit->now = malloc(snapshot_size());
    unit->before = malloc(snapshot_size());
    unit->name = malloc(strlen(name) + 1);
    if (unit->now && unit->before && unit->name) {
        memcpy(unit->name, name, strlen(name) + 1);
        if (type != fmi2CoSimulation)
            say(unit, fmi2Error, "this unit is for co-simulation only");
        else if (strcmp(guid, UNIT_GUID) != 0)
            say(unit, fmi2Error, "the GUID is not that of this binary");
        else if (checked(unit, reset(unit)) == fmi2OK)
            return unit;
    }
    fmi2FreeInstance(unit);
    return NULL;
}

fmi2Status fmi2SetupExperiment(fmi2Component c, fmi2Boolean has_tolerance, fmi2Real tolerance, fmi2Real start,
                               fmi2Boolean has_stop, fmi2Real stop) {
    (void)has_tolerance, (void)tolerance, (void)has_stop, (void)stop;
    return c ? checked(c, start_at(c, start)) : fmi2Error;
}

fmi2Status fmi2SetDebugLogging(fmi2Component c, fmi2Boolean on, size_t count, const fmi2String categories[]) {
    (void)on, (void)count, (void)categories;
    return c ? fmi2OK : fmi2Error;
}

fmi2Status fmi2EnterInitializationMode(fmi2Component c) { return c ? fmi2OK : fmi2Error; }
fmi2Status fmi2ExitInitializationMode(fmi2Component c) { return c ? fmi2OK : fmi2Error; }
fmi2Status fmi2Terminate(fmi2Component c) { return c ? fmi2OK : fmi2Error; }
fmi2Status fmi2Reset(fmi2Component c) { return c ? checked(c, reset(c)) : fmi2Error; }

/* ---- Variables. All are real. ---- */

static fmi2Status no_such_variable(fmi2Component c) { return say(c, fmi2Error, "there is no such variable"); }

fmi2Status fmi2GetReal(fmi2Component c, const fmi2ValueReference references[], size_t count, fmi2Real values[]) {
    const Unit *unit = c;
    for (size_t i = 0; i < count; i++) {
        if (!unit || references[i] >= VARIABLES) return no_such_variable(c);
        values[i] = unit->now->values[references[i]];
    }
    return fmi2OK;
}

fmi2Status fmi2SetReal(fmi2Component c, const fmi2ValueReference references[], size_t count, const fmi2Real values[]) {
    Unit *unit = c;
    for (size_t i = 0; i < count; i++) {
        if (!unit || references[i] >= VARIABLES) return no_such_variable(c);
        if (references[i] > REF_ALBEDO && unit->now->stepped) return say(unit, fmi2Error, "an output cannot be set");
        unit->now->values[references[i]] = values[i];
    }
    return fmi2OK;
}

#define NO_VARIABLES(function, type)                                                                       \
    fmi2Status function(fmi2Component c, const fmi2ValueReference references[], size_t count, type values[]) { \
        (void)references, (void)values;                                                                    \
        return count ? no_such_variable(c) : fmi2OK;                                                       \
    }
NO_VARIABLES(fmi2GetInteger, fmi2Integer)
NO_VARIABLES(fmi2GetBoolean, fmi2Boolean)
NO_VARIABLES(fmi2GetString, fmi2String)
NO_VARIABLES(fmi2SetInteger, const fmi2Integer)
NO_VARIABLES(fmi2SetBoolean, const fmi2Boolean)
NO_VARIABLES(fmi2SetString, const fmi2String)

/* ---- Saved states ---- */

static fmi2Status copy_state(fmi2Component c, const void *from, fmi2FMUstate *state) {
    if (!*state) *state = malloc(snapshot_size());
    if (!*state) return checked(c, SUNYEAR_NO_MEMORY);
    memcpy(*state, from, snapshot_size());
    return fmi2OK;
}

fmi2Status fmi2GetFMUstate(fmi2Component c, fmi2FMUstate *state) {
    Unit *unit = c;
    if (!unit || !state) return checked(c, SUNYEAR_NULL_POINTER);
    save(unit, unit->before);
    return copy_state(c, unit->before, state);
}

fmi2Status fmi2SetFMUstate(fmi2Component c, fmi2FMUstate state) {
    return checked(c, c && state ? restore(c, state) : SUNYEAR_NULL_POINTER);
}

fmi2Status fmi2FreeFMUstate(fmi2Component c, fmi2FMUstate *state) {
    (void)c;
    if (state) {
        free(*state);
        *state = NULL;
    }
    return fmi2OK;
}

fmi2Status fmi2SerializedFMUstateSize(fmi2Component c, fmi2FMUstate state, size_t *size) {
    if (!state || !size) return checked(c, SUNYEAR_NULL_POINTER);
    *size = snapshot_size();
    return fmi2OK;
}

fmi2Status fmi2SerializeFMUstate(fmi2Component c, fmi2FMUstate state, fmi2Byte bytes[], size_t size) {
    if (!state || !bytes) return checked(c, SUNYEAR_NULL_POINTER);
    if (size < snapshot_size()) return checked(c, SUNYEAR_BAD_STATE);
    memcpy(bytes, state, snapshot_size());
    return fmi2OK;
}

fmi2Status fmi2DeSerializeFMUstate(fmi2Component c, const fmi2Byte bytes[], size_t size, fmi2FMUstate *state) {
    if (!state || !bytes) return checked(c, SUNYEAR_NULL_POINTER);
    if (size < snapshot_size() || memcmp(bytes, UNIT_GUID, sizeof UNIT_GUID) != 0)
        return say(c, fmi2Error, "the saved state is too short, or from another unit");
    *state = NULL;
    return copy_state(c, bytes, state);
}

/* ---- What the standard asks every unit to export, and this one does not offer ---- */

static fmi2Status not_offered(fmi2Component c) {
    return say(c, fmi2Error, "this unit has no derivatives, and its steps cannot be cancelled");
}

fmi2Status fmi2GetDirectionalDerivative(fmi2Component c, const fmi2ValueReference unknowns[], size_t unknown_count,
                                        const fmi2ValueReference knowns[], size_t known_count, const fmi2Real seeds[],
                                        fmi2Real derivatives[]) {
    (void)unknowns, (void)unknown_count, (void)knowns, (void)known_count, (void)seeds, (void)derivatives;
    return not_offered(c);
}

fmi2Status fmi2SetRealInputDerivatives(fmi2Component c, const fmi2ValueReference references[], size_t count,
                                       const fmi2Integer orders[], const fmi2Real values[]) {
    (void)references, (void)count, (void)orders, (void)values;
    return not_offered(c);
}

fmi2Status fmi2GetRealOutputDerivatives(fmi2Component c, const fmi2ValueReference references[], size_t count,
                                        const fmi2Integer orders[], fmi2Real values[]) {
    (void)references, (void)count, (void)orders, (void)values;
    return not_offered(c);
}

fmi2Status fmi2CancelStep(fmi2Component c) { return not_offered(c); }

fmi2Status fmi2GetRealStatus(fmi2Component c, const fmi2StatusKind kind, fmi2Real *value) {
    if (!c || !value || kind != fmi2LastSuccessfulTime) return fmi2Discard;
    *value = ((const Unit *)c)->now->time;
    return fmi2OK;
}

#define NO_STATUS(function, type)                                                \
    fmi2Status function(fmi2Component c, const fmi2StatusKind kind, type *value) { \
        (void)c, (void)kind, (void)value;                                        \
        return fmi2Discard;                                                      \
    }
NO_STATUS(fmi2GetStatus, fmi2Status)
NO_STATUS(fmi2GetIntegerStatus, fmi2Integer)
NO_STATUS(fmi2GetBooleanStatus, fmi2Boolean)
NO_STATUS(fmi2GetStringStatus, fmi2String)

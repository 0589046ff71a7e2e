#include "dispatch.h"
#include "portability.h"

#include <stdlib.h>
#include <string.h>

#ifdef SUNYEAR_IN_PARTS
const double sunyear_unseen_zero = 0; /* see portability.h */
#endif

struct sunyear_level {
    const char *name;
    void (*load)(void *);
    int (*supported)(void);
};

SUNYEAR_INTERNAL void sunyear_base_kernels(void *);
static int runs_always(void) { return 1; }

#ifdef SUNYEAR_X86_LEVELS
SUNYEAR_INTERNAL void sunyear_v3_kernels(void *);
SUNYEAR_INTERNAL void sunyear_v4_kernels(void *);

/* Feature by feature, since only recent compilers know the levels by name. */
#define HAS SUNYEAR_PROCESSOR_HAS
static int runs_v3(void) { return HAS("avx2") && HAS("fma") && HAS("bmi") && HAS("bmi2"); }
static int runs_v4(void) {
    return runs_v3() && HAS("avx512f") && HAS("avx512bw") && HAS("avx512cd") && HAS("avx512dq") &&
           HAS("avx512vl");
}
#undef HAS

static const struct sunyear_level SUNYEAR_LEVELS[] = {
    {"x86-64-v4", sunyear_v4_kernels, runs_v4},
    {"x86-64-v3", sunyear_v3_kernels, runs_v3},
    {"x86-64", sunyear_base_kernels, runs_always},
};
#else
static const struct sunyear_level SUNYEAR_LEVELS[] = {{"portable", sunyear_base_kernels, runs_always}};
#endif

enum { SUNYEAR_LEVEL_COUNT = sizeof SUNYEAR_LEVELS / sizeof SUNYEAR_LEVELS[0] };

SUNYEAR_INTERNAL const char *sunyear_level_name(int index) {
    return index < SUNYEAR_LEVEL_COUNT ? SUNYEAR_LEVELS[index].name : NULL;
}

SUNYEAR_INTERNAL const char *sunyear_load_kernels(const char *level, void *kernels) {
    if (!level) level = getenv("SUNYEAR_LEVEL");
    for (int i = 0; i < SUNYEAR_LEVEL_COUNT; i++) {
        if (SUNYEAR_LEVELS[i].supported() && (!level || !*level || strcmp(level, SUNYEAR_LEVELS[i].name) == 0)) {
            SUNYEAR_LEVELS[i].load(kernels);
            return SUNYEAR_LEVELS[i].name;
        }
    }
    return NULL;
}

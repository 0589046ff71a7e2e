#include "dispatch.h"

#include <stdlib.h>
#include <string.h>

struct level {
    const char *name;
    void (*load)(void *);
    int (*supported)(void);
};

void sunyear_kernels_base(void *);
static int always(void) { return 1; }

#ifdef SUNYEAR_X86_LEVELS
void sunyear_kernels_v3(void *);
void sunyear_kernels_v4(void *);

/* Feature by feature, since only recent compilers know the levels by name. */
#define HAS __builtin_cpu_supports
static int has_v3(void) { return HAS("avx2") && HAS("fma") && HAS("bmi") && HAS("bmi2"); }
static int has_v4(void) {
    return has_v3() && HAS("avx512f") && HAS("avx512bw") && HAS("avx512cd") && HAS("avx512dq") &&
           HAS("avx512vl");
}

static const struct level LEVELS[] = {
    {"x86-64-v4", sunyear_kernels_v4, has_v4},
    {"x86-64-v3", sunyear_kernels_v3, has_v3},
    {"x86-64", sunyear_kernels_base, always},
};
#else
static const struct level LEVELS[] = {{"portable", sunyear_kernels_base, always}};
#endif

enum { COUNT = sizeof LEVELS / sizeof LEVELS[0] };

const char *sunyear_level_name(int index) { return index < COUNT ? LEVELS[index].name : NULL; }

const char *sunyear_load_kernels(const char *level, void *kernels) {
    if (!level) level = getenv("SUNYEAR_LEVEL");
    for (int i = 0; i < COUNT; i++) {
        if (LEVELS[i].supported() && (!level || !*level || strcmp(level, LEVELS[i].name) == 0)) {
            LEVELS[i].load(kernels);
            return LEVELS[i].name;
        }
    }
    return NULL;
}

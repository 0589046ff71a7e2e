/* Finds the instruction levels that this processor has, and gives the kernels of one. */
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

#ifdef _MSC_VER /* clang-cl too, whose __builtin_cpu_supports needs a library that is not linked */
#include <intrin.h>

static int has_all(unsigned long long bits, unsigned long long wanted) { return (bits & wanted) == wanted; }

/* Whether the processor has these features of CPUID's leaf 7, and the system saves the registers that they use. */
static int runs_with(unsigned features, unsigned registers) {
    enum { EAX, EBX, ECX, FMA = 1 << 12, OSXSAVE = 1 << 27, AVX = 1 << 28 };
    int leaf[4];
    __cpuidex(leaf, 0, 0);
    if (leaf[EAX] < 7) return 0;
    __cpuidex(leaf, 1, 0);
    if (!has_all((unsigned)leaf[ECX], FMA | OSXSAVE | AVX) || !has_all(_xgetbv(0), registers)) return 0;
    __cpuidex(leaf, 7, 0);
    return has_all((unsigned)leaf[EBX], features);
}

static int runs_v3(void) {
    const unsigned bmi = 1u << 3, avx2 = 1u << 5, bmi2 = 1u << 8, xmm_and_ymm = 0x06;
    return runs_with(bmi | avx2 | bmi2, xmm_and_ymm);
}

static int runs_v4(void) {
    const unsigned f = 1u << 16, dq = 1u << 17, cd = 1u << 28, bw = 1u << 30, vl = 1u << 31, masks_and_zmm = 0xE0;
    return runs_v3() && runs_with(f | dq | cd | bw | vl, masks_and_zmm);
}
#else
/* Feature by feature, since only recent compilers know the levels by name. */
#define HAS __builtin_cpu_supports
static int runs_v3(void) { return HAS("avx2") && HAS("fma") && HAS("bmi") && HAS("bmi2"); }
static int runs_v4(void) {
    return runs_v3() && HAS("avx512f") && HAS("avx512bw") && HAS("avx512cd") && HAS("avx512dq") &&
           HAS("avx512vl");
}
#undef HAS
#endif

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

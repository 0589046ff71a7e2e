/* The kernels compare NaN, and compute lanes that they throw away, either of which would stop a host that traps invalid
 * arithmetic. So each function of sunyear.h works with traps off and the usual rounding, and then puts the host's
 * modes and flags back as they were.
 *
 * Uses portability.h, which sunyear.c puts before it. */
enum { SUNYEAR_USUAL_MODES = 0x1F80, SUNYEAR_FLAGS = 0x3F }; /* in SSE's register */

#if (defined(__GNUC__) || defined(__clang__)) && defined(__x86_64__)
/* Only SSE is in use, and its one register is ten times as quick to swap as a whole fenv_t. But MinGW's libm uses x87
 * too, and its fesetenv does not put SSE's flags back. */
typedef struct {
    unsigned sse;
#ifdef _WIN32
    unsigned x87[7];
#endif
} sunyear_host;

static SUNYEAR_INLINE void sunyear_enter(sunyear_host *host) {
#ifdef _WIN32
    __asm__ volatile("fnstenv %0; fninit" : "=m"(host->x87) : : "memory");
#endif
    __asm__ volatile("stmxcsr %0" : "=m"(host->sse) : : "memory");
    if ((host->sse & ~(unsigned)SUNYEAR_FLAGS) != SUNYEAR_USUAL_MODES) {
        unsigned usual = SUNYEAR_USUAL_MODES | (host->sse & SUNYEAR_FLAGS);
        __asm__ volatile("ldmxcsr %0" : : "m"(usual) : "memory");
    }
}

static SUNYEAR_INLINE void sunyear_leave(const sunyear_host *host) {
#ifdef _WIN32
    __asm__ volatile("fldenv %0" : : "m"(host->x87) : "memory");
#endif
    __asm__ volatile("ldmxcsr %0" : : "m"(host->sse) : "memory");
}
#elif defined(_MSC_VER) && defined(_M_X64) && !defined(_M_ARM64EC)
/* The same, for a compiler that has no inline assembly and never uses x87. */
#include <xmmintrin.h>
typedef unsigned sunyear_host;

static SUNYEAR_INLINE void sunyear_enter(sunyear_host *host) {
    *host = _mm_getcsr();
    if ((*host & ~SUNYEAR_FLAGS) != SUNYEAR_USUAL_MODES) _mm_setcsr(SUNYEAR_USUAL_MODES | (*host & SUNYEAR_FLAGS));
}

static SUNYEAR_INLINE void sunyear_leave(const sunyear_host *host) { _mm_setcsr(*host); }
#else
#include <fenv.h>
typedef fenv_t sunyear_host;

static void sunyear_enter(sunyear_host *host) {
    fegetenv(host);
    fesetenv(FE_DFL_ENV);
}

static void sunyear_leave(const sunyear_host *host) { fesetenv(host); }
#endif

/* The work is a function of its own, or a compiler could move arithmetic out from between the two. */
#if defined(__GNUC__) || defined(__clang__)
#define SUNYEAR_GUARDED static __attribute__((noinline))
#elif defined(_MSC_VER)
#define SUNYEAR_GUARDED static __declspec(noinline)
#else
#define SUNYEAR_GUARDED static
#endif

/* Everything that the sources use beyond C99. A compiler that is not named here gets plain C. */
#ifndef SUNYEAR_PORTABILITY_H
#define SUNYEAR_PORTABILITY_H

#define SUNYEAR_PRAGMA(words) _Pragma(#words)

/* A call left in a loop would keep it scalar. Without optimisation, inlining would only swell the stack. */
#if (defined(__GNUC__) || defined(__clang__)) && defined(__OPTIMIZE__)
#define SUNYEAR_INLINE inline __attribute__((always_inline))
#elif defined(_MSC_VER)
#define SUNYEAR_INLINE __forceinline
#else
#define SUNYEAR_INLINE inline
#endif

#if defined(__GNUC__) || defined(__clang__)
#define SUNYEAR_RESTRICT __restrict
#define SUNYEAR_UNUSED __attribute__((unused))
#define SUNYEAR_PREFETCH(address) __builtin_prefetch(address)
#else
#ifdef _MSC_VER
#define SUNYEAR_RESTRICT __restrict
#else
#define SUNYEAR_RESTRICT restrict
#endif
#define SUNYEAR_UNUSED
#define SUNYEAR_PREFETCH(address) ((void)(address))
#endif

/* A struct with a member of this type starts on a cache line, so that no vector in its leading arrays straddles two. */
#if (defined(__GNUC__) || defined(__clang__)) && !defined(_WIN32) && !defined(__CYGWIN__)
typedef char sunyear_aligner __attribute__((aligned(64)));
#else
typedef char sunyear_aligner;
#endif

/* GCC makes one instruction of a vector's minimum or maximum with a variable, and up to four with a constant. So a
 * constant limit has a zero added that it cannot see, from another object file. The sum is made once, before a loop. */
#if defined(__GNUC__) && !defined(__clang__) && defined(SUNYEAR_IN_PARTS)
extern const double sunyear_unseen_zero;
#define SUNYEAR_UNSEEN(limit) (__builtin_constant_p(limit) ? (limit) + sunyear_unseen_zero : (limit))
#else
#define SUNYEAR_UNSEEN(limit) (limit)
#endif

/* Adding 1.5 * 2^52 rounds to a whole number and leaves it in the low bits. SSE4.1 can round in one instruction. */
#define SUNYEAR_ROUNDER 6755399441055744.0
#if defined(__GNUC__) && defined(__SSE4_1__) && defined(SUNYEAR_IN_PARTS)
#define SUNYEAR_NEAREST(x) __builtin_rint(x)
#define SUNYEAR_NEAREST32(x) __builtin_rintf(x)
#else
#define SUNYEAR_NEAREST(x) (((x) + SUNYEAR_ROUNDER) - SUNYEAR_ROUNDER)
#define SUNYEAR_NEAREST32(x) (((x) + 12582912.0f) - 12582912.0f)
#endif

/* Warnings that generated code cannot avoid. Each part uses only some of the catalogue's tables. Cython declares every
 * variable at a function's top, and GCC's guesses about which are set vary with its version and options. */
#if defined(__clang__)
#define SUNYEAR_BEGIN_GENERATED \
    SUNYEAR_PRAGMA(clang diagnostic push) SUNYEAR_PRAGMA(clang diagnostic ignored "-Wunused-const-variable")
#define SUNYEAR_END_GENERATED SUNYEAR_PRAGMA(clang diagnostic pop)
#elif defined(__GNUC__)
#define SUNYEAR_BEGIN_GENERATED                                                                            \
    SUNYEAR_PRAGMA(GCC diagnostic push) SUNYEAR_PRAGMA(GCC diagnostic ignored "-Wpragmas") /* for GCC 5 */ \
    SUNYEAR_PRAGMA(GCC diagnostic ignored "-Wunused-const-variable")                                       \
    SUNYEAR_PRAGMA(GCC diagnostic ignored "-Wmaybe-uninitialized")
#define SUNYEAR_END_GENERATED SUNYEAR_PRAGMA(GCC diagnostic pop)
#else
#define SUNYEAR_BEGIN_GENERATED
#define SUNYEAR_END_GENERATED
#endif

/* The rest gives sunyear.c, compiled as one file, what CMake gives its parts through options. */

/* No pragma makes a compiler forget that sqrt may set errno, which would keep every loop with a root scalar. */
#define SUNYEAR_ROOTS_WITHOUT_ERRNO \
    extern double sqrt(double) __attribute__((const));   \
    extern float sqrtf(float) __attribute__((const));

#if defined(__OPTIMIZE_SIZE__) || defined(__SANITIZE_ADDRESS__)
#define SUNYEAR_UNTUNED
#endif

#if !defined(__GNUC__) || !defined(__OPTIMIZE__) || (defined(__clang__) && defined(SUNYEAR_UNTUNED))
#define SUNYEAR_BEGIN_TUNED
#define SUNYEAR_END_TUNED
#elif defined(__clang__)
#define SUNYEAR_BEGIN_TUNED SUNYEAR_ROOTS_WITHOUT_ERRNO
#define SUNYEAR_END_TUNED
#else
/* GCC 12 can mistake an address that it made for a loop for NULL, and then forget the stores that follow it. */
#define SUNYEAR_BEGIN_SAFE SUNYEAR_PRAGMA(GCC push_options) SUNYEAR_PRAGMA(GCC optimize("no-delete-null-pointer-checks"))
#ifdef SUNYEAR_UNTUNED
#define SUNYEAR_BEGIN_TUNED SUNYEAR_BEGIN_SAFE
#else
#define SUNYEAR_BEGIN_TUNED                        \
    SUNYEAR_ROOTS_WITHOUT_ERRNO SUNYEAR_BEGIN_SAFE \
    SUNYEAR_PRAGMA(GCC optimize("O3", "no-math-errno", "no-trapping-math", "fp-contract=fast", "no-tree-reassoc"))
#endif
#define SUNYEAR_END_TUNED SUNYEAR_PRAGMA(GCC pop_options)
#endif

/* Not on Windows, where GCC spills AVX registers to a stack that it has not aligned for them. */
#if defined(__x86_64__) && (defined(__clang__) || __GNUC__ >= 8) && !defined(_WIN32) && !defined(__CYGWIN__) && \
    !defined(__INTEL_COMPILER) && !defined(__NVCOMPILER)
#define SUNYEAR_CAN_TARGET 1
#else
#define SUNYEAR_CAN_TARGET 0
#endif

#ifdef __clang__
#define SUNYEAR_BEGIN_LEVEL(features) \
    SUNYEAR_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define SUNYEAR_END_LEVEL SUNYEAR_PRAGMA(clang attribute pop)
#define SUNYEAR_BEGIN_V4 SUNYEAR_BEGIN_LEVEL("avx2,fma,bmi,bmi2,avx512f,avx512bw,avx512cd,avx512dq,avx512vl")
#else
#define SUNYEAR_BEGIN_LEVEL(features) SUNYEAR_PRAGMA(GCC push_options) SUNYEAR_PRAGMA(GCC target(features))
#define SUNYEAR_END_LEVEL SUNYEAR_PRAGMA(GCC pop_options)
#define SUNYEAR_BEGIN_V4 \
    SUNYEAR_BEGIN_LEVEL("avx2,fma,bmi,bmi2,avx512f,avx512bw,avx512cd,avx512dq,avx512vl,prefer-vector-width=512")
#endif
#define SUNYEAR_BEGIN_V3 SUNYEAR_BEGIN_LEVEL("avx2,fma,bmi,bmi2")

#ifdef __FILE_NAME__
#define SUNYEAR_THIS_FILE __FILE_NAME__
#else
#define SUNYEAR_THIS_FILE "sunyear.c"
#endif

/* These options would give wrong numbers without a word: the kernels rely on NaN, and on sums done as written. */
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(_M_FP_FAST) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "compile sunyear without -ffast-math, -Ofast, -ffinite-math-only or /fp:fast"
#endif
#if defined(__FLT_EVAL_METHOD__) && __FLT_EVAL_METHOD__ == 2
#error "sunyear needs arithmetic in double precision, not the x87's: compile it with -msse2 -mfpmath=sse"
#endif

#endif

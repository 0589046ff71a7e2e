/* Chooses among the builds of the kernels. */
#ifndef SUNYEAR_DISPATCH_H
#define SUNYEAR_DISPATCH_H

/* Marks what one part of the library calls in another. When they are compiled as one file, it is `static`. */
#ifndef SUNYEAR_INTERNAL
#define SUNYEAR_INTERNAL
#endif

/* Fills a `Kernels` (layout.pxd) and returns its level's name, or NULL if this processor lacks the
 * level. A NULL `level` means the one that SUNYEAR_LEVEL names, or else the best one here. */
SUNYEAR_INTERNAL const char *sunyear_load_kernels(const char *level, void *kernels);
/* The levels that were built, best first, then NULL. */
SUNYEAR_INTERNAL const char *sunyear_level_name(int index);

#endif

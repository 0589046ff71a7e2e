"""Compiled loops, which do their trigonometry by the day, as ours do."""

import numba

from bench.speed.same_job import shared

fast = numba.njit(fastmath={"contract", "arcp", "reassoc", "afn", "nnan", "nsz"}, error_model="numpy")
scramble = fast(shared.scramble)


@fast
def clamp(x, low, high):
    return min(max(x, low), high)

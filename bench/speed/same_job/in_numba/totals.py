"""Keeping a total."""

from bench.speed.same_job.in_numba import fast


@fast
def conserve(values, top, total):
    """Scale to the total. What would pass the top goes to the others."""
    scale, present, offered = total / values.sum(), 0.0, 0.0
    for i in range(len(values)):
        values[i] = min(values[i] * scale, top[i])
        present, offered = present + values[i], offered + top[i]
    share = (total - present) / (offered - present)
    for i in range(len(values)):
        values[i] += share * (top[i] - values[i])

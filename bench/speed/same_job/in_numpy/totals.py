"""Keeping a total."""

import numpy as np


def conserve(values, top, total, axis=-1):
    """Scale to the totals along an axis. What would pass the top goes to the others."""
    values = np.minimum(values * total / values.sum(axis, keepdims=True), top)
    present = values.sum(axis, keepdims=True)
    return values + (top - values) * (total - present) / (top.sum(axis, keepdims=True) - present)

from .. import _kernels
from .._calibration.record import given_weather, with_extremes  # noqa: F401


def Estimate(model, step, options, steps):
    job = _kernels.Estimate(step, model)
    job.lenient = True
    return job.outline(steps)

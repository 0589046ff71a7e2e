from .._calibration.record import has_times, steps_of  # noqa: F401

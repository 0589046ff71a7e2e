from .._calibration.record import Options  # noqa: F401

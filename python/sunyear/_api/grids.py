from .labelled.dimensions import time_dimension  # noqa: F401

from .._faults import DataWarning, Faults, warn, when  # noqa: F401
from .._kernels import check_units as _check


def check_units(weather):
    _check({name: x for name, x in weather.items() if name in ("relative_humidity", "vapor_pressure", "temp_max")})


def in_span(span, step, shape):
    return lambda site, row: when(span.ticks(step).start + row, step)

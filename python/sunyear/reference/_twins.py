"""An equation's twin is the function of its name."""

from collections.abc import Callable

from . import _equations, _hourly_equations, _worldwide, _worldwide_monthly

_FUNCTIONS: dict[str, Callable[..., float]] = (
    vars(_worldwide_monthly) | vars(_worldwide) | vars(_hourly_equations) | vars(_equations)
)


def twin(name: str) -> Callable[..., float]:
    return _FUNCTIONS[name]

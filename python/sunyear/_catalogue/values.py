"""A model: an equation with its coefficients and their origin, as an immutable value."""

import math
import os
import reprlib
import struct
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from .constants import SOLAR_CONSTANTS
from .equations import EQUATIONS
from .months import month_order
from .quantities import INPUTS
from .regions import Home, home_of

Coefficient = float | tuple[float, ...]
V = TypeVar("V")


class Frozen(Mapping[str, V]):
    """A read-only mapping that hashes and pickles."""

    def __init__(self, items: Mapping[str, V]) -> None:
        self._items = dict(items)

    def __getitem__(self, key: str) -> V:
        return self._items[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __hash__(self) -> int:
        return hash(frozenset(self._items.items()))

    def __repr__(self) -> str:
        return repr(self._items)


class Recipe(NamedTuple):
    """A model as the kernels take it."""

    equation: int
    coefficients: bytes
    geometry: int
    solar_constant: float
    home: Home


@dataclass(frozen=True)
class Calibration:
    """Where, when and how well a model was fitted. A figure that the data cannot give is None."""

    site: Mapping[str, float]
    period: tuple[str, str]
    step: str
    target: str
    by: str | None
    scores: Mapping[str, float | None]
    standard_errors: Mapping[str, float | tuple[float | None, ...] | None]
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for name in ("site", "period", "scores", "standard_errors", "notes"):
            object.__setattr__(self, name, _frozen(getattr(self, name)))


@dataclass(frozen=True)
class Model:
    """An equation and its coefficients.

    Get one from `model`, `fit` or `load_model`. It cannot be changed, and each parameter is also an attribute.

    Parameters
    ----------
    name, equation : str
        Its own name, and that of its equation in the catalogue.
    coefficients : mapping
        Each is a number, or twelve for January to December, in the units of the equation.
    source, region : str, optional
        Where the coefficients come from, and where they hold.
    geometry : {"accurate", "cooper", "fao56"}, default "accurate"
        What estimates use unless told otherwise. A fitted model keeps that of its fit.
    solar_constant : float, optional
        Likewise, in W/m².
    quantity : {"ghi", "exergy"}, default "ghi"
        What it estimates.
    calibration : Calibration, optional
        A fit's `site`, `period`, `scores`, `standard_errors` and `notes`.

    Examples
    --------
    >>> import sunyear
    >>> model = sunyear.model("kaya_2012")
    >>> model.equation, model.vector, model.step
    ('angstrom', (0.3897, 0.2066), 'daily')
    """

    name: str
    equation: str
    coefficients: Mapping[str, Coefficient]
    source: str = ""
    region: str = ""
    geometry: str = "accurate"
    solar_constant: float | None = None
    quantity: str = "ghi"
    calibration: Calibration | None = None

    def __post_init__(self) -> None:
        equation = EQUATIONS[one_of("equation", self.equation, EQUATIONS)]
        check_sun(self.geometry, self.solar_constant)
        one_of("quantity", self.quantity, ("ghi", "exergy"))
        for name in self.coefficients:
            one_of(f"coefficient of {equation.name}", name, equation.coefficients)
        absent = [name for name in equation.coefficients if name not in self.coefficients]
        if absent and not equation.terms:
            raise ValueError(f"{equation.name} needs the coefficient {absent[0]}")
        values = {name: _coefficient(name, self.coefficients.get(name, 0.0)) for name in equation.coefficients}
        if equation.name == "zhang_huang" and not all(_by_month(values["k"])):
            raise ValueError("coefficient k of zhang_huang is a divisor, and cannot be 0")
        if equation.terms:
            values = {name: value for name, value in values.items() if any(_by_month(value))}
        object.__setattr__(self, "coefficients", Frozen(values))

    @property
    def step(self) -> str:
        """The equation's own time step: "hourly", "daily" or "monthly"."""
        return EQUATIONS[self.equation].step.adjective

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        """The weather that it needs."""
        equation = EQUATIONS[self.equation]
        needed = set(equation.inputs).union(*(equation.terms.get(name, ()) for name in self.coefficients))
        return tuple(name for name in INPUTS if name in needed)

    @property
    def vector(self) -> tuple[float, ...]:
        """The coefficients as the C library takes them: one set in the equation's order, or twelve end to end."""
        values = [self.coefficients.get(name, 0.0) for name in EQUATIONS[self.equation].coefficients]
        months = 12 if any(isinstance(value, tuple) for value in values) else 1
        return tuple(_by_month(value)[month] for month in range(months) for value in values)

    @cached_property
    def _recipe(self) -> Recipe:
        vector = self.vector
        by_month = len(vector) > len(EQUATIONS[self.equation].coefficients)
        fitted_at = self.calibration.site.get("latitude") if self.calibration else None
        return Recipe(
            list(EQUATIONS).index(self.equation),
            struct.pack(f"{len(vector)}d", *vector),
            list(SOLAR_CONSTANTS).index(self.geometry),
            self.solar_constant or SOLAR_CONSTANTS[self.geometry],
            home_of(self.equation, self.region, by_month, fitted_at),
        )

    def __getstate__(self) -> dict[str, Any]:
        # Without the cached recipe, whose numbers belong to this build.
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def to_dict(self) -> dict[str, Any]:
        """Give the model as plain data.

        Returns
        -------
        dict
            The fields, as in a saved file.

        Examples
        --------
        >>> import sunyear
        >>> sunyear.model("angstrom").to_dict()["coefficients"]
        {'a': 0.25, 'b': 0.5}
        """
        result: dict[str, Any] = _plain(self)
        return result

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the model as versioned JSON, for `load_model`.

        Parameters
        ----------
        path : str or path-like
            The file to write.

        Examples
        --------
        >>> import sunyear
        >>> sunyear.model("angstrom", a=0.2).save("site.json")
        """
        from . import model_file

        model_file.write(self.to_dict(), path)


def load_model(path: str | os.PathLike[str]) -> Model:
    """Read a model that `Model.save` wrote.

    Parameters
    ----------
    path : str or path-like
        The JSON file. One from a newer version of the format raises ValueError.

    Returns
    -------
    Model
        The model, with its calibration.

    Examples
    --------
    >>> import sunyear
    >>> sunyear.model("angstrom", a=0.2).save("site.json")
    >>> sunyear.load_model("site.json").vector
    (0.2, 0.5)
    """
    from . import model_file

    saved = model_file.read(path)
    try:
        model_file.check_types(saved)
        calibration = saved.pop("calibration", None)
        return Model(**saved, calibration=None if calibration is None else Calibration(**calibration))
    except (TypeError, ValueError, AttributeError) as error:
        raise ValueError(f"{os.fspath(path)} is a damaged model file: {shortened(str(error), 300)}") from None


def shortened(text: str, length: int) -> str:
    """Cut the middle out of a message that quotes something long. Its advice is at the end."""
    return text if len(text) <= length else f"{text[: length // 2]} ... {text[-length // 2 :]}"


def one_of(what: str, value: Any, choices: Iterable[str]) -> str:
    """Return `value`, or raise an error that offers the nearest choice."""
    names = list(choices)
    if isinstance(value, str) and value in names:
        return value
    import difflib

    close = difflib.get_close_matches(str(value)[:100].lower(), names, n=1)
    listing = f"choose from {', '.join(names) or 'none'}" if len(names) < 20 else "`sunyear models` lists them"
    guess = f"did you mean {close[0]!r}? Or " if close else ""
    raise ValueError(f"unknown {what} {shortened(repr(value), 80)}: {guess}{listing}")


def check_sun(geometry: str, solar_constant: float | None) -> None:
    one_of("geometry", geometry, SOLAR_CONSTANTS)
    if solar_constant is not None and not 1000 <= solar_constant <= 2000:
        raise ValueError(f"solar_constant is {solar_constant}: give it in W/m², about 1361")


def _from_january(value: Any) -> Any:
    """Put a pandas or xarray series in the order of its months, if its labels name them."""
    if not hasattr(value, "attrs") or value.shape != (12,):
        return value
    series = value.to_series() if hasattr(value, "to_series") else value
    order = month_order(series.index)
    return value if order is None else series.iloc[order]


def _coefficient(name: str, value: Any) -> Coefficient:
    if (unit := getattr(value, "attrs", {}).get("units")) in ("%", "percent"):
        raise ValueError(f"coefficient {name} is in {unit}: give plain numbers")
    value = _from_january(value)
    try:
        monthly = isinstance(value, Iterable) and not isinstance(value, str) and getattr(value, "ndim", 1) != 0
        numbers = tuple(math.nan if isinstance(item, bool) else float(item) for item in (value if monthly else [value]))
    except (TypeError, ValueError, OverflowError):
        numbers = ()
    if isinstance(value, Mapping) or len(numbers) not in (1, 12) or not all(map(math.isfinite, numbers)):
        raise ValueError(
            f"coefficient {name} is {reprlib.repr(value)}: give a finite number, or one for each of the 12 months"
        )
    return numbers if len(numbers) == 12 else numbers[0]


def _by_month(value: Coefficient) -> tuple[float, ...]:
    return value if isinstance(value, tuple) else (value,) * 12


def _frozen(value: Any) -> Any:
    if isinstance(value, Mapping):
        return Frozen({key: _frozen(item) for key, item in value.items()})
    if isinstance(value, list | tuple):
        return tuple(map(_frozen, value))
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _plain(value: Any) -> Any:
    if isinstance(value, Model | Calibration):
        return {field.name: _plain(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    return list(value) if isinstance(value, tuple) else value

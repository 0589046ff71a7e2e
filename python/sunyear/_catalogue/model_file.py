"""A saved model: JSON with a format name, a version and fields of known types."""

import json
import os
import reprlib
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from .._atomic import PathLike, replacing
from .quantities import SITE_LIMITS

Test = Callable[[Any], bool]

FORMAT = "sunyear-model"
VERSION = 1
LARGEST_FILE = 2**20


def write(fields: dict[str, Any], path: PathLike) -> None:
    text = json.dumps({"format": FORMAT, "version": VERSION, **fields}, indent=2, ensure_ascii=False, allow_nan=False)
    with replacing(path) as draft:
        draft.write_text(text + "\n", "utf-8", newline="\n")


def read(path: PathLike) -> dict[str, Any]:
    refusal = f"{os.fspath(path)} is not a saved sunyear model"
    with Path(path).open("rb") as file:
        content = file.read(LARGEST_FILE + 1)
    if len(content) > LARGEST_FILE:
        raise ValueError(f"{refusal}: it is larger than 1 MB")
    try:
        fields = json.loads(content)
    except (ValueError, RecursionError) as error:
        raise ValueError(f"{refusal}: it is not JSON ({error})") from None
    if not isinstance(fields, dict) or fields.pop("format", None) != FORMAT:
        raise ValueError(f'{refusal}: its "format" is not "{FORMAT}"')
    version = fields.pop("version", None)
    if type(version) is not int or version < 1:
        raise ValueError(f'{refusal}: its "version" is {reprlib.repr(version)}')
    if version > VERSION:
        raise ValueError(
            f"{os.fspath(path)} was saved by a newer sunyear, in format version {reprlib.repr(version)}; "
            f"this one reads up to version {VERSION}: upgrade sunyear"
        )
    return fields


def _is_number(value: Any) -> bool:
    return type(value) in (int, float) and abs(value) <= sys.float_info.max


def _is_figure(value: Any) -> bool:
    return value is None or _is_number(value)


def _is_text(value: Any) -> bool:
    return isinstance(value, str)


def _list_of(test: Test, length: int | None = None) -> Test:
    return lambda value: isinstance(value, list) and length in (None, len(value)) and all(map(test, value))


def _table_of(test: Test) -> Test:
    return lambda value: isinstance(value, dict) and all(map(test, value.values()))


def _is_site(value: Any) -> bool:
    return _table_of(_is_number)(value) and all(
        low <= value.get(name, low) <= high for name, (low, high) in SITE_LIMITS.items()
    )


_MODEL: dict[str, Test] = {
    **dict.fromkeys(("name", "equation", "source", "region", "geometry", "quantity"), _is_text),
    "coefficients": lambda value: isinstance(value, dict),  # the model checks each
    "solar_constant": _is_figure,
    "calibration": lambda value: value is None or isinstance(value, dict),
}
_CALIBRATION: dict[str, Test] = {
    "site": _is_site,
    "period": _list_of(_is_text, 2),
    **dict.fromkeys(("step", "target"), _is_text),
    "by": lambda value: value is None or _is_text(value),
    "scores": _table_of(_is_figure),
    "standard_errors": _table_of(lambda value: _is_figure(value) or _list_of(_is_figure, 12)(value)),
    "notes": _list_of(_is_text),
}


def check_types(fields: dict[str, Any]) -> None:
    """Raise if a field holds what no saved model would."""
    for found, tests in ((fields, _MODEL), (fields.get("calibration") or {}, _CALIBRATION)):
        for name, value in found.items():
            if name in tests and not tests[name](value):
                raise ValueError(f'its "{name}" is {reprlib.repr(value)}')

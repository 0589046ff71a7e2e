"""Commands from functions: each annotated argument becomes an option, and a dataclass the options of its fields."""

import inspect
import re
from collections.abc import Callable
from dataclasses import dataclass, is_dataclass
from pathlib import Path
from typing import Any, get_args, get_origin

import click


class _WholeNumber(click.ParamType):  # type: ignore[type-arg,unused-ignore]
    """A script that takes its years from a column of floats gives 2019.0."""

    name = "integer"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        return click.INT.convert(re.sub(r"(?<=\d)\.0+$", "", str(value)), param, ctx)


_TYPES: dict[type, Any] = {Path: click.Path(path_type=Path, readable=False), int: _WholeNumber()}


class Option:
    """Annotates an argument with its flags, if they are not its name, and with settings of `click.Option`."""

    def __init__(self, *flags: str, **settings: Any) -> None:
        self.flags, self.settings = flags, settings


@dataclass
class Files:
    """Annotates the list of paths that follows a command's name."""

    help: str


def _parameter(argument: inspect.Parameter) -> click.Parameter:
    kind, declared = get_args(argument.annotation)
    if isinstance(declared, Files):
        return click.Argument([argument.name], required=True, nargs=-1, type=_TYPES[Path], metavar="FILE...")
    if type(None) in get_args(kind):
        kind = get_args(kind)[0]
    multiple = get_origin(kind) is list
    kind = get_args(kind)[0] if multiple else kind
    flag = argument.name.replace("_", "-")
    flags = declared.flags or [f"--{flag}/--no-{flag}" if kind is bool else f"--{flag}"]
    settings: dict[str, Any] = (
        {"is_flag": True} if kind is bool else {"type": _TYPES.get(kind, kind), "show_default": True}
    )
    settings |= {"required": True} if argument.default is argument.empty else {"default": argument.default}
    return click.Option([*flags, argument.name], multiple=multiple, **settings | declared.settings)


def command_of(function: Callable[..., Any], name: str) -> click.Command:
    arguments = inspect.signature(function).parameters
    groups: dict[str, Any] = {key: one.annotation for key, one in arguments.items() if is_dataclass(one.annotation)}
    members = {key: inspect.signature(group).parameters for key, group in groups.items()}
    # The help lists a command's own options first, and those for reading its file last.
    listed = [one for key, one in arguments.items() if key not in groups]
    listed += [one for group in reversed(members.values()) for one in group.values()]

    def run(**values: Any) -> Any:
        values = {key: (list(value) or None) if isinstance(value, tuple) else value for key, value in values.items()}
        for key, group in groups.items():
            values[key] = group(**{member: values.pop(member) for member in members[key]})
        return function(**values)

    files = [f"FILE...  {x.help}" for one in listed if isinstance(x := get_args(one.annotation)[1], Files)]
    text = "\n\n".join([inspect.getdoc(function) or "", *files])
    return click.Command(name, callback=run, params=[*map(_parameter, listed)], help=text)

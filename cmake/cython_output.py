"""Read the parts of a C file from Cython that need no Python.

The comments that mark them are no promise of Cython's, so anything unexpected stops the build.
"""

import re
from dataclasses import dataclass
from pathlib import Path
from textwrap import dedent

STRING = r'"(?:\\.|[^"\\\n])*"'
SECTIONS = ("type_declarations", "module_declarations", "string_decls", "module_code")


class UnexpectedCode(Exception):
    """Cython wrote something that cannot be made into plain C."""


@dataclass
class Function:
    name: str
    origin: str  # the Cython file's name
    code: str

    @property
    def public(self) -> bool:
        return not self.code.startswith("static ")


@dataclass
class Module:
    preamble: list[str]  # each #include, and each block of verbatim C
    types: list[str]
    strings: dict[str, str]  # a constant's name, and its literal
    functions: list[Function]


def without_comments(code: str) -> str:
    code = re.sub(rf"({STRING})|/\*.*?\*/", lambda found: found[1] or "", code, flags=re.DOTALL)
    return "".join(line.rstrip() + "\n" for line in code.splitlines() if line.strip())


def after(marker: str, text: str) -> str:
    if marker not in text:
        raise UnexpectedCode(f"the marker {marker!r} is missing: this version of Cython lays out its C in a new way")
    return text.partition(marker)[2]


def preamble(text: str) -> list[str]:
    text = after("/* Early includes */", text)
    text = text.removesuffix(after("#ifdef _OPENMP", text)).removesuffix("#ifdef _OPENMP")
    pieces = re.split(r"(?m)^(#include .*)$|^ +\n(?=\n|#include|\Z)", text)
    return [dedent(piece).strip() for piece in pieces if piece and piece.strip()]


def refuse_variables(declarations: str) -> None:
    for line in after("/* Module declarations from", declarations).splitlines()[1:]:
        if without_comments(line) and "/*proto*/" not in line:
            raise UnexpectedCode(f"nothing would set this module-level variable, as no module is imported: {line}")


def functions(code: str) -> list[Function]:
    found = []
    *pieces, rest = re.split(r"(?m)(?<=^\}\n)", code)
    for piece in pieces:
        origin, text = re.search(r'/\* "(?:[^"]*[/\\])?([^"]+)":\d+', piece), without_comments(piece)
        signature = re.match(r"[^(\n]*?(\w+)\(.*\{\n", text)
        if not origin or not signature:
            raise UnexpectedCode(f"this is not a plain cdef function: {text[:200]}")
        found.append(Function(signature[1], origin[1], text))
    if without_comments(rest) or not found:
        raise UnexpectedCode("the section module_code does not consist of functions")
    return found


def read(path: Path) -> Module:
    text = path.read_text("utf-8")
    types, declarations, strings, code = (
        after(f"/* #### Code section: {name} ### */", text).partition("/* #### Code section")[0] for name in SECTIONS
    )
    refuse_variables(declarations)
    return Module(
        preamble(text),
        re.findall(r"(?ms)^\S[^\n]*\{\n.*?^\}[^\n]*|^\S[^\n]*", without_comments(types)),
        dict(re.findall(r'(?m)^static const char (\w+)\[\] = (".*");$', strings)),
        functions(code),
    )

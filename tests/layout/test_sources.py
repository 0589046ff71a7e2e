"""Each file in src/ says what it does and which files it uses, and the folders use each other one way."""

import re
from functools import cache
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SOURCES = {
    path.relative_to(ROOT / "src").as_posix(): path.read_text("utf-8")
    for path in sorted((ROOT / "src").glob("*/*"))
    if path.suffix in (".pyx", ".pxd", ".pxi", ".c", ".h")
}

PROSE = re.compile(r'(?s)""".*?"""|#[^\n]*|\bf"([^"\n]*)"|"[^"\n]*"')
BLOCK = re.compile(r"(?m)^\w.*\n(?:(?:[ )}].*)?\n)*")
NAME = re.compile(r"(?<![\w.])[A-Za-z_]\w*")
TYPE = r"(?:const |unsigned )*[\w.]+[ *]+"


def folder(file):
    return file.partition("/")[0]


def code(file):
    """Leave out comments and strings, but for what an f-string evaluates."""
    return PROSE.sub(lambda found: " ".join(re.findall(r"{.*?}", found[1] or "")), SOURCES[file])


def declared(variables):
    """`a[N], b = f(c, d)` declares a and b."""
    while (flatter := re.sub(r"\([^()]*\)|\[[^][]*]|{[^{}]*}", "", variables)) != variables:
        variables = flatter
    return {names[-1] for part in variables.split(",") if (names := NAME.findall(part.partition("=")[0]))}


def defined_by(block):
    head, _, body = block.partition("\n")
    if re.match(r"(include|from|c?import) ", head):
        return set()
    if re.match(r"cp?def (enum|extern)", head):
        lines = re.sub(r"(?m)^    ctypedef struct (\w+) *:\n(?:        .*\n)*", r"\1\n", body).splitlines()
        return {name for line in lines for name in declared(line.partition("(")[0])} - {"enum"}
    if found := re.match(r"\w+ (?:struct|class|fused) (\w+)|[^=]*?\(?\*?(\w+)\)?\(", head):
        return {found[1] or found[2]}
    return declared(head)


def used_by(block):
    """Parameters, variables and a struct's fields hide a name that is defined elsewhere."""
    if re.match(r"(cdef|ctypedef) struct", block):
        block = re.sub(rf"(?m)^( +{TYPE})\w+", r"\1", block)
    signatures = re.findall(r"(?ms)^ *c?p?def [^=\n(]*\((.*?)\)[^\n()]*:\s*$", block)
    variables = re.findall(r"(?m)^ +cdef ([^\n]*[^:(\n])$", block)
    targets = re.findall(r"(?m)^ +([\w, ]+) = ", block) + re.findall(r"\bfor ([\w, ]+?) in ", block)
    return set(NAME.findall(block)).difference(*map(declared, signatures + variables + targets))


@cache
def definitions(file):
    return {name for block in BLOCK.findall(code(file)) for name in defined_by(block)}


def named(file, name):
    """Return the file that `name` means in `file`, or None for one that the build writes or the system has."""
    places = name.removeprefix("../"), f"{folder(file)}/{name}", f"c/{name}", f"engine/{name}"
    return next((place for place in places if place in SOURCES), None)


@cache
def included(file):
    found = re.findall(r'(?m)^(?:#?include|cdef extern from) "(.+?)"|^from (\w+) cimport', SOURCES[file])
    return {named(file, name or f"{module}.pxd") for name, module in found} - {None}


@cache
def uses(file):
    """A .pxi sees every name of the module that includes it. Any other file must name what it uses."""
    if not file.endswith(".pxi"):
        return included(file)
    [module] = [other for other in SOURCES if other.endswith(".pyx") and file in included(other)]
    others = [other for other in sorted({module, *included(module)}) if not other.endswith(".h")]
    homes = {name: other for other in others for name in definitions(other)}
    names = {name for block in BLOCK.findall(code(file)) for name in used_by(block)} - definitions(file)
    names = {name if name in homes else name.removesuffix("32") for name in names}  # a float32 copy is its source
    return ({homes[name] for name in names if name in homes} | included(file)) - {file}


def uses_in_words(file):
    """Files of its own folder come first, without the folder's name."""
    names = [other.removeprefix(f"{folder(file)}/") for other in uses(file)]
    names.sort(key=lambda name: ("/" in name, name))
    return f"Uses {', '.join(names) or 'no other file'}."


@cache
def layout():
    """Return the row of the Layout table for each folder or file of src/ that it names."""
    table = (ROOT / "docs/developing.md").read_text("utf-8").partition("\n## Layout\n")[2].partition("\n## ")[0]
    rows = re.findall(r"(?m)^\| (.*?) \|", table)
    return {path: number for number, row in enumerate(rows) for path in re.findall(r"`src/(.+?)`", row)}


def row_of(file):
    return layout()[file if file in layout() else folder(file)]


def test_each_file_opens_by_saying_what_it_does():
    opening = re.compile(r'(# cython:.*\n)?(# |/\* |""")(?!Uses )\w+.* \w+')
    assert [file for file, text in SOURCES.items() if not opening.match(text)] == []


@pytest.mark.parametrize("file", [file for file in SOURCES if file.endswith(".pxi")])
def test_the_opening_comment_ends_with_the_files_that_are_used(file):
    comment = SOURCES[file].partition("\n\n")[0].replace("\n# ", " ")
    assert comment.endswith(uses_in_words(file)), f"end it with: {uses_in_words(file)}"


def test_no_file_uses_one_above_it_in_the_layout():
    assert [(file, other) for file in SOURCES for other in sorted(uses(file)) if row_of(other) < row_of(file)] == []


def test_the_layout_names_only_what_exists():
    assert set(layout()) <= {*SOURCES, *map(folder, SOURCES)}


def test_a_use_is_told_from_a_name_that_only_looks_like_one():
    block = (
        "cdef int f(Days* days, int fill):\n    cdef double a[BLOCK], after = 0\n    return g(days.top, fill, after)\n"
    )
    assert defined_by(block) == {"f"}
    assert used_by(block) & {"Days", "BLOCK", "g", "days", "fill", "after", "top"} == {"Days", "BLOCK", "g"}

"""Write the float32 copies of the kernels that are marked for one, so that each has a single source.

Usage: single_precision.py GENERATED_FOLDER

A definition under the line "# Also in float32." is copied with 32 after its name. In the copy a double is a float, and
a name that has a float32 form, whether marked or written by hand, takes that form. What is read from `days` or `site`
is narrowed as it is read. `Exact` is a double, and `ExactTwilight` a Twilight, that stays as it is.
"""

import re
import sys
from pathlib import Path

SOURCE = Path(__file__).parents[1] / "src"
MARKED = re.compile(r"(?m)^# Also in float32\.\n((?:cdef|ctypedef) .*\n(?:(?:[ )].*)?\n)*)")
NAME = re.compile(r'(\w+)(?:\(| "|:)')
BY_HAND = re.compile(r"(?m)^(?:cdef inline| +(?:ctypedef|float)) [\w*]*? ?(\w+)32\b")
WIDE_READING = re.compile(
    r"\b(days\.(?:calendar\.)?\w+\[|totals\[|(?:days\.)?site\.\w+|PI\b|SMEAR_\d|INFINITY|LOWEST\[)"
)
OTHER_FORMS = {
    "double": "float",
    "uint64_t": "uint32_t",
    ">> 63": ">> 31",
    "1e-100": "1e-30",
    "Rows": "Rows32",
    "sqrt": "sqrtf",
    "fabs": "fabsf",
}


def in_float32(code: str, names: set[str]) -> str:
    code = re.sub(r'(?s) *""".*?"""\n', "", code)
    code = re.sub(rf"(?<!\w)({'|'.join(OTHER_FORMS)})\b", lambda found: OTHER_FORMS[found[0]], code)
    code = re.sub(r"(?<![\w.])\w+", lambda found: found[0] + "32" * (found[0] in names), code)
    return WIDE_READING.sub(r"<float>\1", code)


def copies(generated: Path) -> str:
    included = re.findall(r'(?m)^include "(.+)"', (SOURCE / "engine/core.pyx").read_text("utf-8"))
    paths = [SOURCE / "engine" / name for name in included[: included.index("singles.pxi")]]
    texts = [(path if path.exists() else generated / path.name).read_text("utf-8") for path in paths]
    marked = [code for text in texts for code in MARKED.findall(text)]
    names = set(BY_HAND.findall((SOURCE / "maths/single.pxi").read_text("utf-8")))
    names |= {NAME.findall(code.removeprefix("cdef extern from *:"))[0] for code in marked}
    return "\n\n".join(in_float32(code, names).rstrip() + "\n" for code in marked)


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    (folder / "singles.pxi").write_text(copies(folder), "utf-8")

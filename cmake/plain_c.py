"""Rewrite one of Cython's functions without Python, and without the scaffolding that Python's errors need.

Each pass depends on how Cython writes its C, so none is here for looks alone.
"""

import re

from cython_output import STRING

# Keywords, and the macros in lower case that compilers and their standard headers define.
RESERVED_WORDS = """
    alignas alignof asm auto bool break case cdecl char complex const constexpr continue default do double else enum
    environ errno extern false far float for goto i386 if inline int linux long near nullptr pascal register restrict
    return short signed sizeof static stderr stdin stdout struct switch true typedef typeof union unix unsigned void
    volatile while
"""


def with_float_literals(code: str) -> str:
    """Cython's literals are all doubles, and one would widen the whole expression that it stands in.

    So would the cast that it puts in a division whose sides it takes to differ in type.
    """
    code = code.replace("((double)", "((float)")
    return re.sub(r"(?<![\w.])(\d+\.\d*(?:e[-+]?\d+)?|\d+e[-+]?\d+)(?![\w.])", r"\1f", code)


def without_error_paths(code: str) -> str:
    """Leave it to the compiler to check an array literal's length, which is the one error that a kernel may raise."""
    code = re.sub(
        r"(?m)^( +)if \(unlikely(\((?:(?!__pyx_[vt]_).)*\))\) \{\n(?:\1 .*\n)*?"
        r"\1 .*slice of wrong length.*\n(?:\1 .*\n)*\1\}",
        r"\1(void)sizeof(char[\2 ? -1 : 1]);",
        code,
    )
    if "__PYX_ERR" not in code:
        code = re.sub(r"(?s)  __pyx_L1_error:;\n.*?(?=  __pyx_L0:;)", "", code)
        code = re.sub(r"(?m)^  [\w *]+__pyx_(lineno|clineno|filename|gilstate_save)\b.*\n", "", code)
    code = re.sub(r"(?m)^ +__Pyx_RefNanny.*\n", "", code)
    return code.replace("__Pyx_pretend_to_initialize(&__pyx_r);", "memset(&__pyx_r, 0, sizeof __pyx_r);")


def with_wide_integers(code: str) -> str:
    """Cython takes `long` to be as wide as int64_t when it picks a type. On Windows it is half that."""
    code = re.sub(r"(?m)^  long (?=__pyx_)", "  int64_t ", code).replace("((long)", "((int64_t)")
    return re.sub(r"\b(labs|__Pyx_sst_abs|__Pyx_abs_longlong)\(", "llabs(", code)


def with_local_names(code: str) -> str:
    """Give variables the names that they have in Cython, unless C has another use for one.

    Names that begin with two underscores belong to the compiler, and any that is left shows a need of Python.
    """
    taken = {*RESERVED_WORDS.split(), *re.findall(r"(?<![\w.])(?<!->)(?<!K\()\w+", re.sub(STRING, "", code))}
    names = {}
    for name in dict.fromkeys(re.findall(r"\b__pyx_(?:v_\w+|t_\d+\b|r\b|L\d\w*|carray\w*)", code)):
        short = "result" if name == "__pyx_r" else re.sub(r"^__pyx_(v_|(t)_)?|_bool_binop", r"\2", name)
        if name.startswith("__pyx_v_") and not short.islower():  # it could be a macro's
            short += "_"
        while short in taken:
            short += "_"
        taken.add(short)
        names[name] = short
    return re.sub(r"\b__pyx_\w+", lambda found: names.get(found[0], found[0]), code)


def simplified(code: str) -> str:
    return with_wide_integers(without_error_paths(code))

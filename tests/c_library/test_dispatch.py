"""The choice of level as MSVC and clang-cl compile it, on made-up processors. The bits' names are the compiler's."""

import platform

import pytest
from c_programs import ROOT, built, run

pytestmark = pytest.mark.skipif(platform.machine() not in ("x86_64", "AMD64"), reason="needs the header cpuid.h")
V3 = {"FMA": 1, "OSXSAVE": 1, "AVX": 1, "BMI": 7, "AVX2": 7, "BMI2": 7}  # each feature's leaf
V4 = {f"AVX512{name}": 7 for name in ("F", "DQ", "CD", "BW", "VL")}
PROGRAM = """
#include <cpuid.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static unsigned last_leaf, first_features, more_features, saved;
static void made_up_cpuid(int *out, int leaf, int part) {
    if (part || (unsigned)leaf > last_leaf) abort();
    out[0] = leaf == 0 ? last_leaf : 0, out[1] = leaf == 7 ? more_features : 0;
    out[2] = leaf == 1 ? first_features : 0, out[3] = 0;
}
static unsigned long long made_up_xgetbv(unsigned number) {
    if (number || !(first_features & bit_OSXSAVE)) abort(); /* as an illegal instruction would */
    return saved;
}
#undef __cpuidex
#define __cpuidex made_up_cpuid
#define _xgetbv made_up_xgetbv
#define _MSC_VER 1940
#define SUNYEAR_X86_LEVELS
#include "dispatch.c"
void sunyear_base_kernels(void *table) {}
void sunyear_v3_kernels(void *table) {}
void sunyear_v4_kernels(void *table) {}

static void choose(unsigned last, unsigned first, unsigned more, unsigned registers) {
    last_leaf = last, first_features = first, more_features = more, saved = registers;
    puts(sunyear_load_kernels("", NULL));
}
"""


def processor(without=None, last_leaf=13, saved=0xE7):
    first, more = (
        "|".join(f"bit_{name}" for name, its_leaf in (V3 | V4).items() if its_leaf == leaf and name != without)
        for leaf in (1, 7)
    )
    return f"choose({last_leaf}, {first}, {more}, {saved});"


def test_a_level_needs_every_feature_and_a_system_that_saves_its_registers(tmp_path):
    levels = {
        processor(): "x86-64-v4",
        **{processor(without=name): "x86-64-v3" for name in V4},
        **{processor(without=name): "x86-64" for name in V3},
        processor(saved=0x07): "x86-64-v3",
        processor(saved=0x67): "x86-64-v3",
        processor(saved=0x03): "x86-64",
        processor(last_leaf=6): "x86-64",
    }
    (tmp_path / "intrin.h").touch()
    (tmp_path / "main.c").write_text(f"{PROGRAM}\nint main(void) {{ {' '.join(levels)} }}\n", "utf-8")
    assert run(built(tmp_path / "main", "main.c", "-I.", f"-I{ROOT / 'src' / 'c'}")).split() == list(levels.values())

"""The C library gives Python's finer steps and planes."""

import numpy as np
import pytest
import sunyear
from c_programs import LINK, PROGRAMS, built, run
from samples import DE_BILT


def test_c_gives_pythons_numbers(tmp_path):
    flags = ["-std=c99", "-Wall", "-Wextra", "-Werror"]
    program = built(tmp_path / "planes", *flags, PROGRAMS / "library_planes.c", *LINK)
    hours = sunyear.hourly_ghi(DE_BILT, 2019, "angstrom", sunshine=[5] * 12)
    finer, step, hills = (
        sunyear.subhourly(DE_BILT, 2019, hours, 10),
        np.arange(52560) % 144,
        [5, 12, 30, 8, 0, 15, 22, 3],
    )
    series = [
        finer,
        sunyear.split(DE_BILT, 2019, finer)[0],
        sunyear.tilted(DE_BILT, 2019, finer, 90, 270).total,
        abs(sunyear.subhourly(DE_BILT, 2019, hours, 10, seed=1) - finer),
        sunyear.tilted(DE_BILT, 2019, finer, 90, 270, horizon=hills).total,
        sunyear.tracked(DE_BILT, 2019, finer, abs(step - 72), np.where(step < 72, 90, 270), horizon=hills).total,
    ]
    printed = run(program, "exact").split()[1::2]
    assert list(map(float, printed)) == pytest.approx([x.mean() for x in series], rel=1e-11)

"""The comparison of two platforms' results tells rounding from a difference."""

import numpy as np
import pytest

from platforms.agreement import faults

TEXT = b"time,ghi\n2019-06-16T14:00,91.511\n"
ARRAYS = {"hours": np.array([900.0, np.nan]), "scatter, in float32": np.array([900.0])}


@pytest.mark.parametrize(
    ("text", "changes", "agrees"),
    [
        (TEXT.replace(b"511", b"512"), {"hours": ARRAYS["hours"] + 5e-8, "scatter, in float32": [900.005]}, True),
        (TEXT.replace(b"511", b"514"), {}, False),
        (TEXT.replace(b"14:00", b"15:00"), {}, False),
        (TEXT.replace(b"\n", b"\r\n"), {}, False),
        (None, {}, False),
        (TEXT, {"hours": ARRAYS["hours"] + 1e-6}, False),
        (TEXT, {"hours": [900.0, 0]}, False),
        (TEXT, {"hours": [900.0]}, False),
        (TEXT, {"scatter, in float32": [900.02]}, False),
    ],
)
def test_only_rounding_is_forgiven(text, changes, agrees, tmp_path):
    for name, content, arrays in (("expected", TEXT, ARRAYS), ("found", text, ARRAYS | changes)):
        (tmp_path / name).mkdir()
        np.savez(tmp_path / name / "results.npz", **arrays)
        if content:
            (tmp_path / name / "hours.csv").write_bytes(content)
    assert (not list(faults(tmp_path / "expected", tmp_path / "found"))) == agrees

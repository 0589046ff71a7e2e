import gc
import os
from pathlib import Path

import pytest
from hypothesis import settings
from sunyear import _kernels

settings.register_profile("seeded", derandomize=True, max_examples=40, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_collection_finish():
    """The libraries that the tests have loaded need not be searched for garbage again and again."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture(scope="session")
def data():
    folder = os.environ.get("SUNYEAR_STATION_DATA")
    if not folder:
        pytest.skip("SUNYEAR_STATION_DATA does not name the folder of real station files")
    return Path(folder).resolve()


@pytest.fixture
def each_level():
    """Iterate over the instruction levels of this processor, with each in use in turn."""
    before = _kernels.level()

    def levels():
        for level in _kernels.levels():
            _kernels.use_level(level)
            yield level

    yield levels
    _kernels.use_level(before)

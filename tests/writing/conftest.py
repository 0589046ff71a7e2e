import pytest
import sunyear
from samples import DE_BILT, daily_station


@pytest.fixture(scope="module")
def station():
    return daily_station(2019)


@pytest.fixture(scope="module")
def year(station):
    return sunyear.solar_year(station, DE_BILT, seed=0)

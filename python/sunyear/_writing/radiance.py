"""The text of Radiance's .wea files, which gendaymtx and Daysim read."""

import pandas as pd

from .._api.site import Site
from .._text import Numbers
from .radiation import rows_an_hour
from .text import file_of, plain_text, signed_longitude


def wea(year: pd.DataFrame, site: Site, name: str) -> bytes:
    """Radiance counts degrees to the west, and puts the sun at the time given, so that is a row's middle."""
    times = pd.DatetimeIndex(year.index)
    header = [
        f"place {plain_text(name).replace(' ', '_')}",
        f"latitude {site.latitude:.4f}",
        f"longitude {0 - signed_longitude(site):.4f}",
        f"time_zone {0 - 15 * site.utc_offset:g}",
        f"site_elevation {site.elevation:.1f}",
        "weather_data_file_units 1",  # DNI and DHI in W/m²
    ]
    middle = times.hour + times.minute / 60 + 0.5 / rows_an_hour(year)
    columns = [Numbers(times.month), Numbers(times.day), Numbers(middle, 3)]
    return file_of(header, [*columns, Numbers(year["dni"], 1), Numbers(year["dhi"], 1)], len(year), " ")

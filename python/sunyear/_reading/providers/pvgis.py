"""The CSV of the European Commission's PVGIS: typical years, series of hours, and months."""

import re

from ..columns.parsing import number_in
from ..description import Clock, Column, Description, Place
from ..file import Source
from ..request import Request
from ..table.finding import with_names
from ..table.remarks import site_in

_COLUMNS = (
    Column("time", "date"),
    Column("year", "year"),
    Column("month", "month"),
    Column("G(h)", "ghi", "W/m²"),
    Column("H(h)_m", "ghi", "kWh/m²/month"),
    Column("Gb(n)", "dni", "W/m²"),
    Column("Gd(h)", "dhi", "W/m²"),
    Column("IR(h)", "infrared", "W/m²"),
    Column("T2m", "temp_air", "°C"),
    Column("RH", "relative_humidity", "%"),
    Column("WS10m", "wind_speed", "m/s"),
    Column("WD10m", "wind_direction", "degree"),
    Column("SP", "pressure", "Pa"),
)


# A series gives the radiation on a plane, which serves only if that is level.
_ON_LEVEL_PLANE = (
    Column("G(i)", "ghi", "W/m²"),
    Column("Gb(i)", "ghi", "W/m²", lacks_diffuse=True),
    Column("Gd(i)", "dhi", "W/m²"),
)


def describe(source: Source, request: Request) -> Description | None:
    table = with_names(source, "time* T2m G(h)", "time T2m H_sun", "year month H(h)_m")
    if table is None:
        return None
    header = table.above()
    # Radiation is that of a moment, which is some minutes after the stamp of a typical year.
    offset = re.search(r"Irradiance Time Offset \(h\):\W*?(-?\d[.,]?\d*)", header)
    late = number_in(offset[1]) if offset else 0.0
    clock = Clock("middle", "UTC", readings_at=0.5 - late, shift=late)
    notes = ("the weather of PVGIS is modelled, not measured",)
    description = Description("PVGIS", table, _COLUMNS, Place(site_in(header)), clock, notes=notes)
    if re.search(r"Slope:[\s,;]*0 ", header):
        description.columns = (*_COLUMNS, *_ON_LEVEL_PLANE)
    elif table.has("G(i)|Gb(i)"):
        description.unusable = {"ghi": "the radiation is not on a level plane: download it again with a slope of 0"}
    return description

"""NASA POWER's CSV, by the hour, day or month."""

import re
from itertools import chain

import numpy as np

from ..cells import Cells
from ..description import Clock, Column, Description, Place
from ..file import Source
from ..ledger import Ledger
from ..request import Request
from ..table.cutting import Table, pivoted
from ..table.finding import with_names
from ..table.remarks import codes_in, site_in
from ..words import fold

# Units differ by the community that was chosen, and the header states them.
_COLUMNS = (
    Column("YEAR", "year"),
    Column("MO", "month"),
    Column("DY", "day"),
    Column("DOY", "day_of_year"),
    Column("HR", "hour"),
    Column("ALLSKY_SFC_SW_DWN", "ghi"),
    Column("ALLSKY_SFC_SW_DNI", "dni"),
    Column("ALLSKY_SFC_SW_DIFF", "dhi"),
    Column("ALLSKY_SFC_LW_DWN", "infrared"),
    Column("T2M", "temp_air"),
    Column("T2MDEW", "temp_dew"),
    Column("RH2M", "relative_humidity", "%"),
    Column("CLOUD_AMT", "cloud", "%"),
    Column("WS10M|WS2M", "wind_speed", "m/s", assumed=True),
    Column("WD10M|WD2M", "wind_direction", "degree"),
    Column("PRECTOTCORR|PRECTOT", "precipitation"),
    Column("SNODP", "snow_depth"),
    Column("PS", "pressure"),
    Column("SLP", "sea_level_pressure"),
)
_MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
_PARAMETERS = ("ALLSKY_SFC_SW_DWN", "T2M", "T2M_MAX", "CLOUD_AMT", "PRECTOTCORR", "RH2M")


def _by_months(table: Table, ledger: Ledger) -> Table:
    """Turn a row for each parameter and year into a row for each month."""
    keys = [name for name in ("LAT", "LON", "YEAR") if name in table.names]
    rows = Table([*table.lines, ""], table.separator, table.names, -1, table.start).columns(
        range(len(table.names)), ledger
    )
    columns = dict(zip(table.names, rows.columns.values(), strict=True))
    blank = Cells.filled("", len(rows))
    row, month = np.divmod(np.arange(12 * len(rows)), 12)
    values = Cells.of(chain.from_iterable(columns.get(name, blank).tolist() for name in _MONTHS))
    stamps = {key: columns[key].only(row) for key in keys} | {"MO": Cells(month, list(_MONTHS))}
    kinds = columns.get("PARAMETER", blank).only(row)
    return pivoted(stamps, kinds, values.only(month * len(rows) + row), kinds.distinct[:100], rows.lines[row])


def _clock(source: Source, header: str, site: dict[str, float]) -> tuple[Clock, tuple[str, ...]]:
    """Hours are means, stamped at their start. The default clock, LST, is that of the nearest 15th meridian."""
    stated = re.search(r"\bin (UTC|LST)\b", header) or re.search(r"_(UTC|LST)(?![A-Z])", source.path.name)
    solar = f"UTC{round(((site['longitude'] + 180) % 360 - 180) / 15):+}" if "longitude" in site else None
    notes = (
        () if stated else ("took the times as local solar time, POWER's default: give --timezone UTC if you chose it",)
    )
    return Clock("start", "UTC" if stated and stated[1] == "UTC" else solar, readings_at=0.5), notes


def describe(source: Source, request: Request) -> Description | None:
    layouts = [f"YEAR {day} {name}" for day in ("DY", "DOY") for name in _PARAMETERS]
    headed = any("nasapower" in line for line in source.folded[:5])
    table = with_names(source, *layouts, *(("PARAMETER JAN DEC", "YEAR DY", "YEAR DOY") if headed else ()))
    if table is None:
        return None
    header, monthly = table.above(), table.has("PARAMETER")
    site = site_in(header)
    if height := re.search(r"(?i)elevation.*= *(-?\d+(?:[.,]\d+)?) *m", header):
        site |= site_in(f"elevation {height[1]}")
    units = {fold(name): unit for name, unit in re.findall(r'(?m)^"?(\w+)\s.*\(([^()]*)\)\W*$', header)}
    table = _by_months(table, source.ledger) if monthly else table
    # A month's T2M_MAX is its highest, which no model takes.
    extremes = [Column(f"T2M_{x.upper()}{'_AVG' * monthly}", f"temp_{x}") for x in ("max", "min")]
    columns = []
    for column in (*_COLUMNS, *extremes):
        position = table.position(column.heading)
        unit = None if position is None else units.get(fold(table.names[position]))
        # The agricultural community's hourly radiation leaves out the square metre.
        columns.append(column._replace(unit=unit.replace("MJ/hr", "MJ/m²/h"), assumed=False) if unit else column)
    clock, notes = _clock(source, header, site) if table.has("HR") else (Clock(), ())
    notes = ("NASA POWER's weather is modelled, not measured", *notes[: not request.timezone])
    missing = ("-999", *codes_in(header))
    return Description("NASA POWER", table, columns, Place(site), clock, missing, by_name=not headed, notes=notes)

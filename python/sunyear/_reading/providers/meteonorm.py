"""Meteonorm's tables of months, whose headings are too short to be trusted in any other table."""

from ..description import Column, Description, Place
from ..file import Source
from ..request import Request
from ..table.finding import with_months_named, with_names
from ..table.remarks import name_in, remarks_of, site_in

# H is a sum and G a mean. "Ta min" and "Ta max" are the month's extremes, which no model takes.
_COLUMNS = (
    Column("Year|Jahr|y", "year"),
    Column("Month|Monat|Mois|Mes|m", "month"),
    *(
        column
        for name, symbol in (("ghi", "Gh"), ("dhi", "Dh"), ("dni", "Bn"))
        for column in (Column(f"H_{symbol}|{symbol}", name), Column(f"G_{symbol}", name, "W/m²"))
    ),
    Column("Ta", "temp_air"),
    Column("Ta dmax", "temp_max"),
    Column("Ta dmin", "temp_min"),
    Column("Td", "temp_dew"),
    Column("RH", "relative_humidity", "%"),
    Column("Sd", "sunshine", "h"),
    Column("N", "cloud", "okta"),
    Column("RR", "precipitation"),
    Column("FF", "wind_speed"),
    Column("DD", "wind_direction", "degree"),
    Column("p", "pressure"),
)


def describe(source: Source, request: Request) -> Description | None:
    table = with_names(source, "H_Gh", "G_Gh", "Gh Dh", "Gh Ta")
    if table is None or table.has("dm|dy|h|day|doy|hour|date|time"):
        return None
    table = with_months_named(table)
    if not table.has(str(_COLUMNS[1].heading)):
        return None
    remarks = remarks_of(table)
    place, notes = Place(site_in(remarks), name_in(remarks)), ("Meteonorm's weather may be modelled, not measured",)
    return Description("Meteonorm", table, _COLUMNS, place, states_units=True, notes=notes, all_named=True)

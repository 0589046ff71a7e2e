"""NOAA's Global Surface Summary of the Day."""

from ..cells import each
from ..columns.parsing import number_in
from ..description import Column, Description
from ..file import Source
from ..request import Request
from ..table.cutting import Table, edited
from ..table.finding import with_names

# In the layout with spaces, each mean is followed by a count that has no name.
_FIELDS = "STN,WBAN,YEARMODA,TEMP,,DEWP,,SLP,,STP,,VISIB,,WDSP,,MXSPD,GUST,MAX,MIN,PRCP,SNDP,FRSHTT"


def _extreme(cell: str) -> str:
    return cell.rstrip("*")  # which marks one that was taken from the hourly reports


def _rain(cell: str, attribute: str) -> str:
    """H and I mark a zero that only means that no amount was reported."""
    return "" if (cell + attribute).endswith(("H", "I")) else cell.rstrip("ABCDEFG")


def _pressure(cell: str) -> str:
    """The CSV drops the thousands, so that its code for missing is 999.9."""
    value = number_in(cell)
    return "" if value == 999.9 else f"{value + 1000:.1f}" if value < 100 else cell


_COLUMNS = (
    Column("YEARMODA|DATE", "date"),
    Column("TEMP", "temp_air", "°F", 9999),
    Column("DEWP", "temp_dew", "°F", 9999),
    Column("MAX", "temp_max", "°F", 9999, each(_extreme)),
    Column("MIN", "temp_min", "°F", 9999, each(_extreme)),
    Column("SLP", "sea_level_pressure", "hPa", 9999),
    Column("WDSP", "wind_speed", "knot", 999),
    Column("PRCP", "precipitation", "in", 99.99, each(_rain), ("PRCP_ATTRIBUTES",)),
    Column("SNDP", "snow_depth", "in", 999),
)


def describe(source: Source, request: Request) -> Description | None:
    table = with_names(source, "YEARMODA TEMP MAX MIN", "DATE TEMP DEWP WDSP", "DATE MAX MIN FRSHTT")
    if table is None:
        return None
    if table.separator == " " and table.has("YEARMODA"):
        lines = edited(table.lines, "^.*YEARMODA.*")
        # A row that lacks a field has the others in the wrong places.
        lines = edited(lines, r"^(?!(?:[^\S\n]*\S+(?!\S)){22}[^\S\n]*$)((?:[^\S\n]*\S+){1,3}).*", r"\1")
        table = Table([*lines, ""], " ", _FIELDS.split(","), -1, table.start)
    pressure = Column("STP", "pressure", "hPa", 9999, each(_pressure) if table.has("DATE") else None)
    return Description("GSOD", table, (*_COLUMNS, pressure), asides={".*YEARMODA": "of further headings"})

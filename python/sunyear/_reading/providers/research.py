"""Two research archives whose headings would mislead the general reader: FLUXNET and Daymet."""

from ..description import Clock, Column, Description, Place
from ..file import Source
from ..request import Request
from ..table.finding import with_names
from ..table.remarks import name_in, site_in

# The ending _F means that gaps were filled, and not Fahrenheit.
_FLUXNET = (
    Column("TIMESTAMP_START|TIMESTAMP", "date"),
    Column("SW_IN|SW_IN_F|SW_IN_F_MDS", "ghi", "W/m²"),
    Column("SW_DIF", "dhi", "W/m²"),
    Column("LW_IN|LW_IN_F|LW_IN_F_MDS", "infrared", "W/m²"),
    Column("TA|TA_F|TA_F_MDS", "temp_air", "°C"),
    Column("RH", "relative_humidity", "%"),
    Column("VPD|VPD_F|VPD_F_MDS|VPD_PI", "vapor_pressure_deficit", "hPa"),
    Column("PA|PA_F", "pressure", "kPa"),
    Column("WS|WS_F", "wind_speed", "m/s"),
    Column("WD", "wind_direction", "degree"),
)


def describe_fluxnet(source: Source, request: Request) -> Description | None:
    table = with_names(source, "TIMESTAMP_START TIMESTAMP_END SW_IN*", "TIMESTAMP* TA_F SW_IN_F")
    if table is None:
        return None
    rain = Column("P|P_F", "precipitation", "mm" if table.has("TIMESTAMP_START") else "mm/day")
    place, clock = Place(name=name_in(table.above())), Clock(readings_at=0.5)
    notes = ("FLUXNET filled the gaps in the columns that end in _F",) if table.has("SW_IN_F|TA_F") else ()
    return Description("FLUXNET", table, (*_FLUXNET, rain), place, clock, ("-9999",), by_name=True, notes=notes)


def describe_daymet(source: Source, request: Request) -> Description | None:
    table = with_names(source, "year yday srad(W/m^2)")
    if table is None:
        return None
    notes = ("Daymet's weather is modelled, not measured",)
    place, srad = Place(site_in(table.above())), [Column("srad", "ghi", "W/m²")]
    return Description("Daymet", table, srad, place, by_name=True, over_daylight=True, notes=notes)

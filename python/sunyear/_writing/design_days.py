"""The text of a DDY file: the days on which EnergyPlus and OpenStudio size a building's plant."""

import numpy as np

from .._api.site import Site
from .._climate.clear_sky import ClearSky
from .._climate.design import DESIGN_DAY, Design
from .._year.atmosphere import ASSUMED_WIND
from .epw_header import COOLING, HEATING
from .text import comment_lines, plain_text, signed_longitude


def _object(kind: str, fields: list[tuple[str, object]]) -> str:
    ends = [","] * (len(fields) - 1) + [";"]
    lines = (f"  {f'{value}{end}':<28}!- {label}" for (label, value), end in zip(fields, ends, strict=True))
    return "\n".join([f"{kind},", *lines])


def _day(
    design: Design, name: str, air: float, humidity: float, daily_range: float, sky: ClearSky | None = None
) -> str:
    """A heating day is dark and holds its temperature, as ASHRAE's do. A cooling day has a clear `sky`."""
    heating = sky is None
    wind, direction = design.beside("air", air, "wind"), design.direction_beside(air)
    if np.isnan(humidity):
        raise ValueError(f"the record has no humidity in the hours at about {air:.1f} °C, which a design day needs")
    if np.isnan(daily_range):
        raise ValueError("the record has no whole day in its hottest month, which a cooling day needs for its range")
    fields = [
        ("Name", name),
        ("Month", design.coldest_month if heating else design.hottest_month),
        ("Day of Month", DESIGN_DAY),
        ("Day Type", "WinterDesignDay" if heating else "SummerDesignDay"),
        ("Maximum Dry-Bulb Temperature {C}", f"{air:.1f}"),
        ("Daily Dry-Bulb Temperature Range {deltaC}", f"{daily_range:.1f}"),
        ("Dry-Bulb Temperature Range Modifier Type", "DefaultMultipliers"),
        ("Dry-Bulb Temperature Range Modifier Day Schedule Name", ""),
        ("Humidity Condition Type", "Dewpoint" if heating else "Wetbulb"),
        ("Wetbulb or Dewpoint at Maximum Dry-Bulb {C}", f"{min(humidity, air):.1f}"),
        ("Humidity Condition Day Schedule Name", ""),
        ("Humidity Ratio at Maximum Dry-Bulb {kgWater/kgDryAir}", ""),
        ("Enthalpy at Maximum Dry-Bulb {J/kg}", ""),
        ("Daily Wet-Bulb Temperature Range {deltaC}", ""),
        ("Barometric Pressure {Pa}", f"{design.pressure:.0f}"),
        ("Wind Speed {m/s}", f"{ASSUMED_WIND if np.isnan(wind) else min(wind, 40):.1f}"),
        ("Wind Direction {deg}", f"{direction:.0f}"),
        ("Rain Indicator", "No"),
        ("Snow Indicator", "No"),
        ("Daylight Saving Time Indicator", "No"),
        ("Solar Model Indicator", "ASHRAEClearSky" if heating else "ASHRAETau2017"),
        ("Beam Solar Day Schedule Name", ""),
        ("Diffuse Solar Day Schedule Name", ""),
        ("ASHRAE Clear Sky Optical Depth for Beam Irradiance", f"{sky.beam:.3f}" if sky else ""),
        ("ASHRAE Clear Sky Optical Depth for Diffuse Irradiance", f"{sky.diffuse:.3f}" if sky else ""),
        *[("Sky Clearness", 0)] * heating,
    ]
    return _object("SizingPeriod:DesignDay", fields)


def design_days(design: Design, sky: ClearSky, site: Site, name: str) -> bytes:
    """OpenStudio picks days by the ends of their names, which are therefore those of EnergyPlus's own files."""
    name = plain_text(name)
    place = [("Latitude", f"{site.latitude:.4f}"), ("Longitude", f"{signed_longitude(site):.4f}")]
    place += [("Time Zone", f"{site.utc_offset:g}"), ("Elevation {m}", f"{site.elevation:.1f}")]
    comments = "\n".join(comment_lines([design.origin(), *design.notes, sky.origin]))
    parts = [comments, _object("Site:Location", [("Name", f"{name} Design_Conditions"), *place])]
    for percent in HEATING:
        air = design.exceeded("air", percent)
        parts.append(_day(design, f"{name} Ann Htg {percent}% Condns DB", air, design.beside("air", air, "dew"), 0))
    for leading, other, ending in (("air", "wet", "DB=>MWB"), ("wet", "air", "WB=>MDB")):
        for percent in COOLING:
            level = design.exceeded(leading, percent)
            both = {leading: level, other: design.beside(leading, level, other)}
            daily_range = design.range_beside(leading, level)
            title = f"{name} Ann Clg {str(percent).lstrip('0')}% Condns {ending}"
            parts.append(_day(design, title, both["air"], both["wet"], daily_range, sky))
    return ("\n\n".join(parts) + "\n").encode()

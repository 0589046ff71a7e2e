"""`sunyear typical`."""

from dataclasses import replace
from typing import Annotated

import numpy as np
from typer import Option

from .estimate import Estimating, Hours
from .options import Input, Report, with_option_groups, wrote
from .periods import within, years_named
from .planes import Planes


@with_option_groups
def typical(
    source: Input,
    how: Estimating,
    planes: Planes,
    hours: Hours,
    method: Annotated[str, Option(help="sandia, with TMY3's weights, or iso, for ISO 15927-4.")] = "sandia",
    years: Annotated[str | None, Option(metavar="FIRST-LAST", help="Choose from these. Default: all.")] = None,
) -> Report:
    """Choose a typical year from many, as CSV or as a file for EnergyPlus (.epw), SAM (.sam.csv) or a crop model."""
    from .._climate.typical import choose
    from .._writing.conditions import Conditions
    from .._writing.writing import STEPS, format_of
    from .._year.year import solar_year

    step = STEPS.get(format_of(how.output or "", how.format), "hourly")
    picture, how = how.plot, replace(how, plot=None)
    source.protect(how.output, picture, hours.ddy, hours.base, planes.horizon)
    hours = hours.checked(how, planes, how.for_simulator(step))
    choices, station, base = how.choices(), within(source.station(years=[]), years_named(years)), hours.read_base()
    site, report = source.site(station, hours_matter=True, fallback=hours.borrowed(station, base))
    choice = choose(source.mended(station, site, how.on_invalid), site, method, **choices)
    station = choice.station
    conditions = Conditions(station, site)
    design_days = hours.design_days(conditions, how, base, [hours.ddy] if hours.ddy else [])
    if step == "hourly":
        radiation = planes.added_to(hours.radiation(station, site, how, how.sun), site, how.sun)
    else:
        radiation = solar_year(station, site, step="daily", **how.sun)
    if not how.for_simulator(step):
        radiation["from_year"] = np.array(station.source_years)[radiation.index.to_series().dt.month - 1]
    report += how.deliver(radiation, step, station, site, base, conditions)
    report += [line for line in design_days() if line not in report]
    if picture:
        from .._plots import draw_choice

        draw_choice(choice, how.name or station.name, picture)
    return report + wrote(picture)

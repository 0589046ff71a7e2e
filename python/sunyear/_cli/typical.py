"""`sunyear typical`."""

from dataclasses import replace
from typing import Annotated

import numpy as np

from .changes import Changing
from .declaring import Option
from .estimate import Estimating, Hours
from .options import Input, Report, wrote
from .periods import within, years_named
from .planes import Planes


def typical(
    source: Input,
    how: Estimating,
    changing: Changing,
    planes: Planes,
    hours: Hours,
    method: Annotated[str, Option(help="sandia, with TMY3's weights, or iso, for ISO 15927-4.")] = "sandia",
    years: Annotated[str | None, Option(metavar="FIRST-LAST", help="Choose from these. Default: all.")] = None,
    extreme: Annotated[str | None, Option(help="Choose the real year that is most hot, cold, dull or sunny.")] = None,
    rank: Annotated[int, Option(help="Of the extreme year: 1 is the most extreme, and 2 the next.")] = 1,
    by_month: Annotated[
        bool, Option("--by-month", help="Make the extreme year of real months, each at that rank.")
    ] = False,
    weigh_rain: Annotated[
        bool | None, Option(help="Let rain count in a typical year. Default: in a crop model's file.")
    ] = None,
) -> Report:
    """Choose a typical or extreme year, as CSV or as a file for EnergyPlus (.epw), SAM (.sam.csv) or a crop model."""
    from .._climate.typical import aim_of, choose
    from .._writing.conditions import Conditions
    from .._writing.writing import STEPS, format_of
    from .._year.year import solar_year

    step = STEPS.get(format_of(how.output or "", how.format), "hourly")
    picture, how = how.plot, replace(how, plot=None)
    source.protect(how.output, picture, hours.ddy, hours.base, planes.horizon, *changing.files)
    changing.refuse_base(hours.base)
    hours = hours.checked(how, planes, how.for_simulator(step))
    choices, station, base = how.choices(), within(source.station(years=[]), years_named(years)), hours.read_base()
    site, report = source.site(station, hours_matter=True, fallback=hours.borrowed(station, base))
    if weigh_rain is None:
        weigh_rain = step == "daily" and extreme is None and "precipitation" in station.data
    aim = aim_of(extreme, rank, by_month, weigh_rain)
    choice = choose(source.mended(station, site, how.on_invalid), site, method, aim, **choices)
    station, _ = changing.applied(choice.station, site, how.sun)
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

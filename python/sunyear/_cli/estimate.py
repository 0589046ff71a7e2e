"""`sunyear daily` and `sunyear hourly`."""

import re
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import numpy as np

from .._api.site import Site
from .._atomic import replacing
from .._catalogue import DEFAULT_SPLIT, SCATTERS, Step, one_of, usual_scatter
from .._catalogue.conversion import conversion, convert
from .._faults import warn
from .._time.axis import ANY_YEAR, days_in
from .changes import Changing
from .declaring import Option
from .members import check_means, check_whole, each_member, hours_for_members, named_for_member
from .options import (
    Geometry,
    Input,
    ModelOption,
    OnInvalid,
    Plot,
    Report,
    Scatter,
    SolarConstant,
    model_from,
    wrote,
)
from .periods import Period, check_names, each_year, first_twelve_months, named_for
from .planes import Planes

if TYPE_CHECKING:
    import pandas as pd

    from .._station import Station
    from .._writing.base import Base
    from .._writing.conditions import Conditions

IgnoreMeasured = Annotated[bool, Option("--ignore-measured", help="Estimate even where radiation was measured.")]
_SIMULATOR_SEED = 0
Make = Callable[["Estimating", dict[str, Any]], Report]  # writes a period, given as arguments of solar_year


def _mean_days(text: str) -> Any:
    numbers, _, unit = text.partition(":")
    try:
        values = np.array(re.split(r"[,;\s]+", numbers.strip()), float).reshape(12)
    except ValueError:
        raise ValueError("--monthly-totals takes twelve numbers with decimal points, as in 2.3,4.6,8.6,...") from None
    month_days = days_in(ANY_YEAR.ticks)
    return convert(values, conversion("daily_total", unit or "MJ/m2", Step.MONTH), month_days)


@dataclass
class Estimating:
    """The options of every command that gives a station's radiation."""

    output: Annotated[
        Path | None,
        Option("--output", "-o", help="A file, whose name gives its format. Default: CSV on standard output."),
    ] = None
    format: Annotated[
        str | None,
        Option(help="csv; epw, sam, wea or mos for hours; dssat, apsim or pcse for days. It overrides the name."),
    ] = None
    all_weather: Annotated[
        bool, Option("--all-weather", help="Add temperature, humidity, wind, longwave, PAR and the rest to the CSV.")
    ] = False
    model: ModelOption = None
    name: Annotated[str | None, Option(help="The place's name in a simulator's file.")] = None
    ignore_measured: IgnoreMeasured = False
    monthly_totals: Annotated[
        str | None,
        Option(
            metavar="JAN,...,DEC[:UNIT]",
            help="Twelve long-term means to scale the record to, in MJ/m2 a day, or as in :kWh/m2 or :kWh/m2/month.",
        ),
    ] = None
    plot: Plot = None
    geometry: Geometry = None
    solar_constant: SolarConstant = None
    on_invalid: OnInvalid = "raise"
    wind_height: Annotated[
        float | None, Option(metavar="METRES", help="At which the wind was measured, for a crop model.")
    ] = None

    @property
    def sun(self) -> dict[str, Any]:
        return {"geometry": self.geometry, "solar_constant": self.solar_constant}

    def for_simulator(self, step: str) -> bool:
        """Tell whether the output is a simulator's file, which must be one of this `step`."""
        from .._writing.writing import STEPS, format_of

        format = format_of(self.output or "", self.format)
        if format == "csv":
            return False
        if self.all_weather:
            raise ValueError("--all-weather writes CSV alone: a simulator's file has its weather without it")
        if STEPS[format] != step:
            raise ValueError(f"{format.upper()} files are {STEPS[format]}: use `sunyear {STEPS[format]}`")
        if not self.output:
            raise ValueError("name the simulator's file with -o")
        return True

    def choices(self) -> dict[str, Any]:
        """Return the arguments of `solar_year` that these options set."""
        return {
            "model": model_from(self.model, self.output, self.plot),
            "keep_measured": not self.ignore_measured,
            "monthly_totals": None if self.monthly_totals is None else _mean_days(self.monthly_totals),
            **self.sun,
            "on_invalid": self.on_invalid,
        }

    def deliver(
        self,
        radiation: "pd.DataFrame",
        step: str,
        station: "Station",
        site: Site,
        base: "Base | None" = None,
        conditions: "Conditions | None" = None,
    ) -> Report:
        from .._writing.text import csv_text
        from .._writing.writing import write_with_base

        report = [*radiation.attrs["notes"], *radiation.attrs.get("total", ())]
        if self.output:
            report += write_with_base(
                self.output, radiation, site, station, self.format, self.name, base, self.wind_height, None, conditions
            )
        if self.plot:
            from .._plots import draw_year

            draw_year(radiation.iloc[:, 0], step == "hourly", self.name or station.name, self.plot)
        if not self.output:
            sys.stdout.write(csv_text(radiation))
        return report + wrote(self.output, self.plot)


def _over_period(period: Period, station: "Station", source: Input, how: Estimating, make: Make) -> Report:
    def one(year: int | None) -> Report:
        output, plot = (named_for(path, year, period.each_year) for path in (how.output, how.plot))
        source.protect(output, plot)
        first_month = 1 if year is None else period.first_month or 1
        return make(replace(how, output=output, plot=plot), {"year": year, "first_month": first_month})

    if period.each_year:
        years = period.years(station)
        for path in (how.output, how.plot):
            check_names(path, years)
        return each_year(years, one)
    if period.first_month and period.year is None:
        raise ValueError("--first-month goes with --year or --each-year")
    return one(period.year)


def daily(
    source: Input,
    how: Estimating,
    period: Period,
    changing: Changing,
    seed: Annotated[int | None, Option(help="For what --all-weather generates. Default: 0.")] = None,
) -> Report:
    """Give each day's radiation in MJ/m², as CSV or as a file for DSSAT (.WTH), APSIM (.met) or PCSE (.pcse.csv)."""
    from .._year.year import solar_year

    source.protect(how.output, how.plot, None, *changing.files)
    how.for_simulator("daily")
    if seed is not None and not how.all_weather:
        raise ValueError("days take --seed only with --all-weather")
    weather: dict[str, Any] = {"all_weather": True, "seed": seed or _SIMULATOR_SEED} if how.all_weather else {}
    period = period.checked(how.output)
    choices, station = how.choices(), source.station(period.years_read)
    site, report = source.site(station, hours_matter=False)
    station = source.mended(period.reached(station, site), site, how.on_invalid)
    station, choices = changing.applied(station, site, choices)

    def make(how: Estimating, when: dict[str, Any]) -> Report:
        source.protect(how.output, how.plot, None, *changing.files)
        return how.deliver(
            solar_year(station, site, step="daily", **when, **choices, **weather), "daily", station, site
        )

    return report + _over_period(period, station, source, how, make)


def _in_steps(
    hours: "pd.DataFrame", site: Site, minutes: int, seed: int | None, method: Any, how: Estimating
) -> "pd.DataFrame":
    from .._api.minutes import subhourly
    from .._year.all_weather import in_steps
    from .._year.steps import components_in_steps

    ghi = subhourly(site, None, hours["ghi"], minutes, seed, **how.sun)
    parts, known = components_in_steps(hours, ghi, site, method, how.sun)
    steps = in_steps(hours, ghi, 0).assign(dni=parts["dni"], dhi=parts["dhi"])
    steps["source"] = steps["source"].replace("measured", "measured_total")  # of the hour, and not of the step
    steps.attrs["total"] = hours.attrs["total"]
    note = f"steps of {minutes} minutes, with DNI and DHI split from their GHI"
    steps.attrs["notes"] = (*hours.attrs["notes"], note + f" and brought to the means of {known} hours" * bool(known))
    return steps


@dataclass
class Hours:
    """The options of the commands that give hours."""

    base: Annotated[Path | None, Option(help="An EPW file to keep all but the solar fields of.")] = None
    ddy: Annotated[Path | None, Option(help="Write the whole record's design days to this file too.")] = None
    seed: Annotated[
        int | None, Option(help="Scatter as real weather does. Simulator files, --all-weather and planes use 0.")
    ] = None
    scatter: Scatter = None
    smooth: Annotated[bool, Option("--smooth", help="No scatter, even in a simulator's file or on planes.")] = False
    split: Annotated[str, Option(help="How GHI becomes DNI and DHI: brl, erbs or disc.")] = DEFAULT_SPLIT
    minutes: Annotated[int, Option(help="Steps for CSV, EPW, SAM or WEA, in minutes that divide 60.")] = 60
    passing_clouds: Annotated[
        bool, Option("--passing-clouds", help="Let the steps of --minutes vary as real ones do, by --seed or else 0.")
    ] = False

    def checked(self, how: Estimating, planes: Planes, for_simulator: bool) -> "Hours":
        from .._writing.writing import check_minutes, format_of

        if planes.angles and for_simulator:
            raise ValueError("--plane and --horizon write CSV alone: a simulator has its own planes and shading")
        if self.passing_clouds and self.minutes == 60:
            raise ValueError("--passing-clouds needs steps under an hour, as in --minutes 5")
        if self.base and not for_simulator:
            raise ValueError("name the simulator's file with -o, as in -o weather.epw")
        if self.minutes != 60 and how.plot:
            raise ValueError("--plot takes hours, and not --minutes")
        if self.minutes != 60:
            check_minutes(format_of(how.output or "", how.format), self.base is not None)
        if self.smooth and (self.seed is not None or self.scatter is not None):
            raise ValueError(f"--smooth and {'--scatter' if self.seed is None else '--seed'} contradict each other")
        # On planes, a named model keeps its smooth values.
        needs_scatter = for_simulator or how.all_weather or (planes.angles and how.model is None)
        seed = _SIMULATOR_SEED if needs_scatter and self.seed is None and not self.smooth else self.seed
        if seed is None:
            if self.scatter is not None:
                raise ValueError("--scatter needs a seed, as in --seed 0")
            return self
        scatter = usual_scatter(how.model) if self.scatter is None else one_of("scatter", self.scatter, SCATTERS)
        return replace(self, seed=seed, scatter=scatter)

    def read_base(self) -> "Base | None":
        from .._writing.base import read_base

        return read_base(self.base) if self.base else None

    @staticmethod
    def borrowed(station: "Station", base: "Base | None") -> Any:
        """The base says where the sun is, unless the station knows its own place."""
        if base is None or station.site is None:
            return base and base.station.header
        return {"utc_offset": base.station.header["utc_offset"]}

    def radiation(self, station: "Station", site: Site, how: Estimating, choices: dict[str, Any]) -> "pd.DataFrame":
        from .._year.year import solar_year

        options: dict[str, Any] = {"seed": self.seed, "scatter": self.scatter, "split_method": self.split}
        return self.finished(solar_year(station, site, **choices, **options), station, site, how)

    def finished(self, hours: "pd.DataFrame", station: "Station", site: Site, how: Estimating) -> "pd.DataFrame":
        """Add --all-weather, and divide the hours into --minutes."""
        from .._year.all_weather import with_all_weather

        if how.all_weather:
            hours = with_all_weather(hours, station, site)
        clouds = (self.seed or 0) if self.passing_clouds else None
        return hours if self.minutes == 60 else _in_steps(hours, site, self.minutes, clouds, self.split, how)

    def design_days(
        self, conditions: "Conditions", how: Estimating, base: "Base | None", paths: Sequence[Path]
    ) -> Callable[[], Report]:
        """Make them now, so that a fault stops the job at its start. Return the step that writes them."""
        if not paths:
            return list
        if base and not {"temp_air", "temp_max"} & set(conditions.station.data):
            conditions = replace(conditions, station=base.station)
        name = how.name or conditions.station.name or paths[0].stem
        content, notes = conditions.ddy(name, keep_measured=not how.ignore_measured)

        def finish() -> Report:
            for path in paths:
                with replacing(path) as draft:
                    draft.write_bytes(content)
            return notes + wrote(*paths)

        return finish


def hourly(
    source: Input,
    how: Estimating,
    period: Period,
    changing: Changing,
    planes: Planes,
    hours: Hours,
    members: Annotated[
        int | None,
        Option(
            help="Write this many years that vary about monthly means, and print P50 and P90. -o may hold {member}."
        ),
    ] = None,
) -> Report:
    """Give each hour's GHI, DNI and DHI in W/m², as CSV or for a simulator: .epw, .sam.csv, .wea or .mos."""
    from .._writing.conditions import Conditions

    read = hours.base, planes.horizon, *changing.files
    source.protect(how.output, how.plot, hours.ddy, *read)
    changing.refuse_base(hours.base)
    for_simulator = how.for_simulator("hourly")
    if members is None:
        period = period.checked(how.output)
    else:
        hours = hours_for_members(members, how, period, hours)
    hours = hours.checked(how, planes, for_simulator)
    choices, station, base = how.choices(), source.station(period.years_read), hours.read_base()
    site, report = source.site(station, hours_matter=True, fallback=hours.borrowed(station, base))
    if members:
        check_means(station, period)
    if planes.angles and station.step != "hourly" and hours.seed is None and not hours.smooth:
        warn("smooth hours have too little direct sun, and a wall that faces it gets a tenth too little: give --seed")
    if for_simulator or members:
        period = period.only_one(base.station if base and station.typical else station)
    station = source.mended(period.reached(station, site), site, how.on_invalid)
    station, choices = changing.applied(station, site, choices)
    conditions, ddys = Conditions(station, site), period.names(hours.ddy, station)
    for ddy in ddys:
        source.protect(None, None, ddy, *read)
    design_days = hours.design_days(conditions, how, base, ddys)

    def make(how: Estimating, when: dict[str, Any]) -> Report:
        source.protect(how.output, how.plot, named_for(hours.ddy, when["year"]), *read)
        radiation = planes.added_to(hours.radiation(station, site, how, choices | when), site, how.sun)
        if for_simulator and when["year"] is None:
            radiation = first_twelve_months(radiation)
        return how.deliver(radiation, "hourly", station, site, base, conditions)

    def make_members(count: int) -> Report:
        from .._year.generating import Draw
        from .._year.year import radiation_of_rows

        outputs, plots = ([named_for_member(x, period.year, i) for i in range(count)] for x in (how.output, how.plot))
        for output, plot in zip(outputs, plots, strict=True):
            source.protect(output, plot, hours.ddy, *read)
        months = radiation_of_rows(station, site, period.year, first_month=period.first_month or 1, **choices)
        check_whole(months)

        def one(member: int) -> tuple[float, Report]:
            year = months.table("hourly", hours.split, Draw(hours.seed, member, interannual=True), hours.scatter)
            year.attrs["notes"] += (f"this is member {member}",)
            radiation = planes.added_to(hours.finished(year, station, site, how), site, how.sun)
            own = replace(how, output=outputs[member], plot=plots[member])
            return year["ghi"].sum() / 1000, own.deliver(radiation, "hourly", station, site, base, conditions)

        return each_member(outputs, one)

    report += make_members(members) if members else _over_period(period, station, source, how, make)
    return report + [line for line in design_days() if line not in report]

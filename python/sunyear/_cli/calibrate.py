"""`sunyear fit` and `sunyear rank`."""

import calendar
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from .._api.site import Site
from .._catalogue import EQUATIONS, Model
from .declaring import Option
from .options import AsJson, Geometry, Input, Plot, Report, SolarConstant, model_from, wrote
from .periods import within, years_named
from .terminal import print_json, print_table

if TYPE_CHECKING:
    from .._calibration.ranking import Ranking
    from .._station import Station

Save = Annotated[Path | None, Option("--output", "-o", "--save", help="Save the model as JSON, for --model.")]
Years = Annotated[str | None, Option("--years", "--year", metavar="FIRST-LAST", help="Use these years only.")]
Days = Annotated[str, Option(help="A monthly row's sun: the mean of all its days, or that of its klein day.")]
Target = Annotated[str, Option(help="Fit to errors in radiation, or in clearness as most papers do.")]
Checks = Annotated[bool, Option(help="Look for a shifted clock and for drift, and leave out drifted years.")]
_STATISTICS = {
    "n": "pairs",
    "rmse": "RMSE",
    "mbe": "MBE",
    "mabe": "MABE",
    "mpe": "MPE %",
    "mape": "MAPE %",
    "r2": "R²",
    "slope": "slope",
    "t": "t",
    "t_critical": "t at 5%",
}


@dataclass
class Calibrating:
    """The options of both commands."""

    output: Save = None
    years: Years = None
    days: Days = "all"
    checks: Checks = True
    as_json: AsJson = False
    plot: Plot = None
    geometry: Geometry = None
    solar_constant: SolarConstant = None

    @property
    def sun(self) -> dict[str, Any]:
        return {"geometry": self.geometry or "accurate", "solar_constant": self.solar_constant, "days": self.days}

    def load(self, source: Input) -> tuple["Station", Site, Report]:
        from .._year.daylight import with_daily_radiation

        source.protect(self.output, self.plot)
        years = years_named(self.years)
        station = source.station(years)
        site, report = source.site(station, hours_matter=False)
        station = within(with_daily_radiation(source.mended(station, site), site), years)
        return station, site, [*report, *station.notes]


def _measured(station: "Station") -> Any:
    """Leave out the estimates that fill the gaps of one of our own files. `read` warns of a file of nothing else."""
    real = station.ghi.mask(station.data.get("estimated", 0 * station.ghi) > 0)
    return real if (real > 0).any() else station.ghi


def _unit(station: "Station") -> str:
    return "W/m²" if station.step == "hourly" else "MJ/m² a day"


def fit(
    source: Input,
    how: Calibrating,
    model: Annotated[
        str | None,
        Option("--model", "-m", help="The model to fit, or a saved file. Default: combined, on all the weather."),
    ] = None,
    by: Annotated[str | None, Option(help="Fit a set for each month or season.")] = None,
    target: Target = "radiation",
) -> Report:
    """Fit a model to a station's measured radiation."""
    import pandas as pd

    from .._calibration import fitting, record

    start = model_from(model, how.output, how.plot)
    station, site, report = how.load(source)
    rows = record.make_record(site, None, _measured(station), station.weather, fitting.options_for(**how.sun))
    fitted, rows = fitting.fit_record(rows, site, start, by, target, None, how.checks)
    if how.plot:
        from .._plots import draw_calibration

        pairs = pd.DataFrame({"measured": rows.measured, "estimated": rows.estimate(fitted)}, rows.times)
        draw_calibration(pairs[rows.top > 0], _unit(station), f"{station.name}: {fitted.name}, in sample", how.plot)
    if how.output:
        fitted.save(how.output)
    if how.as_json:
        print_json(fitted.to_dict())
    else:
        _print_fit(fitted, _unit(station))
    return report + wrote(how.output, how.plot)


def _print_fit(fitted: Model, unit: str) -> None:
    calibration = fitted.calibration
    assert calibration is not None
    print(f"{fitted.name}, {' to '.join(calibration.period)}: {EQUATIONS[fitted.equation].formula}\n")
    rows: list[tuple[Any, ...]] = []
    for name, value in fitted.coefficients.items():
        error: Any = calibration.standard_errors.get(name, "held")
        if isinstance(value, tuple):
            errors = error if isinstance(error, tuple) else [error] * 12
            rows += zip((f"{name} {month}" for month in calendar.month_abbr[1:]), value, errors, strict=True)
        else:
            rows.append((name, value, error))
    print_table(("coefficient", "value", "standard error"), rows)
    print_table(list(_STATISTICS.values()), [[calibration.scores[name] for name in _STATISTICS]], 0)
    print(f"Errors are in {unit}, on the rows fitted. `sunyear rank` scores it on rows held out.")
    for line in calibration.notes:
        print(f"Note: {line}")


def rank(
    source: Input,
    how: Calibrating,
    models: Annotated[
        list[str] | None,
        Option(
            "--models",
            "--model",
            "-m",
            metavar="NAME,NAME",
            help="Rank only these, or saved files. NAME_fitted fits one, and may end in _by_season or _by_month.",
        ),
    ] = None,
    target: Target = "radiation",
    table: Annotated[
        Path | None, Option(help="Write every model's statistics and coefficients, as .csv, .md or .tex.")
    ] = None,
    every: Annotated[bool, Option("--all", help="Print every model, and not just the best few.")] = False,
) -> Report:
    """Rank the models that a station's weather allows, on rows that each was not fitted to."""
    import pandas as pd

    from .._calibration import ranking
    from .._calibration.table import format_of

    if table:
        format_of(table)
        source.protect(how.output, how.plot, table)
    choices = None if models is None else _choices(models, how.output, how.plot, table)
    station, site, report = how.load(source)
    options: dict[str, Any] = {"models": choices, "target": target, "checks": how.checks, **how.sun}
    result = ranking.rank(site, None, _measured(station), **options, **station.weather)
    if table:
        result.save_table(table)
    if how.plot:
        from .._plots import draw_calibration

        pairs = pd.DataFrame({"measured": result.measured, "estimated": result.estimated}, result.times)
        title = f"{station.name}: {result.best.name}, on rows held out"
        draw_calibration(pairs, _unit(station), title, how.plot, result)
    if how.output:
        result.best.save(how.output)
    if how.as_json:
        print_json(result.to_dict())
    else:
        _print_ranking(result, len(result) if every or models else ranking.BEST_FEW)
    return report + wrote(how.output, how.plot, table)


def _choices(lists: list[str], *outputs: Path | None) -> list[str | Model]:
    """A saved model goes by its file's name, since several may be fits of one equation."""
    choices: list[str | Model] = []
    for name in filter(None, (name.strip() for names in lists for name in names.split(","))):
        saved = model_from(name, *outputs) if name.endswith(".json") else None
        choices.append(replace(saved, name=Path(name).name) if saved else name)
    return choices


def _print_ranking(result: "Ranking", count: int) -> None:
    rows = []
    for entry in result[:count]:
        score = entry.score
        rounded = (f"{score.mbe:+.2f}", f"{score.mape:.1f}", f"{score.r2:.3f}")
        rows.append((entry.name, entry.kind, score.rmse, entry.in_sample.rmse, *rounded))
    print_table(("model", "kind", "RMSE", "in sample", "MBE", "MAPE %", "R²"), rows, 2)
    if count < len(result):
        print(f"These are the best {count} of {len(result)}. --all prints the rest, and --table writes them.")
    print(f"Errors are in {result.unit}, on {result[0].score.n} rows, by {result.method}.")
    for reason in dict.fromkeys(result.skipped.values()):
        print(f"Skipped {', '.join(name for name, why in result.skipped.items() if why == reason)}: {reason}.")
    print(*(f"Note: {line}" for line in result.quality.notes), result.verdict, sep="\n")

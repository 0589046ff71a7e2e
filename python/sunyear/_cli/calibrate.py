"""`sunyear fit` and `sunyear rank`."""

import calendar
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from .._api.site import Site
from .._catalogue import EQUATIONS, Model
from .options import AsJson, Geometry, Input, Plot, SolarConstant, model_from, reads_station
from .terminal import note, print_json, print_table

if TYPE_CHECKING:
    from .._reading.station import Station

Save = Annotated[Path | None, Option("--output", "-o", "--save", help="Save the model as JSON, for --model.")]
Years = Annotated[str | None, Option("--years", "--year", metavar="FIRST-LAST", help="Use these years only.")]
Days = Annotated[str, Option(help="A monthly row's sun: the mean of all its days, or that of its klein day.")]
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


def _load(source: Input, years: str | None) -> tuple["Station", Site, list[str]]:
    station = source.station()
    site, report = source.site(station, hours_matter=False)
    if years:
        first, _, last = years.partition("-")
        if not (first + last).isdigit() or not first:
            raise ValueError(f"--years {years} must be a year or a range, as in 2000-2012")
        station = replace(
            station, data=station.data[(station.times.year >= int(first)) & (station.times.year <= int(last or first))]
        )
        if station.data.empty:
            raise ValueError(f"there are no rows in {years}")
    return station, site, [*report, *station.notes]


def _unit(station: "Station") -> str:
    return "W/m²" if station.step == "hourly" else "MJ/m² a day"


@reads_station
def fit(
    source: Input,
    model: Annotated[
        str | None,
        Option("--model", "-m", help="The model to fit, or a saved file. Default: combined, on all the weather."),
    ] = None,
    output: Save = None,
    by: Annotated[str | None, Option(help="Fit a set for each month or season.")] = None,
    target: Annotated[str, Option(help="Take errors in radiation, or in clearness as most papers do.")] = "radiation",
    years: Years = None,
    days: Days = "all",
    checks: Checks = True,
    as_json: AsJson = False,
    plot: Plot = None,
    geometry: Geometry = None,
    solar_constant: SolarConstant = None,
) -> None:
    """Fit a model to a station's measured radiation."""
    import pandas as pd

    from .._calibration import fitting, record

    source.protect(output, plot)
    start = model_from(model)
    station, site, report = _load(source, years)
    sun: dict[str, Any] = {"geometry": geometry or "accurate", "solar_constant": solar_constant, "days": days}
    fitted = fitting.fit(site, None, station.ghi, start, by=by, target=target, checks=checks, **sun, **station.weather)
    if plot:
        from .._calibration.quality import inspect
        from .._plots import draw_calibration

        rows = record.make_record(site, None, station.ghi, station.weather, fitting.options_for(**sun))
        rows = inspect(fitting.narrowed(rows, fitted), checks)[0]
        pairs = pd.DataFrame({"measured": rows.measured, "estimated": rows.estimate(fitted)}, rows.times)
        draw_calibration(pairs[rows.top > 0], _unit(station), f"{station.name}: {fitted.name}, in sample", plot)
    if output:
        fitted.save(output)
    note(*report)
    if as_json:
        print_json(fitted.to_dict())
    else:
        _print_fit(fitted, _unit(station))
    note(*(f"wrote {path}" for path in (output, plot) if path))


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


@reads_station
def rank(
    source: Input,
    output: Save = None,
    years: Years = None,
    days: Days = "all",
    checks: Checks = True,
    as_json: AsJson = False,
    plot: Plot = None,
    geometry: Geometry = None,
    solar_constant: SolarConstant = None,
) -> None:
    """Rank every model that a station's weather allows, on rows that each was not fitted to."""
    import pandas as pd

    from .._calibration import ranking

    source.protect(output, plot)
    station, site, report = _load(source, years)
    sun: dict[str, Any] = {"geometry": geometry or "accurate", "solar_constant": solar_constant, "days": days}
    result = ranking.rank(site, None, station.ghi, checks=checks, **sun, **station.weather)
    if plot:
        from .._plots import draw_calibration

        pairs = pd.DataFrame({"measured": result.measured, "estimated": result.estimated}, result.times)
        draw_calibration(pairs, _unit(station), f"{station.name}: {result.best.name}, on rows held out", plot, result)
    if output:
        result.best.save(output)
    note(*report)
    if as_json:
        print_json(result.to_dict())
    else:
        rows = [
            (
                x.name,
                x.kind,
                x.score.rmse,
                x.in_sample.rmse,
                f"{x.score.mbe:+.2f}",
                f"{x.score.mape:.1f}",
                f"{x.score.r2:.3f}",
            )
            for x in result
        ]
        print_table(("model", "kind", "RMSE", "in sample", "MBE", "MAPE %", "R²"), rows, 2)
        print(f"Errors are in {_unit(station)}, on {result[0].score.n} rows, by {result.method}.")
        for reason in dict.fromkeys(result.skipped.values()):
            print(f"Skipped {', '.join(name for name, why in result.skipped.items() if why == reason)}: {reason}.")
        print(*(f"Note: {line}" for line in result.quality.notes), result.verdict, sep="\n")
    note(*(f"wrote {path}" for path in (output, plot) if path))

"""The command line's pictures."""

import calendar
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.backend_bases import FigureCanvasBase
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from ._atomic import replacing
from ._calibration.ranking import Ranking
from ._calibration.scores import score
from ._climate.typical import Choice

_BLUE, _ORANGE, _GREY = "#2b6a99", "#e08a1e", "#8a8a8a"
_KINDS = {"fitted": _ORANGE, "default": _BLUE, "published": _GREY}
_MONTHS = list(calendar.month_abbr)[1:]


def picture_format(path: Path) -> str:
    format = path.suffix[1:].lower() or "png"
    if format not in FigureCanvasBase.get_supported_filetypes() or format == "pgf":  # which needs LaTeX
        raise ValueError(f"cannot draw {path}: give a .png, .svg or .pdf file")
    return format


def _save(figure: Figure, title: str, path: Path) -> None:
    # The default font lacks some scripts, and a dollar sign would start a formula.
    figure.suptitle("".join(c for c in title if ord(c) < 0x2E80).strip(" ,:"), parse_math=False)
    with replacing(path) as draft:
        figure.savefig(draft, dpi=110, format=picture_format(path))


def _tidy(axes: Axes, **labels: Any) -> None:
    axes.set(**labels)
    axes.spines[["top", "right"]].set_visible(False)


def draw_year(values: "pd.Series[float]", hourly: bool, title: str, path: Path) -> None:
    """Draw a day-by-hour heat map (or a line of days) above the monthly totals. Several years are averaged."""
    times = pd.DatetimeIndex(values.index)
    figure = Figure((10, 6), layout="constrained")
    upper, lower = figure.subplots(2, 1, height_ratios=(2, 1), sharex=True)
    if hourly:
        grid = (
            values.groupby([times.hour, times.day_of_year])
            .mean()
            .unstack()
            .reindex(index=range(24), columns=range(1, 367))
        )
        image = upper.imshow(
            grid, origin="lower", aspect="auto", cmap="inferno", vmin=0, extent=(0, 366, 0, 24), interpolation="nearest"
        )
        figure.colorbar(image, ax=upper, label="W/m²", pad=0.01)
        upper.set(ylabel="hour, local standard time", yticks=range(0, 25, 6))
    else:
        upper.plot(values.groupby(times.day_of_year - 0.5).mean(), color=_BLUE, linewidth=1)
        _tidy(upper, ylabel="MJ/m² a day", ylim=(0, None))
    lengths = np.array([calendar.monthrange(times[0].year, month)[1] for month in range(1, 13)])
    totals = values.groupby(times.month).mean().reindex(range(1, 13)) * lengths * (0.024 if hourly else 1 / 3.6)
    middles = np.cumsum(lengths) - lengths / 2
    lower.bar_label(lower.bar(middles, totals, width=24, color=_ORANGE), fmt="%.0f", fontsize=9)
    lower.margins(y=0.18)
    _tidy(lower, ylabel="kWh/m² a month", xticks=middles, xticklabels=_MONTHS, xlim=(0, lengths.sum()))
    span = f"{times[0].year}" if times[0].year == times[-1].year else f"mean of {times[0].year} to {times[-1].year}"
    _save(figure, f"{title}, {span}" + (f": {totals.sum():.0f} kWh/m²" if totals.notna().all() else ""), path)


def draw_choice(choice: Choice, title: str, path: Path) -> None:
    """Draw each chosen month's mean against those of all the usable years."""
    labels = {"ghi": "radiation, MJ/m² a day", "temp_mean": "temperature, °C", "dew_mean": "dew point, °C"}
    shown, months = [name for name in labels if name in choice.means], np.arange(12)
    chosen = np.searchsorted(choice.years, choice.station.source_years)
    figure = Figure((10, 1.5 + 2.2 * len(shown)), layout="constrained")
    panels = figure.subplots(len(shown), sharex=True, squeeze=False)[:, 0]
    for axes, name in zip(panels, shown, strict=True):
        means = choice.means[name]
        lowest, highest = np.nanmin(means, 0), np.nanmax(means, 0)
        axes.fill_between(months, lowest, highest, color=_BLUE, alpha=0.15, linewidth=0, label="range of the years")
        axes.plot(months, means.T, "_", color=_BLUE, alpha=0.5)
        axes.plot(months, np.nanmean(means, 0), color=_BLUE, linewidth=1, label="their mean")
        axes.plot(months, means[chosen, months], "o", color=_ORANGE, label="chosen month")
        _tidy(axes, ylabel=labels[name])
    panels[0].legend(frameon=False)
    panels[-1].set_xticks(months, map("{}\n{}".format, _MONTHS, choice.station.source_years))
    span = choice.years[~np.isnan(choice.means["ghi"]).all(1)]
    _save(figure, f"{title}: a {choice.station.extreme or 'typical'} year from {span[0]} to {span[-1]}", path)


def draw_calibration(pairs: pd.DataFrame, unit: str, title: str, path: Path, ranking: Ranking | None = None) -> None:
    """Draw `estimated` against `measured`, their monthly means, and the ranking if there is one."""
    figure = Figure((12, 8.5) if ranking else (11, 4.8), layout="constrained")
    layout: Any = [["pairs", "rank"], ["months", "rank"]] if ranking else [["pairs", "months"]]
    axes: Any = figure.subplot_mosaic(layout)
    pairs = pairs.dropna()
    top, result = 1.04 * pairs.to_numpy().max(), score(pairs["estimated"], pairs["measured"])
    few = len(pairs) < 200
    axes["pairs"].scatter(
        pairs["measured"],
        pairs["estimated"],
        s=25 if few else 5,
        color=_BLUE,
        linewidths=0,
        rasterized=True,
        alpha=float(np.clip(1500 / len(pairs), 0.08, 0.9)),
    )
    axes["pairs"].plot([0, top], [0, top], color="black", linewidth=0.8)
    summary = f"RMSE {result.rmse:.3g}\nMBE {result.mbe:+.2g}\nR² {result.r2:.3f}\nn {result.n}"
    axes["pairs"].text(0.04, 0.96, summary, transform=axes["pairs"].transAxes, va="top")
    _tidy(axes["pairs"], xlabel=f"measured, {unit}", ylabel=f"estimated, {unit}", xlim=(0, top), ylim=(0, top))
    means = pairs.groupby(pd.DatetimeIndex(pairs.index).month).mean().reindex(range(1, 13))
    axes["months"].plot(means["measured"], "o-", color="black", label="measured")
    axes["months"].plot(means["estimated"], "s--", color=_ORANGE, label="estimated", markersize=4)
    axes["months"].legend(frameon=False)
    _tidy(axes["months"], ylabel=f"monthly mean, {unit}", xticks=range(1, 13), xticklabels=_MONTHS, ylim=(0, None))
    if ranking:
        _draw_ranking(axes["rank"], ranking, unit)
    _save(figure, title, path)


def _draw_ranking(axes: Axes, ranking: Ranking, unit: str) -> None:
    shown = ranking[:30]
    names = [entry.name for entry in shown]
    axes.barh(names, [entry.score.rmse for entry in shown], color=[_KINDS[entry.kind] for entry in shown])
    marks = axes.scatter([entry.in_sample.rmse for entry in shown], names, marker="|", color="black", label="in sample")
    handles = [*(Patch(color=colour, label=kind) for kind, colour in _KINDS.items()), marks]
    axes.legend(handles=handles, frameon=False, ncols=4, loc="lower center", bbox_to_anchor=(0.4, 1), columnspacing=1)
    axes.tick_params(axis="y", labelsize=9)
    _tidy(
        axes,
        xlabel=f"cross-validated RMSE, {unit} (the best {len(shown)} of {len(ranking)})",
        ylim=(len(shown) - 0.4, -0.6),
    )

"""A ranking as a paper's table: CSV with every figure, or Markdown and LaTeX to be read."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .._atomic import PathLike, replacing
from .._catalogue import EQUATIONS, Model

if TYPE_CHECKING:
    import pandas as pd

    from .ranking import Ranked, Ranking

# A column's heading for a reader, and its decimals.
_PRINTED = {
    "mbe": ("MBE", 3),
    "mabe": ("MABE", 3),
    "rmse": ("RMSE", 3),
    "mpe": ("MPE (%)", 2),
    "mape": ("MAPE (%)", 2),
    "monthly_mape": ("Monthly MAPE (%)", 2),
    "total_error": ("Total (%)", 2),
    "r2": ("R²", 4),
    "slope": ("Slope", 3),
    "t": ("t", 2),
    "cv_rmse": ("CV RMSE", 3),
}
_TEXT_COLUMNS = 2
_LATEX = str.maketrans(
    {character: f"\\{character}" for character in "_%&#${}"}
    | {"\\": r"\textbackslash{}", "^": r"\^{}", "~": r"\~{}", "²": "$^2$", "−": "$-$", "–": "--"}
)


def _coefficients(model: Model) -> dict[str, float]:
    """A coefficient with a value for each month becomes twelve, from a_1 to a_12."""
    named: dict[str, float] = {}
    for name, value in model.coefficients.items():
        named |= {f"{name}_{i}": x for i, x in enumerate(value, 1)} if isinstance(value, tuple) else {name: value}
    return named


def _statistics(entry: Ranked, mean_measured: float) -> dict[str, Any]:
    return {
        **entry.in_sample.to_dict(),
        "monthly_mape": entry.monthly.mape,
        "total_error": 100 * entry.in_sample.mbe / mean_measured if mean_measured else math.nan,
        **{f"cv_{name}": value for name, value in entry.score.to_dict().items() if not name.startswith("n")},
    }


def as_frame(ranking: Ranking) -> pd.DataFrame:
    import pandas as pd

    names, mean = pd.Index([entry.name for entry in ranking], name="model"), ranking.measured.mean()
    about = [{"kind": x.kind, "equation": EQUATIONS[x.model.equation].formula, "unit": ranking.unit} for x in ranking]
    statistics = pd.DataFrame([_statistics(entry, mean) for entry in ranking], names, dtype=float)
    coefficients = pd.DataFrame([_coefficients(entry.model) for entry in ranking], names)
    parts = pd.DataFrame(about, names), statistics.astype({"n": int, "n_relative": int})
    return pd.concat([*parts, coefficients.add_prefix("coefficient_")], axis=1)


def _number(value: float, decimals: int) -> str:
    return f"{round(value, decimals) + 0.0:.{decimals}f}".replace("-", "−") if math.isfinite(value) else "–"


def _listed(model: Model) -> str:
    def text(value: Any) -> str:
        return f"({', '.join(map(text, value))})" if isinstance(value, tuple) else f"{value:.4g}".replace("-", "−")

    return ", ".join(f"{name} = {text(value)}" for name, value in model.coefficients.items())


def _cells(ranking: Ranking) -> list[list[str]]:
    """Return the headings, and then a row for each model."""
    rows = [["Model", "Coefficients", *(heading for heading, _ in _PRINTED.values())]]
    for entry, figures in zip(ranking, as_frame(ranking).to_dict("records"), strict=True):
        numbers = (_number(figures[name], decimals) for name, (_, decimals) in _PRINTED.items())
        rows.append([entry.name, _listed(entry.model), *numbers])
    return rows


def _caption(ranking: Ranking) -> str:
    score = ranking[0].in_sample
    return (
        f"Errors are estimate minus measurement, in {ranking.unit}, over {score.n} rows, to which any fit was made. "
        f"CV RMSE is by {ranking.method}. A bias is significant at 5% where t exceeds {score.t_critical:.2f}."
    )


def _csv(ranking: Ranking) -> str:
    return as_frame(ranking).to_csv(lineterminator="\n")


def _markdown(ranking: Ranking) -> str:
    def line(cells: Sequence[str]) -> str:
        return "| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |"

    headings, *rows = _cells(ranking)
    rule = "|" + "---|" * _TEXT_COLUMNS + "--:|" * len(_PRINTED)
    return "\n".join([line(headings), rule, *map(line, rows), "", _caption(ranking), ""])


def _latex(ranking: Ranking) -> str:
    """It needs no package. The coefficients wrap, since some models have dozens."""
    headings, *rows = (" & ".join(cell.translate(_LATEX) for cell in row) + r" \\" for row in _cells(ranking))
    start = [r"\begin{table}", r"\centering\scriptsize", rf"\caption{{{_caption(ranking).translate(_LATEX)}}}"]
    body = [rf"\begin{{tabular}}{{lp{{4cm}}{'r' * len(_PRINTED)}}}", r"\hline", headings, r"\hline", *rows, r"\hline"]
    return "\n".join([*start, *body, r"\end{tabular}", r"\end{table}", ""])


_FORMATS = {".csv": _csv, ".md": _markdown, ".tex": _latex}


def format_of(path: PathLike) -> Callable[[Ranking], str]:
    if (ending := Path(path).suffix.lower()) not in _FORMATS:
        raise ValueError(f"cannot tell the table's format from {Path(path).name}: end it in .csv, .md or .tex")
    return _FORMATS[ending]


def write(ranking: Ranking, path: PathLike) -> None:
    text = format_of(path)(ranking)
    with replacing(path) as draft:
        draft.write_text(text, "utf-8", newline="\n")

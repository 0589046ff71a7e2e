"""`sunyear demo`."""

import calendar
from pathlib import Path
from typing import Annotated

from .._api.site import Site
from .._catalogue import MJ_IN_A_WH
from .._system import quoted
from .declaring import Option
from .options import Plot, check_outputs
from .terminal import print_table

# Kaya 2012: hours a day, as its Table 3 implies them, and the measured MJ/m² a day of 1975 to 2007.
_SUNSHINE = (2.9, 3.9, 5.2, 5.7, 7.4, 9.6, 10.6, 10.1, 8.8, 6.3, 4.2, 2.5)
_MEASURED = (7.138, 10.170, 13.670, 16.254, 19.160, 21.827, 21.711, 19.447, 16.442, 11.431, 7.577, 5.962)


def demo(
    output: Annotated[Path, Option("--output", "-o", help="Where the hours go.")] = Path("erzincan.csv"),
    plot: Plot = None,
    sample: Annotated[
        Path | None, Option(help="Write a made-up station file to try the other commands on, and do nothing else.")
    ] = None,
) -> None:
    """Make Erzincan's hourly year from twelve sunshine values. Needs no file or network."""
    import pandas as pd

    from .._station import Station
    from .._writing.writing import write
    from .._year.year import solar_year

    if sample:
        from .sample import write_sample

        write_sample(sample)
        print(f"Wrote a year of made-up daily weather to {sample.resolve()}. Try it with:")
        print(f"  sunyear hourly {quoted(str(sample))} --lat 52.1 --lon 5.18 --utc-offset 1 -o weather.epw")
        return
    check_outputs(output, plot, [])
    months = pd.DataFrame({"sunshine": _SUNSHINE}, pd.date_range("2019-01", periods=12, freq="MS"))
    station, site = Station(months, "monthly"), Site(39.44, 39.3, 1215, 3)
    hours = solar_year(station, site, 2019, "kaya_2012", seed=0, scatter="worldwide")
    write(output, hours)
    if plot:
        from .._plots import draw_year

        draw_year(hours["ghi"], True, "Erzincan, from twelve sunshine values", plot)
    totals = (hours["ghi"].resample("MS").sum() * MJ_IN_A_WH).tolist()
    days = pd.DatetimeIndex(months.index).days_in_month.to_numpy()
    rows = [
        *zip(calendar.month_name[1:], _SUNSHINE, days, totals, days * _MEASURED, strict=True),
        ("Year", "", days.sum(), sum(totals), days @ _MEASURED),
    ]
    print("Erzincan, Turkey: MJ/m² from hours of sunshine a day, beside the measurements in Kaya (2012)\n")
    print_table(
        ("month", "sunshine", "total", "measured", "a day", "measured", "error"),
        [
            (name, sun, f"{ours:.1f}", f"{real:.1f}", f"{ours / n:.3f}", f"{real / n:.3f}", f"{ours / real - 1:+.1%}")
            for name, sun, n, ours, real in rows
        ],
    )
    print(f"Wrote {len(hours)} hours of GHI, DNI and DHI to {output.resolve()}")

"""Time as whole numbers. A tick counts hours, days or months from the start of 1970, in local standard time."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._catalogue import Step
from .._kernels import consecutive_days, days_of_year, first_day_of, first_tick_of, is_regular
from .arrays import Ticks, is_index, is_pandas, is_xarray
from .site import Site

Datetimes = NDArray[np.datetime64]
TICKS_A_SECOND = {"s": 1, "ms": 10**3, "us": 10**6, "ns": 10**9}


def to_datetimes(ticks: Any, step: Step) -> Datetimes:
    return np.asarray(ticks, dtype=np.int64).astype(f"datetime64[{step.code}]")


def to_ticks(times: Datetimes, step: Step) -> Ticks:
    return times.astype(f"datetime64[{step.code}]").astype(np.int64)


def retick(ticks: Any, old: Step, new: Step) -> Ticks:
    """Return the tick at step `new` in which each old one begins."""
    return to_ticks(to_datetimes(ticks, old), new)


class Span(NamedTuple):
    """Consecutive whole days."""

    first: int
    days: int

    @classmethod
    def of_year(cls, year: Any) -> "Span":
        return cls(*days_of_year(year))

    @classmethod
    def covering(cls, first: int, last: int, step: Step) -> "Span":
        start = first_day_of(first, step)
        return cls(start, (last // 24 + 1 if step is Step.HOUR else first_day_of(last + 1, step)) - start)

    @property
    def stop(self) -> int:
        return self.first + self.days

    def ticks(self, step: Step) -> range:
        stop = first_tick_of(self.stop - 1, step) + 1 if step is Step.MONTH else first_tick_of(self.stop, step)
        return range(first_tick_of(self.first, step), stop)

    def union(self, *others: "Span") -> "Span":
        first, stop = self.first, self.stop
        for other in others:
            first, stop = min(first, other.first), max(stop, other.stop)
        return Span(first, stop - first)

    def check_meets(self, wanted: "Span", name: str) -> None:
        """Refuse an input, whose days these are, if it has none of those wanted."""
        if self.stop <= wanted.first or wanted.stop <= self.first:
            has, needs = (to_datetimes([span.first, span.stop - 1], Step.DAY) for span in (self, wanted))
            raise ValueError(f"{name} runs from {has[0]} to {has[1]}, outside {needs[0]} to {needs[1]}")

    def years(self) -> list["Span"]:
        """Return the calendar years that it touches."""
        months = self.ticks(Step.MONTH)
        return [Span.of_year(1970 + year) for year in range(months[0] // 12, months[-1] // 12 + 1)]

    def month_starts(self) -> Ticks:
        """Return where each month starts among the days, and then their count. The span holds whole months."""
        months = self.ticks(Step.MONTH)
        return retick(np.arange(months.start, months.stop + 1), Step.MONTH, Step.DAY) - self.first

    def whole_years(self) -> "Span":
        return self.union(*self.years())


class Clock(NamedTuple):
    """Times as a caller gave them."""

    wall: Datetimes  # as they read, without their zone
    utc: Datetimes | None = None  # if they had one
    zone: Any = None

    def standard(self, site: Site) -> Datetimes:
        if self.utc is None:
            return self.wall
        return self.utc + np.timedelta64(offset_seconds(site), "s")


def offset_seconds(site: Site) -> int:
    offsets = np.unique(site.utc_offset) if site.shape else [site.utc_offset]
    if len(offsets) != 1:
        raise ValueError("times with a zone need one utc_offset for all the sites")
    return round(3600 * float(offsets[0]))


def read_clock(times: Any, name: str = "times") -> Clock:
    """Accept datetime64, pandas and xarray times, datetime objects and ISO 8601 text."""
    if is_xarray(times) or isinstance(times, np.datetime64 | list | tuple):
        times = np.asarray(times)
    if isinstance(times, np.ndarray) and times.dtype.kind == "M":
        return Clock(times if times.dtype.isnative else times.astype(times.dtype.newbyteorder()))
    if not np.size(times):
        return Clock(np.empty(np.shape(times), "datetime64[D]"))
    import pandas as pd

    flat = pd.Index(times if is_index(times) or is_pandas(times) else np.ravel(np.asarray(times, dtype=object)))
    if isinstance(flat, pd.PeriodIndex):
        return Clock(flat.to_timestamp().to_numpy().astype("datetime64[M]" if flat.freqstr == "M" else "datetime64[s]"))
    if not isinstance(flat, pd.DatetimeIndex):
        if flat.inferred_type not in ("string", "date", "datetime", "datetime64", "mixed"):
            raise ValueError(f"{name} must be dates or times, not {flat.inferred_type} values")
        try:
            return _mixed_clock(flat, np.shape(times))
        except (TypeError, ValueError) as error:
            raise ValueError(f"{name} must be dates or times such as 2019-06-21T12:00: {error}") from None
    wall = flat.tz_localize(None).to_numpy().reshape(np.shape(times))
    if flat.tz is None:
        return Clock(wall)
    return Clock(wall, flat.tz_convert(None).to_numpy().reshape(wall.shape), flat.tz)


def _mixed_clock(flat: Any, shape: tuple[int, ...]) -> Clock:
    """Read text or objects one by one, since their offsets from UTC may differ."""
    import pandas as pd

    pd.to_datetime([item for item in flat if isinstance(item, str)], format="ISO8601", utc=True)  # no guessing
    stamps = [pd.Timestamp(item) for item in flat]
    zoned = {stamp.tzinfo is not None for stamp in stamps if not pd.isna(stamp)}
    if len(zoned) > 1:
        raise ValueError("some have a zone and some do not")
    wall = np.array([stamp.tz_localize(None).to_datetime64() for stamp in stamps], "datetime64[us]").reshape(shape)
    if True not in zoned:
        return Clock(wall)
    return Clock(wall, np.array([stamp.to_datetime64() for stamp in stamps], "datetime64[us]").reshape(shape), "UTC")


class Stamps(NamedTuple):
    ticks: Any  # an array or a range; None for the twelve months of any year
    step: Step
    past: int = 0  # seconds by which hourly stamps lie past the hour
    zone: Any = None

    def ends(self) -> tuple[int, int]:
        ticks = self.ticks
        return (ticks[0], ticks[-1]) if isinstance(ticks, range) else (int(ticks.min()), int(ticks.max()))

    def extent(self) -> Span:
        return Span.covering(*self.ends(), self.step)


def dates_of(dates: Any, site: Site, name: str = "dates") -> Ticks | range:
    """Return one date or a sequence of them as days, in a range if they follow each other."""
    naive = is_index(dates) and dates.dtype.kind == "M" and dates.tz is None
    if found := consecutive_days(dates.values if naive else dates):
        return range(found[0], found[0] + found[1])
    days = read_dates(read_clock(dates, name), site, name)
    if days.ndim > 1:
        raise ValueError(f"{name} has shape {days.shape}: give one date, or a sequence of them")
    return days.ravel() if days.ndim else range(int(days), int(days) + 1)


def stamps_of(index: Any, site: Site, name: str) -> Stamps:
    """Read a pandas index. One that is regular is known by its first stamp."""
    if index.dtype.kind == "M" and len(index) > 1 and hasattr(index, "asi8"):
        ticks, second, zone = index.asi8, TICKS_A_SECOND[index.unit], index.tz
        first, gap = int(ticks[0]) // second, (int(ticks[1]) - int(ticks[0])) / second
        step = Step.HOUR if gap == 3600 else Step.DAY if gap == 86400 and zone is None else None
        if step is not None and -6e10 < first < 2e11 and is_regular(ticks, int(gap) * second):
            tick, past = divmod(first + (0 if zone is None else offset_seconds(site)), int(gap))
            return Stamps(range(tick, tick + len(ticks)), step, past if step is Step.HOUR else 0, zone)
    clock = read_clock(index, name)
    return read_stamps(clock, site, name)._replace(zone=clock.zone)


def read_dates(clock: Clock, site: Site, name: str) -> Ticks:
    """Midnight in any zone stands for that date. Other times give the date in standard time."""
    if np.isnat(clock.wall).any():
        raise ValueError(f"{name} has a missing time (NaT)")
    into_day = clock.wall - clock.wall.astype("datetime64[D]")
    late = into_day[into_day > np.timedelta64(0, "s")]
    # Where summer time skips midnight, that day starts at 01:00.
    midnights = 2 * late.size <= into_day.size and (late == np.timedelta64(1, "h")).all()
    days = to_ticks(clock.wall if midnights else clock.standard(site), Step.DAY)
    if days.size and not -719_162 <= days.min() <= days.max() <= 2_932_896:
        raise ValueError(f"{name} must lie in the years 1 to 9999")
    return days


def read_stamps(clock: Clock, site: Site, name: str) -> Stamps:
    """Tell the step of a series from its times, which may be unsorted and have gaps."""
    days = read_dates(clock, site, name)
    if not days.size:
        raise ValueError(f"{name} is empty")
    seconds = clock.standard(site).astype("datetime64[s]").astype(np.int64)
    gaps: Any = np.diff(np.sort(seconds))
    if (gaps == 0).any():
        repeated = np.sort(seconds)[1:][gaps == 0][0].astype("datetime64[s]")
        raise ValueError(f"{name} has {repeated} more than once: drop the repeats, or give the times their zone")
    if gaps.size and gaps.min() < 23 * 3600:
        if (gaps % 3600).any():
            raise ValueError(f"{name} has times that are not whole hours apart: average it to hours first")
        return Stamps(seconds // 3600, Step.HOUR, int(seconds[0] % 3600))
    if np.datetime_data(clock.wall.dtype)[0] == "M" or (gaps.size and _on_one_day_a_month(days)):
        return Stamps(retick(days, Step.DAY, Step.MONTH), Step.MONTH)
    return Stamps(days, Step.DAY)


def _on_one_day_a_month(days: Ticks) -> bool:
    months = retick(days, Step.DAY, Step.MONTH)
    into = days - retick(months, Step.MONTH, Step.DAY)
    left = retick(months + 1, Step.MONTH, Step.DAY) - days
    middles = (abs(into - left) <= 3).all()
    return len(np.unique(months)) == len(days) and bool((into == into[0]).all() or (left == 1).all() or middles)

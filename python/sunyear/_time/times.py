"""From times in any form to an axis."""

from collections.abc import Callable
from datetime import datetime, timezone
from typing import Any, NamedTuple

import numpy as np

from .._catalogue import Step
from .._kernels import consecutive_days, steps_after, survey
from .axis import DAY, HOUR, MONTH, Axis, Datetimes, Doubles, Ticks, days_in, retick
from .calendars import CALENDARS, REAL

Lead = Callable[[], int]  # gives the seconds by which standard time is ahead of UTC. Only times with a zone ask

_WHOLE = np.dtype(np.int64)
_A_SECOND = {np.dtype(f"datetime64[{unit}]"): 1000**power for power, unit in enumerate(("s", "ms", "us", "ns"))}
_NAT = -(2**63)
_FIRST_DAY, _LAST_DAY = -719_162, 2_932_896  # of the years 1 to 9999
_SHORTEST_DAY = 23 * HOUR
_LONGEST_SUMMER = 245  # days of summer time
_SHORTEST_MONTH = 20 * DAY  # between stamps that wander about the months' middles


class Times(NamedTuple):
    """Times as a caller gave them."""

    instants: Datetimes  # in UTC if they have a zone, and otherwise as they read
    zone: Any = None
    readings: Datetimes | None = None  # as they read, where each stated its own offset

    @property
    def wall(self) -> Datetimes:
        """As they read, without their zone."""
        if self.zone is None or self.readings is not None:
            return self.instants if self.readings is None else self.readings
        import pandas as pd

        flat = pd.DatetimeIndex(self.instants.ravel(), tz="UTC").tz_convert(self.zone).tz_localize(None)
        return flat.to_numpy().reshape(self.instants.shape)

    @property
    def seconds(self) -> Doubles:
        """The instants since 1970, with NaN for a missing one."""
        ticks, a_second = _ticks(self.instants)
        seconds: Any = ticks * (1 / a_second)  # NumPy's change of unit is slower than the sun's kernel
        if ticks.size and ticks.min() == _NAT:
            seconds = np.where(ticks == _NAT, np.nan, seconds)
        return np.asarray(seconds)

    def standard(self, lead: Lead) -> Ticks:
        """Return whole seconds since 1970 in standard time."""
        return whole_seconds(self.instants) + (0 if self.zone is None else lead())


def whole_seconds(instants: Datetimes) -> Ticks:
    ticks, a_second = _ticks(instants)
    return ticks // a_second


def _ticks(instants: Datetimes) -> tuple[Ticks, int]:
    """Return them as whole numbers, and how many of those make a second."""
    if a_second := _A_SECOND.get(instants.dtype):
        return instants.view(_WHOLE), a_second
    return instants.astype("datetime64[s]").view(_WHOLE), 1


def read_times(times: Any, name: str = "times") -> Times:
    """Accept datetime64, an index of pandas or of a climate model's calendar, datetime objects and ISO 8601 text."""
    if type(times).__name__ == "DatetimeIndex":
        zone = times.tz
        return Times(times.values if zone is None else times.asi8.view(times.dtype.base), zone)
    if hasattr(times, "calendar"):
        return _of_climate_model(times, name)
    if getattr(times, "freqstr", None) and hasattr(times, "to_timestamp"):
        starts = np.asarray(times.to_timestamp(), "datetime64[s]")
        return Times(starts.astype("datetime64[M]") if times.freqstr == "M" else starts)
    array = np.asarray(times)
    if array.dtype.kind == "M":
        return Times(np.require(array, array.dtype.newbyteorder("="), "A"))
    if not array.size:
        return Times(np.empty(array.shape, "datetime64[D]"))
    if array.dtype.kind not in "OU":
        raise ValueError(f"{name} must be dates or times, not {array.dtype} values")
    if hasattr(array.flat[0], "to_timestamp"):
        import pandas as pd

        return Times(read_times(pd.PeriodIndex(array.ravel())).instants.reshape(array.shape))
    try:
        return _one_by_one(array)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} must be dates or times such as 2019-06-21T12:00: {error}") from None


def _of_climate_model(index: Any, name: str) -> Times:
    if CALENDARS.get(index.calendar) not in (REAL, "noleap"):
        raise ValueError(f"{name} uses the {index.calendar} calendar: convert it with convert_calendar('standard')")
    return Times(np.array([time.isoformat() for time in index], "datetime64[s]"))


def _moment(item: Any) -> Any:
    """Return a datetime, or None for a missing time. Text is never guessed at."""
    if isinstance(item, str):
        try:
            return datetime.fromisoformat(item)
        except ValueError:
            import pandas as pd

            item = pd.to_datetime(item, format="ISO8601")
    if item is None or item != item:
        return None
    if isinstance(item, int | float):
        raise TypeError(f"{item} is a number")
    return item if isinstance(item, datetime) else np.datetime64(item, "us").item()


def _one_by_one(items: Any) -> Times:
    """Their offsets from UTC may differ."""
    moments = [_moment(item) for item in items.ravel().tolist()]
    zones = [moment.tzinfo for moment in moments if moment]
    wall = np.array([moment and moment.replace(tzinfo=None) for moment in moments], "datetime64[us]")
    if all(zone is None for zone in zones):
        return Times(wall.reshape(items.shape))
    if any(zone is None for zone in zones):
        raise ValueError("some have a zone and some do not")
    leads = np.array([moment and moment.utcoffset() for moment in moments], "timedelta64[us]")
    shared = not isinstance(items.flat[0], str) and all(zone == zones[0] for zone in zones)
    return Times((wall - leads).reshape(items.shape), zones[0] if shared else timezone.utc, wall.reshape(items.shape))


def days_of(times: Times, lead: Lead, name: str) -> Ticks:
    """Midnight in any zone stands for that date. Other times give the date in standard time."""
    if np.isnat(times.instants).any():
        raise ValueError(f"{name} has a missing time (NaT)")
    days, into_day = np.divmod(whole_seconds(times.wall), DAY)
    if times.zone is not None:
        late = into_day[into_day > 0]
        # Where summer time skips midnight, that day starts at 01:00.
        if 2 * late.size > into_day.size or (late != HOUR).any():
            days = _standard_days(times.standard(lead), into_day)
    if days.size:
        _check_years(int(days.min()), int(days.max()), name)
    return np.asarray(days)


def _standard_days(seconds: Ticks, as_read: Ticks) -> Ticks:
    """A midnight of summer time, kept in another zone such as UTC, is 23:00 of the day before in standard time."""
    days, into_day = np.divmod(seconds, DAY)
    early = into_day == DAY - HOUR
    # Stamps that read 23:00 on the site's own clock, or that stay there in winter, are evenings.
    evenings = early.all() and (np.ptp(days) > _LONGEST_SUMMER or (as_read == into_day).any())
    midnights = (early | (into_day == 0)).all() and not evenings
    return np.asarray(days + early if midnights else days)


def _check_years(first_day: int, last_day: int, name: str) -> None:
    if not _FIRST_DAY <= first_day <= last_day <= _LAST_DAY:
        raise ValueError(f"{name} must lie in the years 1 to 9999")


def dates_of(times: Times, lead: Lead, name: str = "dates") -> Axis:
    """Return one date, or a sequence of them in which any may repeat."""
    if times.instants.ndim > 1:
        raise ValueError(f"{name} has shape {times.instants.shape}: give one date, or a sequence of them")
    if times.zone is None and (found := consecutive_days(times.instants)):
        return Axis(found[0], DAY, found[1])
    days = days_of(times, lead, name).ravel()
    return _counting(days, Axis(0, DAY, 0)) if days.size else Axis(0, DAY, 0)


def axis_of(times: Times, lead: Lead, name: str) -> Axis:
    """Tell the step of a series from its times, which may be unsorted and have gaps."""
    ticks, a_second = _ticks(times.instants)
    if not len(ticks):
        raise ValueError(f"{name} is empty")
    earliest, latest, least, most, common = survey(ticks)
    if earliest == _NAT:
        raise ValueError(f"{name} has a missing time (NaT)")
    if common % a_second or latest - earliest >= 2**63:  # parts of a second are dropped
        ticks, a_second = ticks // a_second, 1
        earliest, latest, least, most, common = survey(ticks)
    zone = times.zone
    ahead = 0 if zone is None else lead()
    start = earliest // a_second + ahead
    if a_second < 10**9:  # nanoseconds reach no further than 1677 and 2262
        _check_years(start // DAY, (latest // a_second + ahead) // DAY, name)
    nearest = (least if least > 0 else -most if most < 0 else _nearest(ticks, a_second, ahead, name)) // a_second
    if nearest < _SHORTEST_DAY:
        seconds = HOUR if common % (HOUR * a_second) == 0 else _finer_step(ticks, a_second, nearest, common, name)
    elif zone is None and len(ticks) > 1 and nearest < _SHORTEST_MONTH and common % (DAY * a_second) == 0:
        seconds = DAY
    else:  # the stamps are not a whole number of steps apart
        return _days_or_months(times, lead, Axis(0, DAY, 0, 0, zone, ahead), name)
    first, past = divmod(start, seconds)
    step = seconds * a_second
    length = (latest - earliest) // step + 1
    rows: Ticks | range | None = None
    if least == most == -step:
        rows = range(length - 1, -1, -1)
    elif not least == most == step:
        rows = steps_after(ticks, earliest, step)
    return Axis(first, seconds, length, past if seconds < DAY else 0, zone, ahead, rows)


def _nearest(ticks: Ticks, a_second: int, ahead: int, name: str) -> int:
    """Return the smallest gap between times that are out of order. One time alone is a day."""
    if len(ticks) == 1:
        return DAY * a_second
    in_order = np.sort(ticks)
    gap = survey(in_order)[2]
    if gap == 0:
        repeated = np.datetime64(int(in_order[np.diff(in_order).argmin()]) // a_second + ahead, "s")
        raise ValueError(f"{name} has {repeated} more than once: drop the repeats, or give the times their zone")
    return gap


def _finer_step(ticks: Ticks, a_second: int, nearest: int, common: int, name: str) -> int:
    whole = nearest % 60 == 0 and HOUR % nearest == 0 and common == nearest * a_second
    sparse = len(ticks) * HOUR * a_second < 2 * np.ptp(ticks) and np.median(np.diff(np.sort(ticks))) >= HOUR * a_second
    if not whole or sparse:
        raise ValueError(
            f"{name} has times that are not whole hours apart, nor on one step of minutes that divides 60: "
            "average it to hours first"
        )
    return nearest


def _days_or_months(times: Times, lead: Lead, clock: Axis, name: str) -> Axis:
    days = days_of(times, lead, name)
    if np.datetime_data(times.instants.dtype)[0] == "M" or _on_one_day_a_month(days):
        return _counting(retick(days, Step.DAY, Step.MONTH), clock._replace(seconds=MONTH))
    return _counting(days, clock)


def _counting(ticks: Ticks, clock: Axis) -> Axis:
    earliest, latest, least, most, _ = survey(ticks)
    regular = len(ticks) == 1 or least == most == 1
    return clock.between(earliest, latest + 1) if regular else clock.with_ticks(ticks)


def _on_one_day_a_month(days: Ticks) -> bool:
    if len(days) < 2 or np.ptp(days) * DAY < (len(days) - 1) * _SHORTEST_MONTH:
        return False
    months = retick(days, Step.DAY, Step.MONTH)
    into = days - retick(months, Step.MONTH, Step.DAY)
    left = days_in(months) - into
    middles = (abs(into - left) <= 3).all()
    return len(np.unique(months)) == len(days) and bool((into == into[0]).all() or (left == 1).all() or middles)

"""Giving the estimated hours of an hourly record the variation of real ones. Each day keeps its total."""

from typing import Any

import numpy as np
import pandas as pd

from .._api.site import Site
from .._catalogue import MJ_IN_A_WH, Step
from .._kernels import Estimate, Review, Vary
from .._labels.running import run
from .._time.axis import Series
from .clock import axis_of_rows, by_day
from .generating import Draw


def scattered(
    ghi: "pd.Series[float]", smooth_from: "pd.Series[Any]", site: Site, sun: dict[str, Any], draw: Draw
) -> "pd.Series[float]":
    """Scatter the hours that a model left smooth, on the days that have no other light.

    `smooth_from` is the step of that model in each such hour. The hours of a daily model are scattered as those of any
    day's total are, and those of a model of cloud about their expected values.
    """
    axis, day = axis_of_rows(ghi.index, "hourly"), pd.DatetimeIndex(ghi.index).floor("D")

    def on_whole_days(marked: "pd.Series[bool]") -> "pd.Series[bool]":
        return marked.groupby(day).transform("all")

    unlit = ~(ghi > 0)
    of_days = on_whole_days(ghi.notna() & (unlit | (smooth_from == Step.DAY))) & (
        ghi.groupby(day).transform("size") == 24
    )
    of_hours = on_whole_days(unlit | smooth_from.notna()) & ~of_days
    totals = by_day(ghi.where(of_days), "sum") * MJ_IN_A_WH
    jobs = {
        Estimate(Step.HOUR, seed=draw.seed, member=draw.member, **sun): {
            "daily_total": Series(totals.to_numpy(), axis_of_rows(totals.index, "daily"))
        },
        Vary(draw.seed, draw.member, **sun): {"ghi": Series(ghi.where(of_hours).to_numpy(), axis)},
    }
    # The estimates have been judged already, so nobody reads the reviews.
    days, hours = (run(job, site, axis, axis.span, inputs, review=Review())[0] for job, inputs in jobs.items())
    return pd.Series(np.select([of_days, of_hours], [days, hours], ghi), ghi.index)

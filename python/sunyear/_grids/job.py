"""Running a job: every block is read, computed and written on its own, here or on a cluster."""

import math
import re
import sys
import uuid
import warnings
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from datetime import datetime, timezone
from pathlib import Path

import dask
from dask.diagnostics import ProgressBar
from dask.system import CPU_COUNT

from .._atomic import replacing
from .._catalogue import Step, one_of
from .._faults import DataWarning, warn
from .._time.axis import DAY, retick
from .._time.calendars import REAL, model_days
from .blocks import Block, Cuts, batches, blocks, choose_cuts, tiles
from .detection import is_zarr_store
from .files import open_files
from .output import Output, create, zone
from .plan import Plan, Settings, make_plan
from .radiation import Part
from .stamps import date_text
from .tally import Tally
from .weather import Reader, Weather


class _Job:
    """One object, so that Dask neither looks inside it nor copies it for each block."""

    def __init__(self, plan: Plan, cuts: Cuts, output: Output) -> None:
        self.plan, self.cuts, self.output = plan, cuts, output

    def run(self, numbers: range) -> Tally:
        tally = Tally()
        for block in blocks(self.plan, self.cuts, numbers):
            self._run_block(block, tally)
        return tally

    def _run_block(self, block: Block, tally: Tally) -> None:
        ticks, output = self.plan.ticks[block.rows], self.output.opened()
        reader = Reader(self.plan, self.plan.window(ticks), block.tile, tally)
        for part in tiles(reader.sizes, self.cuts.computed):
            results = Part(Weather(reader, part), ticks, tally).radiation()
            corner = {dim: side.start for dim, side in block.tile.items()}
            region = {dim: slice(corner[dim] + side.start, corner[dim] + side.stop) for dim, side in part.items()}
            shape = (*(side.stop - side.start for side in part.values()), len(ticks))
            output.write({"time": block.rows, **region}, [result.reshape(shape) for result in results])


def run(paths: Sequence[Path], path: Path, settings: Settings, scheduler: str | None) -> list[str]:
    """Write the radiation, with a progress bar, and return the lines that say what was done."""
    is_zarr = one_of("grid format", path.suffix.lower(), (".zarr", ".nc", ".nc4")) == ".zarr"
    if path.is_dir() and any(path.iterdir()) and not is_zarr_store(path):
        raise ValueError(f"{path} is a folder that holds something other than a Zarr store")
    with replacing(path) as draft, open_files(paths, settings.year, draft.parent) as files:
        plan = make_plan(files, settings)
        cuts = choose_cuts(plan)
        job = _Job(plan, cuts, create(draft, is_zarr, plan, cuts))
        tally = Tally()
        with _each_warning_once():
            for one in _here(job) if scheduler is None else _on_cluster(job, scheduler):
                tally.add(one)
        tally.check(plan)
        account = tally.account(plan)
        names = ", ".join(path.name for path in paths[:20]) + ", ..." * (len(paths) > 20)
        job.output.describe(
            {
                "model": ", ".join(dict.fromkeys(method.label for method in plan.methods if method in tally.filled)),
                "comment": "\n".join([*account, *plan.notes]),
                "history": f"{datetime.now(timezone.utc):%Y-%m-%dT%H:%M:%SZ} sunyear grid, from {names}",
            }
        )
    tally.give_warnings()
    return [_extent(plan), *plan.notes, *account]


def _extent(plan: Plan) -> str:
    days, calendar = retick(plan.ticks[[0, -1]], plan.settings.step, Step.DAY), REAL
    if plan.calendar == "360_day":
        days, calendar = model_days(days), plan.calendar
    first, last = (date_text(int(day) * DAY, calendar)[:10] for day in days)
    years = ", in years of 360 days" * (calendar != REAL)
    return f"grid: {math.prod(plan.sizes.values())} cells, {first} to {last}, UTC{zone(plan.utc_offset)}{years}"


def _tasks(job: _Job) -> list[object]:
    shared = dask.delayed(job, traverse=False)
    return [dask.delayed(_Job.run)(shared, numbers) for numbers in batches(job.plan, job.cuts)]


def _here(job: _Job) -> Sequence[Tally]:
    # A pool of our own is waited for, so no thread is still writing when a failed draft is removed.
    with ThreadPoolExecutor(dask.config.get("num_workers", None) or CPU_COUNT) as pool, ProgressBar(out=sys.stderr):
        return list(dask.compute(*_tasks(job), scheduler="threads", pool=pool))


def _on_cluster(job: _Job, scheduler: str) -> Sequence[Tally]:
    """Its workers must see the same paths as this machine."""
    from distributed import Client, Lock, progress

    with Client(scheduler, timeout=20) as client:
        job.output = job.output._replace(cluster_lock=Lock(f"sunyear-{uuid.uuid4()}"))
        future = client.compute(dask.delayed(list)(_tasks(job)))
        progress(future, notebook=False)
        return list(future.result())


@contextmanager
def _each_warning_once() -> Iterator[None]:
    """Blocks repeat a warning with other numbers in it."""
    with warnings.catch_warnings(record=True) as caught:
        yield
    messages = [str(one.message) for one in caught if one.category is DataWarning]
    for message in {re.sub(r"[-\d.]+", "", text): text for text in messages}.values():
        warn(message)

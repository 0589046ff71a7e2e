"""Build the wheels for every platform, or build them and run them, on Debian for x86-64."""

import argparse
import os
import re
import sys
import time
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from .checks import CHECKS, SLOW_CHECKS, Check, Trial
from .targets import TARGETS, Python
from .tools import ROOT, Failed, Unavailable
from .wheels import build_wheel

Job = Callable[[], Iterator[str]]
STARTED = time.monotonic()


def python_version(text: str) -> str:
    if not re.fullmatch(r"3\.[1-9]\dt?", text):
        raise argparse.ArgumentTypeError("give 3.10 or later, as 3.12, or as 3.14t for a free-threaded one")
    return text


def folder(text: str) -> Path:
    return Path(text).absolute()


def parsed() -> argparse.Namespace:
    shared = argparse.ArgumentParser(add_help=False)
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "sunyear-platforms")
    shared.add_argument("--python", type=python_version, default="3.11", help="the wheels' Python. Default: 3.11")
    shared.add_argument("--output", type=folder, default=ROOT / "dist", help="where the wheels go. Default: dist")
    shared.add_argument("--work", type=folder, default=cache, help=f"where tools and builds are kept. Default: {cache}")
    shared.add_argument("--jobs", type=int, default=os.cpu_count(), help="how much to run at once. Default: the cores")
    shared.add_argument(
        "--skip-unavailable",
        action="store_true",
        default=bool(os.environ.get("SUNYEAR_SKIP_UNAVAILABLE")),
        help="skip a platform whose tools cannot be installed, in place of failing",
    )
    parser = argparse.ArgumentParser("python -m platforms", description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    wheels = commands.add_parser("wheels", parents=[shared], help="build the wheels")
    wheels.add_argument("--only", nargs="+", choices=TARGETS, default=list(TARGETS))
    check = commands.add_parser("check", parents=[shared], help="build the wheels, and run them")
    check.add_argument("--only", nargs="+", choices=CHECKS, default=list(CHECKS))
    check.add_argument(
        "--reference", type=folder, help="a Python that has this checkout's sunyear[grid]. Default: the Linux wheel"
    )
    slow = commands.add_parser("slow", parents=[shared], help="run more tests under Wine and QEMU")
    slow.add_argument("--only", nargs="+", choices=SLOW_CHECKS, default=list(SLOW_CHECKS))
    options = parser.parse_args()
    if options.jobs < 1:
        parser.error("--jobs must be 1 or more")
    return options


def passes(name: str, job: Job, skip_unavailable: bool) -> bool:
    try:
        for line in job():
            print(f"{time.monotonic() - STARTED:4.0f} s  {name}: {line}", flush=True)
    except Failed as error:
        skipped = skip_unavailable and isinstance(error, Unavailable)
        print(f"{name} {'skipped' if skipped else 'FAILED'}: {error}", file=sys.stderr, flush=True)
        return skipped
    return True


def building(name: str, trial: Trial) -> Iterator[str]:
    yield f"built {build_wheel(Python(TARGETS[name], trial.version, trial.work), trial.output)}"


def main() -> str | None:
    options = parsed()
    trial = Trial(options.python, options.work, options.output, getattr(options, "reference", None))
    known: dict[str, Mapping[str, Check]]
    known = {"wheels": {name: partial(building, name) for name in TARGETS}, "check": CHECKS, "slow": SLOW_CHECKS}
    jobs = {name: partial(known[options.command][name], trial) for name in options.only}
    with ThreadPoolExecutor(options.jobs) as pool:
        passed = list(pool.map(partial(passes, skip_unavailable=options.skip_unavailable), jobs, jobs.values()))
    failed = [name for name, good in zip(jobs, passed, strict=True) if not good]
    return f"failed: {', '.join(failed)}" if failed else None


if __name__ == "__main__":
    sys.exit(main())

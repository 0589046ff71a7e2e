"""Race builds of sunyear on the same jobs, such as those of two compilers.

python -m bench.speed.builds FOLDER FOLDER...

Each folder holds a build, as from `CC=clang pip install --no-deps --target FOLDER .`
"""

import multiprocessing
import statistics
import sys
from functools import partial
from pathlib import Path

import numpy as np

from bench.speed.timing import fastest

TURNS = 7


def serve(folder, pipe):
    """Time each job that is named, in a process that has only this build."""
    sys.path.insert(0, str(folder))
    import sunyear

    from bench.speed import floors, inputs

    assert Path(sunyear.__file__).is_relative_to(folder), f"{folder} holds no sunyear"
    jobs = floors.kernels() | {"A whole weather year": inputs.weather_years}
    jobs["Hourly cloud"] = partial(sunyear.hourly_ghi, inputs.SITE, inputs.YEAR, cloud=inputs.WEATHER["cloud"])
    jobs["Daily sunshine in float32"] = partial(jobs["Daily sunshine"], dtype="float32")
    np.ones(2_000_000).sum()  # after this the allocator keeps large outputs, and page faults are not what is timed
    pipe.send(list(jobs))
    for name in iter(pipe.recv, None):
        pipe.send(fastest({name: jobs[name]}, rounds=5)[name])


def report(folders):
    from bench.speed.report import table  # it imports sunyear, which must wait in the other processes

    context, pipes = multiprocessing.get_context("spawn"), []
    for folder in folders:
        ours, theirs = context.Pipe()
        context.Process(target=serve, args=(folder, theirs), daemon=True).start()
        theirs.close()
        pipes.append(ours)

    def time_of(pipe, name):
        pipe.send(name)
        return pipe.recv()

    names, *_ = [pipe.recv() for pipe in pipes]
    ratios, rows = [], []
    for name in names:
        turns = [[time_of(pipe, name) for pipe in pipes] for _ in range(TURNS)]
        first, *others = map(min, zip(*turns, strict=True))
        ratios.append([other / first for other in others])
        rows.append([name, f"{first:.1f}", *(f"{ratio:.2f}" for ratio in ratios[-1])])
    rows.append(["Mean", "", *(f"{statistics.fmean(own):.2f}" for own in zip(*ratios, strict=True))])
    return table(["Job", f"{folders[0].name}, µs", *(f"{one.name} over that" for one in folders[1:])], rows)


if __name__ == "__main__":
    print(report([Path(folder).resolve() for folder in sys.argv[1:]]))

"""The table and the chart of the same job by each rival."""

from matplotlib.figure import Figure

from bench.speed.report import figure, table
from bench.speed.same_job.jobs import RIVALS, check, jobs
from bench.speed.timing import fastest


def measure(job):
    """Return our time, each rival's in its quicker precision, and those precisions."""
    check(job)
    times = fastest({"sunyear": job.ours, **job.rivals}, job.rounds)
    quicker = {rival: min((key for key in job.rivals if key[0] == rival), key=times.get) for rival in RIVALS}
    best = {"sunyear": times["sunyear"]} | {rival: times[key] for rival, key in quicker.items()}
    return best, [rival for rival, precision in quicker.values() if precision == "float32"]


def draw(results, path):
    chart = Figure((8, 0.8 * len(results) + 0.6), layout="constrained")
    for axes, (job, times) in zip(chart.subplots(len(results), squeeze=False).flat, results.items(), strict=True):
        colours = ["#e08a1e" if name == "sunyear" else "#8a8a8a" for name in times]
        bars = axes.barh(list(times), list(times.values()), color=colours)
        axes.bar_label(bars, [f"{figure(time)} µs" for time in times.values()], padding=3, fontsize=8)
        axes.set_title(job, loc="left", fontsize=10, pad=2)
        axes.set(xticks=[], xlim=(0, 1.15 * max(times.values())))
        axes.tick_params(labelsize=8, length=0)
        axes.spines[["top", "right", "bottom"]].set_visible(False)
        axes.invert_yaxis()
    chart.savefig(path, dpi=110)


def report(chart):
    results, rows = {}, []
    for name, job in jobs().items():
        results[name], in_float32 = measure(job)
        ours, *others = results[name].values()
        rows.append([name, figure(ours), *(figure(time / ours) for time in others), ", ".join(in_float32)])
    draw(results, chart)
    headings = ["Job", "µs", *(f"Times as fast as {rival}" for rival in RIVALS), "Quicker in float32"]
    return table(headings, rows, "lrrrl")

"""The paper's Fig. 7 and Tables 8 to 10. `runs` maps a shop's name to its records by method."""

from statistics import fmean
from typing import NamedTuple

from matplotlib.ticker import MaxNLocator

from solvers.front import gains, topsis
from solvers.shop import TICKS
from tests.benchmarks.harness.charts import COLOURS, panels, save_chart
from tests.benchmarks.harness.markdown import measured_on, number, table
from tests.benchmarks.harness.quality import costs_within, mean_gap

METHODS = ("exact", "paper", "nsga2")
WEIGHTS = (0.75, 0.5, 0.25)
# By shop: Eq. 22 in Table 8, the workers that Table 9 picks, and Eq. 23 in Table 10.
IN_THE_PAPER = {
    "7-3-1": (64.61, (13, 11, 7), 85.41),
    "7-3-2": (73.79, (13, 11, 7), 94.68),
    "10-4-1": (96.04, (14, 12, 8), 86.98),
    "10-4-2": (96.87, (15, 14, 8), 78.72),
    "12-5-1": (94.18, (17, 13, 9), 75.02),
    "12-5-2": (97.22, (21, 16, 9), 81.69),
    "50-6-1": (None, (21, 10, 9), 51.71),
    "50-6-2": (None, (21, 12, 9), 52.83),
}
_MARKS = {
    "exact": {"label": "model (exact)", "marker": "s", "markersize": 9, "fillstyle": "none"},
    "paper": {"label": "the paper's NSGA-II (paper)", "marker": "x"},
    "nsga2": {"label": "our NSGA-II (nsga2)", "marker": "."},
}


class Point(NamedTuple):
    workers: int
    cost: int


def report(runs, known, folder):
    draw(runs, folder / "fronts.png")
    return "\n".join(
        (
            "## Fronts (Fig. 7)\n",
            "The paper's shops are not published. Ours are generated in the same way, under its names.",
            "`exact` stands for the model; unlike the paper's, it starts from plans of `nsga2`.",
            measured_on(record for methods in runs.values() for record in methods.values()),
            "![Fronts](fronts.png)\n",
            gap_table(runs, known),
            "## Run times (Table 8, Eq. 22)\n",
            "Seconds on one thread. Where `exact` ends at its limit, Eq. 22 is only a lower bound.\n",
            time_table(runs),
            "## TOPSIS picks (Table 9)\n",
            "From the non-dominated points of all methods together; * marks those that found the point.\n",
            topsis_table(runs),
            "## The gain from more workers (Table 10, Eq. 23)\n",
            gain_table(runs),
        )
    )


def draw(runs, path):
    figure, axes_of = panels(list(runs), 2, "Workers", "Total tardiness")
    for name, methods in runs.items():
        for method, record in methods.items():
            workers, costs = [w for w, _ in record.points], [cost / TICKS for _, cost in record.points]
            axes_of[name].plot(workers, costs, linestyle="none", color=COLOURS[method], **_MARKS[method])
        axes_of[name].xaxis.set_major_locator(MaxNLocator(integer=True))
    save_chart(figure, path)


def gap_table(runs, known):
    rows = [
        (
            name,
            *(
                methods[m].refusal
                or number(mean_gap(methods[m].points, known[name]), 2, "a total has no plan")
                for m in METHODS
            ),
            *(f"{methods[method].proven} of {len(known[name])}" for method in ("exact", "nsga2")),
        )
        for name, methods in runs.items()
    ]
    gaps = (f"`{method}`: gap to best known, %" for method in METHODS)
    return table(("Shop", *gaps, "`exact`: proven", "`nsga2`: proven"), rows)


def time_table(runs):
    def seconds(record):
        return (
            "refused"
            if record.refusal
            else number(record.seconds, 1) + " (limit)" * (record.ending == "time limit")
        )

    def saving(model, record):
        return "–" if model.refusal else number(100 * (model.seconds - record.seconds) / model.seconds, 1)

    rows = [
        (
            name,
            *(seconds(methods[method]) for method in METHODS),
            saving(methods["exact"], methods["paper"]),
            number(IN_THE_PAPER[name][0]),
        )
        for name, methods in runs.items()
    ]
    return table(("Shop", *(f"`{method}`" for method in METHODS), "Eq. 22, %", "In the paper, %"), rows)


def merged_front(records):
    points = [point for record in records for point in record.points]
    least = costs_within(points, sorted({workers for workers, _ in points}))
    return [
        Point(workers, cost)
        for workers, cost in least.items()
        if all(cost < least[w] for w in least if w < workers)
    ]


def topsis_table(runs):
    rows = []
    for name, methods in runs.items():
        front = merged_front(methods.values())
        for weight, theirs in zip(WEIGHTS, IN_THE_PAPER[name][1], strict=True):
            pick = topsis(front, weight)
            found = ("\\*" if pick in methods[method].points else "" for method in METHODS)
            rows.append(
                (
                    name,
                    f"{weight:.2f}; {1 - weight:.2f}",
                    number(pick.cost / TICKS, 1),
                    pick.workers,
                    *found,
                    theirs,
                )
            )
    marks = (f"`{method}`" for method in METHODS)
    return table(("Shop", "Weights", "Tardiness", "Workers", *marks, "Workers in the paper"), rows)


def gain_table(runs):
    rows, cuts = [], []
    for name, methods in runs.items():
        fronts = merged_front([methods["paper"]]), merged_front(methods.values())
        cuts.append([*(gains(front)[-1].over_smallest for front in fronts), IN_THE_PAPER[name][2]])
        ends = (
            cell
            for point in (fronts[0][0], fronts[0][-1])
            for cell in (point.workers, number(point.cost / TICKS, 1))
        )
        rows.append((name, *ends, *map(number, cuts[-1])))
    rows.append(("Mean", *[""] * 4, *(number(fmean(column)) for column in zip(*cuts, strict=True))))
    ends = "Fewest workers", "Tardiness", "Most workers", "Tardiness"
    return table(("Shop", *ends, "Gain, `paper`, %", "Gain, all methods, %", "In the paper, %"), rows)

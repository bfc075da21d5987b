"""The four-factor experiment on the paper's NSGA-II: its Tables 2 and 3, and Fig. 4."""

from itertools import product

from solvers.settings import Settings
from tests.benchmarks.harness.charts import COLOURS, panels, save_chart
from tests.benchmarks.harness.markdown import measured_on, number, table
from tests.benchmarks.harness.quality import hypervolume
from tests.benchmarks.paper_study.anova import analyse, level_means

SHOP = "10-4-1"
LEVELS = {
    "population": (50, 100, 200),
    "crossover": (0.8, 0.9, 1.0),
    "mutation": (0.01, 0.03, 0.05),
    "generations": (500, 750, 1000),
}
PAPER_F_AND_P = {
    "population": ("19.11", "0.000"),
    "crossover": ("0.73", "0.485"),
    "mutation": ("2.22", "0.112"),
    "generations": ("3.05", "0.050"),
}
PAPER_CHOICE = {"population": 200, "crossover": 0.8, "mutation": 0.03, "generations": 1000}


def design(replicates):
    """Return the settings of each run. Each has its own seed, so that the errors are independent."""
    cells = list(product(*LEVELS.values())) * replicates
    return [
        Settings(method="paper", runs=1, time_limit=3600, seed=seed, **dict(zip(LEVELS, cell, strict=True)))
        for seed, cell in enumerate(cells)
    ]


def report(records, best, folder):
    responses = [hypervolume(record.points, best) for record in records]
    factors = {name: [getattr(record.settings, name) for record in records] for name in LEVELS}
    means = {name: level_means(levels, responses) for name, levels in factors.items()}
    draw(means, folder / "main-effects.png")
    levels = [
        (
            name,
            *(f"{at:g}: {mean:.2f}" for at, mean in of.items()),
            f"{max(of, key=of.get):g}",
            PAPER_CHOICE[name],
        )
        for name, of in means.items()
    ]
    sources = [
        (name, freedom, *map(number, figures), number(p_value, 3), *PAPER_F_AND_P.get(name, "––"))
        for name, (freedom, *figures, p_value) in analyse(factors, responses).items()
    ]
    return "\n".join(
        (
            "## The parameter experiment (Tables 2 and 3, Fig. 4)\n",
            f"{len(records)} single runs of `paper` on {SHOP}. The paper does not name its response.",
            "Ours is the hypervolume of a run's front in per cent of the best known front's: more is better.",
            measured_on(records),
            table(
                ("Factor", "Level 1: mean", "Level 2: mean", "Level 3: mean", "Best", "Paper's choice"),
                levels,
            ),
            table(("Source", "DF", "SS", "MS", "F", "p", "Paper's F", "Paper's p"), sources),
            "![Main effects](main-effects.png)\n",
        )
    )


def draw(means, path):
    figure, axes_of = panels(list(means), 4, "Level", "Mean hypervolume, %", sharey=True)
    for name, of in means.items():
        axes_of[name].plot([f"{level:g}" for level in of], list(of.values()), "o-", color=COLOURS["paper"])
        axes_of[name].axhline(sum(of.values()) / len(of), color="grey", linestyle="--", linewidth=1)
    save_chart(figure, path)

"""Makes individuals with the kernels. Each thread has a workshop of its own."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from solvers.jit import Floats, Ints
from solvers.search.anneal import CHANGE, Cooling, anneal
from solvers.search.beam import grow_plan
from solvers.search.chromosome import Individual, Score, job_based_crossover
from solvers.search.graph import new_graph
from solvers.search.prices import open_market
from solvers.search.problem import NEVER, NONE, Nodes, Problem, option_times
from solvers.search.staffing import restaff
from solvers.search.tune import TUNE

Kind = Literal["beam", "cross", "reheat"]


@dataclass(frozen=True)
class Recipe:
    """All that a child depends on, so that it does not matter which thread makes it."""

    kind: Kind
    parent: Individual
    mate: Individual
    prices: Floats | None
    workers: int
    new_crews: bool
    effort: int  # about a fifth of a microsecond each
    seed: int


class Workshop:
    def __init__(self, problem: Problem, halt: Ints) -> None:
        self.problem = problem
        self.graph = new_graph(problem)
        self._halt = halt
        self._dice = np.zeros(1, dtype=np.int64)
        self._tune = np.array(list(TUNE.values())[:10], float)

    def make(self, recipe: Recipe) -> Individual | None:
        """Return the child, unless the search is halted first."""
        if self._halt[0]:
            return None
        problem, parent = self.problem, recipe.parent
        rng = np.random.default_rng(recipe.seed)
        self._dice[0] = recipe.seed
        crews = parent.crews
        if recipe.new_crews:
            tries = TUNE["tries"] * (1 + problem.machine_count / 8) ** rng.uniform(-1, 2)
            tries = 1 + min(int(tries), recipe.effort // problem.size)
            crews = restaff(problem, crews, recipe.workers, tries, self._dice, climb=False)
        if recipe.kind == "beam":
            market = open_market(problem, option_times(problem, crews), parent.finishes, recipe.prices, self._halt)
            rows = grow_plan(problem, market, recipe.effort, rng, self._halt)
            return rows and self.improve(*rows, crews, int(recipe.effort * TUNE["bsa"]), TUNE["bT"], prices=market.price)
        rows = parent.order, parent.options
        if recipe.kind == "cross":
            kept = rng.random(len(problem.due)) < rng.uniform(TUNE["klo"], TUNE["khi"])
            rows = job_based_crossover(problem, parent, recipe.mate, kept)
        heat = TUNE["Tlo"] * (TUNE["Thi"] / TUNE["Tlo"]) ** rng.random()
        return self.improve(*rows, crews, recipe.effort, heat, prices=parent.prices)

    def improve(
        self, order: Nodes, options: Nodes, crews: Ints, effort: int = 0, heat: float = 1.0, *, tidy: bool = False, prices: Floats | None = None
    ) -> Individual:
        """Anneal from these rows, and leave the result in the graph.

        At a `heat` of 1, the temperature is the cost of delaying a job by a mean operation.
        """
        problem, order, options = self.problem, order.copy(), options.copy()
        times = option_times(problem, crews, missing=NEVER)
        for node in np.flatnonzero(times[options] == NEVER):
            first, last = problem.first_option[node : node + 2]
            options[node] = first + times[first:last].argmin()
        unit = max(1.0, float(times[options].mean()))
        if not tidy:
            unit *= TUNE["mk"] if problem.by_makespan else max(1e-9, float(problem.weight.mean()))
        # Only accepted moves take time in proportion to the shop.
        moves = int(effort / (1 + problem.size / (100 if tidy else 1000)) / (1 if problem.plain else 2))
        cooling = Cooling(moves, heat * unit, min(heat / 4, TUNE["Tend"]) * unit, tidy)
        off_pins, cost, tie = anneal(problem, self.graph, order, options, crews, cooling, self._dice, self._halt, self._tune)
        tie += CHANGE * np.count_nonzero((problem.old_crews != crews) & (problem.old_crews != NEVER))
        before, finishes = self.graph.before[: problem.size].copy(), self.graph.end[problem.first[1:] - 1]
        return Individual(order, options, crews, Score(off_pins, cost, tie), before, finishes, prices)

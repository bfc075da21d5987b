"""Makes individuals with the kernels. Each thread has a workshop of its own."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from solvers.jit import Floats, Ints
from solvers.search.anneal import CHANGE, Cooling, anneal
from solvers.search.beam import grow_plan
from solvers.search.chromosome import Individual, Score, job_based_crossover
from solvers.search.graph import new_graph
from solvers.search.prices import open_market
from solvers.search.problem import NEVER, Nodes, Problem, option_times
from solvers.search.staffing import restaff

Kind = Literal["beam", "cross", "reheat"]
_COOLEST, _HOTTEST, _LAST_HEAT = 0.6, 4.0, 0.45
_MAKESPAN_HEAT = 0.11  # few jobs are "late" there, so a move costs less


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
    whim: float = 0.0  # how much a beam misjudges the jobs' weights, so that it tries other orders
    tried: Mapping[bytes, int] = field(default_factory=dict)  # how many children each choice of crews has had


class Workshop:
    def __init__(self, problem: Problem, halt: Ints) -> None:
        self.problem = problem
        self.graph = new_graph(problem)
        self._halt = halt
        self._dice = np.zeros(1, dtype=np.int64)

    def make(self, recipe: Recipe) -> Individual | None:
        """Return the child, unless the search is halted first."""
        if self._halt[0]:
            return None
        problem, parent = self.problem, recipe.parent
        rng = np.random.default_rng(recipe.seed)
        self._dice[0] = recipe.seed
        crews = self._other_crews(recipe, rng) if recipe.new_crews else parent.crews
        if recipe.kind == "beam":
            return self._by_beam(recipe, crews, rng)
        rows = parent.order, parent.options
        if recipe.kind == "cross":
            kept = rng.random(len(problem.due)) < rng.uniform(0.5, 0.9)
            rows = job_based_crossover(problem, parent, recipe.mate, kept)
        heat = _COOLEST * (_HOTTEST / _COOLEST) ** rng.random()
        return self.improve(*rows, crews, recipe.effort, heat, prices=parent.prices)

    def _by_beam(self, recipe: Recipe, crews: Ints, rng: np.random.Generator) -> Individual | None:
        problem = self.problem
        if recipe.whim:
            whims = np.exp(recipe.whim * rng.standard_normal(len(problem.weight)))
            problem = problem._replace(weight=problem.weight * whims)
        times = option_times(problem, crews)
        market = open_market(problem, times, recipe.parent.finishes, recipe.prices, self._halt)
        rows = grow_plan(problem, market, recipe.effort, rng, self._halt)
        effort, heat = (recipe.effort // 2, 1.0) if recipe.whim else (recipe.effort // 8, 0.3)
        return rows and self.improve(*rows, crews, effort, heat, prices=market.price)

    def _other_crews(self, recipe: Recipe, rng: np.random.Generator) -> Ints:
        """Draw crews near the parent's, screened hard or hardly; those often tried are mostly drawn again."""
        problem = self.problem
        for _ in range(8):
            tries = (10 * problem.machine_count) ** rng.uniform(0.2, 1)
            tries = 1 + min(int(tries), recipe.effort // (4 * problem.size))
            crews = restaff(problem, recipe.parent.crews, recipe.workers, tries, self._dice, climb=False)
            if rng.random() * (1 + recipe.tried.get(crews.tobytes(), 0)) ** 2 < 1:
                break
        return crews

    def improve(
        self,
        order: Nodes,
        options: Nodes,
        crews: Ints,
        effort: int = 0,
        heat: float = 1.0,
        *,
        tidy: bool = False,
        prices: Floats | None = None,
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
            unit *= _MAKESPAN_HEAT if problem.by_makespan else max(1e-9, float(problem.weight.mean()))
        # Only accepted moves take time in proportion to the shop.
        moves = int(effort / (1 + problem.size / (100 if tidy else 1000)) / (1 if problem.plain else 2))
        cooling = Cooling(moves, heat * unit, min(heat / 4, _LAST_HEAT) * unit, tidy)
        off_pins, cost, tie = anneal(
            problem, self.graph, order, options, crews, cooling, self._dice, self._halt
        )
        tie += CHANGE * np.count_nonzero((problem.old_crews != crews) & (problem.old_crews != NEVER))
        before, finishes = self.graph.before[: problem.size].copy(), self.graph.end[problem.first[1:] - 1]
        return Individual(order, options, crews, Score(off_pins, cost, tie), before, finishes, prices)

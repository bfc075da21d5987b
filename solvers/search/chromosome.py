"""The paper's three rows (order, machines, crews) and their crossover."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from deap import base
from numpy.typing import NDArray

from solvers.crews import workers_of
from solvers.jit import Floats, Ints
from solvers.search.problem import Nodes, Problem


class Fitness(base.Fitness):
    weights = (-1.0, -1.0)  # cost and workers


class Score(NamedTuple):
    off_pins: int  # ticks by which pinned starts are missed; a plan needs 0
    cost: float
    tie: float


@dataclass(eq=False)
class Individual:
    order: Nodes
    options: Nodes  # by node
    crews: Ints
    score: Score
    before: Nodes  # on the machine, by node: tells near copies apart
    finishes: Ints  # by job
    prices: Floats | None = None  # of the last market in its line
    workers: int = field(init=False)
    fitness: Fitness = field(init=False)

    def __post_init__(self) -> None:
        self.workers = workers_of(self.crews.tolist())
        self.fitness = Fitness((self.score.cost + 1e30 * self.score.off_pins, self.workers))


def order_by_jobs(jobs: Ints) -> Nodes:
    """Read the paper's job row: the k-th mention of a job stands for its k-th operation."""
    order = np.empty(len(jobs), dtype=np.uint32)
    order[np.argsort(jobs, kind="stable")] = np.arange(len(jobs))
    return order


def rows_of(problem: Problem, machines: Ints, starts: Ints) -> tuple[Nodes, Nodes]:
    """Return the order and options nearest to a timetable, which need not be valid."""
    owner = np.repeat(np.arange(problem.size), np.diff(problem.first_option))
    same = np.flatnonzero(problem.option_machine == machines[owner])
    options = problem.first_option[:-1].astype(np.uint32)
    options[owner[same]] = same
    return order_by_jobs(problem.job[np.argsort(starts, kind="stable")]), options


def job_based_crossover(
    problem: Problem, first: Individual, second: Individual, kept_jobs: NDArray[np.bool_]
) -> tuple[Nodes, Nodes]:
    """JBX: the kept jobs stay as in `first`; the others fill the gaps with `second`'s order and machines."""
    kept = kept_jobs[problem.job[: problem.size]]
    order = first.order.copy()
    order[~kept[first.order]] = second.order[~kept[second.order]]
    return order, np.where(kept, first.options, second.options)

"""The first population: quick plans by simple rules, and the baseline."""

from collections.abc import Iterator, Sequence

import numpy as np

from solvers.crews import workers_of
from solvers.jit import Floats, Ints
from solvers.search.build import build
from solvers.search.chromosome import Individual, rows_of
from solvers.search.problem import NEVER, NONE, Problem, least_times
from solvers.search.staffing import restaff
from solvers.search.workshop import Workshop


def first_population(
    workshop: Workshop, fewest: Ints, totals: Sequence[int], each: int, rng: np.random.Generator
) -> Iterator[Individual]:
    """Yield `each` plans for every total, fewest workers first."""
    problem, crews = workshop.problem, fewest
    dice = rng.integers(1 << 62, size=1)
    tries = int(np.clip(4e6 / (len(problem.option_machine) * len(totals)), 4, 100))
    for workers in totals:
        if workers > totals[0]:
            crews = restaff(problem, crews, workers, tries, dice, climb=True)
        for rule in range(each):
            yield _by_rule(workshop, crews, rule, rng)
        if len(problem.old_machine):
            old = np.where(
                (problem.allowed == problem.old_crews[:, None]).any(axis=1), problem.old_crews, crews
            )
            if workers_of(old.tolist()) <= workers and least_times(problem, old).max() < NEVER:
                yield _from_baseline(workshop, old)
            yield _from_baseline(workshop, crews)


def _job_keys(problem: Problem, crews: Ints, rule: int, rng: np.random.Generator) -> Floats:
    """Shortest job first, earliest due date first, then ever noisier blends of the two."""
    work = np.add.reduceat(least_times(problem, crews), problem.first[:-1]).astype(float)
    release = problem.ready[problem.previous[problem.first[:-1]]]
    if problem.by_makespan:
        return release - work * rng.uniform(1 - 0.2 * min(rule, 4), 1, len(work))
    due = np.where(problem.weight > 0, problem.due, NEVER).astype(float)
    slow = work * problem.weight.mean() / np.maximum(problem.weight, 1e-9)
    if rule < 2:
        return due if rule else release + slow
    blend = np.maximum(due, release + slow * len(work) / problem.machine_count * rng.uniform(0.2, 1))
    return blend * rng.uniform(1 - 0.1 * min(rule - 2, 5), 1, len(work))


def _by_rule(workshop: Workshop, crews: Ints, rule: int, rng: np.random.Generator) -> Individual:
    problem, graph = workshop.problem, workshop.graph
    pins = np.where(problem.pinned_start == NONE, NEVER, problem.pinned_start)
    jobs = np.lexsort((_job_keys(problem, crews, rule, rng), np.minimum.reduceat(pins, problem.first[:-1])))
    build(problem, graph, crews, jobs, 1 + (len(jobs) / problem.machine_count) ** 0.5)
    machines = problem.option_machine[graph.option[: problem.size]].astype(np.int64)
    return workshop.improve(*rows_of(problem, machines, graph.start[: problem.size]), crews)


def _from_baseline(workshop: Workshop, crews: Ints) -> Individual:
    problem = workshop.problem
    starts = np.where(problem.old_machine == NONE, problem.old_start.max(), problem.old_start)
    starts = np.where(problem.pinned_start == NONE, starts, problem.pinned_start)
    return workshop.improve(*rows_of(problem, problem.old_machine, starts), crews)

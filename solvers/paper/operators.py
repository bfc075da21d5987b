"""The paper's start, crossover and mutation, and the decoding, for many chromosomes in one call."""

from typing import NamedTuple

import numpy as np

from solvers.jit import Floats, Ints, helper, kernel
from solvers.search.dice import below, chance
from solvers.search.graph import Graph, load, set_crews
from solvers.search.problem import NEVER, NONE, Nodes, Problem

BROKEN = 1e30


class Pool(NamedTuple):
    """Parents and children, one in each row."""

    jobs: Nodes  # the k-th mention of a job stands for its k-th operation
    options: Nodes  # the machine row, by node
    crews: Ints
    workers: Ints
    costs: Floats  # BROKEN or more where a pin or the calendar's end is missed


class Breeding(NamedTuple):
    crossover: float
    mutation: float
    horizon: int
    crew_counts: Ints  # by machine: how many of `Problem.allowed` differ
    dice: Ints
    # scratch
    job_set: Ints
    by_job: Ints
    order: Nodes


def new_pool(problem: Problem, rows: int) -> Pool:
    jobs, options = (np.zeros((rows, problem.size), np.uint32) for _ in range(2))
    crews = np.zeros((rows, problem.machine_count), np.int64)
    return Pool(jobs, options, crews, np.zeros(rows, np.int64), np.zeros(rows))


@kernel
def make_children(problem: Problem, graph: Graph, pool: Pool, breeding: Breeding, families: Ints) -> None:
    """Each family is the rows of two parents and of their two children, which are filled and scored.

    Where the first parent is NONE, the children are random, and the second only lends feasible crews.
    """
    dice = breeding.dice
    for family in range(len(families)):
        at_random = families[family, 0] == NONE
        crossed = chance(dice) < breeding.crossover
        cut = 1 + below(dice, problem.machine_count - 1) if crossed else problem.machine_count
        for job in range(len(problem.due)):
            breeding.job_set[job] = below(dice, 2)
        for side in range(2):
            parent, mate = families[family, side], families[family, 1 - side]
            child = families[family, 2 + side]
            if at_random:
                parent = families[family, 1]
                _draw(problem, pool, breeding, child)
            else:
                for job in range(len(problem.due)):
                    breeding.by_job[job] = breeding.job_set[job] == side or not crossed
                _cross(problem, pool, breeding.by_job, parent, mate, child, cut)
                if chance(dice) < breeding.mutation:
                    _mutate(problem, pool, breeding, child)
            while not _repair(problem, graph, pool, child):
                for machine in range(problem.machine_count):
                    pool.crews[child, machine] = pool.crews[parent, machine]
            _score(problem, graph, pool, breeding, child)


@helper
def _draw(problem: Problem, pool: Pool, breeding: Breeding, row: int) -> None:
    for node in range(problem.size):
        place = below(breeding.dice, node + 1)
        pool.jobs[row, node] = pool.jobs[row, place]
        pool.jobs[row, place] = problem.job[node]
        pool.options[row, node] = _any_option(problem, breeding.dice, node)
    for machine in range(problem.machine_count):
        pool.crews[row, machine] = _any_crew(problem, breeding, machine)


@helper
def _cross(problem: Problem, pool: Pool, kept: Ints, parent: int, mate: int, child: int, cut: int) -> None:
    """JBX: kept jobs stay as in the parent; the others fill the gaps with the mate's order and machines."""
    jobs, source = pool.jobs, 0
    for place in range(problem.size):
        job = jobs[parent, place]
        if not kept[job]:
            while kept[jobs[mate, source]]:
                source += 1
            job = jobs[mate, source]
            source += 1
        jobs[child, place] = job
        pool.options[child, place] = pool.options[parent if kept[problem.job[place]] else mate, place]
    for machine in range(problem.machine_count):
        pool.crews[child, machine] = pool.crews[parent if machine < cut else mate, machine]


@helper
def _mutate(problem: Problem, pool: Pool, breeding: Breeding, row: int) -> None:
    jobs, dice = pool.jobs, breeding.dice
    one, two = below(dice, problem.size), below(dice, problem.size)
    jobs[row, one], jobs[row, two] = jobs[row, two], jobs[row, one]
    for place in (one, two):
        node = problem.first[jobs[row, place]]
        for earlier in range(place):
            node += jobs[row, earlier] == jobs[row, place]
        pool.options[row, node] = _any_option(problem, dice, node)
    machine = below(dice, problem.machine_count)
    pool.crews[row, machine] = _any_crew(problem, breeding, machine)


@helper
def _any_option(problem: Problem, dice: Ints, node: int) -> int:
    first = problem.first_option[node]
    return first + below(dice, problem.first_option[node + 1] - first)


@helper
def _any_crew(problem: Problem, breeding: Breeding, machine: int) -> int:
    return problem.allowed[machine, below(breeding.dice, breeding.crew_counts[machine])]


@helper
def _repair(problem: Problem, graph: Graph, pool: Pool, row: int) -> bool:
    """Move operations that their machine cannot do to the fastest that can; False if one has none."""
    set_crews(problem, graph, pool.crews[row])
    for node in range(problem.size):
        if graph.option_time[pool.options[row, node]] == NONE:
            least = NEVER
            for option in range(problem.first_option[node], problem.first_option[node + 1]):
                if NONE < graph.option_time[option] < least:
                    least, pool.options[row, node] = graph.option_time[option], option
            if least == NEVER:
                return False
    return True


@helper
def _score(problem: Problem, graph: Graph, pool: Pool, breeding: Breeding, row: int) -> None:
    next_node = breeding.by_job
    for job in range(len(problem.due)):
        next_node[job] = problem.first[job]
    for place in range(problem.size):
        job = pool.jobs[row, place]
        breeding.order[place] = next_node[job]
        next_node[job] += 1
    load(problem, graph, breeding.order, pool.options[row])
    tardiness, makespan, workers = 0.0, problem.past_end, 0
    for job in range(len(problem.due)):
        finish = graph.end[problem.first[job + 1] - 1]
        tardiness += problem.weight[job] * max(0, finish - problem.due[job])
        makespan = max(makespan, finish)
    missed = max(0, makespan - breeding.horizon)
    for index in range(len(problem.pins)):
        missed += graph.start[problem.pins[index]] - problem.pinned_start[problem.pins[index]]
    for machine in range(problem.machine_count):
        workers += max(0, pool.crews[row, machine])
    pool.workers[row] = workers
    pool.costs[row] = (makespan if problem.by_makespan else tardiness) + BROKEN * missed

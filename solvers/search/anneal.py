"""Simulated annealing of order and machines, for fixed crews."""

from typing import NamedTuple

from solvers.jit import Ints, helper, kernel
from solvers.search.dice import exponential
from solvers.search.graph import (
    MAKESPAN,
    OFF_PINS,
    Graph,
    cost_change,
    keep,
    load,
    node_span,
    set_crews,
    set_dues,
    sort_by_time,
    take_back,
)
from solvers.search.moves import propose
from solvers.search.problem import NEVER, NONE, Nodes, Problem

CHANGE = 1e12  # one change of machine or crew outweighs any shifts in time


class Cooling(NamedTuple):
    moves: int
    hot: float
    cold: float
    tidy: bool  # keep the cost, and anneal the tie-break instead


@helper
def _tie_break(problem: Problem, graph: Graph) -> tuple[float, float]:
    """Return the distance from the baseline or else the makespan, and a smoother measure to anneal."""
    total, makespan = 0.0, problem.past_end
    if len(problem.old_machine):
        for node in range(problem.size):
            if problem.old_machine[node] != NONE:
                # Being early is free, as work can be held back afterwards; jumping the queue is not.
                behind, old_start = graph.before[node], problem.old_start[node]
                total += max(0, node_span(problem, graph, node)[0] - old_start)
                if behind < problem.size:
                    total += max(0, problem.old_start[behind] - old_start)
                total += CHANGE * (problem.option_machine[graph.option[node]] != problem.old_machine[node])
        return total, total
    for node in range(problem.size):
        total += graph.end[node]
        makespan = max(makespan, graph.end[node])
    return float(makespan), makespan + total / problem.size


@kernel
def anneal(
    problem: Problem,
    graph: Graph,
    order: Nodes,
    options: Nodes,
    crews: Ints,
    cooling: Cooling,
    dice: Ints,
    halt: Ints,
) -> tuple[int, float, float]:
    """Leave the best plan found in `order`, `options` and the graph, and return its score.

    The makespan is annealed as tardiness against a common due date just short of the best so far,
    so that every job which ends too late pulls, not only the last.
    """
    set_crews(problem, graph, crews)
    best, due, guide = (NEVER, 0.0, 0.0), NEVER, 0.0
    temperature, factor = cooling.hot, (cooling.cold / cooling.hot) ** (64 / max(64, cooling.moves))
    load(problem, graph, order, options)
    set_dues(problem, graph, due)
    changed, move = True, 0
    while True:
        if changed:
            cost, changed = keep(problem, graph), False
            value = float(graph.counts[MAKESPAN]) if problem.by_makespan else cost
            if (graph.counts[OFF_PINS], value) <= (best[0], best[1]):
                tie, guide = _tie_break(problem, graph)
                if (graph.counts[OFF_PINS], value, tie) < best:
                    best = (graph.counts[OFF_PINS], value, tie)
                    for place in range(problem.size):
                        order[place], options[place] = graph.order[place], graph.option[place]
                    wanted = graph.counts[MAKESPAN] - (0 if cooling.tidy else problem.grain)
                    if problem.by_makespan and wanted != due:
                        due, changed = wanted, True
                        set_dues(problem, graph, due)
                        continue
            if cost == 0 and not cooling.tidy:
                break
        if move == cooling.moves:
            break
        move += 1
        if move & 63 == 0:
            temperature *= factor
            if halt[0]:
                break
            if move & 1023 == 0:
                sort_by_time(problem, graph)
        if propose(problem, graph, dice):
            allowance = temperature * exponential(dice)
            limit = 0.0 if cooling.tidy else allowance
            change = cost_change(problem, graph, limit)
            changed = change <= limit
            if cooling.tidy and change == 0:
                changed = _tie_break(problem, graph)[1] <= guide + allowance
        if not changed:
            take_back(problem, graph)
    load(problem, graph, order, options)
    return best

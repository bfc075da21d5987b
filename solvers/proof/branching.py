"""Depth-first search over the plans of one choice of crews, after Giffler and Thompson.

Take the operation that can end first, at time t on machine m. Some best plan starts an operation on
m before t, for otherwise this one could move there. So those operations are the only branches.
"""

from typing import NamedTuple

from solvers.jit import Ints, helper, kernel
from solvers.proof.deadline import overloads_a_machine
from solvers.proof.dominance import is_dominated
from solvers.proof.nodes import (
    BORN,
    BOUND,
    COST,
    DEPTH,
    MODE,
    NEXT,
    RANK,
    SHARE,
    START,
    STOP,
    place,
    tighten,
    with_finish,
)
from solvers.proof.prices import Grid, balance, priced_bound
from solvers.proof.staffed import AFTER, DURATION, FIRST, LATEST, MACHINE, NEVER, Staffed

HEIGHT, NODES = range(2)
PAUSED, FINISHED, FOUND, WANTS_PRICES = range(4)


class Tree(NamedTuple):
    counters: Ints  # HEIGHT of the stack, and NODES expanded
    stack: Ints  # the open nodes; the last is next
    path: Ints  # by depth: the mode, start and end that led to the current node
    node: Ints  # the current node
    by_machine: Ints  # scratch
    duties: Ints  # scratch
    seen: Ints
    seen_counts: Ints


@kernel
def explore(shop: Staffed, tree: Tree, grid: Grid, limit: int, nodes: int, stale: int) -> int:
    """Seek a plan that costs less than `limit`, for about `nodes` nodes. Return why it came back.

    A node that has waited for more than `stale` others probably has a large tree below it, like its
    siblings. It stays on the stack until the caller has made prices for it and renewed its BORN.
    """
    counters, node = tree.counters, tree.node
    for _ in range(nodes):
        if counters[HEIGHT] == 0:
            return FINISHED
        counters[HEIGHT] -= 1
        _copy(tree.stack[counters[HEIGHT]], node)
        if node[BOUND] >= limit:
            continue
        depth = node[DEPTH]
        tree.path[depth, 0], tree.path[depth, 1], tree.path[depth, 2] = node[MODE], node[START], node[STOP]
        if depth == len(shop.operations):
            return FOUND
        if counters[NODES] - node[BORN] > stale:
            counters[HEIGHT] += 1
            return WANTS_PRICES
        if not is_dominated(shop, node, tree.seen, tree.seen_counts):
            counters[NODES] += 1
            _branch(shop, tree, grid, limit)
    return PAUSED


@kernel
def assess(shop: Staffed, node: Ints, arrivals: Ints, grid: Grid, limit: int, priced: bool) -> None:
    """Raise the node's bound, by the grid's prices if it has any."""
    node[BOUND] = max(node[BOUND], tighten(shop, node, arrivals))
    if priced and node[BOUND] < limit:
        node[BOUND] = max(node[BOUND], priced_bound(shop, node, balance(shop, node, grid), limit))


@helper
def _copy(source: Ints, target: Ints) -> None:
    for index in range(len(source)):
        target[index] = source[index]


@helper
def _span(shop: Staffed, node: Ints, job: int, mode: int) -> tuple[int, int]:
    jobs = len(shop.jobs)
    start = max(node[NEXT + jobs + job], node[NEXT + 2 * jobs + shop.modes[mode, MACHINE]])
    return place(shop, mode, start) if shop.rigid else (start, start + shop.modes[mode, DURATION])


@helper
def _first_to_end(shop: Staffed, node: Ints) -> tuple[int, int]:
    """Return the machine and time of the earliest end. What needs no machine comes before all else."""
    first_machine, first_end = 0, NEVER
    for job in range(len(shop.jobs)):
        operation = node[NEXT + job]
        if operation < shop.jobs[job, AFTER]:
            for mode in range(shop.operations[operation, FIRST], shop.operations[operation, AFTER]):
                machine = shop.modes[mode, MACHINE]
                if machine == len(shop.machines) - 1:
                    return machine, NEVER
                _, end = _span(shop, node, job, mode)
                if end < first_end:
                    first_machine, first_end = machine, end
    return first_machine, first_end


@helper
def _branch(shop: Staffed, tree: Tree, grid: Grid, limit: int) -> None:
    """Push the current node's children that may beat the limit, the most promising last."""
    node, stack = tree.node, tree.stack
    machine, first_end = _first_to_end(shop, node)
    base = height = tree.counters[HEIGHT]
    for job in range(len(shop.jobs)):
        operation = node[NEXT + job]
        if operation == shop.jobs[job, AFTER]:
            continue
        for mode in range(shop.operations[operation, FIRST], shop.operations[operation, AFTER]):
            if shop.modes[mode, MACHINE] == machine:
                start, end = _span(shop, node, job, mode)
                if start < first_end and end <= shop.operations[operation, LATEST]:
                    child = stack[height]
                    _copy(node, child)
                    child[MODE], child[START], child[STOP] = mode, start, end
                    height += _complete_child(shop, tree, grid, limit, child, job)
                if first_end == NEVER:
                    first_end = -NEVER  # placing it harms nothing, so it is the only branch
    for index in range(base, height):
        stack[index, SHARE] = node[SHARE] // (height - base)
        for above in range(index, base, -1):
            if stack[above, RANK] <= stack[above - 1, RANK]:
                break
            for field in range(len(node)):
                stack[above, field], stack[above - 1, field] = stack[above - 1, field], stack[above, field]
    tree.counters[HEIGHT] = height


@helper
def _complete_child(shop: Staffed, tree: Tree, grid: Grid, limit: int, child: Ints, job: int) -> bool:
    """Apply the child's placement and bound it. Return whether it may beat the limit."""
    jobs, machine = len(shop.jobs), shop.modes[child[MODE], MACHINE]
    child[DEPTH] += 1
    child[BORN] = tree.counters[NODES]
    child[NEXT + job] += 1
    child[NEXT + jobs + job] = child[STOP]
    if machine < len(shop.machines) - 1:
        child[NEXT + 2 * jobs + machine] = child[STOP]
    if child[NEXT + job] == shop.jobs[job, AFTER]:
        child[COST] = with_finish(shop, child[COST], job, child[STOP])
        child[NEXT + jobs + job] = 0
    unhindered = tighten(shop, child, tree.by_machine)
    if unhindered >= limit:
        return False
    surplus = balance(shop, child, grid)
    own = max(unhindered, priced_bound(shop, child, surplus, limit))
    child[RANK] = own if not shop.makespan else int(max(-1e18, min(1e18, surplus * 1e3))) + unhindered
    child[BOUND] = max(child[BOUND], own)
    if child[BOUND] >= limit:
        return False
    return not (shop.makespan and overloads_a_machine(shop, child, limit, tree.duties, tree.by_machine))

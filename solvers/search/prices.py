"""What a machine's time is worth, hour by hour: a Lagrangian relaxation.

Each job plans its route alone and pays for the machine time that it takes. Prices rise where the
jobs ask for more than there is. What a job then still has to pay, from any operation and moment
on, tells the beam search how good a half-made plan is.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.jit import Floats, Ints, helper, kernel
from solvers.search.problem import NONE, Problem
from solvers.search.timing import work_span

Table = NDArray[np.float32]
FAR = 1e30
_MOMENTUM = 0.7


class Market(NamedTuple):
    """Tables have a column for each point of a time grid, and are straight between and beyond the points."""

    per_tick: float  # grid steps; due dates, payments and moments count in steps
    pin_price: float  # for starting a step after a pin
    time: Ints  # by option
    due: Floats  # by job
    weight: Floats
    price: Floats  # [machine, step]
    paid: Table  # [machine, point]: the price of all its time until then
    by_option: Table  # [option, point]: the least that the job still pays if it takes this option
    by_node: Table  # [node, point]: the least over the node's options
    excess: Floats  # [machine, step]: the time that jobs ask for, less what there is
    begins: Floats  # by job: when it would like to start


@helper
def look_up(table: Table, row: int, moment: float) -> float:
    point = np.uint32(min(moment, table.shape[1] - 2))
    return table[row, point] + (moment - point) * (table[row, point + np.uint32(1)] - table[row, point])


@helper
def rest_of_job(problem: Problem, market: Market, node: int, end: float) -> float:
    """Return what the job pays after `node` ends, its tardiness included."""
    job = problem.job[node]
    if problem.job[node + 1] == job:
        return look_up(market.by_node, node + 1, end)
    return market.weight[job] * max(0.0, end - market.due[job])


@helper
def _end(problem: Problem, market: Market, option: int, start: float) -> float:
    machine = problem.option_machine[option]
    if problem.first_down[machine + 1] == problem.first_down[machine]:
        return start + market.time[option] * market.per_tick
    return work_span(problem, machine, int(start / market.per_tick), market.time[option])[1] * market.per_tick


@helper
def _pay(problem: Problem, market: Market, node: int, option: int, start: float) -> float:
    if problem.pinned_start[node] != NONE:
        pin = problem.pinned_start[node] * market.per_tick
        rest = rest_of_job(problem, market, node, _end(problem, market, option, pin))
        return rest + market.pin_price * max(0.0, start - pin)
    machine, end = problem.option_machine[option], _end(problem, market, option, start)
    rent = look_up(market.paid, machine, end) - look_up(market.paid, machine, start)
    return rent + rest_of_job(problem, market, node, end)


@helper
def _pay_in_bulk(problem: Problem, market: Market, node: int, option: int) -> int:
    """Do `_pay` for the first points with vector instructions; return how many."""
    machine, job = problem.option_machine[option], problem.job[node]
    if problem.first_down[machine + 1] > problem.first_down[machine] or problem.pinned_start[node] != NONE:
        return 0
    length = market.time[option] * market.per_tick
    whole = max(0, int(length))
    part, count = np.float32(length - whole), max(0, market.paid.shape[1] - whole - 1)
    paid, out = market.paid[machine], market.by_option[option]
    for point in range(count):
        out[point] = (
            paid[point + whole] + part * (paid[point + whole + 1] - paid[point + whole]) - paid[point]
        )
    if problem.job[node + 1] == job:
        rest = market.by_node[node + 1]
        for point in range(count):
            out[point] += rest[point + whole] + part * (rest[point + whole + 1] - rest[point + whole])
    else:
        for point in range(count):
            out[point] += market.weight[job] * max(0.0, point + length - market.due[job])
    return count


@helper
def _value_routes(problem: Problem, market: Market) -> None:
    points = market.paid.shape[1]
    for machine in range(problem.machine_count):
        for point in range(1, points):
            market.paid[machine, point] = market.paid[machine, point - 1] + market.price[machine, point - 1]
    for node in range(problem.size - 1, -1, -1):
        for point in range(points):
            market.by_node[node, point] = FAR
        for option in range(problem.first_option[node], problem.first_option[node + 1]):
            if market.time[option] == NONE:
                continue
            for point in range(_pay_in_bulk(problem, market, node, option), points):
                market.by_option[option, point] = _pay(problem, market, node, option, float(point))
            least = np.float32(FAR)
            for point in range(points - 1, -1, -1):
                place = np.uint32(point)
                least = market.by_option[option, place] = min(least, market.by_option[option, place])
                market.by_node[node, place] = min(market.by_node[node, place], least)


@helper
def _book_route(problem: Problem, market: Market, job: int) -> None:
    """Add the job's cheapest route to the load."""
    steps = market.price.shape[1]
    moment = problem.ready[problem.previous[problem.first[job]]] * market.per_tick
    for node in range(problem.first[job], problem.first[job + 1]):
        least, chosen, start = FAR, 0, moment
        for option in range(problem.first_option[node], problem.first_option[node + 1]):
            if market.time[option] == NONE:
                continue
            at_once, point = _pay(problem, market, node, option, moment), int(moment) + 1
            if at_once < least:
                least, chosen, start = at_once, option, moment
            if point < steps and market.by_option[option, point] < least:
                least = market.by_option[option, point]
                while point < steps and market.by_option[option, point + 1] <= least:
                    point += 1
                chosen, start = option, float(point)
        if problem.pinned_start[node] != NONE:
            start = problem.pinned_start[node] * market.per_tick
        if node == problem.first[job]:
            market.begins[job] = start
        moment = _end(problem, market, chosen, start)
        for point in range(int(start), min(steps, int(moment) + 1)):
            market.excess[problem.option_machine[chosen], point] += min(moment, point + 1) - max(start, point)


@kernel
def settle_prices(problem: Problem, market: Market, scale: Floats, rates: Floats, halt: Ints) -> None:
    """Take a subgradient step for each rate."""
    steps = market.price.shape[1]
    for turn in range(len(rates) + 1):
        _value_routes(problem, market)
        for machine in range(problem.machine_count):
            for point in range(steps):
                market.excess[machine, point] = market.excess[machine, point] * _MOMENTUM - 1
        for job in range(len(market.due)):
            _book_route(problem, market, job)
        if turn == len(rates) or halt[0]:
            break
        for machine in range(problem.machine_count):
            for point in range(steps - 1):  # the last price stays 0: it goes on beyond the grid
                change = rates[turn] * (1 - _MOMENTUM) * scale[point] * market.excess[machine, point]
                market.price[machine, point] = max(0.0, market.price[machine, point] + change)


def open_market(
    problem: Problem, times: Ints, finishes: Ints, start_from: Floats | None, halt: Ints
) -> Market:
    """Price the machines for a plan whose jobs end at about `finishes`, from earlier prices if any."""
    steps = grid_steps(problem)
    horizon = max(1, int(finishes.max()))
    step = horizon / steps
    due, weight = problem.due.astype(float), problem.weight
    if problem.by_makespan:  # a smooth stand-in: every job is late from some way before the end
        due, weight = np.full(len(due), horizon * 0.85), np.ones(len(due))
    unfinished = finishes > (np.arange(steps) * step)[:, None]
    scale = unfinished @ weight / problem.machine_count
    if start_from is None:
        price = np.tile(
            0.7 * (unfinished & (finishes > due)) @ weight / problem.machine_count, (problem.machine_count, 1)
        )
        price[:, -1] = 0
        rates = np.geomspace(0.3, 0.01, 120)
    else:
        price, rates = start_from.copy(), np.geomspace(0.1, 0.01, 25)

    def table(rows: int) -> Table:
        return np.zeros((rows, steps + 1), dtype=np.float32)

    tables = table(problem.machine_count), table(len(times)), table(problem.size)
    market = Market(
        1 / step,
        3 * weight.sum() + 1,
        times,
        due / step,
        weight,
        price,
        *tables,
        np.zeros_like(price),
        np.zeros(len(due)),
    )
    settle_prices(problem, market, scale + 0.1 * scale[0], rates, halt)
    return market


def grid_steps(problem: Problem) -> int:
    """About three steps to an operation, where memory and time allow."""
    longest = max(problem.size / problem.machine_count, np.diff(problem.first).max())
    return int(max(24, min(3 * longest, 96, 2_000_000 // len(problem.option_machine))))

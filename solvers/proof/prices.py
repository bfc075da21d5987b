"""The Lagrangian bound: put a price on each machine's time, and let jobs ignore each other.

Each job then takes its cheapest way through the shop, paying for lateness and for machine time.
No real plan pays more for machine time than all of it costs, so the sum over the jobs, less the
price of all the time that is left, is a lower bound. That holds for any prices; good ones are sought
on a coarse grid of time, and the bound is then tabulated on a fine one with all times rounded down.

For the makespan, lateness costs nothing up to the deadline and is forbidden after it. A bound
above 0 then shows that the deadline cannot be met.
"""

from typing import NamedTuple

import numpy as np

from solvers.jit import Floats, Ints, helper, kernel
from solvers.proof.nodes import COST, NEXT
from solvers.proof.staffed import AFTER, DUE, DURATION, FIRST, MACHINE, NEVER, TAIL, WEIGHT, Staffed

_FORBIDDEN = 1e30
_ROUNDING = 1e-9  # far above the relative error of a bound's sums
_MEMORY = 0.4  # how much of its last direction a step keeps
_OVERSHOOT = 0.02  # steps aim this far past the limit, as the fine grid gives a little less


class Grid(NamedTuple):
    """Tables by cell of time. The last cell stands for all later time, which is free."""

    origin: int
    width: float  # of a cell, in steps
    rounding: float  # 0 rounds times down, which keeps the bound valid; 0.5 rounds to the nearest cell
    rest: Floats  # by machine: the price of all its time from this cell on
    by_mode: Floats  # the least outlay for the rest of a job that takes this mode in this cell
    by_operation: Floats  # the same for any mode in this cell or later; each job has one more row, its end


def make_grid(shop: Staffed, origin: int, width: float, cells: int, rounding: float) -> Grid:
    rows = len(shop.machines), len(shop.modes), len(shop.operations) + len(shop.jobs)
    return Grid(origin, width, rounding, *(np.zeros((count, cells + 1)) for count in rows))


@helper
def _cells(grid: Grid, steps: int) -> int:
    return int(min(steps / grid.width + grid.rounding, grid.rest.shape[1] - 1))


@helper
def _lateness(shop: Staffed, job: int, finish: float, limit: int) -> float:
    if shop.makespan:
        return 0.0 if finish < limit else _FORBIDDEN
    return shop.jobs[job, WEIGHT] * max(0.0, finish - shop.jobs[job, DUE])


@helper
def _tabulate_operation(shop: Staffed, node: Ints, grid: Grid, job: int, operation: int, limit: int) -> None:
    low = _cells(grid, node[NEXT + len(shop.jobs) + job] - grid.origin)
    size = grid.rest.shape[1]
    best = grid.by_operation[operation + job, low:]
    for cell in range(len(best)):
        best[cell] = _FORBIDDEN
    for mode in range(shop.operations[operation, FIRST], shop.operations[operation, AFTER]):
        machine, duration = shop.modes[mode, MACHINE], shop.modes[mode, DURATION]
        first = max(low, _cells(grid, node[NEXT + 2 * len(shop.jobs) + machine] - grid.origin))
        length = _cells(grid, duration)
        outlay, before = grid.by_mode[mode, first:], grid.rest[machine, first:]
        after = grid.rest[machine, first + length :]
        later = grid.by_operation[operation + job + 1, first + length :]
        for cell in range(len(later)):
            outlay[cell] = before[cell] - after[cell] + later[cell]
        finish = grid.origin + duration + shop.operations[operation, TAIL] + first * grid.width
        for cell in range(len(later), size - first):
            outlay[cell] = before[cell] + _lateness(shop, job, finish + cell * grid.width, limit)
        usable = best[first - low :]
        for cell in range(len(usable)):
            usable[cell] = min(usable[cell], outlay[cell])
    least = _FORBIDDEN
    for cell in range(len(best) - 1, -1, -1):
        best[cell] = least = min(least, best[cell])


@helper
def _tabulate(shop: Staffed, node: Ints, grid: Grid, limit: int) -> float:
    """Fill the tables from `grid.rest`. Return all jobs' outlay less the price of the machines' time."""
    jobs = len(shop.jobs)
    total = 0.0
    for job in range(jobs):
        first, after = node[NEXT + job], shop.jobs[job, AFTER]
        if first < after:
            low = _cells(grid, node[NEXT + jobs + job] - grid.origin)
            for cell in range(low, grid.rest.shape[1]):
                finish = grid.origin + cell * grid.width
                grid.by_operation[after + job, cell] = _lateness(shop, job, finish, limit)
            for operation in range(after - 1, first - 1, -1):
                _tabulate_operation(shop, node, grid, job, operation, limit)
            total += grid.by_operation[first + job, low]
    for machine in range(len(shop.machines)):
        total -= grid.rest[machine, _cells(grid, node[NEXT + 2 * jobs + machine] - grid.origin)]
    return total


@helper
def _add_demand(shop: Staffed, node: Ints, grid: Grid, job: int, demand: Floats, amount: float) -> None:
    """Add `amount` to each machine's cells that the job's cheapest way uses."""
    last, free = grid.rest.shape[1] - 1, NEXT + 2 * len(shop.jobs)
    cell = _cells(grid, node[NEXT + len(shop.jobs) + job] - grid.origin)
    for operation in range(node[NEXT + job], shop.jobs[job, AFTER]):
        best = grid.by_operation[operation + job]
        while cell < last and best[cell + 1] <= best[cell]:
            cell += 1
        for mode in range(shop.operations[operation, FIRST], shop.operations[operation, AFTER]):
            machine = shop.modes[mode, MACHINE]
            is_free = cell >= _cells(grid, node[free + machine] - grid.origin)
            if is_free and grid.by_mode[mode, cell] <= best[cell]:
                end = min(last, cell + _cells(grid, shop.modes[mode, DURATION]))
                for used in range(cell, end):
                    demand[machine, used] += amount
                cell = end
                break


@kernel
def seek_prices(
    shop: Staffed, node: Ints, grid: Grid, limit: int, best: Floats, paces: Floats, scratch: Floats
) -> None:
    """Improve the prices in `best` with one subgradient step for each pace: raise those in demand."""
    machines, cells = best.shape
    prices, excess = scratch[0], scratch[1]
    free = NEXT + 2 * len(shop.jobs)
    goal = _OVERSHOOT if shop.makespan else (1 + _OVERSHOOT) * (limit - node[COST])
    best_value, step = -_FORBIDDEN, 0.0
    for attempt in range(len(paces)):
        memory = _MEMORY if attempt else 0.0
        whole = 0.0
        for machine in range(machines):
            first = _cells(grid, node[free + machine] - grid.origin)
            rest = 0.0
            for cell in range(cells - 1, -1, -1):
                price = (
                    prices[machine, cell] + step * excess[machine, cell] if attempt else best[machine, cell]
                )
                prices[machine, cell] = price = max(0.0, price) if cell >= first else 0.0
                grid.rest[machine, cell] = rest = rest + price
                excess[machine, cell] = memory * excess[machine, cell] - (1 - memory) * (cell >= first)
            whole += rest
        scale = whole if shop.makespan else 1.0  # against a deadline, only proportions matter
        value = _tabulate(shop, node, grid, limit)
        if value >= _FORBIDDEN / 2 or scale == 0:
            return
        for job in range(len(shop.jobs)):
            _add_demand(shop, node, grid, job, excess, 1 - memory)
        improved = value / scale > best_value
        best_value = max(best_value, value / scale)
        size = 0.0
        for machine in range(machines):
            for cell in range(cells):
                if improved:
                    best[machine, cell] = prices[machine, cell]
                if prices[machine, cell] > 0 or excess[machine, cell] > 0:
                    size += excess[machine, cell] * excess[machine, cell]
        if best_value >= goal or size == 0:
            return
        step = paces[attempt] * scale * (goal - best_value) / max(1.0, size)


@kernel
def set_prices(shop: Staffed, node: Ints, grid: Grid, limit: int, prices: Floats, width: float) -> None:
    """Make the grid ready for `balance`, for this node and all below it. A price is for `width` steps."""
    machines, cells = prices.shape
    last = grid.rest.shape[1] - 1
    for machine in range(machines):
        rest = 0.0
        for cell in range(last - 1, -1, -1):
            coarse = int((cell + 0.5) * grid.width / width)
            if coarse < cells:
                rest += prices[machine, coarse] * (grid.width / width)
            grid.rest[machine, cell] = rest
    _tabulate(shop, node, grid, limit)
    for mode in range(len(shop.modes)):
        # Cells before the job is ready hold old numbers; they spoil only cells that are never read.
        outlay, least = grid.by_mode[mode], _FORBIDDEN
        for cell in range(last, -1, -1):
            outlay[cell] = least = min(least, outlay[cell])


@helper
def balance(shop: Staffed, node: Ints, grid: Grid) -> float:
    """Return the unfinished jobs' outlay less the price of the machines' time, never too high."""
    jobs = len(shop.jobs)
    ready, free = NEXT + jobs, NEXT + 2 * jobs
    outlay = income = 0.0
    for job in range(jobs):
        operation = node[NEXT + job]
        if operation < shop.jobs[job, AFTER]:
            least = _FORBIDDEN
            for mode in range(shop.operations[operation, FIRST], shop.operations[operation, AFTER]):
                start = max(node[ready + job], node[free + shop.modes[mode, MACHINE]])
                least = min(least, grid.by_mode[mode, _cells(grid, start - grid.origin)])
            outlay += least
    for machine in range(len(shop.machines) - 1):
        income += grid.rest[machine, _cells(grid, node[free + machine] - grid.origin)]
    return outlay * (1 - _ROUNDING) - income * (1 + _ROUNDING)


@helper
def priced_bound(shop: Staffed, node: Ints, surplus: float, limit: int) -> int:
    """Return the least cost below the node that its balance allows."""
    if shop.makespan:
        return limit if surplus > 0 else 0
    return node[COST] + int(np.ceil(min(surplus, NEVER)))

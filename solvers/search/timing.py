"""When work can start and end on a machine with changeovers, down periods and pins."""

from solvers.jit import Ints, helper
from solvers.search.problem import NONE, Problem


@helper
def _next_down(problem: Problem, machine: int, moment: int) -> int:
    """Return the machine's first down period that ends after `moment`."""
    low, high = problem.first_down[machine], problem.first_down[machine + 1]
    while low < high:
        middle = (low + high) >> 1
        if problem.down_to[middle] > moment:
            high = middle
        else:
            low = middle + 1
    return low


@helper
def work_span(problem: Problem, machine: int, earliest: int, work: int) -> tuple[int, int]:
    """Return the start and end of work that begins as soon as it can and pauses while the machine is down."""
    start, end = earliest, earliest + work
    if work > 0:
        for period in range(_next_down(problem, machine, earliest), problem.first_down[machine + 1]):
            if problem.down_from[period] >= end:
                break
            end += problem.down_to[period] - max(problem.down_from[period], start)
            if problem.down_from[period] <= start:
                start = problem.down_to[period]
    return start, end


@helper
def changed_over(problem: Problem, machine: int, before: int, free: int, node: int) -> int:
    """Return when the machine, free of node `before` at `free`, is set up for `node`."""
    time = problem.changeovers[
        problem.changeover_table[machine], problem.family[before], problem.family[node]
    ]
    if time == 0:
        return free
    if before >= problem.size and problem.pinned_start[node] != NONE:
        free = problem.free_since[machine]  # this changeover may be under way already
    return work_span(problem, machine, free, time)[1]


@helper
def around_pins(problem: Problem, times: Ints, option: int, node: int, earliest: int) -> tuple[int, int]:
    """Like `work_span`, but clear of the operations that are pinned to a start on this machine."""
    machine = problem.option_machine[option]
    start, end = work_span(problem, machine, earliest, times[option])
    for index in range(problem.first_pin[machine], problem.first_pin[machine + 1]):
        pin = problem.pins[index]
        begins, time = problem.pinned_start[pin], times[problem.first_option[pin]]
        if changed_over(problem, machine, node, end, pin) <= begins:
            break
        free = changed_over(problem, machine, pin, work_span(problem, machine, begins, time)[1], node)
        if time and free > start:
            start, end = work_span(problem, machine, free, times[option])
    return start, end

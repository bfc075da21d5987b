"""For the makespan: whether each machine can do in time the work that only it can still take."""

from solvers.jit import Ints, helper
from solvers.proof.nodes import NEXT
from solvers.proof.staffed import AFTER, DURATION, FIRST, MACHINE, NEVER, TAIL, Staffed

_HEAD, _WORK, _TAIL = range(3)


@helper
def overloads_a_machine(shop: Staffed, node: Ints, limit: int, duties: Ints, counts: Ints) -> bool:
    """`duties` (by machine and place) and `counts` (by machine) are scratch."""
    jobs = len(shop.jobs)
    for machine in range(len(counts)):
        counts[machine] = 0
    for job in range(jobs):
        moment = node[NEXT + jobs + job]
        for operation in range(node[NEXT + job], shop.jobs[job, AFTER]):
            tail = shop.operations[operation, TAIL]
            ways, only, head, first_end = 0, 0, 0, NEVER
            for mode in range(shop.operations[operation, FIRST], shop.operations[operation, AFTER]):
                start = max(moment, node[NEXT + 2 * jobs + shop.modes[mode, MACHINE]])
                end = start + shop.modes[mode, DURATION]
                if end + tail < limit:
                    ways, only, head, first_end = ways + 1, mode, start, min(first_end, end)
            if ways == 0:
                return True
            if ways == 1:
                machine = shop.modes[only, MACHINE]
                _insert(duties[machine], counts[machine], head, shop.modes[only, DURATION], tail)
                counts[machine] += 1
            moment = first_end
    for machine in range(len(counts) - 1):  # noqa: SIM110 (numba has no generators here)
        if _is_too_much(duties[machine], counts[machine], limit):
            return True
    return False


@helper
def _insert(duties: Ints, place: int, head: int, work: int, tail: int) -> None:
    """Keep the duties in order of their earliest start."""
    while place and duties[place - 1, _HEAD] > head:
        for field in range(3):
            duties[place, field] = duties[place - 1, field]
        place -= 1
    duties[place, _HEAD], duties[place, _WORK], duties[place, _TAIL] = head, work, tail


@helper
def _is_too_much(duties: Ints, count: int, limit: int) -> bool:
    """All duties with at least some tail must end that long before the limit."""
    for last in range(count):
        tail, end = duties[last, _TAIL], 0
        for duty in range(count):
            if duties[duty, _TAIL] >= tail:
                end = max(end, duties[duty, _HEAD]) + duties[duty, _WORK]
        if end + tail >= limit:
            return True
    return False

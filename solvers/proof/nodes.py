"""A node of the search tree: some operations placed, and when each job and machine can go on.

A node is one row of numbers: the fields below, then each job's next operation, then the moments.
The moments are each job's ready time followed by each machine's free time.
"""

from solvers.jit import Ints, helper
from solvers.proof.staffed import (
    AFTER,
    BEGIN,
    DUE,
    DURATION,
    EARLIEST,
    END,
    FIRST,
    LATEST,
    MACHINE,
    NEVER,
    PAUSES,
    WEIGHT,
    Staffed,
)

# COST is that of the finished jobs. BORN is the count of nodes when this one was made.
# RANK orders siblings. SHARE is its part of the whole tree. MODE, START and STOP tell what was placed last.
COST, BOUND, RANK, DEPTH, BORN, SHARE, MODE, START, STOP, NEXT = range(10)


@helper
def place(shop: Staffed, mode: int, start: int) -> tuple[int, int]:
    """Return the earliest start and end from `start` on, around the machine's blocks."""
    machine, duration = shop.modes[mode, MACHINE], shop.modes[mode, DURATION]
    end = start + duration
    for block in range(shop.machines[machine, FIRST], shop.machines[machine, AFTER]):
        begin, until = shop.blocks[block, BEGIN], shop.blocks[block, END]
        if begin >= end:
            break
        if until > start:
            if begin > start and shop.blocks[block, PAUSES]:
                end += until - begin
            else:
                start, end = until, until + duration
    return start, end


@helper
def with_finish(shop: Staffed, cost: int, job: int, finish: int) -> int:
    """Return the cost with one more finished job."""
    if shop.makespan:
        return max(cost, finish)
    return cost + shop.jobs[job, WEIGHT] * max(0, finish - shop.jobs[job, DUE])


@helper
def tighten(shop: Staffed, node: Ints, arrivals: Ints) -> int:
    """Raise each moment to when it can first matter. Return the cost if no job had to wait for another."""
    jobs, machines = len(shop.jobs), len(shop.machines)
    ready, free = NEXT + jobs, NEXT + 2 * jobs
    for machine in range(machines):
        arrivals[machine] = NEVER
    cost = node[COST]
    for job in range(jobs):
        if node[NEXT + job] == shop.jobs[job, AFTER]:
            continue
        moment = node[ready + job]
        for operation in range(node[NEXT + job], shop.jobs[job, AFTER]):
            moment = max(moment, shop.operations[operation, EARLIEST])
            first_start = first_end = NEVER
            for mode in range(shop.operations[operation, FIRST], shop.operations[operation, AFTER]):
                machine = shop.modes[mode, MACHINE]
                start = max(moment, node[free + machine])
                end = start + shop.modes[mode, DURATION]
                if shop.rigid:
                    start, end = place(shop, mode, start)
                arrivals[machine] = min(arrivals[machine], start)
                first_start, first_end = min(first_start, start), min(first_end, end)
            if first_end > shop.operations[operation, LATEST]:
                return NEVER
            if operation == node[NEXT + job]:
                node[ready + job] = first_start
            moment = first_end
        cost = with_finish(shop, cost, job, moment)
    for machine in range(machines - 1):
        node[free + machine] = arrivals[machine]
    return cost

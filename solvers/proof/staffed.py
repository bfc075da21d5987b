"""The remaining work once every crew is chosen, as arrays for the kernels. Times are in steps."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from solvers.jit import Ints
from solvers.plan import Plan, make_plan
from solvers.proof.remaining import Remaining
from solvers.shop import Mode

NEVER = 1 << 60


class Staffed(NamedTuple):
    """An operation that takes no time, or whose start is pinned, competes for no machine: it has one
    mode, on the machine after the last real one. A pinned one closes its machine with a block.
    """

    jobs: Ints  # rows of FIRST, AFTER, DUE, WEIGHT
    operations: Ints  # rows of FIRST, AFTER (its modes), TAIL, EARLIEST, LATEST
    modes: Ints  # rows of MACHINE, DURATION, REAL_MACHINE, OPERATION
    machines: Ints  # rows of FIRST, AFTER (its blocks)
    blocks: Ints  # rows of BEGIN, END, PAUSES (work may pause over it), in order of time
    makespan: bool
    rigid: bool  # a plan may become invalid or much worse when it is delayed a little


FIRST, AFTER, DUE, WEIGHT = range(4)
TAIL, EARLIEST, LATEST = range(2, 5)  # the job's least work after it; the limits of its start and end
MACHINE, DURATION, REAL_MACHINE, OPERATION = range(4)
BEGIN, END, PAUSES = range(3)


def staff(left: Remaining, crews: Sequence[int]) -> Staffed | None:
    """Return None if these crews cannot do some operation, or cannot keep the pins."""
    shop, step = left.shop, left.step
    nowhere = len(shop.machines)
    horizon = NEVER if shop.horizon is None or shop.horizon >= left.latest_end else shop.horizon // step
    blocks = [
        [(begin // step, end // step, 1) for begin, end in machine.down if end > shop.now]
        for machine in shop.machines
    ]
    pinned_until = list(left.free)
    pinned = {}
    for number, start in sorted(left.pinned_starts.items(), key=lambda pin: pin[1]):
        for mode in left.modes[number]:
            if mode.crew == crews[mode.machine]:
                end = _pinned_end(left, mode, start)
                if end is None or (mode.duration and start < pinned_until[mode.machine]):
                    return None
                pinned[number] = mode._replace(duration=end - start)
                if mode.duration:
                    pinned_until[mode.machine] = end
                    blocks[mode.machine].append((start // step, end // step, 0))
    jobs, operations, modes = [], [], []
    for job, route in zip(shop.jobs, left.routes, strict=True):
        choices = [[mode for mode in left.modes[n] if mode.crew == crews[mode.machine]] for n in route]
        if not all(choices):
            return None
        choices = [[pinned[n]] if n in pinned else row for n, row in zip(route, choices, strict=True)]
        shortest = [min(mode.duration for mode in row) // step for row in choices]
        due, weight = (0, 0) if job.due is None else (job.due // step, job.weight)
        jobs.append((len(operations), len(operations) + len(route), due, weight))
        for number, row, least, done in zip(route, choices, shortest, accumulate(shortest), strict=True):
            first, earliest, latest = len(modes), 0, horizon
            if number in pinned:
                earliest = left.pinned_starts[number] // step
                latest = min(horizon, earliest + least)
            for machine, _, duration in row if least else [min(row, key=lambda mode: mode.duration)]:
                competes = least and number not in pinned
                modes.append((machine if competes else nowhere, duration // step, machine, number))
            operations.append((first, len(modes), sum(shortest) - done, earliest, latest))
    ends = list(accumulate(map(len, [*blocks, []])))
    return Staffed(
        _table(jobs, 4),
        _table(operations, 5),
        _table(modes, 4),
        _table(list(zip([0, *ends], ends, strict=False)), 2),
        _table([block for own in blocks for block in sorted(own)], 3),
        makespan=shop.objective == "makespan",
        rigid=horizon != NEVER or any(blocks) or bool(pinned),
    )


def plan_of(left: Remaining, crews: Sequence[int], staffed: Staffed, path: Ints) -> Plan:
    """Return the plan whose operations are the path's rows of mode, start and end."""
    placed = dict(left.started)
    for mode, start, end in path.tolist():
        machine, number = staffed.modes[mode, [REAL_MACHINE, OPERATION]].tolist()
        placed[number] = machine, start * left.step, end * left.step
    return make_plan(left.shop, crews, *zip(*(placed[number] for number in sorted(placed)), strict=True))


def _pinned_end(left: Remaining, mode: Mode, start: int) -> int | None:
    end = start + mode.duration
    for begin, until in left.shop.machines[mode.machine].down if mode.duration else ():
        if begin <= start < until:
            return None
        if start < begin < end:
            end += until - begin
    return end


def _table(rows: Sequence[Sequence[int]], columns: int) -> Ints:
    return np.array(rows, np.int64).reshape(-1, columns)

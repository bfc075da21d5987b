"""A plan and its totals."""

from array import array
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from solvers.crews import workers_of
from solvers.shop import Shop


@dataclass(frozen=True, slots=True)
class Plan:
    """Crews by machine; machine, start and end by operation number. Build one with `make_plan`."""

    crews: tuple[int, ...]
    machines: Sequence[int]
    starts: Sequence[int]
    ends: Sequence[int]
    workers: int
    tardiness: int
    makespan: int
    cost: int  # the shop's objective: tardiness or makespan
    lower_bound: int | None = None  # no plan with at most this many workers costs less

    @property
    def proven(self) -> bool:
        return self.lower_bound == self.cost


def make_plan(shop: Shop, crews: ArrayLike, machines: ArrayLike, starts: ArrayLike, ends: ArrayLike) -> Plan:
    """Return the plan with its totals. It is not checked yet."""
    sizes = tuple(np.asarray(crews).tolist())
    finish = _compact(ends)
    tardiness = sum(
        job.weight * max(0, finish[after - 1] - job.due)
        for job, after in zip(shop.jobs, shop.first_operation[1:], strict=True)
        if job.due is not None
    )
    makespan = int(np.max(finish))
    return Plan(
        crews=sizes,
        machines=_compact(machines),
        starts=_compact(starts),
        ends=finish,
        workers=workers_of(sizes),
        tardiness=tardiness,
        makespan=makespan,
        cost=makespan if shop.objective == "makespan" else tardiness,
    )


def _compact(values: ArrayLike) -> Sequence[int]:
    # A fifth of a tuple's memory, and unlike a numpy array it compares as a value.
    return array("q", np.asarray(values, dtype=np.int64).tobytes())

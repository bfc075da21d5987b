"""The trade-off between workers and cost, and how to choose from it."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from solvers.plan import Plan

Ending = Literal["proven", "settled", "finished", "time limit", "stopped"]


class Total(NamedTuple):
    """What is known about plans with at most `workers` people."""

    workers: int
    cost: int | None
    lower_bound: int | None

    @property
    def proven(self) -> bool:
        return self.cost is not None and self.cost == self.lower_bound


@dataclass(frozen=True)
class Front:
    """Checked plans, fewest workers first, each strictly better than the one before.

    It is empty only when the search was stopped before its first plan.
    """

    plans: tuple[Plan, ...]
    totals: tuple[Total, ...] = ()  # every worker total, also those that add no plan
    ending: Ending = "finished"
    seconds: float = 0.0

    def within(self, workers: int) -> Plan | None:
        """Return the best plan that needs no more than `workers` people."""
        return next((plan for plan in reversed(self.plans) if plan.workers <= workers), None)


class Gain(NamedTuple):
    """The cut in cost, in per cent, against the plan before and against the smallest crew."""

    workers: int
    over_previous: float
    over_smallest: float


def non_dominated(plans: Iterable[Plan]) -> tuple[Plan, ...]:
    kept: list[Plan] = []
    for plan in sorted(plans, key=lambda plan: (plan.workers, plan.cost, plan.makespan)):
        if not kept or plan.cost < kept[-1].cost:
            kept.append(plan)
    return tuple(kept)


def closeness(plans: Sequence[Plan], tardiness_weight: float) -> list[float]:
    """Return each plan's TOPSIS score, from 0 (the worst point) to 1 (the ideal one)."""
    if not plans:
        return []
    costs = _normalised([plan.cost for plan in plans], tardiness_weight)
    workers = _normalised([plan.workers for plan in plans], 1 - tardiness_weight)
    ideal, worst = (min(costs), min(workers)), (max(costs), max(workers))
    scores = []
    for point in zip(costs, workers, strict=True):
        to_ideal, to_worst = math.dist(point, ideal), math.dist(point, worst)
        scores.append(to_worst / (to_ideal + to_worst) if to_ideal else 1.0)
    return scores


def topsis(plans: Sequence[Plan], tardiness_weight: float) -> Plan:
    """Return the plan nearest the ideal point and farthest from the worst; ties go to fewer workers."""
    scored = zip(plans, closeness(plans, tardiness_weight), strict=True)
    return max(scored, key=lambda pair: (round(pair[1], 12), -pair[0].workers))[0]


def gains(plans: Sequence[Plan]) -> list[Gain]:
    """Return what workers buy, for each plan of a front; the first buys nothing."""
    return [
        Gain(plan.workers, _cut(plans[max(0, index - 1)].cost, plan.cost), _cut(plans[0].cost, plan.cost))
        for index, plan in enumerate(plans)
    ]


def _normalised(column: list[int], weight: float) -> list[float]:
    length = math.hypot(*column)
    return [weight * value / length if length else 0.0 for value in column]


def _cut(before: int, after: int) -> float:
    return 100 * (before - after) / before if before else 0.0

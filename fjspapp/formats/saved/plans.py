"""Fronts to their saved form, and back through the plan check.

A plan's machines, starts and lengths are 64-bit little-endian integers. They are stored by byte
(all first bytes, then all second bytes, ...) and deflated, which takes about 6 bytes an operation.
"""

import zlib
from array import array
from dataclasses import replace

import numpy as np

from fjspapp.formats.saved import schema
from solvers.check import Checker
from solvers.front import Front, Total, non_dominated
from solvers.plan import Plan
from solvers.shop import Shop


def pack_plan(plan: Plan) -> schema.Plan:
    rows = np.array([plan.machines, plan.starts, plan.ends], dtype="<i8")
    rows[2] -= rows[1]
    operations = zlib.compress(rows.view(np.uint8).reshape(-1, 8).T.tobytes(), 1)
    totals = plan.workers, plan.tardiness, plan.makespan, plan.cost
    return schema.Plan(plan.crews, *totals, operations, plan.lower_bound)


def unpack_front(result: schema.Result, shop: Shop, checker: Checker) -> Front:
    """Raises ValueError with the first rule that a plan breaks."""
    plans = tuple(_unpack_plan(plan, len(shop.operations)) for plan in result.plans)
    for plan in plans:
        if faults := checker.faults(plan):
            raise ValueError(faults[0])
    if not plans or len(non_dominated(plans)) != len(plans):
        raise ValueError("Its list of plans is damaged.")
    return Front(
        non_dominated(plans), tuple(Total(*total) for total in result.totals), result.ending, result.seconds
    )


def without_proofs(front: Front) -> Front:
    plans = tuple(replace(plan, lower_bound=None) for plan in front.plans)
    totals = tuple(total._replace(lower_bound=None) for total in front.totals)
    return Front(plans, totals, "finished", front.seconds)


def _unpack_plan(saved: schema.Plan, operation_count: int) -> Plan:
    size = 3 * 8 * operation_count
    try:
        data = zlib.decompressobj().decompress(saved.operations, size + 1)
    except zlib.error:
        data = b""
    if len(data) != size:
        raise ValueError("Its list of operations is damaged, or belongs to another shop.")
    rows = np.frombuffer(data, np.uint8).reshape(8, -1).T.copy().view("<i8").reshape(3, -1).astype(np.int64)
    rows[2] += rows[1]
    machines, starts, ends = (array("q", row.tobytes()) for row in rows)
    totals = saved.workers, saved.tardiness, saved.makespan, saved.cost
    return Plan(saved.crews, machines, starts, ends, *totals, saved.lower_bound)

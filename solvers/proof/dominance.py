"""Remembers expanded nodes, to skip others that have placed the same operations no better."""

from solvers.jit import Ints, helper
from solvers.proof.nodes import COST, NEXT
from solvers.proof.staffed import AFTER, FIRST, WEIGHT, Staffed

KEY, SEEN_COST, MOMENTS = range(3)


@helper
def is_dominated(shop: Staffed, node: Ints, seen: Ints, counts: Ints) -> bool:
    """Return whether a remembered node is as good; if none is, remember this one.

    A node that is behind by some delay is still as good if it has saved what that delay can cost.
    """
    jobs, ways = len(shop.jobs), seen.shape[1]
    key = weight = 0
    for job in range(jobs):
        first, after = shop.jobs[job, FIRST], shop.jobs[job, AFTER]
        key = key * (after - first + 1) + node[NEXT + job] - first
        if node[NEXT + job] < after:
            weight += shop.jobs[job, WEIGHT]
    bucket = (key * 0x2545F4914F6CDD1D >> 32) & (len(counts) - 1)
    moments = node[NEXT + jobs :]
    for way in range(min(ways, counts[bucket])):
        other = seen[bucket, way]
        saved = node[COST] - other[SEEN_COST]
        if other[KEY] == key and saved >= 0:
            allowed = 0 if shop.rigid or shop.makespan else saved // max(1, weight)
            for index in range(len(moments)):
                if other[MOMENTS + index] > moments[index] + allowed:
                    break
            else:
                return True
    other = seen[bucket, counts[bucket] % ways]
    counts[bucket] += 1
    other[KEY], other[SEEN_COST] = key, node[COST]
    for index in range(len(moments)):
        other[MOMENTS + index] = moments[index]
    return False

"""How good a front is. Points are (workers, cost); `best` maps each worker total to its best known cost."""

import math
from statistics import fmean

import moocore


def costs_within(points, totals):
    """Return the least cost with at most so many workers, for those totals that have a plan."""
    return {
        total: min(costs)
        for total in totals
        if (costs := [cost for workers, cost in points if workers <= total])
    }


def gap(cost, best_cost):
    if not best_cost:
        return math.inf if cost else 0.0
    return 100 * (cost - best_cost) / best_cost


def mean_gap(points, best):
    """Return the mean per cent above the best known costs; None if a total has no plan."""
    costs = costs_within(points, best)
    return (
        fmean(gap(costs[total], best[total]) for total in best) if best and len(costs) == len(best) else None
    )


def hypervolume(points, best):
    """In per cent of the best known front's, up to one more worker and twice its largest cost."""
    corner = [max(best) + 1, 2 * max(best.values())]
    if not points:
        return 0.0
    return 100 * moocore.hypervolume(points, ref=corner) / moocore.hypervolume(list(best.items()), ref=corner)


def gap_history(trace, best):
    """Return (seconds, mean gap) after each better plan, from the first moment that all totals have one."""
    history, least = [], {}
    for seconds, workers, cost in trace:
        least[workers] = min(cost, least.get(workers, cost))
        if (now := mean_gap(least.items(), best)) is not None:
            history.append((seconds, now))
    return history


def seconds_to_match(trace, points, best):
    """Return when the trace's mean gap was first as low as the points', on the totals that these cover."""
    covered = {total: best[total] for total in costs_within(points, best)}
    target = mean_gap(points, covered)
    return next((seconds for seconds, now in gap_history(trace, covered) if now <= target + 1e-9), None)

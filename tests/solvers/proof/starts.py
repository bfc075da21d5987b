"""Runs that begin from no plan or from poor ones, where a wrong proof would show."""

import random
from itertools import product

from solvers.proof.prover import Prover
from solvers.run import Run
from solvers.settings import Settings
from tests.solvers.brute_force import all_plans

PATIENT = 600  # seconds: no test here may end by the clock


def every_plan(shop):
    choices = product(*(machine.crews for machine in shop.machines))
    return [plan for crews in choices for plan in all_plans(shop, crews)]


def least_cost(plans, workers):
    return min((plan.cost for plan in plans if plan.workers <= workers), default=None)


def started_run(shop, plans, seed, **settings):
    """In turn: no plan, any plan, and for each total the best plan that is not optimal."""
    run = Run(shop, Settings(**{"time_limit": PATIENT, "threads": 1, **settings}))
    least = {workers: least_cost(plans, workers) for workers in {plan.workers for plan in plans}}
    if seed % 3 == 1 and plans:
        run.offer(random.Random(seed).choice(plans))
    elif seed % 3 == 2:
        for plan in sorted(plans, key=lambda plan: plan.cost):
            if plan.cost > least[plan.workers]:
                run.offer(plan)
    return run


def prove(run, seconds=PATIENT):
    prover = Prover(run)
    assert prover.worthwhile
    while prover.advance(seconds):
        pass
    return run.front()


def proven_points(front):
    assert all(total.proven for total in front.totals)
    return [(plan.workers, plan.cost) for plan in front.plans]

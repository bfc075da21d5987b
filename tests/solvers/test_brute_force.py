"""The oracle is itself judged by the plan check."""

from dataclasses import replace
from itertools import product

import pytest

from solvers.check import Checker, check
from solvers.plan import make_plan
from solvers.shop import Shop
from tests.solvers.brute_force import best_plan, brute_force_plans
from tests.solvers.random_shops import STEP, random_features, random_shop


@pytest.mark.parametrize("seed", range(40))
def test_its_plans_pass_the_check(seed):
    shop = random_shop(seed, random_features(seed))
    assert [fault for plan in brute_force_plans(shop) for fault in check(shop, plan)] == []


@pytest.mark.parametrize("seed", range(20))
def test_the_check_accepts_no_better_plan_on_the_time_grid(seed):
    """Two one-step jobs on one machine, at every pair of starts, are judged by the check alone."""
    whole = random_shop(seed, ("down", "changeovers", "releases", "weights"))
    crews = tuple(machine.crews[0] for machine in whole.machines)
    operation = whole.operations[0]
    mode = operation.modes[0]
    jobs = tuple(replace(job, operations=(replace(operation, modes=(mode,)),)) for job in whole.jobs[:2])
    shop = Shop(jobs, whole.machines, now=STEP * (seed % 3))
    down = shop.machines[mode.machine].down
    working = [tick for tick in range(0, 90 * STEP, STEP) if not any(a <= tick < b for a, b in down)]
    spans = list(zip(working[:24], working[mode.duration // STEP - 1 :], strict=False))
    checker = Checker(shop)
    plans = (
        make_plan(shop, crews, [mode.machine] * 2, [one[0], two[0]], [one[1] + STEP, two[1] + STEP])
        for one, two in product(spans, repeat=2)
    )
    first_valid = next(plan for plan in sorted(plans, key=lambda p: p.cost) if not checker.faults(plan))
    assert first_valid.cost == best_plan(shop, crews).cost

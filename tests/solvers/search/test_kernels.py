"""The kernels on shops too large for brute force, with the independent check as the judge."""

from dataclasses import replace

import numpy as np
import pytest

from solvers.check import check
from solvers.crews import CrewRules
from solvers.errors import ShopError
from solvers.generator import generate
from solvers.search.chromosome import job_based_crossover, order_by_jobs
from solvers.search.finish import Finisher
from solvers.search.problem import encode
from solvers.search.seeds import first_population
from solvers.search.workshop import Recipe, Workshop
from tests.solvers.random_shops import random_features, random_shop

RUNNING = np.zeros(1, dtype=np.int64)


def start(shop):
    rules = CrewRules(shop)
    workshop = Workshop(encode(shop, rules.domains), RUNNING)
    seeds = first_population(workshop, np.array(rules.fewest()), [0], 3, np.random.default_rng(0))
    return workshop, list(seeds)


@pytest.mark.parametrize("kind", ["beam", "cross", "reheat"])
def test_a_childs_score_is_the_checked_cost_of_its_plan(kind):
    checked = 0
    for seed in range(40):
        shop = replace(random_shop(seed, random_features(seed), most_operations=40), horizon=None)
        try:
            workshop, (parent, mate, _) = start(shop)
        except ShopError:
            continue
        child = workshop.make(Recipe(kind, parent, mate, None, parent.workers + 1, True, 5000, seed))
        if not child.score.off_pins:
            plan = Finisher(shop, workshop.problem, RUNNING).plan(child)
            assert check(shop, plan) == []
            # Lateness that no plan can change is left out of the score.
            has_pins = any(operation.pin for operation in shop.operations)
            assert child.score.cost <= plan.cost if has_pins else child.score.cost == plan.cost
            checked += 1
    assert checked > 20


def test_a_beam_beats_the_rules_on_a_busy_shop():
    workshop, seeds = start(generate(40, 5, 6, seed=9))
    child = workshop.make(Recipe("beam", seeds[0], seeds[0], None, 6, False, 50_000, 1))
    assert child.score.cost < 0.95 * min(each.score.cost for each in seeds)


def test_job_based_crossover_keeps_the_chosen_jobs_in_place():
    workshop, (first, second, _) = start(generate(3, 2, 3, seed=1))
    first = replace(first, order=order_by_jobs(np.array([0, 1, 2, 0, 1, 2])))
    second = replace(second, order=order_by_jobs(np.array([2, 2, 1, 1, 0, 0])))
    order, options = job_based_crossover(workshop.problem, first, second, np.array([False, True, False]))
    assert workshop.problem.job[order].tolist() == [2, 1, 2, 0, 1, 0]
    assert options.tolist() == [*second.options[:2], *first.options[2:4], *second.options[4:]]

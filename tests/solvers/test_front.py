import random
from types import SimpleNamespace

import numpy as np
import pytest
from pymcdm.methods import TOPSIS
from pymcdm.normalizations import vector_normalization

from solvers.front import closeness, gains, non_dominated, topsis

TOY = [311.3, 281.9, 186.3, 164.1, 121.8, 96.9, 71.4, 51.9, 33.5]


def plan(workers, cost, makespan=0):
    return SimpleNamespace(workers=workers, cost=cost, makespan=makespan)


TOY_PLANS = [plan(workers, round(1000 * cost)) for workers, cost in enumerate(TOY, start=4)]


@pytest.mark.parametrize(
    ("weight", "workers", "score"), [(0.75, 12, 0.8346), (0.5, 10, 0.6527), (0.25, 6, 0.6659)]
)
def test_topsis_on_the_toy_front(weight, workers, score):
    assert topsis(TOY_PLANS, weight).workers == workers
    assert max(closeness(TOY_PLANS, weight)) == pytest.approx(score, abs=5e-5)


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("seed", range(10))
def test_closeness_agrees_with_pymcdm(seed):
    rng = random.Random(seed)
    costs = sorted(rng.sample(range(1, 10**7), rng.randint(2, 20)), reverse=True)
    plans, weight = [plan(workers, cost) for workers, cost in enumerate(costs, start=3)], rng.random()
    matrix = np.array([[each.cost, each.workers] for each in plans], dtype=float)
    expected = TOPSIS(vector_normalization)(matrix, np.array([weight, 1 - weight]), np.array([-1, -1]))
    assert closeness(plans, weight) == pytest.approx(expected)


def test_a_single_plan_wins_and_a_tie_goes_to_fewer_workers():
    assert closeness([plan(0, 0)], 0.5) == [1.0]
    assert topsis([plan(1, 2), plan(2, 1)], 0.5).workers == 1


def test_the_front_keeps_strict_gains_and_the_plan_that_ends_sooner():
    plans = [plan(5, 10), plan(4, 10, makespan=9), plan(4, 10, makespan=7), plan(6, 3), plan(7, 4)]
    assert non_dominated(plans) == (plans[2], plans[3])


def test_gains_on_the_toy_front():
    """The paper reads about 10 % for the fifth worker and 90 % for all twelve off its Fig. 5."""
    cuts = gains(TOY_PLANS)
    assert cuts[1].over_previous == pytest.approx(9.444, abs=1e-3)
    assert cuts[-1].over_smallest == pytest.approx(89.239, abs=1e-3)
    assert gains([plan(1, 0)]) == [(1, 0, 0)]

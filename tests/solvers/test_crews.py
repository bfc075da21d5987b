import random
from itertools import product

import pytest

from solvers.crews import fewest_crews, workers_of
from solvers.errors import ShopError
from solvers.shop import CLOSED, Job, Machine, Mode, Operation, Pin, Shop


def shop_of(needs, crews, machines):
    jobs = tuple(
        Job(f"J{index}", (Operation(tuple(Mode(machine, crew, 1) for machine, crew in need)),))
        for index, need in enumerate(needs)
    )
    return Shop(jobs, tuple(Machine(f"M{index}", crews) for index in range(machines)))


@pytest.mark.parametrize("seed", range(40))
def test_the_fewest_people_equal_those_of_trying_all_crews(seed):
    rng, crews = random.Random(seed), (CLOSED, 0, 1, 2, 3)
    ways = list(product(range(4), crews[1:]))
    needs = [rng.sample(ways, rng.randint(1, 5)) for _ in range(rng.randint(2, 9))]

    def suits(choice):
        return all(any(choice[machine] == crew for machine, crew in need) for need in needs)

    totals = [workers_of(choice) for choice in product(crews, repeat=4) if suits(choice)]
    if totals:
        found = fewest_crews(shop_of(needs, crews, 4))
        assert (suits(found), workers_of(found)) == (True, min(totals))
    else:
        with pytest.raises(ShopError, match="No choice of crews"):
            fewest_crews(shop_of(needs, crews, 4))


def test_only_the_operations_that_conflict_are_named():
    needs = [[(1, 1), (1, 2)], [(0, 1)], [(0, 1), (1, 2)], [(0, 2)], [(1, 1), (0, 2)]]
    with pytest.raises(ShopError) as error:
        fewest_crews(shop_of(needs, (1, 2), 2))
    assert str(error.value).splitlines()[1:] == [
        "- job J1, operation 1 needs M0 with a crew of 1",
        "- job J3, operation 1 needs M0 with a crew of 2",
    ]


def test_pinned_starts_can_force_a_larger_crew():
    def pinned_at(*starts):
        jobs = tuple(
            Job(f"J{at}", (Operation((Mode(0, 1, 10), Mode(0, 2, 5)), Pin(0, at)),)) for at in starts
        )
        return Shop(jobs, (Machine("Saw", (1, 2)),))

    assert [fewest_crews(pinned_at(0, second)) for second in (10, 5)] == [(1,), (2,)]
    with pytest.raises(ShopError, match="job J0, operation 1 and job J4, operation 1 overlap on Saw"):
        fewest_crews(pinned_at(0, 4))

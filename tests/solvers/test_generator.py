import pytest

from solvers.errors import ShopError
from solvers.generator import generate


def test_generated_shops_follow_section_4_1():
    shop = generate(50, 6, 8, seed=4)
    assert shop == generate(50, 6, 8, seed=4) != generate(50, 6, 8, seed=5)
    assert {len(operation.modes) for operation in shop.operations} == {3, 6, 9}
    for job in shop.jobs:
        work = 0
        for operation in job.operations:
            one, two, three = (
                [mode.duration for mode in operation.modes if mode.crew == crew] for crew in (1, 2, 3)
            )
            assert all(time in range(1000, 100_001, 1000) for time in two)
            assert {10 * slow / time for slow, time in zip(one, two, strict=True)} <= {11, 12, 13}
            assert {10 * fast / time for fast, time in zip(three, two, strict=True)} <= {5, 6, 7, 8}
            work += sum(two) / len(two)
        assert 0.2 * work - 500 <= job.due <= 0.6 * work + 500


def test_sizes_past_the_limits_are_refused():
    with pytest.raises(ShopError, match="20,000 operations"):
        generate(5000, 5, 10)

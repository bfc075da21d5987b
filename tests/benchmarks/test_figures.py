"""The arithmetic behind the benchmarks' figures."""

from itertools import product

import numpy as np
import pytest
from scipy import stats

from tests.benchmarks.harness.quality import gap_history, hypervolume, mean_gap, seconds_to_match
from tests.benchmarks.paper_study.anova import Source, analyse, f_tests

BEST = {2: 100, 3: 50, 4: 40}


def test_a_total_without_its_own_plan_takes_a_smaller_one():
    assert mean_gap([(2, 110), (4, 30)], BEST) == pytest.approx((10 + 120 - 25) / 3)


def test_a_front_that_lacks_the_fewest_workers_has_no_gap_and_less_hypervolume():
    points = [(3, 50), (4, 40)]
    assert mean_gap(points, BEST) is None
    assert hypervolume(points, BEST) == pytest.approx(100 * (150 + 160) / (100 + 150 + 160))


def test_the_time_to_match_counts_only_the_totals_that_the_rival_has():
    trace = [(1.0, 4, 60), (2.0, 4, 44), (3.0, 2, 100)]
    assert [seconds for seconds, _ in gap_history(trace, BEST)] == [3.0]
    assert seconds_to_match(trace, [(4, 44)], BEST) == 2.0
    assert seconds_to_match(trace, [(4, 43)], BEST) is None


def test_the_f_tests_give_table_3_of_the_paper():
    squares = {"ps": 236.34, "Pc": 8.98, "Pm": 27.47, "t": 37.75}
    sources = f_tests({name: (2, value) for name, value in squares.items()}, Source(161, 1256.57))
    assert sources["Error"][:3] == pytest.approx((153, 946.03, 6.183), abs=1e-3)
    assert [round(sources[name].f_value, 2) for name in squares] == [19.11, 0.73, 2.22, 3.05]
    assert [round(sources[name].p_value, 3) for name in squares] == [0.0, 0.485, 0.112, 0.05]


def test_one_factor_agrees_with_scipy():
    groups = np.random.default_rng(1).normal([[0], [1], [0.5]], size=(3, 6))
    source = analyse({"a": np.repeat([1, 2, 3], 6)}, groups.ravel())["a"]
    assert (source.f_value, source.p_value) == pytest.approx(tuple(stats.f_oneway(*groups)))


def test_a_sum_of_squares_is_what_least_squares_loses_without_the_factor():
    runs = np.array(list(product(range(3), repeat=4)) * 2)
    responses = runs @ [1, 0, -0.3, 0.1] + np.random.default_rng(2).normal(size=len(runs))

    def residual(columns):
        indicators = np.hstack([np.eye(3)[runs[:, column]] for column in columns])
        return np.sum((responses - indicators @ np.linalg.lstsq(indicators, responses)[0]) ** 2)

    sources, everything = analyse(dict(enumerate(runs.T)), responses), set(range(4))
    assert sources["Error"][:2] == pytest.approx((153, residual(everything)))
    for column in everything:
        assert sources[column].squares == pytest.approx(
            residual(everything - {column}) - residual(everything)
        )


def test_an_unbalanced_experiment_is_refused():
    with pytest.raises(ValueError, match="same number of runs"):
        analyse({"a": [1, 1, 2]}, [1.0, 2.0, 3.0])

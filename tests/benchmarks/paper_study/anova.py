"""Analysis of variance of the main effects in a balanced full factorial experiment."""

from typing import NamedTuple

import numpy as np
from scipy import stats


class Source(NamedTuple):
    freedom: int
    squares: float
    mean_square: float | None = None
    f_value: float | None = None
    p_value: float | None = None


def level_means(levels, responses):
    levels, responses = np.asarray(levels), np.asarray(responses)
    return {level.item(): responses[levels == level].mean() for level in np.unique(levels)}


def analyse(factors, responses):
    """Return a Source for each factor (its level in each run), then for "Error" and "Total"."""
    responses = np.asarray(responses, dtype=float)
    means = {
        name: np.array(list(level_means(levels, responses).values())) for name, levels in factors.items()
    }
    cells, counts = np.unique(np.column_stack(list(factors.values())), axis=0, return_counts=True)
    if len(cells) != np.prod([len(each) for each in means.values()]) or len(set(counts)) > 1:
        raise ValueError("Every combination of levels needs the same number of runs.")
    effects = {name: (len(each) - 1, len(responses) * each.var()) for name, each in means.items()}
    total = Source(len(responses) - 1, len(responses) * responses.var())
    return f_tests(effects, total)


def f_tests(effects, total):
    """`effects` maps a name to its degrees of freedom and sum of squares; the rest of `total` is error."""
    error_freedom = total.freedom - sum(freedom for freedom, _ in effects.values())
    error_squares = total.squares - sum(squares for _, squares in effects.values())
    error = Source(error_freedom, error_squares, error_squares / error_freedom)
    sources = {}
    for name, (freedom, squares) in effects.items():
        ratio = squares / freedom / error.mean_square
        sources[name] = Source(
            freedom, squares, squares / freedom, ratio, stats.f.sf(ratio, freedom, error_freedom)
        )
    return {**sources, "Error": error, "Total": total}

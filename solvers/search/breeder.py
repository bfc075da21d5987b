"""Decides which children to make, and gives more effort to the kind that has been paying."""

import random
from dataclasses import dataclass

from solvers.jit import Floats
from solvers.search.chromosome import Individual
from solvers.search.population import Population
from solvers.search.tune import TUNE
from solvers.search.workshop import Kind, Recipe
from solvers.settings import Settings


@dataclass
class _Record:
    gain: float = 1.0
    effort: float = 1.0


class Breeder:
    """It counts effort, never seconds, so that a seed always gives the same children."""

    def __init__(self, size: int, total_count: int, settings: Settings, population: Population) -> None:
        self.effort = 0
        self._size = size
        self._total_count = total_count
        self._population = population
        self._crossover = TUNE["pcross"] if settings.crossover is None else settings.crossover
        self._mutation = TUNE["pcrew"] if settings.mutation is None else settings.mutation
        self._rng = random.Random(settings.seed)
        self._turn = 0
        self._beams, self._others = _Record(), _Record()
        self._prices: Floats | None = None

    def recipe(self, totals: list[int]) -> Recipe:
        """Return the next child's recipe. The totals take turns, and each starts with a beam."""
        rng, first_round = self._rng, self._turn < len(totals)
        workers = totals[self._turn % len(totals)]
        self._turn += 1
        # Children get more effort as the search goes on: early plans come fast, late ones are thorough.
        least, earned = TUNE["e0"] * self._size, self.effort / max(len(totals), 8)
        local = min(TUNE["emax"] * self._size, least + earned / TUNE["egrow"])
        wide = least + earned / TUNE["bgrow"]
        share = self._beam_share()
        kind: Kind = "cross" if rng.random() < self._crossover else "reheat"
        if first_round or rng.random() < share * local / (share * local + (1 - share) * wide):
            kind = "beam"
        source, explore = workers, self._total_count > 1 and not first_round
        if explore and rng.random() < TUNE["hand"]:
            source += rng.choice((-2, -1, -1, 1, 1, 2))
        parent = self._population.tournament(source, rng)
        recipe = Recipe(
            kind=kind,
            parent=parent,
            mate=self._population.tournament(workers + rng.choice((-1, 0, 0, 1)), rng),
            prices=self._prices if parent.prices is None else parent.prices,
            workers=workers,
            new_crews=parent.workers != workers or (not first_round and rng.random() < self._mutation),
            effort=int(wide if kind == "beam" else local),
            seed=rng.getrandbits(62),
        )
        self.effort += recipe.effort
        return recipe

    def learn(self, recipe: Recipe, child: Individual, gain: float) -> None:
        """Note by what fraction the child beat the best of its total."""
        record = self._beams if recipe.kind == "beam" else self._others
        memory = 1 - TUNE["mem"] / max(self._total_count, 8)
        record.gain = record.gain * memory + gain**0.5
        record.effort = record.effort * memory + recipe.effort
        if child.prices is not None:
            self._prices = child.prices

    def _beam_share(self) -> float:
        if TUNE["pbeam"] >= 0: return TUNE["pbeam"]
        beams, others = (record.gain / record.effort + 1e-15 for record in (self._beams, self._others))
        return min(0.9, max(TUNE["bmin"], beams / (beams + others)))

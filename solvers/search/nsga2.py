"""The default method: generations of NSGA-II whose children are made by compiled search on all cores."""

import threading
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import TypeVar

import numpy as np

from solvers.crews import CrewRules, workers_of
from solvers.plan import Plan
from solvers.run import Run
from solvers.search.breeder import Breeder
from solvers.search.chromosome import Individual
from solvers.search.finish import Finisher
from solvers.search.population import Population
from solvers.search.problem import encode
from solvers.search.seeds import first_population
from solvers.search.workshop import Recipe, Workshop

_Result = TypeVar("_Result")
_MOST_TOTALS = 120
_FRONT_CELLS = 2_000_000  # operations in all plans of a front
_POPULATION_CELLS = 8_000_000
_PATIENCE = 10_000  # least effort without a gain before giving up, per operation squared
_STUCK = 60_000  # least effort without a gain before a new population, per operation and total
_GENERATION_SIZE = 8
_GENERATIONS_AT_ONCE = 2  # so that no thread waits for the slowest child of a generation


class Search:
    def __init__(self, run: Run, rules: CrewRules, fewest: tuple[int, ...]) -> None:
        self._run = run
        self._problem = problem = encode(run.shop, rules.domains)
        self._fewest = np.array(fewest, dtype=np.int64)
        self._halt = np.zeros(1, dtype=np.int64)
        self._finisher = Finisher(run.shop, problem, self._halt)
        self._workshops = threading.local()
        size, least = max(1, problem.size), workers_of(fewest)
        count = min(run.most_workers - least + 1, _MOST_TOTALS, _FRONT_CELLS // size)
        self._totals: list[int] = np.linspace(least, run.most_workers, count).round().astype(int).tolist()
        usual = max(20, 6 * count)
        self._population_size = min(run.settings.population or usual, _POPULATION_CELLS // size)
        self._rng = np.random.default_rng(run.settings.seed % (1 << 64))
        self._effort = 0
        self._last_gain = 0  # the effort by then
        self._deadline = 0.0
        self._start_afresh()

    def seed(self) -> None:
        """Offer a first whole front. The first plan is made even if time is up."""
        if not self._problem.size:
            self._run.offer(self._finisher.past_only(self._fewest))
            return
        each = int(np.clip(self._population_size // (2 * len(self._totals)), 3, 24))
        workshop = Workshop(self._problem, self._halt)
        for individual in first_population(workshop, self._fewest, self._totals, each, self._rng):
            self._admit(individual)
            if self._run.poll():
                break

    def evolve(self, until: float, patience: float = 1.0) -> bool:
        """Search until that second of the run at the latest. Return whether it ended by itself."""
        with self._threads(until) as pool:
            return not self._problem.size or self._generations(pool, patience)

    def tidy(self, until: float) -> None:
        """Among equally good plans, seek those closest to the baseline or else those that end sooner."""
        front = self._run.front().plans if self._problem.size else ()
        effort = 100_000 + self._effort // (100 * max(1, len(front)))
        with self._threads(until) as pool:
            for future in [pool.submit(self._tidied, plan, effort) for plan in reversed(front)]:
                if plan := self._await(future):
                    self._run.offer(plan)

    def missed_pins(self) -> list[int]:
        """Return the operations whose pinned start the best attempt does not keep."""
        best = self._population.best(self._run.most_workers)
        return self._finisher.missed_pins(best) if best else []

    def _start_afresh(self) -> None:
        self._population = Population(self._population_size)
        seed = int(self._rng.integers(1 << 62))
        self._breeder = Breeder(
            self._problem.size, len(self._totals), self._run.settings, self._population, seed
        )

    @contextmanager
    def _threads(self, until: float) -> Iterator[ThreadPoolExecutor]:
        self._halt[0], self._deadline = 0, until
        with ThreadPoolExecutor(self._run.settings.thread_count) as pool:
            try:
                yield pool
            finally:
                self._halt[0] = 1

    def _tidied(self, plan: Plan, effort: int) -> Plan | None:
        if self._halt[0]:
            return None
        finisher = Finisher(self._run.shop, self._problem, self._halt)
        # The plan may be the prover's; the population's best may be as good and a better start.
        starts = [finisher.individual(plan), self._population.best(plan.workers)]
        return finisher.tidied(min(filter(None, starts), key=lambda each: each.score), effort)

    def _generations(self, pool: ThreadPoolExecutor, patience: float) -> bool:
        limit, made = self._run.settings.generations, 0
        under_way: deque[list[tuple[Recipe, Future[Individual | None]]]] = deque()
        while not self._halt[0]:
            totals = self._open_totals()
            if not totals or (limit is None and self._has_settled(patience)):
                return True
            if self._is_stuck(len(totals)):  # the run keeps the best plans
                while under_way:
                    self._absorb(under_way.popleft())
                self._start_afresh()
                self.seed()
            while len(under_way) < _GENERATIONS_AT_ONCE and made != limit:
                recipes = [self._breeder.recipe(totals) for _ in range(_GENERATION_SIZE)]
                under_way.append([(recipe, pool.submit(self._make, recipe)) for recipe in recipes])
                made += 1
            if not under_way:
                return True
            self._absorb(under_way.popleft())
            self._population.select()
        for generation in under_way:
            self._absorb(generation)
        return False

    def _absorb(self, generation: list[tuple[Recipe, Future[Individual | None]]]) -> None:
        for recipe, future in generation:
            self._effort += recipe.effort
            if child := self._await(future):
                self._breeder.learn(recipe, child, self._admit(child))

    def _make(self, recipe: Recipe) -> Individual | None:
        if not hasattr(self._workshops, "own"):
            self._workshops.own = Workshop(self._problem, self._halt)
        return self._workshops.own.make(recipe)

    def _await(self, future: Future[_Result]) -> _Result:
        while True:
            if self._run.poll() or self._run.elapsed >= self._deadline:
                self._halt[0] = 1
            if future.done() or wait([future], timeout=0.01).done:
                return future.result()

    def _admit(self, child: Individual) -> float:
        """Return the fraction by which the child beats all with no more workers."""
        best = self._population.best(child.workers)
        self._population.admit(child)
        if (
            best
            and best.score <= child.score
            and (best.workers == child.workers or best.score[:2] < child.score[:2])
        ):
            return 0.0
        if not child.score.off_pins:
            known = self._run.best(child.workers)
            self._run.offer(self._finisher.plan(child))
            if (kept := self._run.best(child.workers)) and (known is None or kept.cost < known.cost):
                self._last_gain = self._effort
        return max(0.0, 1 - child.score.cost / max(1.0, best.score.cost)) if best else 0.0

    def _open_totals(self) -> list[int]:
        run = self._run
        # Bounds may depend on the clock, and a set number of generations must not.
        trust_bounds = run.settings.generations is None
        done = {total.workers for total in run.totals() if total.cost == 0 or (trust_bounds and total.proven)}
        totals = self._totals
        if run.settings.only_best and (best := run.best(run.most_workers)):
            fewer = [total for total in totals if total < best.workers]
            totals = totals[-1:] * 6 + fewer[-2:]
        return [total for total in totals if total not in done]

    def _has_settled(self, patience: float) -> bool:
        floor = patience * _PATIENCE * max(6, self._problem.size) ** 2 * len(self._totals) ** 0.5
        return self._effort - self._last_gain > max(floor, self._last_gain)

    def _is_stuck(self, open_count: int) -> bool:
        effort, last_gain = self._breeder.effort, self._breeder.last_gain
        return effort - last_gain > max(_STUCK * self._problem.size * open_count, last_gain)

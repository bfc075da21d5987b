"""NSGA-II as section 3 of Tutumlu & Saraç (2025) gives it, for comparison."""

import random

import numpy as np
from deap import tools

from solvers.crews import CrewRules, workers_of
from solvers.front import Ending
from solvers.run import Run
from solvers.search.chromosome import Individual, job_based_crossover, order_by_jobs
from solvers.search.finish import Finisher
from solvers.search.problem import NEVER, Nodes, encode, least_times
from solvers.search.workshop import Workshop
from solvers.jit import Ints

POPULATION, GENERATIONS, CROSSOVER, MUTATION = 200, 1000, 0.8, 0.03
_Rows = tuple[Nodes, Nodes, Ints]


class PaperSearch:
    """The paper knows no missing times and no limit on workers. A child whose crews leave an operation
    without a machine takes its parent's crews; an operation whose machine cannot do it takes the fastest.
    """

    def __init__(self, run: Run, rules: CrewRules, fewest: tuple[int, ...]) -> None:
        self._run = run
        self._problem = encode(run.shop, rules.domains)
        self._domains = [sorted(domain) for domain in rules.domains]
        self._fewest = np.array(fewest, dtype=np.int64)
        never = np.zeros(1, dtype=np.int64)
        self._workshop = Workshop(self._problem, never)
        self._finisher = Finisher(run.shop, self._problem, never)
        self._rng = np.random.default_rng(run.settings.seed % (1 << 64))
        self._best: dict[int, tuple[float, ...]] = {}

    def search(self) -> bool:
        """Merge the runs; return whether they all came to their end."""
        if not self._problem.size:
            self._run.offer(self._finisher.past_only(self._fewest))
            return True
        if self._run.settings.max_workers is not None:
            self._evaluate(self._random_rows()[:2] + (self._fewest,), self._fewest)
        return all(self._one_run() for _ in range(self._run.settings.runs))

    def _one_run(self) -> bool:
        settings = self._run.settings
        size = settings.population or POPULATION
        population: list[Individual] = []
        for _ in range(size):
            population.append(self._evaluate(self._random_rows(), self._fewest))
            if self._run.poll():
                return False
        population = tools.selNSGA2(population, size, nd="log")
        for _ in range(settings.generations or GENERATIONS):
            children: list[Individual] = []
            while len(children) < size:
                children += self._breed(self._tournament(population), self._tournament(population))
                if self._run.poll():
                    return False
            population = tools.selNSGA2(population + children[:size], size, nd="log")
        return True

    def _random_rows(self) -> _Rows:
        problem, rng = self._problem, self._rng
        order = order_by_jobs(rng.permutation(problem.job[: problem.size]))
        options = rng.integers(problem.first_option[:-1], problem.first_option[1:]).astype(np.uint32)
        return order, options, np.array([rng.choice(domain) for domain in self._domains], dtype=np.int64)

    def _tournament(self, population: list[Individual]) -> Individual:
        one, two = (population[int(draw * len(population))] for draw in self._rng.random(2))
        if one.fitness.dominates(two.fitness) or two.fitness.dominates(one.fitness):
            return one if one.fitness.dominates(two.fitness) else two
        return max(one, two, key=lambda each: each.fitness.crowding_dist)

    def _breed(self, first: Individual, second: Individual) -> list[Individual]:
        settings, problem, rng = self._run.settings, self._problem, self._rng
        crossed = rng.random() < (CROSSOVER if settings.crossover is None else settings.crossover)
        kept, cut = rng.random(len(problem.due)) < 0.5, rng.integers(1, max(2, problem.machine_count))
        children = []
        for parent, mate, jobs in ((first, second, kept), (second, first, ~kept)):
            rows = parent.order, parent.options, parent.crews
            if crossed:
                crews = np.concatenate((parent.crews[:cut], mate.crews[cut:]))
                rows = (*job_based_crossover(problem, parent, mate, jobs), crews)
            if rng.random() < (MUTATION if settings.mutation is None else settings.mutation):
                rows = self._mutated(*rows)
            children.append(self._evaluate(rows, parent.crews))
        return children

    def _mutated(self, order: Nodes, options: Nodes, crews: Ints) -> _Rows:
        problem, rng = self._problem, self._rng
        jobs, places = problem.job[order], rng.integers(problem.size, size=2)
        jobs[places] = jobs[places[::-1]]
        order, options, crews = order_by_jobs(jobs), options.copy(), crews.copy()
        for node in order[places]:
            options[node] = rng.integers(*problem.first_option[node : node + 2])
        machine = rng.integers(problem.machine_count)
        crews[machine] = rng.choice(self._domains[machine])
        return order, options, crews

    def _evaluate(self, rows: _Rows, fallback: Ints) -> Individual:
        order, options, crews = rows
        if least_times(self._problem, crews).max() == NEVER:
            crews = fallback
        child = self._workshop.improve(order, options, crews)
        if not child.score.off_pins and child.score < self._best.get(child.workers, (np.inf,)):
            self._best[child.workers] = child.score
            self._run.offer(self._finisher.plan(child))
        return child

"""What both models share: crews, time windows, the objective, and the way back to whole ticks."""

from abc import ABC, abstractmethod
from collections.abc import Iterator

import mip

from solvers.exact.messages import Question, Timetable
from solvers.proof.remaining import Remaining
from solvers.shop import Mode

SPAN = 100_000  # the model's unit of time makes the whole plan about this long, whatever the shop's unit


class Formulation(ABC):
    """A model of the plans that have at most the question's workers and are no worse than its start."""

    def __init__(self, question: Question) -> None:
        self.shop = shop = question.shop
        self.left = left = Remaining(shop)
        self.model = mip.Model(solver_name=mip.CBC)
        spare = question.workers - sum(max(0, min(machine.crews)) for machine in shop.machines)
        self.modes = [
            [mode for mode in modes if mode.crew - max(0, min(shop.machines[mode.machine].crews)) <= spare]
            for modes in left.modes
        ]
        self.operations = [operation for route in left.routes for operation in route]
        self.shortest = [min((mode.duration for mode in modes), default=0) for modes in self.modes]
        self.earliest_start = self._earliest_starts()
        self.latest_end = self._latest_ends(question.start_cost)
        for operation in self.operations:
            room = self.latest_end[operation] - self.earliest_start[operation]
            self.modes[operation] = [mode for mode in self.modes[operation] if mode.duration <= room]
        self.unit = max(left.step, *self.latest_end.values(), *left.ready) / SPAN
        self.weight_unit = max(1, *(job.weight for job in shop.jobs)) if shop.objective == "tardiness" else 1
        self.crew = [
            {crew: self.model.add_var(var_type=mip.BINARY) for crew in machine.crews}
            for machine in shop.machines
        ]
        for choice in self.crew:
            self.model += mip.xsum(choice.values()) == 1  # Eq. 15
        workers = mip.xsum(max(0, crew) * taken for choice in self.crew for crew, taken in choice.items())
        self.model += workers <= question.workers  # Eq. 2 as the ε-constraint
        self.makespan = self.model.add_var()
        self.add_operations()
        self._add_objective()

    @abstractmethod
    def add_operations(self) -> None:
        """Add the variables and constraints of the operations."""

    @abstractmethod
    def ends(self, operation: int) -> list[mip.LinExpr]:
        """Return expressions whose largest value is the operation's end."""

    @abstractmethod
    def choices(self, timetable: Timetable) -> Iterator[mip.Var]:
        """Yield the operations' binary variables that are 1 in this plan."""

    @abstractmethod
    def placement(self, operation: int) -> tuple[int, float]:
        """Return the solution's machine for the operation, and a time that orders it there."""

    def start_from(self, timetable: Timetable) -> None:
        crews = (choice[crew] for choice, crew in zip(self.crew, timetable.crews, strict=True))
        self.model.start = [(variable, 1.0) for variable in (*crews, *self.choices(timetable))]

    def mode_on(self, operation: int, machine: int, crews: list[int]) -> Mode:
        return next(mode for mode in self.modes[operation] if mode[:2] == (machine, crews[machine]))

    def timetable(self) -> Timetable | None:
        """Time the solution's choices again in whole ticks; None if they held only within tolerances."""
        left = self.left
        crews = [max(choice, key=lambda crew: choice[crew].x) for choice in self.crew]
        placements = {operation: self.placement(operation) for operation in self.operations}
        placed, ready, free = dict(left.started), list(left.ready), list(left.free)
        routes = [list(route) for route in left.routes]
        while any(routes):
            operation = min(filter(None, routes), key=lambda route: placements[route[0]][1]).pop(0)
            job, machine = self.shop.job_of[operation], placements[operation][0]
            duration = self.mode_on(operation, machine, crews).duration
            earliest = max(ready[job], free[machine]) if duration else ready[job]
            start = left.pinned_starts.get(operation, earliest)
            if start < earliest:
                return None
            ready[job] = start + duration
            if duration:
                free[machine] = ready[job]
            placed[operation] = machine, start, ready[job]
        machines, starts, ends = zip(*(placed[operation] for operation in sorted(placed)), strict=True)
        return Timetable(crews, list(machines), list(starts), list(ends))

    def _earliest_starts(self) -> dict[int, int]:
        starts = {}
        for route, moment in zip(self.left.routes, self.left.ready, strict=True):
            for operation in route:
                starts[operation] = moment = max(moment, self.left.pinned_starts.get(operation, moment))
                moment += self.shortest[operation]
        return starts

    def _latest_ends(self, cost: int | None) -> dict[int, int]:
        """Narrow windows give small big-M values, which CBC needs both for speed and for accuracy."""
        shop, left = self.shop, self.left
        last = left.latest_end if shop.horizon is None else min(left.latest_end, shop.horizon)
        finishes = [
            self.earliest_start[route[-1]] + self.shortest[route[-1]] if route else ready
            for route, ready in zip(left.routes, left.ready, strict=True)
        ]
        unavoidable = [
            0 if job.due is None else job.weight * max(0, finish - job.due)
            for job, finish in zip(shop.jobs, finishes, strict=True)
        ]
        ends = {}
        for job, route, own in zip(shop.jobs, left.routes, unavoidable, strict=True):
            moment = last
            if cost is not None and shop.objective == "makespan":
                moment = min(last, cost)
            elif cost is not None and job.due is not None and job.weight:
                moment = min(last, job.due + (cost - sum(unavoidable) + own) // job.weight)
            for operation in reversed(route):
                ends[operation] = moment
                moment -= self.shortest[operation]
                moment = min(moment, left.pinned_starts.get(operation, moment))
        return ends

    def _add_objective(self) -> None:
        """Eqs. 1 and 14, with weights; or the makespan."""
        model, left = self.model, self.left
        terms = []
        for job, route, ready in zip(self.shop.jobs, left.routes, left.ready, strict=True):
            ends = self.ends(route[-1]) if route else [ready / self.unit]
            if self.shop.objective == "makespan":
                for end in ends:
                    model += self.makespan >= end
            elif job.due is not None:
                tardiness = model.add_var()
                terms.append(job.weight / self.weight_unit * tardiness)
                for end in ends:
                    model += tardiness >= end - job.due / self.unit
        model.objective = mip.minimize(mip.xsum(terms or [self.makespan]))

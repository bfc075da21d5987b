"""The shop as the solvers see it.

Times are ticks: thousandths of the shop's unit, in working time from the plan's start.
Operations are numbered through the whole shop, job by job, in route order.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate
from typing import Literal, NamedTuple

TICKS = 1000
CLOSED = -1  # the crew of a machine that stays closed; a crew of 0 runs unattended
NO_FAMILY = -1

MAX_OPERATIONS = 20_000
MAX_MACHINES = 200
MAX_CREW = 20

Objective = Literal["tardiness", "makespan"]


class Mode(NamedTuple):
    """One way to do an operation. A duration of 0 needs no free machine and no changeover."""

    machine: int
    crew: int
    duration: int


class Pin(NamedTuple):
    """Fixes an operation's machine and, optionally, its start.

    With an end, the operation is done or running: it lasts from start to end whatever the crew
    and the down periods, and needs no mode and no changeover. Such operations lead their route.
    """

    machine: int
    start: int | None = None
    end: int | None = None


@dataclass(frozen=True, slots=True)
class Operation:
    modes: tuple[Mode, ...]
    pin: Pin | None = None


@dataclass(frozen=True, slots=True)
class Job:
    name: str
    operations: tuple[Operation, ...]
    due: int | None = None  # negative when the job is overdue at the plan's start
    weight: int = 1
    release: int = 0
    family: int = NO_FAMILY


@dataclass(frozen=True, slots=True)
class Machine:
    """A machine takes one of its `crews` for the whole plan; CLOSED may be among them.

    Work and changeovers pause over `down`: sorted, disjoint (from, to) pairs. Work never starts
    inside one. `changeovers` maps (family before, family after) to the working time needed
    between two operations that follow each other here; the first operation needs none.
    """

    name: str
    crews: tuple[int, ...]
    down: tuple[tuple[int, int], ...] = ()
    changeovers: Mapping[tuple[int, int], int] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Baseline:
    """An earlier plan to stay close to. Machine -1 marks a new operation, crew None a new machine."""

    crews: Sequence[int | None]
    machines: Sequence[int]
    starts: Sequence[int]


@dataclass(frozen=True)
class Shop:
    """Before `now` nothing starts but what is done or running, and no changeover to an
    operation without a pinned start. Down periods are known up to `horizon`; no plan ends later.
    """

    jobs: tuple[Job, ...]
    machines: tuple[Machine, ...]
    objective: Objective = "tardiness"
    weight_scale: int = 1  # the whole-number weight that stands for the user's weight 1
    now: int = 0
    horizon: int | None = None
    baseline: Baseline | None = None

    @cached_property
    def operations(self) -> tuple[Operation, ...]:
        return tuple(operation for job in self.jobs for operation in job.operations)

    @cached_property
    def first_operation(self) -> tuple[int, ...]:
        """The number of each job's first operation, then the count of all operations."""
        return (0, *accumulate(len(job.operations) for job in self.jobs))

    @cached_property
    def job_of(self) -> tuple[int, ...]:
        return tuple(index for index, job in enumerate(self.jobs) for _ in job.operations)

    def describe(self, operation: int) -> str:
        """Name an operation for a message."""
        job = self.job_of[operation]
        return f"job {self.jobs[job].name}, operation {operation - self.first_operation[job] + 1}"

    def tardiness_in_units(self, tardiness: int) -> float:
        return tardiness / (TICKS * self.weight_scale)

    def cost_in_units(self, cost: int) -> float:
        return cost / TICKS if self.objective == "makespan" else self.tardiness_in_units(cost)

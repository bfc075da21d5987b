"""Everything the user owns, as immutable values. Parts refer to each other by name."""

from __future__ import annotations

from dataclasses import dataclass, replace
from datetime import date, datetime
from typing import Literal

from solvers.front import Front
from solvers.plan import Plan
from solvers.shop import Objective

Unit = Literal["", "s", "min", "h", "d"]  # "" where the user has not said

# Text in a number's or a date's place is what the user typed and we could not read.
# It is kept, and marked as a fault.
Entry = float | str
# Working time from the plan's start in the shop's unit or, with a calendar, local wall-clock time.
Moment = float | datetime
# A day without a time: the end of its work for a due date or an end, its start otherwise.
When = float | datetime | date | str


@dataclass(frozen=True, slots=True)
class Option:
    """A machine that can do a step. Duration = `fixed` + quantity × the crew's time."""

    machine: str
    times: tuple[tuple[int, Entry], ...] = ()  # (crew, time), smallest crew first
    fixed: Entry | None = None


@dataclass(frozen=True, slots=True)
class Step:
    """An operation of a route."""

    options: tuple[Option, ...] = ()
    name: str = ""


@dataclass(frozen=True, slots=True)
class Route:
    """A product's operations. In a shop without products each job has a route of its own name."""

    name: str
    steps: tuple[Step, ...] = ()


@dataclass(frozen=True, slots=True)
class Job:
    name: str
    route: str
    due: When | None = None
    weight: Entry = 1.0
    release: When | None = None
    quantity: Entry = 1.0
    family: str = ""  # for changeovers; blank means the route's name


@dataclass(frozen=True, slots=True)
class Shift:
    """Weekly working hours, in minutes after midnight. An end at or before the start is on the next day."""

    days: tuple[int, ...]  # on which it starts; Monday is 0
    start: int
    end: int
    breaks: tuple[tuple[int, int], ...] = ()
    name: str = ""


@dataclass(frozen=True, slots=True)
class Downtime:
    start: When
    end: When
    reason: str = ""


@dataclass(frozen=True, slots=True)
class Machine:
    name: str
    min_crew: int | str | None = None
    max_crew: int | str | None = None
    may_close: bool = False
    pinned_crew: int | None = None  # solvers.shop.CLOSED pins it closed
    shifts: tuple[Shift, ...] = ()  # none: the shop's
    down: tuple[Downtime, ...] = ()


@dataclass(frozen=True, slots=True)
class Changeover:
    """A blank machine or family means any, and the most specific row counts.

    A change within one family takes no time unless a row names that family on both sides.
    """

    machine: str
    from_family: str
    to_family: str
    time: Entry


@dataclass(frozen=True, slots=True)
class Calendar:
    start: datetime
    shifts: tuple[Shift, ...] = ()  # none: round the clock
    holidays: tuple[date, ...] = ()


@dataclass(frozen=True, slots=True)
class Costs:
    worker: float = 0.0  # for the whole plan
    lateness: float = 0.0  # per unit of the objective
    currency: str = ""


@dataclass(frozen=True, slots=True)
class Pin:
    job: str
    step: int  # place in the route, from 0
    machine: str
    start: Moment | None = None


@dataclass(frozen=True, slots=True)
class Started:
    """Work that is done, or running and expected to end at `end`.

    Running work pauses over any down period of its machine that `end` does not allow for yet.
    """

    job: str
    step: int
    machine: str
    start: Moment
    end: Moment
    done: bool = True
    allows_for: tuple[Downtime, ...] | None = None  # None: whatever down periods there are


@dataclass(frozen=True, slots=True)
class Result:
    """A front and the inputs that it was made from."""

    source: Project
    method: str  # one of solvers.settings.METHODS, or "by hand"
    front: Front
    chosen_workers: int
    name: str = ""  # of a kept plan

    @property
    def chosen(self) -> Plan:
        return self.front.within(self.chosen_workers) or self.front.plans[0]


@dataclass(frozen=True, kw_only=True)
class Project:
    title: str = ""
    unit: Unit = ""
    objective: Objective | None = None  # None: makespan where no job has a due date
    jobs: tuple[Job, ...] = ()
    routes: tuple[Route, ...] = ()
    machines: tuple[Machine, ...] = ()
    changeovers: tuple[Changeover, ...] = ()
    calendar: Calendar | None = None
    costs: Costs | None = None
    pins: tuple[Pin, ...] = ()
    started: tuple[Started, ...] = ()
    now: Moment | None = None  # the moment to replan from
    max_workers: int | None = None  # the people on hand; no plan may need more
    results: tuple[Result, ...] = ()  # the current one first, then the latest of each other method
    kept: tuple[Result, ...] = ()  # named, with one plan each

    def inputs(self) -> Project:
        """Return only what a plan depends on."""
        return replace(self, title="", costs=None, results=(), kept=())

    def is_current(self, result: Result) -> bool:
        return result.source == self.inputs()

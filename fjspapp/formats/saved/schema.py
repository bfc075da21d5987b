"""Format 1 of the project file. It is apart from the model so that the model can change.

Add a field only with a default. Any other change needs a new format and a reader for the old one.
"""

from datetime import date, datetime
from typing import Annotated, Literal

from msgspec import Meta, Struct

FORMAT = 1
KIND = "Shop Planner project"

Index = Annotated[int, Meta(ge=0)]
Minute = Annotated[int, Meta(ge=0, le=2880)]
Weekday = Annotated[int, Meta(ge=0, le=6)]


class Record(Struct, omit_defaults=True, forbid_unknown_fields=True):
    """A misspelt key is damage: skipping it would lose its value silently."""


class Unread(Record):
    """What the user typed in a date's place, where it could not be read."""

    text: str


Entry = float | str
When = float | str | Unread  # a string is an ISO date, or date and time


class Option(Record):
    machine: str
    times: tuple[tuple[int, Entry], ...] = ()
    fixed: Entry | None = None


class Step(Record):
    options: tuple[Option, ...] = ()
    name: str = ""


class Route(Record):
    name: str
    steps: tuple[Step, ...] = ()


class Job(Record):
    name: str
    route: str
    due: When | None = None
    weight: Entry = 1.0
    release: When | None = None
    quantity: Entry = 1.0
    family: str = ""


class Shift(Record):
    days: tuple[Weekday, ...]
    start: Minute
    end: Minute
    breaks: tuple[tuple[Minute, Minute], ...] = ()
    name: str = ""


class Downtime(Record):
    start: When
    end: When
    reason: str = ""


class Machine(Record):
    name: str
    min_crew: int | str | None = None
    max_crew: int | str | None = None
    may_close: bool = False
    pinned_crew: int | None = None
    shifts: tuple[Shift, ...] = ()
    down: tuple[Downtime, ...] = ()


class Changeover(Record):
    machine: str
    from_family: str
    to_family: str
    time: Entry


class Calendar(Record):
    start: Annotated[datetime, Meta(tz=False)]
    shifts: tuple[Shift, ...] = ()
    holidays: tuple[date, ...] = ()


class Costs(Record):
    worker: float = 0.0
    lateness: float = 0.0
    currency: str = ""


class Pin(Record):
    job: str
    step: Index
    machine: str
    start: float | str | None = None


class Started(Record):
    job: str
    step: Index
    machine: str
    start: float | str
    end: float | str
    done: bool = True
    allows_for: tuple[Downtime, ...] | None = None


class Shop(Record):
    title: str = ""
    unit: Literal["", "s", "min", "h", "d"] = ""
    objective: Literal["tardiness", "makespan"] | None = None
    jobs: tuple[Job, ...] = ()
    routes: tuple[Route, ...] = ()
    machines: tuple[Machine, ...] = ()
    changeovers: tuple[Changeover, ...] = ()
    calendar: Calendar | None = None
    costs: Costs | None = None
    pins: tuple[Pin, ...] = ()
    started: tuple[Started, ...] = ()
    now: float | str | None = None
    max_workers: int | None = None


class Plan(Record):
    crews: tuple[int, ...]
    workers: int
    tardiness: int
    makespan: int
    cost: int
    operations: bytes  # see plans.py
    lower_bound: int | None = None


class Result(Record):
    method: str
    chosen_workers: int
    plans: tuple[Plan, ...]
    totals: tuple[tuple[int, int | None, int | None], ...]  # workers, cost, lower bound
    ending: Literal["proven", "settled", "finished", "time limit", "stopped"]
    seconds: float
    checksum: int  # of the shop that it was made from: a proof holds for that shop only
    earlier_shop: Index | None = None  # None: made from the shop as it is
    name: str = ""


class Header(Struct):
    kind: str = ""
    format: int = 0


class File(Record):
    kind: str
    format: int
    shop: Shop
    earlier_shops: tuple[Shop, ...] = ()
    results: tuple[Result, ...] = ()
    kept: tuple[Result, ...] = ()

"""Rounding times, and converting all of a project's times to another unit."""

from dataclasses import replace
from typing import Any

from fjspapp.project.model import Downtime, Option, Project, Route, Step
from solvers.shop import TICKS


def rounded_time(time: float, decimals: int = 3) -> float:
    """A time of 0 needs no machine at all, so rounding never produces one."""
    return round(time, decimals) or round(time, 3) or (1 / TICKS if time > 0 else time)


def scaled(project: Project, factor: float) -> Project:
    """Multiply every length of time by `factor`. Dates and unread text stay as they are."""

    def time(value: Any) -> Any:
        return rounded_time(value * factor) if isinstance(value, int | float) else value

    def periods(down: tuple[Downtime, ...]) -> tuple[Downtime, ...]:
        return tuple(replace(period, start=time(period.start), end=time(period.end)) for period in down)

    def step(old: Step) -> Step:
        options = (
            Option(option.machine, tuple((crew, time(t)) for crew, t in option.times), time(option.fixed))
            for option in old.options
        )
        return Step(tuple(options), old.name)

    return replace(
        project,
        jobs=tuple(replace(job, due=time(job.due), release=time(job.release)) for job in project.jobs),
        routes=tuple(Route(route.name, tuple(map(step, route.steps))) for route in project.routes),
        machines=tuple(replace(machine, down=periods(machine.down)) for machine in project.machines),
        changeovers=tuple(replace(row, time=time(row.time)) for row in project.changeovers),
        costs=project.costs and replace(project.costs, lateness=project.costs.lateness / factor),
        pins=tuple(replace(pin, start=time(pin.start)) for pin in project.pins),
        started=tuple(
            replace(
                work,
                start=time(work.start),
                end=time(work.end),
                allows_for=work.allows_for and periods(work.allows_for),
            )
            for work in project.started
        ),
        now=time(project.now),
    )

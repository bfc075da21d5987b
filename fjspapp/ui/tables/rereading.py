"""Reads again the cells that could not be read for want of a time unit or a calendar."""

from dataclasses import replace
from typing import Any

from fjspapp.project.edits.units import rounded_time
from fjspapp.project.model import Downtime, Option, Project, Route
from fjspapp.ui.tables.kinds import DURATION, WHEN, Kind, Spelling


def reread(project: Project) -> Project:
    """Return the project with "4 h" or "Friday" as values, where its unit and calendar now give them one."""
    spelling = Spelling.local(project)

    def read(value: Any, kind: Kind = DURATION) -> Any:
        if not value or not isinstance(value, str):
            return value
        try:
            found = kind.read(value, spelling)
        except ValueError:
            return value
        return rounded_time(found) if isinstance(found, float) else found

    def option(old: Option) -> Option:
        return replace(old, times=tuple((crew, read(t)) for crew, t in old.times), fixed=read(old.fixed))

    def route(old: Route) -> Route:
        new = replace(old, steps=tuple(replace(s, options=tuple(map(option, s.options))) for s in old.steps))
        return old if new == old else new  # what is known of a route is kept by its identity

    def period(old: Downtime) -> Downtime:
        return replace(old, start=read(old.start, WHEN), end=read(old.end, WHEN))

    return replace(
        project,
        jobs=tuple(replace(j, due=read(j.due, WHEN), release=read(j.release, WHEN)) for j in project.jobs),
        routes=tuple(map(route, project.routes)),
        machines=tuple(replace(m, down=tuple(map(period, m.down))) for m in project.machines),
        changeovers=tuple(replace(row, time=read(row.time)) for row in project.changeovers),
    )

"""Renames, carried through to everything that refers to the name. Each takes {old name: new name}."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from fjspapp.project.model import Project, Route


def own_routes(project: Project) -> set[str]:
    """Return the names of jobs that have a route of their own name, which no other job uses."""
    users = Counter(job.route for job in project.jobs)
    return {job.name for job in project.jobs if job.route == job.name and users[job.route] == 1}


def rename_jobs(project: Project, names: Mapping[str, str]) -> Project:
    """A job's own route follows its name, unless a product already has the new one."""
    if not names:
        return project
    owners, taken = own_routes(project), {route.name for route in project.routes}
    routes = {old: new for old, new in names.items() if old in owners and new not in taken}
    return _rename_routes(_rename_jobs(project, names), routes)


def rename_routes(project: Project, names: Mapping[str, str], *, with_owners: bool = True) -> Project:
    owners = own_routes(project) if with_owners and names else set()
    jobs = {old: new for old, new in names.items() if old in owners}
    return _rename_routes(_rename_jobs(project, jobs), names)


def rename_machines(project: Project, names: Mapping[str, str]) -> Project:
    if not names:
        return project
    return replace(
        project,
        machines=_renamed(project.machines, "name", names),
        routes=tuple(_route_on(route, names) for route in project.routes),
        changeovers=_renamed(project.changeovers, "machine", names),
        pins=_renamed(project.pins, "machine", names),
        started=_renamed(project.started, "machine", names),
    )


def rename_families(project: Project, names: Mapping[str, str]) -> Project:
    changeovers = _renamed(_renamed(project.changeovers, "from_family", names), "to_family", names)
    return replace(project, jobs=_renamed(project.jobs, "family", names), changeovers=changeovers)


def _rename_jobs(project: Project, names: Mapping[str, str]) -> Project:
    return replace(
        project,
        jobs=_renamed(project.jobs, "name", names),
        pins=_renamed(project.pins, "job", names),
        started=_renamed(project.started, "job", names),
    )


def _rename_routes(project: Project, names: Mapping[str, str]) -> Project:
    project = replace(
        project, routes=_renamed(project.routes, "name", names), jobs=_renamed(project.jobs, "route", names)
    )
    # A route's name is the family of its jobs that name none.
    stand_for_family = {job.route for job in project.jobs if not job.family} if names else set()
    return rename_families(project, {old: new for old, new in names.items() if new in stand_for_family})


def _route_on(route: Route, names: Mapping[str, str]) -> Route:
    steps = tuple(
        replace(step, options=_renamed(step.options, "machine", names))
        if any(option.machine in names for option in step.options)
        else step
        for step in route.steps
    )
    return route if steps == route.steps else replace(route, steps=steps)


def _renamed(items: tuple[Any, ...], field: str, names: Mapping[str, str]) -> tuple[Any, ...]:
    if not names:
        return items
    return tuple(
        replace(item, **{field: names[getattr(item, field)]}) if getattr(item, field) in names else item
        for item in items
    )

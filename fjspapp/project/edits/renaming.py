"""Renames, carried through to everything that refers to the name. Each takes {old name: new name}."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from fjspapp.project.model import Project, Result, Route


def own_routes(project: Project) -> set[str]:
    """Return the names of jobs that have a route of their own name, which no other job uses."""
    users = Counter(job.route for job in project.jobs)
    return {job.name for job in project.jobs if job.route == job.name and users[job.route] == 1}


def rename_jobs(project: Project, names: Mapping[str, str]) -> Project:
    """A job's own route follows its name, unless a product already has the new one."""
    return _with_plans(project, names, _rename_jobs_and_own_routes)


def rename_routes(project: Project, names: Mapping[str, str], *, with_owners: bool = True) -> Project:
    return _with_plans(project, names, _rename_routes_and_owners if with_owners else _rename_routes)


def rename_machines(project: Project, names: Mapping[str, str]) -> Project:
    return _with_plans(project, names, _rename_machines)


def _with_plans(
    project: Project, names: Mapping[str, str], rename: Callable[[Project, Mapping[str, str]], Project]
) -> Project:
    """Rename in the plans too: a replan finds what is done, and what has moved, by name."""
    if not names:
        return project
    renamed, new = rename(project, names), set(names.values())
    if len(new) < len(names) or not all(name.strip() for name in new):
        return renamed

    def carried(result: Result) -> Result:
        old = result.source
        # A name that is in use could join two jobs or families, and the plan would no longer fit.
        taken = {machine.name for machine in old.machines} if rename is _rename_machines else _job_names(old)
        if not taken.isdisjoint(new):
            return result
        return replace(result, source=renamed.inputs() if project.is_current(result) else rename(old, names))

    return replace(
        renamed, results=tuple(map(carried, project.results)), kept=tuple(map(carried, project.kept))
    )


def _job_names(project: Project) -> set[str]:
    """Return the names of jobs, products and families."""
    return {
        *(name for job in project.jobs for name in (job.name, job.family)),
        *(route.name for route in project.routes),
        *(name for row in project.changeovers for name in (row.from_family, row.to_family)),
    }


def _rename_jobs_and_own_routes(project: Project, names: Mapping[str, str]) -> Project:
    owners, taken = own_routes(project), {route.name for route in project.routes}
    routes = {old: new for old, new in names.items() if old in owners and new not in taken}
    return _rename_routes(_rename_jobs(project, names), routes)


def _rename_routes_and_owners(project: Project, names: Mapping[str, str]) -> Project:
    owners = own_routes(project)
    jobs = {old: new for old, new in names.items() if old in owners}
    return _rename_routes(_rename_jobs(project, jobs), names)


def _rename_machines(project: Project, names: Mapping[str, str]) -> Project:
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

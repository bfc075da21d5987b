"""Edits of the Jobs table."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from fjspapp.project.edits.names import Names, by_name
from fjspapp.project.edits.renaming import own_routes, rename_jobs, rename_routes
from fjspapp.project.edits.rows import Change, Edited, changed, inserted, with_copies, without
from fjspapp.project.model import Job, Project, Route


def job_and_route_names(project: Project) -> Names:
    return Names([*(job.name for job in project.jobs), *(route.name for route in project.routes)])


def change_jobs(project: Project, changes: Sequence[Change]) -> Edited:
    changes, remark = by_name([job.name for job in project.jobs], changes, "job")
    renames = {
        project.jobs[row].name: values["name"]
        for row, values in changes
        if row is not None and values.get("name", project.jobs[row].name) != project.jobs[row].name
    }
    project = rename_jobs(project, renames)
    before = project.jobs
    jobs, rows = changed(before, changes, Job("", ""))
    if len(jobs) == len(before) and not any("route" in values for _, values in changes):
        return Edited(replace(project, jobs=jobs), rows, remark)
    return Edited(_with_routes(project, _all_named(project, jobs), rows), rows, remark)


def _all_named(project: Project, jobs: tuple[Job, ...]) -> tuple[Job, ...]:
    names = job_and_route_names(replace(project, jobs=jobs))
    return tuple(
        job if job.name else replace(job, name=names.numbered("Job", row + 1)) for row, job in enumerate(jobs)
    )


def _with_routes(project: Project, edited: tuple[Job, ...], rows: Sequence[int]) -> Project:
    """Give each edited job the route that it names; a blank one means a route of the job's own."""
    jobs, owners = list(edited), own_routes(project)
    routes = {route.name: route for route in project.routes}
    names = Names(routes)
    became_products, left, rerouted = {}, set(), set()
    for row in rows:
        job = jobs[row]
        old = project.jobs[row].route if row < len(project.jobs) else None
        is_new = names.find(job.route or job.name) is None
        name = names.add(job.route or job.name)
        if is_new and old in owners:
            became_products[old] = name
            name = old
        elif is_new:
            keeps_steps = not job.route and old in routes
            routes[name] = Route(name, routes[old].steps if old and keeps_steps else ())
        if old is not None and name != old:
            left.add(old)
            if old not in routes or name not in routes or routes[name].steps != routes[old].steps:
                rerouted.add(job.name)
        jobs[row] = replace(job, route=name)
    left -= {job.route for job in jobs}
    project = replace(
        project,
        jobs=tuple(jobs),
        routes=tuple(route for route in routes.values() if route.name not in left or _has_content(route)),
    )
    return rename_routes(_forget_progress(project, rerouted), became_products, with_owners=False)


def _has_content(route: Route) -> bool:
    return any(step.name or any(o.machine or o.times for o in step.options) for step in route.steps)


def _forget_progress(project: Project, jobs: Collection[str]) -> Project:
    return replace(
        project,
        pins=tuple(pin for pin in project.pins if pin.job not in jobs),
        started=tuple(work for work in project.started if work.job not in jobs),
    )


def add_job(project: Project, row: int) -> Edited:
    """Insert a job with an empty route of its own."""
    name = job_and_route_names(project).numbered("Job", len(project.jobs) + 1)
    project = replace(project, routes=(*project.routes, Route(name)))
    return Edited(with_job_order(project, inserted(project.jobs, row, [Job(name, name)])), [row])


def duplicate_jobs(project: Project, rows: Collection[int]) -> Edited:
    """A copy of an order shares its product; a copy of any other job gets a copy of the route."""
    names, owners = job_and_route_names(project), own_routes(project)
    routes = {route.name: route for route in project.routes}

    def copy(job: Job) -> Job:
        name = names.copy_of(job.name)
        if job.name not in owners or job.route not in routes:
            return replace(job, name=name)
        routes[name] = replace(routes[job.route], name=name)
        family = job.family or (job.route if project.changeovers else "")
        return replace(job, name=name, route=name, family=family)

    jobs, copies = with_copies(project.jobs, rows, copy)
    return Edited(with_job_order(replace(project, routes=tuple(routes.values())), jobs), copies)


def remove_jobs(project: Project, rows: Collection[int]) -> Edited:
    """A job's own route goes with it. Products stay, for next week's orders."""
    names = {project.jobs[row].name for row in rows}
    gone = names & own_routes(project)
    routes = tuple(route for route in project.routes if route.name not in gone)
    return Edited(_forget_progress(replace(project, jobs=without(project.jobs, rows), routes=routes), names))


def with_job_order(project: Project, jobs: tuple[Job, ...]) -> Project:
    """Set the jobs, and list their own routes in the same order."""
    rank = {job.name: row for row, job in enumerate(jobs) if job.route == job.name}
    own = iter(sorted((r for r in project.routes if r.name in rank), key=lambda route: rank[route.name]))
    routes = tuple(next(own) if route.name in rank else route for route in project.routes)
    return replace(project, jobs=jobs, routes=routes)

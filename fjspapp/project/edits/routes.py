"""Adding, copying, moving and removing routes, their operations and the operations' machines."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from fjspapp.project.edits.jobs import add_job, duplicate_jobs, job_and_route_names, remove_jobs
from fjspapp.project.edits.renaming import own_routes
from fjspapp.project.edits.rows import Edited, inserted, moved, with_copies, without
from fjspapp.project.edits.time_rows import NO_MACHINE, TimeRows
from fjspapp.project.model import Job, Project, Route, Step
from fjspapp.project.wording import counted

# A route's new steps, each with the place that it had before, or None if it is new.
Steps = Sequence[tuple[int | None, Step]]


def works_with_products(project: Project) -> bool:
    """Tell whether a new route is a product that orders may name, and not a job in itself."""
    orders = sum(job.route != job.name for job in project.jobs)
    return 2 * orders > len(project.jobs) or (bool(project.routes) and not project.jobs)


def with_steps(project: Project, new_steps: Mapping[int, Steps]) -> Project:
    """Replace the steps of some routes. Pins and started work stay with their operation, or go with it."""
    routes = list(project.routes)
    places = {}
    for index, steps in new_steps.items():
        routes[index] = replace(routes[index], steps=tuple(step for _, step in steps))
        places[routes[index].name] = {old: (new, step) for new, (old, step) in enumerate(steps)}
    if not project.pins and not project.started:
        return replace(project, routes=tuple(routes))

    affected = {job.name: places[job.route] for job in project.jobs if job.route in places}
    pins, started = [], []
    for pin in project.pins:
        if pin.job not in affected:
            pins.append(pin)
        elif pin.step in affected[pin.job]:
            place, step = affected[pin.job][pin.step]
            if any(option.machine == pin.machine for option in step.options):
                pins.append(replace(pin, step=place))
    for work in project.started:
        if work.job not in affected:
            started.append(work)
        elif work.step in affected[work.job]:
            started.append(replace(work, step=affected[work.job][work.step][0]))
    return replace(project, routes=tuple(routes), pins=tuple(pins), started=tuple(started))


def without_emptied(project: Project, routes: Collection[int], *, keep_details: bool) -> Project:
    """Drop those of `routes` that have no step left, and their own jobs. An ordered product stays.

    With `keep_details` a job with a due date or the like stays too: its rows may be pasted back.
    """
    empty = {project.routes[index].name for index in routes if not project.routes[index].steps}
    if not empty:
        return project
    owners = empty & own_routes(project)
    if keep_details:
        owners &= {job.name for job in project.jobs if job == Job(job.name, job.name)}
    project = remove_jobs(project, [n for n, job in enumerate(project.jobs) if job.name in owners]).project
    empty -= {job.route for job in project.jobs}
    return replace(project, routes=tuple(route for route in project.routes if route.name not in empty))


def add_route(table: TimeRows) -> Edited:
    project = table.project
    if works_with_products(project):
        name = job_and_route_names(project).numbered("Product", len(project.routes) + 1)
        project = replace(project, routes=(*project.routes, Route(name)))
    else:
        project = add_job(project, len(project.jobs)).project
    return Edited(project, [len(table)])


def duplicate_routes(table: TimeRows, rows: Collection[int]) -> Edited:
    project = table.project
    names, owners = job_and_route_names(project), own_routes(project)
    chosen = {project.routes[index].name for index in table.steps_of(rows)}
    if jobs := [row for row, job in enumerate(project.jobs) if job.name in chosen and job.name in owners]:
        project = duplicate_jobs(project, jobs).project
    if products := [n for n, r in enumerate(project.routes) if r.name in chosen and r.name not in owners]:
        routes, _ = with_copies(project.routes, products, lambda r: replace(r, name=names.copy_of(r.name)))
        project = replace(project, routes=routes)
    after, old = TimeRows(project, table), {route.name for route in table.project.routes}
    copies = [index for index, route in enumerate(project.routes) if route.name not in old]
    return Edited(project, [row for index in copies for row in after.of_route(index)])


def add_operation(table: TimeRows, row: int) -> Edited:
    """Insert an empty operation after the one in `row`."""
    place, _ = table.at(row)
    steps: Steps = list(enumerate(table.project.routes[place.route].steps))
    at = min(place.step + 1, len(steps))
    new_steps = inserted(steps, at, [(None, Step((NO_MACHINE,)))])
    return _rearranged(table, {place.route: (new_steps, [at])})


def add_machine_choice(table: TimeRows, row: int) -> Edited:
    """Insert a row for another machine that can do the operation in `row`."""
    place, _ = table.at(row)
    steps = list(table.project.routes[place.route].steps or (Step(),))
    options = inserted(steps[place.step].options or (NO_MACHINE,), place.option + 1, [NO_MACHINE])
    steps[place.step] = replace(steps[place.step], options=options)
    return Edited(with_steps(table.project, {place.route: list(enumerate(steps))}), [row + 1])


def duplicate_operations(table: TimeRows, rows: Collection[int]) -> Edited:
    return _rearranged(
        table,
        {
            route: with_copies(steps, chosen, lambda pair: (None, pair[1]))
            for route, steps, chosen in _chosen_steps(table, rows)
        },
    )


def move_operations(table: TimeRows, rows: Collection[int], by: int) -> Edited:
    return _rearranged(
        table, {route: moved(steps, chosen, by) for route, steps, chosen in _chosen_steps(table, rows)}
    )


def remove_time_rows(table: TimeRows, rows: Collection[int], *, keep_details: bool = False) -> Edited:
    """An operation goes with its last machine, and a job with its last operation."""
    gone: dict[int, dict[int, set[int]]] = {}
    for row in rows:
        place, _ = table.at(row)
        gone.setdefault(place.route, {}).setdefault(place.step, set()).add(place.option)
    new_steps: dict[int, list[tuple[int | None, Step]]] = {route: [] for route in gone}
    for route, by_step in gone.items():
        for index, step in enumerate(table.project.routes[route].steps):
            if index not in by_step:
                new_steps[route].append((index, step))
            elif options := without(step.options, by_step[index]):
                new_steps[route].append((index, replace(step, options=options)))
    project = without_emptied(with_steps(table.project, new_steps), gone, keep_details=keep_details)
    jobs = len(table.project.jobs) - len(project.jobs)
    return Edited(project, (), f"Removed {counted(jobs, 'job')} that had no operation left." if jobs else "")


def _chosen_steps(table: TimeRows, rows: Collection[int]) -> list[tuple[int, Steps, set[int]]]:
    routes = table.project.routes
    return [
        (route, list(enumerate(routes[route].steps)), chosen)
        for route, chosen in table.steps_of(rows).items()
        if routes[route].steps
    ]


def _rearranged(table: TimeRows, routes: Mapping[int, tuple[Steps, Sequence[int]]]) -> Edited:
    """`routes` holds each one's new steps, and the places of those that the edit was about."""
    project = with_steps(table.project, {route: steps for route, (steps, _) in routes.items()})
    after = TimeRows(project, table)
    rows = [row for route, (_, at) in routes.items() for step in at for row in after.of_step(route, step)]
    return Edited(project, rows)

"""Edits of the Machines table."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from fjspapp.project.edits.names import Names, by_name
from fjspapp.project.edits.renaming import rename_machines
from fjspapp.project.edits.rows import Change, Edited, changed, with_copies, without
from fjspapp.project.faults import InputError
from fjspapp.project.model import Machine, Option, Project, Route, Step


def change_machines(project: Project, changes: Sequence[Change]) -> Edited:
    old = [machine.name for machine in project.machines]
    changes, remark = by_name(old, changes, "machine")
    renames = {
        old[row]: values["name"]
        for row, values in changes
        if row is not None and values.get("name", old[row]) != old[row]
    }
    project = rename_machines(project, renames)
    machines, rows = changed(project.machines, changes, Machine(""))
    names = Names(machine.name for machine in machines)
    machines = tuple(
        machine if machine.name else replace(machine, name=names.numbered("Machine", row + 1))
        for row, machine in enumerate(machines)
    )
    return Edited(replace(project, machines=machines), rows, remark)


def new_machine(project: Project) -> Machine:
    names = Names(machine.name for machine in project.machines)
    return Machine(names.numbered("Machine", len(project.machines) + 1))


def duplicate_machines(project: Project, rows: Collection[int]) -> Edited:
    """A copy can do all that the original can, in the same times. It is not down when the original is."""
    names = Names(machine.name for machine in project.machines)
    twin = {project.machines[row].name: names.copy_of(project.machines[row].name) for row in sorted(rows)}
    machines, copies = with_copies(project.machines, rows, lambda m: replace(m, name=twin[m.name], down=()))

    def with_twins(step: Step) -> Step:
        twins = [Option(twin[o.machine], o.times, o.fixed) for o in step.options if o.machine in twin]
        return Step((*step.options, *twins), step.name) if twins else step

    routes = tuple(_with(route, tuple(map(with_twins, route.steps))) for route in project.routes)
    changeovers = tuple(replace(c, machine=twin[c.machine]) for c in project.changeovers if c.machine in twin)
    project = replace(
        project, machines=machines, routes=routes, changeovers=project.changeovers + changeovers
    )
    return Edited(project, copies, "The copy can do the same operations, in the same times.")


def remove_machines(project: Project, rows: Collection[int]) -> Edited:
    """Their times, changeovers and pins go too. An operation left without a machine stays, as a fault."""
    gone = {project.machines[row].name for row in rows}
    for work in project.started:
        if work.machine in gone:
            raise InputError(
                f"“{work.machine}” cannot be removed: job “{work.job}” has work done or running on it. "
                "Give it a down period instead."
            )

    def without_gone(step: Step) -> Step:
        options = tuple(option for option in step.options if option.machine not in gone)
        return step if len(options) == len(step.options) else Step(options, step.name)

    routes = tuple(_with(route, tuple(map(without_gone, route.steps))) for route in project.routes)
    remark = "Its rows in the Times table went with it." if routes != project.routes else ""
    project = replace(
        project,
        machines=without(project.machines, rows),
        routes=routes,
        changeovers=tuple(row for row in project.changeovers if row.machine not in gone),
        pins=tuple(pin for pin in project.pins if pin.machine not in gone),
    )
    return Edited(project, (), remark)


def with_machines(project: Project, names: Iterable[str]) -> Project:
    """Add those of `names` that are not machines yet."""
    known = {"", *(machine.name for machine in project.machines)}
    new = tuple(Machine(name) for name in dict.fromkeys(names) if name not in known)
    return replace(project, machines=project.machines + new) if new else project


def without_leftovers(project: Project, names: Collection[str]) -> Project:
    """Drop those of `names` that nothing uses or describes, such as a mistyped name once it is corrected."""
    unused = {m.name for m in project.machines if m.name in names and m == Machine(m.name)}
    unused -= {row.machine for row in project.changeovers} | {work.machine for work in project.started}
    for route in project.routes:
        if not unused:
            return project
        unused.difference_update(option.machine for step in route.steps for option in step.options)
    return replace(project, machines=tuple(m for m in project.machines if m.name not in unused))


def _with(route: Route, steps: tuple[Step, ...]) -> Route:
    """An unchanged route stays the same object, so that what is cached about it still holds."""
    return route if steps == route.steps else Route(route.name, steps)

"""Typing and pasting in the Times table.

The table is flat and routes are not. So the routes concerned are laid out as lines, the lines
are edited, and those with the same job and operation number are gathered into steps again.
The fields are "route", "step" (a number, or a name), "name", "machine", "fixed" and crew sizes.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from fjspapp.project.edits.jobs import job_and_route_names
from fjspapp.project.edits.machines import with_machines, without_leftovers
from fjspapp.project.edits.names import Names
from fjspapp.project.edits.renaming import rename_routes
from fjspapp.project.edits.routes import Steps, with_steps, without_emptied, works_with_products
from fjspapp.project.edits.rows import Change, Edited, Field
from fjspapp.project.edits.time_rows import NO_MACHINE, TimeRows
from fjspapp.project.faults import InputError
from fjspapp.project.model import Job, Option, Project, Route, Step


def change_times(table: TimeRows, changes: Sequence[Change], above: int | None = None) -> Edited:
    """New rows without a job continue the job in row `above`, or else the last one."""
    if renames := _renames(table, changes):
        rows = [row for row, _ in changes if row is not None]
        return Edited(rename_routes(table.project, renames), rows)
    editor = _Editor(table, len(table) - 1 if above is None else above)
    lines = [editor.apply(change) for change in changes]
    project = editor.finish()
    after = TimeRows(project, table)
    index_of = {route.name: index for index, route in enumerate(project.routes)}
    return Edited(project, [after.row(index_of[line.draft.name], *line.place) for line in lines])


def _renames(table: TimeRows, changes: Sequence[Change]) -> dict[str, str]:
    """A new name typed on a job's row, or put on all of its rows, renames it. Any other moves rows."""
    typed: dict[int, list[str]] = {}
    for row, values in changes:
        if row is None or list(values) != ["route"] or not values["route"]:
            return {}
        place, option = table.at(row)
        if option == NO_MACHINE and len(changes) == 1 and len(table.of_route(place.route)) > 1:
            return {}
        typed.setdefault(place.route, []).append(values["route"])
    taken, renames = job_and_route_names(table.project), {}
    for route, names in typed.items():
        old, new = table.project.routes[route].name, names[0]
        whole = len(changes) == 1 or len(names) == len(table.of_route(route))
        if set(names) == {old}:
            continue
        if not whole or set(names) != {new} or taken.find(new) not in (None, old):
            return {}
        renames[old] = new
        taken.add(new)
    return renames


@dataclass(eq=False)
class _Line:
    draft: _Draft
    number: float
    option: Option
    origin: int | None = None  # the step that it had in this route
    place: tuple[int, int] = (0, 0)  # its step and option once gathered


@dataclass(eq=False)
class _Draft:
    name: str
    lines: list[_Line] = field(default_factory=list)  # also those that have left for another route
    names: dict[float, str] = field(default_factory=dict)  # of the operations, by number
    named_now: set[float] = field(default_factory=set)
    last: float = 0

    def steps(self) -> Steps:
        groups: dict[float, list[_Line]] = {}
        for line in self.lines:
            if line.draft is self:
                groups.setdefault(line.number, []).append(line)
        stayed: set[int | None] = {
            line.origin for group in groups.values() for line in group if line.origin == line.number - 1
        }
        steps: list[tuple[int | None, Step]] = []
        for number, group in sorted(groups.items()):
            origins = [line.origin for line in group if line.origin is not None]
            origin = int(number - 1) if number - 1 in origins else min(set(origins) - stayed, default=None)
            stayed.add(origin)
            for position, line in enumerate(group):
                line.place = (len(steps), position)
            steps.append((origin, Step(tuple(line.option for line in group), self.names.get(number, ""))))
        return steps


class _Editor:
    def __init__(self, table: TimeRows, above: int) -> None:
        self._table = table
        self._project = table.project
        self._index_of = {route.name: index for index, route in enumerate(table.project.routes)}
        self._routes = Names(self._index_of)
        self._machines = Names(machine.name for machine in table.project.machines)
        self._drafts: dict[str, _Draft] = {}
        self._typed_machines: list[str] = []
        self._replaced_machines: set[str] = set()
        self._last_route = table.project.routes[table.at(above)[0].route].name if above >= 0 else ""
        self._previous: _Line | None = None
        self._has_named_route = self._has_named_step = False

    def apply(self, change: Change) -> _Line:
        row, values = change
        line = None if row is None else self._line(row)
        draft = self._draft(self._route_name(line, values))
        if line is None and self._awaits_first_line(draft):
            line = draft.lines[0]
        old_name = line.draft.names.get(line.number, "") if line else ""
        number = self._number(line, draft, values)
        if line is None or line.draft is not draft:
            line = line or _Line(draft, number, NO_MACHINE)
            line.draft, line.origin = draft, None
            draft.lines.append(line)
        line.number, line.option = number, self._option(line.option, values)
        draft.last = max(draft.last, number)
        draft.names.setdefault(number, old_name)
        self._name_step(line, values)
        self._previous, self._last_route = line, draft.name
        return line

    def finish(self) -> Project:
        project = with_machines(self._project, self._typed_machines)
        if new := [name for name in self._drafts if name not in self._index_of]:
            jobs = () if works_with_products(project) else tuple(Job(name, name) for name in new)
            self._index_of.update((name, index) for index, name in enumerate(new, len(project.routes)))
            project = replace(project, jobs=project.jobs + jobs, routes=(*project.routes, *map(Route, new)))
        new_steps = {self._index_of[name]: draft.steps() for name, draft in self._drafts.items()}
        project = without_emptied(with_steps(project, new_steps), new_steps, keep_details=True)
        return without_leftovers(project, self._replaced_machines)

    def _line(self, row: int) -> _Line:
        route = self._table.at(row)[0].route
        return self._draft(self._project.routes[route].name).lines[row - self._table.of_route(route).start]

    def _draft(self, name: str) -> _Draft:
        if name not in self._drafts:
            draft = self._drafts[name] = _Draft(name)
            if name in self._index_of:
                rows = self._table.routes[self._index_of[name]]
                draft.lines = [_Line(draft, step + 1, option, step) for step, _, option in rows.cells]
                draft.names = dict(enumerate((step.name for step in rows.route.steps), 1))
                draft.last = len(rows.route.steps)
        return self._drafts[name]

    @staticmethod
    def _awaits_first_line(draft: _Draft) -> bool:
        """Tell whether the route is empty, so that its one blank row can take the new values."""
        return draft.last == 0 and bool(draft.lines) and draft.lines[0].draft is draft

    def _route_name(self, line: _Line | None, values: Mapping[Field, Any]) -> str:
        if typed := values.get("route"):
            self._has_named_route = True
            if self._routes.find(typed) is None:
                self._refuse_order(typed)
            return self._routes.add(typed)
        is_left_blank = "route" in values and self._has_named_route  # as under a merged cell
        if line is not None and not is_left_blank:
            return line.draft.name
        return self._last_route or self._routes.numbered("Job")

    @cached_property
    def _orders(self) -> dict[str, Job]:
        return {job.name.casefold(): job for job in self._project.jobs if job.route != job.name}

    def _refuse_order(self, name: str) -> None:
        if job := self._orders.get(name.casefold()):
            raise InputError(f"Job “{job.name}” is an order of “{job.route}”. Its times are under that name.")

    def _number(self, line: _Line | None, draft: _Draft, values: Mapping[Field, Any]) -> float:
        typed = values.get("step")
        previous = self._previous if self._previous and self._previous.draft is draft else None
        continues = previous is not None and self._has_named_step and "step" in values
        self._has_named_step = typed is not None or continues
        if isinstance(typed, int | float):
            return typed
        if previous and continues and typed in (None, draft.names.get(previous.number)):
            return previous.number
        if previous and typed:
            return previous.number + 1
        return line.number if line and line.draft is draft else draft.last + 1

    @staticmethod
    def _name_step(line: _Line, values: Mapping[Field, Any]) -> None:
        draft, typed = line.draft, values.get("step")
        if name := values.get("name") or (typed if isinstance(typed, str) else ""):
            draft.names[line.number] = name
            draft.named_now.add(line.number)
        elif "name" in values and line.number not in draft.named_now:
            draft.names[line.number] = ""

    def _option(self, option: Option, values: Mapping[Field, Any]) -> Option:
        machine = option.machine
        if "machine" in values:
            machine = self._machines.add(values["machine"]) if values["machine"] else ""
            self._typed_machines.append(machine)
            if option.machine not in (machine, ""):
                self._replaced_machines.add(option.machine)
        times = dict(option.times) | {crew: time for crew, time in values.items() if isinstance(crew, int)}
        kept = tuple((crew, times[crew]) for crew in sorted(times) if times[crew] is not None)
        return Option(machine, kept, values.get("fixed", option.fixed))

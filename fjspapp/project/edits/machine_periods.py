"""The machines' own shifts and down periods, each as one table over all machines."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from fjspapp.project.edits.names import Names
from fjspapp.project.edits.rows import Edited
from fjspapp.project.faults import InputError
from fjspapp.project.model import Downtime, Project, Shift, When


@dataclass(frozen=True)
class MachineDowntime:
    machine: str
    start: When = ""
    end: When = ""
    reason: str = ""


@dataclass(frozen=True)
class MachineShift:
    machine: str
    days: tuple[int, ...]
    start: int
    end: int
    breaks: tuple[tuple[int, int], ...]
    name: str

    @staticmethod
    def of(machine: str, shift: Shift) -> "MachineShift":
        return MachineShift(machine, shift.days, shift.start, shift.end, shift.breaks, shift.name)


def downtimes(project: Project) -> list[MachineDowntime]:
    return [MachineDowntime(m.name, d.start, d.end, d.reason) for m in project.machines for d in m.down]


def machine_shifts(project: Project) -> list[MachineShift]:
    return [MachineShift.of(machine.name, shift) for machine in project.machines for shift in machine.shifts]


def with_downtimes(project: Project, table: Sequence[MachineDowntime], rows: Sequence[int]) -> Edited:
    return _handed_out(
        project, "down", [(d.machine, Downtime(d.start, d.end, d.reason)) for d in table], rows
    )


def with_machine_shifts(project: Project, table: Sequence[MachineShift], rows: Sequence[int]) -> Edited:
    shifts = [(s.machine, Shift(s.days, s.start, s.end, s.breaks, s.name)) for s in table]
    return _handed_out(project, "shifts", shifts, rows)


def _handed_out(
    project: Project, field: str, table: Sequence[tuple[str, Any]], rows: Sequence[int]
) -> Edited:
    """Give each row of `table` to its machine, and tell where `rows` are once grouped by machine."""
    if table and not project.machines:
        raise InputError("There are no machines yet. Add one first.")
    names = Names(machine.name for machine in project.machines)
    rows_of: dict[str, list[int]] = {machine.name: [] for machine in project.machines}
    for row, (typed, _) in enumerate(table):
        name = names.find(typed)
        if name is None:
            raise InputError(
                f"There is no machine called “{typed}”." if typed else "Each row needs a machine."
            )
        rows_of[name].append(row)
    machines = []
    for machine in project.machines:
        own: dict[str, Any] = {field: tuple(table[row][1] for row in rows_of[machine.name])}
        machines.append(replace(machine, **own))
    now_at = {old: new for new, old in enumerate(row for group in rows_of.values() for row in group)}
    return Edited(replace(project, machines=tuple(machines)), [now_at[row] for row in rows])

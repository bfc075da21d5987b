"""The Times table: a row for each operation and machine, and a column for each crew size."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any

from fjspapp.project.edits import routes
from fjspapp.project.edits.rows import Change, Edited, Field
from fjspapp.project.edits.time_rows import TimeRows
from fjspapp.project.edits.times import change_times
from fjspapp.project.faults import Fault
from fjspapp.project.model import Project
from fjspapp.project.wording import crew_text
from fjspapp.ui.tables.kinds import DURATION, NUMBER_OR_NAME, Spelling
from fjspapp.ui.tables.sheet import ADD_KEYS, Column, Command, Sheet, move_commands, with_unit
from solvers.shop import MAX_CREW

USUAL_CREWS = 3


class TimesSheet(Sheet):
    noun = "operation"
    table = "times"
    hint = (
        "If several machines can do an operation, give each a row with the same operation number. "
        "A blank time means: not with this crew."
    )
    takes_imports = True

    def __init__(self) -> None:
        self.rows = TimeRows(Project())

    def load(self, project: Project) -> None:
        self.project = project
        self.rows = TimeRows(project, self.rows)
        self._crews: set[int] = set().union(*(rows.crews for rows in self.rows.routes))
        self._has_products = routes.works_with_products(project)
        self.prompt = "Type a product here" if self._has_products else "Type a job here"

    def row_count(self) -> int:
        return len(self.rows)

    def columns(self) -> list[Column]:
        project, owner = self.project, "product" if self._has_products else "job"
        return [
            Column(
                "route",
                owner.title(),
                tip=f"A new name renames the {owner}. The name of another moves this row to it.",
                width=24,
                edit_name=f"Rename {owner}",
            ),
            Column(
                "step",
                "Operation",
                NUMBER_OR_NAME,
                "Its place in the route. Rows with the same number are machines to choose from.",
            ),
            Column("name", "Operation name", width=22, optional=True),
            Column(
                "machine",
                "Machine",
                tip="A new name adds a machine.",
                width=20,
                choices=lambda: [machine.name for machine in self.project.machines],
            ),
            Column(
                "fixed",
                with_unit("Fixed time", project),
                DURATION,
                "Spent once for the job, whatever its quantity and crew.",
                optional=True,
            ),
            *(self._crew_column(crew) for crew in sorted({*range(MAX_CREW + 1), *self._crews})),
        ]

    def _crew_column(self, crew: int) -> Column:
        with_crew = f"with {crew_text(crew)} at the machine" if crew else "when the machine runs by itself"
        tip = f"The time for one piece {with_crew}."
        title = with_unit(crew_text(crew).capitalize(), self.project)
        return Column(crew, title, DURATION, tip, 14, not 1 <= crew <= USUAL_CREWS, edit_name="Change time")

    def value(self, row: int, key: Field) -> Any:
        place, option = self.rows.at(row)
        if isinstance(key, int):
            return dict(option.times).get(key)
        if key in ("machine", "fixed"):
            return getattr(option, key)
        route = self.project.routes[place.route]
        if key == "route":
            return route.name
        if not route.steps:
            return None
        return place.step + 1 if key == "step" else route.steps[place.step].name

    def is_used(self, key: Field) -> bool:
        if isinstance(key, int):
            return key in self._crews or 0 < key < max(self._crews, default=0)
        return any(rows.has_names if key == "name" else rows.has_fixed for rows in self.rows.routes)

    def names(self, row: int) -> Sequence[str]:
        return [self.value(row, key) or "" for key in ("route", "machine", "name")]

    def all_names(self) -> Iterable[Sequence[str]]:
        for rows in self.rows.routes:
            name, steps = rows.route.name, rows.route.steps
            for step, _, option in rows.cells:
                yield name, option.machine, steps[step].name if steps else ""

    def repeats(self, row: int, key: Field) -> bool:
        if key == "route":
            return not self.starts_group(row)
        return key in ("step", "name") and self.rows.at(row)[0].option > 0

    def lands_in(self, key: Field, text: str) -> Field:
        if key == "step" and text.strip():
            return "name" if isinstance(NUMBER_OR_NAME.read(text, Spelling.local(self.project)), str) else key
        return key

    def starts_group(self, row: int) -> bool:
        return self.rows.at(row)[0][1:] == (0, 0)

    def more_columns(self, last: Field, count: int) -> list[Field]:
        return [*range(last + 1, MAX_CREW + 1)[:count]] if isinstance(last, int) else []

    def locate(self, fault: Fault) -> tuple[int, Field | None] | None:
        if fault.table != "times" or not fault.row or fault.row[0] >= len(self.project.routes):
            return None
        row = self.rows.row(*fault.row)
        if fault.column is None and len(fault.row) > 1:  # a time is missing, or cannot be used
            return row, 1 if self.value(row, "machine") else "machine"
        return row, fault.column

    def change(self, changes: Sequence[Change], above: int | None) -> Edited:
        return change_times(self.rows, changes, above)

    def remove(self, rows: Collection[int]) -> Edited:
        return routes.remove_time_rows(self.rows, rows)

    def clear_rows(self, rows: Collection[int]) -> Edited:
        return routes.remove_time_rows(self.rows, rows, keep_details=True)

    def commands(self) -> list[Command]:
        def add_operation(rows: Sequence[int]) -> Edited:
            if not rows and not len(self.rows):
                return change_times(self.rows, [Change(None, {})])
            return routes.add_operation(self.rows, rows[-1] if rows else len(self.rows) - 1)

        def remove_whole(rows: Sequence[int]) -> Edited:
            return self.remove(
                [row for route in self.rows.steps_of(rows) for row in self.rows.of_route(route)]
            )

        return [
            Command("Add operation", add_operation, "Add operation", ADD_KEYS, False, "machine"),
            Command(
                "Add another machine for this operation",
                lambda rows: routes.add_machine_choice(self.rows, rows[-1]),
                "Add machine choice",
                then_edit="machine",
            ),
            Command(
                "Duplicate operation", lambda rows: routes.duplicate_operations(self.rows, rows), "Duplicate"
            ),
            Command("Remove rows", self.remove, "Remove", ("Ctrl+-",)),
            *move_commands("operation", lambda rows, by: routes.move_operations(self.rows, rows, by)),
            Command(
                "Add job or product",
                lambda _: routes.add_route(self.rows),
                needs_rows=False,
                then_edit="route",
            ),
            Command("Duplicate job or product", lambda rows: routes.duplicate_routes(self.rows, rows)),
            Command("Remove job or product", remove_whole),
        ]

"""A mapped sheet: its rows of data, and its cells as values. What cannot be read is reported by place."""

import re
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from functools import cached_property

from fjspapp.formats import vocabulary
from fjspapp.formats.dates import DayOrderError, day_comes_first, looks_like_date
from fjspapp.formats.options import ImportOptions
from fjspapp.formats.sheets.sheet import Cell, Row, Sheet, cell_text, column_letter
from fjspapp.formats.tables.labels import is_none
from fjspapp.formats.tables.mapping import SheetMapping
from fjspapp.formats.tables.report import Report
from fjspapp.formats.values import (
    TwoReadingsError,
    UnitNeededError,
    convert,
    decimal_mark,
    has_two_readings,
    parse_duration,
    parse_number,
    parse_when,
    quoted,
    two_readings,
    unit_in,
)
from fjspapp.formats.words import UNIT_NAMES, words_of
from fjspapp.project.checks.values import wrong_number
from fjspapp.project.model import Entry, Unit, When
from fjspapp.project.wording import number_text

TIME_ROLES = ("time", "crew_time", "machine_time")
_AMOUNT_ROLES = (
    *TIME_ROLES,
    "entry",
    "fixed",
    "due",
    "release",
    "weight",
    "quantity",
    "start",
    "end",
    "value",
)
_TOTALS = frozenset(vocabulary.TOTAL_WORDS.split())
_DAY_NUMBERS = range(36_526, 73_051)  # the years 2000 to 2099 as a spreadsheet counts days


class Table:
    def __init__(self, sheet: Sheet, mapping: SheetMapping, options: ImportOptions, report: Report) -> None:
        self.sheet, self.mapping, self.report = sheet, mapping, report
        self.unit: Unit = ""  # the shop's
        self.bare_unit: Unit = ""  # of the values that state none
        self.options = options
        self._marks: dict[int, str | None] = {}
        self._durations: dict[tuple[int, Cell], float] = {}
        self._days_only: dict[int, bool] = {}
        self.rows = list(self._data_rows())

    def place(self, row: Row, column: int | None = None) -> str:
        text = f"{self.sheet.name}, row {row.number}"
        return text if column is None else f"{text}, column {self.column_name(column)}"

    def column_name(self, column: int) -> str:
        heading = self.mapping.columns[column].heading
        return column_letter(column) + (f" ({heading[:40]})" if heading else "")

    def fault(self, row: Row, column: int | None, cause: str, *, kept: bool = False) -> None:
        self.report.fault(
            f"{self.place(row, column)}: {cause}.", (self.sheet, row.number, column or 0), kept=kept
        )

    def text(self, row: Row, role: str) -> str:
        return cell_text(row.at(self.mapping.first(role)))

    def distinct(self, column: int) -> list[Cell]:
        return list(dict.fromkeys(row.at(column) for row in self.rows))

    def number(self, row: Row, column: int, what: str) -> Entry:
        """Read a number from 0 up. `what` names it in a fault, as in "the weight of job J1"."""
        cell = row.at(column)
        try:
            return self._checked(cell if isinstance(cell, float) else self._parse(cell, column), cell)
        except ValueError as error:
            return self._unread(row, column, cell, what, error)

    def whole(self, row: Row, column: int, what: str, least: int, most: int) -> int | None:
        number = self.number(row, column, what)
        if isinstance(number, str):
            self.report.fixable = False
        elif number.is_integer() and least <= number <= most:
            return int(number)
        else:
            self.fault(
                row,
                column,
                f"{what} is {number:g}; it must be a whole number from {least} to the limit of {most:,}",
            )
        return None

    def duration(self, row: Row, column: int, what: str, part: str | None = None) -> Entry:
        """Read the cell, or a `part` of it, in the shop's unit and rounded to its thousandths."""
        cell = row.at(column) if part is None else part
        if (known := self._durations.get((column, cell))) is not None:
            return known
        try:
            exact = self._checked(self._in_unit(row, column, cell), cell)
        except ValueError as error:
            return self._unread(row, column, cell, what, error)
        if (rounded := self._rounded(row, column, exact)) == exact and not self._states_unit(cell):
            self._durations[column, cell] = rounded
        return rounded

    def when(self, row: Row, column: int, what: str) -> When:
        cell = row.at(column)
        try:
            if isinstance(cell, str) and looks_like_date(text := self._expanded(cell, column)):
                cell = parse_when(text, "", self._day_first)
            elif isinstance(cell, float) and (text := self._expanded(cell_text(cell), column)) != cell_text(
                cell
            ):
                cell = parse_when(text, "")
            if isinstance(cell, date):
                return cell.date() if isinstance(cell, datetime) and self._has_days_only(column) else cell
            amount = self._in_unit(row, column, cell)
            self._check_day_number(row, column, amount)
            if cause := wrong_number(amount, signed=True):
                raise ValueError(cause)
            return self._rounded(row, column, amount)
        except ValueError as error:
            cause = ValueError(str(error).replace("is not a number", "is neither a number nor a date"))
            return self._unread(
                row, column, row.at(column), what, cause if type(error) is ValueError else error
            )

    def _data_rows(self) -> Iterator[Row]:
        """Leave out rows that have nothing in a used column, repeated headings, totals and remarks."""
        mapping = self.mapping
        used = [index for index, column in enumerate(mapping.columns) if column.role]
        rows = self.sheet.rows
        header = next((row.cells for row in rows if row.number == mapping.header_row), ())
        width = len(header) if self.sheet.separator == "," and mapping.header_row else 0
        width = width and max(width, *(index + 1 for index in used))
        last = next((row.number for row in reversed(rows) if len(row.cells) - row.cells.count("") > 1), 0)
        machine, before = mapping.first("machine", "machines", "operation", "step"), mapping.header_row
        for row in rows:
            cells = row.cells
            if row.number <= mapping.header_row or cells == header:
                continue
            if width and len(cells) > width and re.fullmatch(r"[0-9.]+", cell_text(cells[width])):
                self.fault(
                    row,
                    None,
                    'there are more values than headings; write a decimal comma in quotes, as in "1,5"',
                )
                continue
            if len(cells) - cells.count("") == 1 and self._is_remark(row, last, before):
                self.report.note(f"{self.place(row)} is taken as a remark and left out.", "remark")
            elif (row.at(machine) == "" if machine is not None else row.number >= last) and _is_total(row):
                self.report.note(f"{self.place(row)} is taken as a total and left out.", "total")
            elif any(row.at(column) != "" for column in used):
                before = row.number
                yield row

    def _is_remark(self, row: Row, last: int, before: int) -> bool:
        text = row.cells[-1]
        if not isinstance(text, str) or self.mapping.kind in ("settings", "holidays"):
            return False
        is_sentence = len(text.split()) > 2 or ":" in text
        if self.mapping.kind in ("jobs", "machines"):
            return is_sentence and row.number > max(last, before + 1)
        return text.startswith(("#", "*", "//")) or (is_sentence and row.number > last)

    def _parse(self, cell: Cell, column: int) -> float:
        text = cell_text(cell)
        return parse_number(text, self._mark(text, column))

    def _in_unit(self, row: Row, column: int, cell: Cell) -> float:
        about = self.mapping.columns[column]
        unit, text = about.unit or self.bare_unit, cell_text(cell)
        if isinstance(cell, date):
            raise ValueError(
                f"{text} is a date, not a length of time; a spreadsheet may have changed the cell"
            )
        if isinstance(cell, float):
            return convert(cell, unit, self.unit, text)
        if not self._states_unit(cell):
            return convert(self._parse(cell, column), unit, self.unit, text)
        if isinstance(cell, timedelta):
            amount = convert(cell.total_seconds(), "s", self.unit or "h", text)
        else:
            amount = parse_duration(text, self.unit, self._mark(text, column))
        if text.count(":") == 1 and re.search(r"(?<!:)\bm(m|in):s", about.heading.lower()):
            amount /= 60
        if ":" in text or unit_in(text) != self.unit:
            shown = f"{number_text(amount)} {UNIT_NAMES[self.unit or 'h']}"
            self.report.note(f"{self.place(row, column)}: {quoted(text)} is read as {shown}.", "converted")
        return amount

    @staticmethod
    def _states_unit(cell: Cell) -> bool:
        return isinstance(cell, timedelta) or (isinstance(cell, str) and bool(unit_in(cell)))

    def _rounded(self, row: Row, column: int, exact: float) -> float:
        rounded = round(exact, 3) + 0.0
        if abs(rounded - exact) > 1e-9 or (rounded != exact and row.at(column) in (exact, repr(exact))):
            text = f"{self.place(row, column)}: {exact} is rounded to {number_text(rounded)}."
            self.report.note(text, "rounded")
        return rounded

    @staticmethod
    def _checked(number: float, cell: Cell) -> float:
        if cause := wrong_number(number):
            raise ValueError(f"{quoted(cell_text(cell))} {cause.split(' ', 1)[1]}")
        return number

    def _unread(self, row: Row, column: int, cell: Cell, what: str, error: ValueError) -> str:
        place = f"{self.place(row, column)}: {error}."
        if isinstance(error, TwoReadingsError):
            self.report.ask("decimal", f"{place} Which is the decimal mark?")
        elif isinstance(error, DayOrderError):
            self.report.ask("day_first", f"{place} Does the day or the month come first?")
        elif isinstance(error, UnitNeededError):
            self.report.ask("unit", f"{place} Which unit are they in?")
        else:
            self.fault(row, column, f"{what}: {error}", kept=True)
        return cell_text(cell)

    def _mark(self, text: str, column: int) -> str | None:
        """Return the decimal mark for a text such as 1.234: the column's, or else the sheet's."""
        if self.options.decimal or not has_two_readings(text):
            return self.options.decimal
        if column not in self._marks:
            self._marks[column] = decimal_mark(self._texts(column)) or self._sheet_mark
        if not self._marks[column] and not (self.sheet.separator == "," and "," not in text):
            raise two_readings(text)
        return self._marks[column]

    @cached_property
    def _sheet_mark(self) -> str | None:
        return decimal_mark(self._texts(*self.mapping.all(*_AMOUNT_ROLES)))

    @cached_property
    def _day_first(self) -> bool | None:
        if self.options.day_first is not None:
            return self.options.day_first
        return day_comes_first(
            self._texts(*self.mapping.all("due", "release", "start", "end", "day", "value"))
        )

    def _texts(self, *columns: int) -> list[str]:
        return [cell for column in columns for cell in self.distinct(column) if isinstance(cell, str)]

    def _expanded(self, text: str, column: int) -> str:
        """Turn 20270403 into 2027-04-03, unless the heading says that the numbers are times."""
        found = re.fullmatch(r"(20[0-9]{2})(0[1-9]|1[0-2])([0-3][0-9])", text)
        return "-".join(found.groups()) if found and not self.mapping.columns[column].unit else text

    def _has_days_only(self, column: int) -> bool:
        """Exports write a day as its midnight. If a whole column is like that, it holds days."""
        if column not in self._days_only:
            cells = [cell for cell in self.distinct(column) if not is_none(cell)]
            self._days_only[column] = all(
                cell.time() == time()
                if isinstance(cell, datetime)
                else not re.search(
                    r"(?<![0-9:])(?!0?0:00)[0-9]{1,2}[:h][0-9]{2}",
                    re.sub(r"12:00(:00)? AM|[+-]..:..$", "", cell_text(cell)),
                )
                for cell in cells
            )
        return self._days_only[column]

    def _check_day_number(self, row: Row, column: int, amount: float) -> None:
        if _DAY_NUMBERS.start <= amount < _DAY_NUMBERS.stop and not self.mapping.columns[column].unit:
            day = date(1899, 12, 30) + timedelta(days=int(amount))
            if column in self._date_columns:
                raise ValueError(
                    f"{amount:g} is a number among dates; if it means {day}, format the cell as a date"
                )
            if column in self._day_number_columns:
                text = f"{amount:g} is read as a time from the plan's start. If it means {day}, format it as a date."
                self.report.note(f"{self.place(row, column)}: {text}", "day number")

    @cached_property
    def _date_columns(self) -> set[int]:
        return {
            column
            for column in self.mapping.all("due", "release")
            if any(
                isinstance(cell, date) or looks_like_date(cell_text(cell)) for cell in self.distinct(column)
            )
        }

    @cached_property
    def _day_number_columns(self) -> set[int]:
        return {
            column
            for column in self.mapping.all("due", "release")
            if all(
                re.fullmatch(r"(4[0-9]{4}(\.[0-9]+)?)?", cell_text(cell)) for cell in self.distinct(column)
            )
        }


def _is_total(row: Row) -> bool:
    first = next(cell for cell in row.cells if cell != "")
    words = words_of(first) if isinstance(first, str) and len(first) < 40 else []
    return bool(words) and (words[0] in _TOTALS or words[-1] in _TOTALS)

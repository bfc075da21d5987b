"""Tells a sheet's rows of data from repeated headings, totals and remarks."""

import re
from collections.abc import Iterator
from functools import lru_cache

from fjspapp.formats import vocabulary
from fjspapp.formats.sheets.sheet import Row, cell_text
from fjspapp.formats.tables.labels import DASHES
from fjspapp.formats.tables.mapping import SheetMapping
from fjspapp.formats.tables.table import Table
from fjspapp.formats.words import words_of

_TOTALS = frozenset(vocabulary.TOTAL_WORDS.split())


def data_rows(table: Table, is_ours: bool) -> Iterator[Row]:
    """A workbook that `is_ours` has no totals under its jobs, so there a job may be called "Total"."""
    sheet, mapping = table.sheet, table.mapping
    used = [index for index, column in enumerate(mapping.columns) if column.role]
    header = next((row.cells for row in sheet.rows if row.number == mapping.header_row), ())
    width = sheet.field_counts.get(mapping.header_row, 0) if sheet.separator == "," else 0
    width = width and max([width, *(index + 1 for index in used)])
    last = next((row.number for row in reversed(sheet.rows) if len(row.cells) - row.cells.count("") > 1), 0)
    before = mapping.header_row
    for row in sheet.rows:
        cells = row.cells
        if row.number <= mapping.header_row or cells == header:
            continue
        if width and len(cells) > width and re.fullmatch(r"[0-9.]+", cell_text(cells[width])):
            table.fault(
                row, None, 'there are more values than headings; put a decimal comma in quotes, as in "1,5"'
            )
        elif len(cells) - cells.count("") == 1 and _is_remark(row, mapping.kind, last, before):
            table.report.note(f"{table.place(row)} is taken as a remark and left out.", "remark")
        elif _is_total(row, mapping, row.number >= last, is_ours):
            table.report.note(f"{table.place(row)} is taken as a total and left out.", "total")
        elif any(row.at(column) not in DASHES for column in used):
            before = row.number
            yield row


def _is_remark(row: Row, kind: str, last: int, before: int) -> bool:
    """`last` is the number of the last row with several cells, `before` that of the data row above."""
    text = row.cells[-1]
    if not isinstance(text, str) or kind in ("settings", "holidays"):
        return False
    is_sentence = len(text.split()) > 2 or ":" in text
    if kind in ("jobs", "machines"):
        return is_sentence and row.number > max(last, before + 1)
    return text.startswith(("# ", "*", "//", "`", "---", "===")) or (is_sentence and row.number > last)


def _is_total(row: Row, mapping: SheetMapping, is_last: bool, is_ours: bool) -> bool:
    first = row.cells[0] or next(cell for cell in row.cells if cell != "")
    if not isinstance(first, str) or not _says_total(first):
        return False
    if mapping.kind == "times" and (machines := mapping.all("machine", "machines")):
        return all(row.at(column) in ("", "" if is_ours else first) for column in machines)
    stands_apart = is_last or row.at(mapping.first("operation", "step") or 0) == ""
    has_product = any(row.at(column) not in ("", first) for column in mapping.all("product", "family"))
    return stands_apart and not has_product and not is_ours


@lru_cache(maxsize=1024)
def _says_total(text: str) -> bool:
    words = words_of(text) if len(text) < 40 else []
    return bool(words) and (words[0] in _TOTALS or words[-1] in _TOTALS)

"""What every table's edits share: changes to rows, and adding, copying, moving and removing them."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from fjspapp.project.model import Project

Item = TypeVar("Item")
Field = str | int  # the name of a model's field, or a crew size


class Change(NamedTuple):
    """New values for one row, or for a new row at the end when `row` is None."""

    row: int | None
    values: Mapping[Field, Any]


class Edited(NamedTuple):
    """A project after an edit, where the rows concerned now are, and anything the user should know."""

    project: Project
    rows: Sequence[int] = ()
    remark: str = ""


def changed(items: Sequence[Any], changes: Iterable[Change], blank: Any) -> tuple[tuple[Any, ...], list[int]]:
    """Apply changes to a table of dataclasses, whose new rows start as `blank`."""
    result, rows = list(items), []
    for row, values in changes:
        if row is None:
            row = len(result)
            result.append(blank)
        result[row] = replace(result[row], **{str(field): value for field, value in values.items()})
        rows.append(row)
    return tuple(result), rows


def inserted(items: Sequence[Item], row: int, new: Iterable[Item]) -> tuple[Item, ...]:
    return (*items[:row], *new, *items[row:])


def without(items: Sequence[Item], rows: Collection[int]) -> tuple[Item, ...]:
    gone = set(rows)
    return tuple(item for row, item in enumerate(items) if row not in gone)


def with_copies(
    items: Sequence[Item], rows: Collection[int], copy: Callable[[Item], Item] = lambda item: item
) -> tuple[tuple[Item, ...], list[int]]:
    """Put copies of `rows` below the last of them."""
    below = max(rows) + 1
    copies = [copy(items[row]) for row in sorted(rows)]
    return inserted(items, below, copies), list(range(below, below + len(copies)))


def moved(items: Sequence[Item], rows: Collection[int], by: int) -> tuple[tuple[Item, ...], list[int]]:
    """Move `rows` one place up (-1) or down (1), unless one of them is already at that end."""
    result = list(items)
    if min(rows) + by < 0 or max(rows) + by >= len(items):
        return tuple(result), sorted(rows)
    for row in sorted(rows, reverse=by > 0):
        result[row], result[row + by] = result[row + by], result[row]
    return tuple(result), sorted(row + by for row in rows)

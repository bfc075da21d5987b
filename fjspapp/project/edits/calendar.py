"""Edits of the shop's calendar."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from typing import Any

from fjspapp.project.faults import InputError
from fjspapp.project.model import Calendar, Project, Shift

HOUR = 60
DAY_SHIFT = Shift((0, 1, 2, 3, 4), 8 * HOUR, 16 * HOUR)


def usual_calendar(today: date) -> Calendar:
    """Return a day shift on weekdays, starting with the next working morning."""
    first = today + timedelta(days=1 if today.weekday() < 4 else 7 - today.weekday())
    return Calendar(datetime.combine(first, time(DAY_SHIFT.start // HOUR)), (replace(DAY_SHIFT, name="Day"),))


def next_shift(shifts: Sequence[Shift]) -> Shift:
    """Return eight hours that follow the last shift."""
    if not shifts:
        return DAY_SHIFT
    start = shifts[-1].end % (24 * HOUR)
    return Shift(shifts[-1].days, start, (start + 8 * HOUR) % (24 * HOUR))


def with_calendar(project: Project, **fields: Any) -> Project:
    if project.calendar is None:
        raise InputError("Switch on “Plan with dates, shifts and holidays” first.")
    return replace(project, calendar=replace(project.calendar, **fields))

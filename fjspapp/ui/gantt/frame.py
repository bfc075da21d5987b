"""What one picture of the chart shows, and where. The painted items all read it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from PySide6.QtCore import QRectF

from fjspapp.report.axis import Axis, Scale, TextWidth, layout_axis
from fjspapp.report.bars import Chart, Floats, Ints
from fjspapp.ui.gantt.look import Look
from solvers.plan import Plan


class Place(NamedTuple):
    """Where an operation is, was or would be."""

    machine: int
    start: int
    end: int

    @staticmethod
    def in_plan(plan: Plan, operation: int) -> "Place":
        return Place(plan.machines[operation], plan.starts[operation], plan.ends[operation])


class Ghost(NamedTuple):
    """A bar that is being dragged."""

    operation: int
    place: Place
    machines: frozenset[int]  # those that can do it
    verdict: Literal["unknown", "better", "worse", "same", "impossible"] = "unknown"
    text: str = ""
    landing: Place | None = None


class Selection(NamedTuple):
    job: int | None = None
    operation: int | None = None


@dataclass(frozen=True)
class Marks:
    """Facts about the bars as arrays by operation number, so that painting need not visit each bar."""

    chart: Chart
    moved: Mapping[int, Place | None] = field(default_factory=dict)  # with the old place, where it has one

    @cached_property
    def done(self) -> np.ndarray:
        return self._flags(lambda bar: bar.state == "done")

    @cached_property
    def running(self) -> np.ndarray:
        return self._flags(lambda bar: bar.state == "running")

    @cached_property
    def pinned(self) -> np.ndarray:
        return self._flags(lambda bar: bar.pinned and bar.state == "planned")

    @cached_property
    def has_moved(self) -> np.ndarray:
        flags = np.zeros(len(self.chart.starts), bool)
        flags[list(self.moved)] = True
        return flags

    def _flags(self, test: Callable[..., bool]) -> np.ndarray:
        return np.array([test(bar) for bar in self.chart.schedule.bars], bool)


@dataclass(frozen=True)
class Frame:
    """Positions are pixels from the top left corner of the area that holds the bars."""

    marks: Marks
    look: Look
    scale: Scale
    height: float
    row_height: int
    scrolled: int
    selection: Selection
    editable: bool

    @property
    def chart(self) -> Chart:
        return self.marks.chart

    @property
    def text_width(self) -> TextWidth:
        return self.look.text_width

    @cached_property
    def axis(self) -> Axis:
        return layout_axis(self.chart.schedule.timeline, self.scale, self.text_width)

    @property
    def rows(self) -> range:
        last = int(self.scrolled + self.height) // self.row_height
        return range(self.scrolled // self.row_height, min(last + 1, len(self.chart.rows)))

    @property
    def bottom(self) -> float:
        return min(self.height, self.top(len(self.chart.rows)))

    @property
    def inset(self) -> int:
        """The gap between a bar and the edges of its row."""
        return max(4, (self.row_height - 14) // 4)

    @property
    def bar_height(self) -> int:
        return self.row_height - 2 * self.inset

    def top(self, row: int) -> float:
        return row * self.row_height - self.scrolled

    def bar_tops(self, rows: Ints) -> Floats:
        return rows * float(self.row_height) - self.scrolled + self.inset

    def x(self, ticks: float) -> float:
        # Qt draws slowly or wrongly far outside the screen.
        return round(min(max(self.scale.x(ticks), -5000.0), self.scale.width + 5000.0))

    def row_at(self, y: float) -> int | None:
        row = int((y + self.scrolled) // self.row_height)
        return row if 0 <= row < len(self.chart.rows) else None

    def operation_at(self, x: float, y: float) -> int | None:
        row = self.row_at(y)
        if row is None or not self.inset - 2 <= y - self.top(row) <= self.row_height - self.inset + 2:
            return None
        return self.chart.operation_at(row, self.scale.ticks(x), 3 / self.scale.per_tick)

    def place(self, operation: int) -> Place:
        return Place.in_plan(self.chart.schedule.plan, operation)

    def rect(self, operation: int, place: Place | None = None) -> QRectF:
        machine, start, end = place or self.place(operation)
        row = machine if self.chart.by == "machine" else int(self.chart.jobs[operation])
        left = self.x(start)
        return QRectF(left, self.top(row) + self.inset, max(2.0, self.x(end) - left), self.bar_height)

    def route(self) -> range:
        """Return the operations of the selected job."""
        job, first = self.selection.job, self.chart.schedule.shop.first_operation
        return range(0) if job is None else range(first[job], first[job + 1])

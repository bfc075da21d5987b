"""One row of one Gantt page: its bars, and where each bar's label goes."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF

from fjspapp.report import symbols
from fjspapp.report.axis import Scale
from fjspapp.report.bars import Chart, isolated, step_label
from fjspapp.report.callouts import Callout, place_callouts
from fjspapp.report.canvas import INK, Canvas
from fjspapp.report.content import Content
from fjspapp.report.lettering import SMALLEST, Lettering, Style

TOP_PAD = 5.0  # holds the mark of late work
BOTTOM_PAD = 3.0

_SMALL = Style(SMALLEST)
_LABEL_STYLES = (*(Style(size, True) for size in (12, 9, 8, SMALLEST)), _SMALL)
_LONGEST_NAME = 120.0
_THINNEST = 0.6


class _Label(NamedTuple):
    lines: list[tuple[str, Style]]
    x: float
    upright: bool = False


def short_names(lettering: Lettering, names: Sequence[str]) -> list[str]:
    """Return names cut to a length that can label a bar, and still different from each other."""
    whole = [isolated(name) for name in names]
    short = [lettering.shortened(name, _SMALL, _LONGEST_NAME) for name in whole]
    for twin in [name for name, count in Counter(short).items() if count > 1]:
        alike = [index for index, name in enumerate(short) if name == twin]
        columns = enumerate(zip(*(whole[index] for index in alike), strict=False))
        start = max(0, next((at for at, letters in columns if len(set(letters)) > 1), 0) - 8)
        for index in alike:
            short[index] = f"{whole[index][:8]}…{whole[index][start : start + 22]}…"
    counts = Counter(short)
    return [name if counts[name] == 1 else f"{name} #{index + 1}" for index, name in enumerate(short)]


class GanttRow:
    """`names` label the bars: the jobs' names in a chart by machine, the machines' in one by job."""

    def __init__(
        self, content: Content, chart: Chart, names: Sequence[str], row: int, scale: Scale, bar_height: float
    ) -> None:
        self._content, self._chart, self._scale, self._bar_height = content, chart, scale, bar_height
        self.row = row
        self._down = chart.down(row, scale) if chart.by == "machine" else []
        boxes, bars, shown = chart.boxes([row], scale, _THINNEST), chart.schedule.bars, set(content.machines)
        edges = zip(*(column.tolist() for column in (boxes.operations, *boxes[2:])), strict=True)
        self._bars = [(bars[number], *rest) for number, *rest in edges if bars[number].machine in shown]
        if chart.by == "job":  # a changeover is the machine's time, and may overlap the job's step before
            self._bars = [(bar, a, b, a, late) for bar, a, b, _, late in self._bars if b > a]
        self.has_work = bool(self._bars)
        self._labels: list[_Label] = []
        outside = []
        for bar, left, right, setup, _ in self._bars:
            name = step_label(names[bar.job if chart.by == "machine" else bar.machine], bar.step, chart.by)
            left, right = max(self._worked(left, right), key=lambda part: part[1] - part[0])
            if label := self._inside(name, isolated(bar.name), left, right):
                self._labels.append(label)
            else:
                outside.append(Callout((left + right) / 2 if right > left else (setup + left) / 2, name))
        self.callouts = place_callouts(content.lettering, outside, scale.left, content.body.right())
        self.height = TOP_PAD + bar_height + self.callouts.height + BOTTOM_PAD

    def draw(self, canvas: Canvas, top: float) -> None:
        height, bar_top = self._bar_height, top + TOP_PAD
        self._draw_down(canvas, bar_top)
        for bar, left, right, setup, late_left in self._bars:
            for first, last in self._worked(setup, left) if setup < left else ():
                symbols.changeover(canvas, QRectF(first, bar_top + height / 2, last - first, height / 2))
            if right <= left:
                continue
            parts = self._worked(left, right)
            for first, last in parts:
                symbols.bar(canvas, QRectF(first, bar_top, last - first, height), bar.job, bar.state)
                if bar.late and last >= late_left:
                    symbols.late(canvas, max(first, late_left), last, bar_top)
            # A line through a pause shows that the same work goes on after it.
            pauses = [(max(a, left), min(b, right)) for a, b in self._down if a < right and b > left]
            foot = bar_top + height - symbols.PATTERN_HEIGHT / 2
            canvas.lines([(first, foot, last, foot) for first, last in pauses], INK, 1.0)
        for bar, left, *_ in self._bars:
            if bar.pinned and self._scale.start <= bar.start <= self._scale.end:
                symbols.pin(canvas, left, bar_top)
        self._draw_labels(canvas, bar_top + (height - symbols.PATTERN_HEIGHT) / 2 + 0.3)
        self.callouts.draw(canvas, bar_top + height)
        due = self._chart.schedule.jobs[self.row].due if self._chart.by == "job" else None
        if due is not None and self._scale.start <= due <= self._scale.end:
            symbols.due(canvas, self._scale.x(due), top + 0.5, bar_top + 3)

    def _draw_down(self, canvas: Canvas, bar_top: float) -> None:
        for left, right in self._down:
            symbols.down(canvas, QRectF(left, bar_top, right - left, self._bar_height))
        for start, end, reason in self._content.stoppages(self.row) if self._down else ():
            left, right = (
                self._scale.x(max(start, self._scale.start)),
                self._scale.x(min(end, self._scale.end)),
            )
            if right > left and (label := self._inside(isolated(reason) or "down", "", left, right, _SMALL)):
                middle = bar_top + (self._bar_height - symbols.PATTERN_HEIGHT) / 2
                canvas.text(label.x, middle, *label.lines[0], "centre", upright=label.upright)

    def _draw_labels(self, canvas: Canvas, middle: float) -> None:
        for lines, x, upright in self._labels:
            y = middle - sum(style.size + 1 for _, style in lines) / 2
            for text, style in lines:
                canvas.text(x, y + (style.size + 1) / 2, text, style, "centre", upright=upright)
                y += style.size + 1

    def _worked(self, left: float, right: float) -> list[tuple[float, float]]:
        """Return the parts of a span that lie outside the machine's down periods."""
        parts, start = [], left
        for first, last in self._down:
            if first < right and last > left:
                parts.append((start, first))
                start = last
        return [part for part in [*parts, (start, right)] if part[1] > part[0]] or [(left, right)]

    def _inside(
        self, name: str, detail: str, left: float, right: float, only: Style | None = None
    ) -> _Label | None:
        width, middle = self._content.lettering.width, (left + right) / 2
        room, height = right - left - 2, self._bar_height - symbols.PATTERN_HEIGHT - 1
        for style in (only,) if only else _LABEL_STYLES:
            if width(name, style) <= room - (style.size - SMALLEST) * 2 and style.size <= max(
                9, height / 3.5
            ):
                lines = [(name, style)]
                if detail and height >= style.size + SMALLEST + 2 and width(detail, _SMALL) <= room:
                    lines.append((detail, _SMALL))
                return _Label(lines, middle)
        if right - left >= SMALLEST + 1 and width(name, _SMALL) <= height:
            return _Label([(name, _SMALL)], middle, upright=True)
        return None

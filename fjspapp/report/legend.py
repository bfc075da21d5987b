"""The legend under a Gantt page. It explains only what the plan uses."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QRectF

from fjspapp.report import symbols
from fjspapp.report.bars import Chart, isolated
from fjspapp.report.canvas import MUTED, Canvas
from fjspapp.report.content import Content
from fjspapp.report.lettering import SMALLEST, Style
from fjspapp.report.table import Drawing

_LINE = 13.0
_SWATCH = 16.0
_GAP = 9.0
_MOST_JOB_LINES = 5  # beyond this a list of jobs is no help; the bars carry their names anyway
_TEXT = Style(SMALLEST)


class _Entry(NamedTuple):
    text: str
    symbol: Drawing | None = None
    style: Style = _TEXT._replace(colour=MUTED)


class Legend:
    def __init__(self, content: Content, chart: Chart, names: Sequence[str], jobs: Iterable[int]) -> None:
        self._content = content
        self._key = self._lines(_key(content, chart))
        listed = sorted(jobs) if chart.by == "machine" else []
        forms = ([_job(content, job, names[job], full) for job in listed] for full in (True, False))
        layouts = (self._lines(entries, aligned) for entries in forms for aligned in (True, False))
        self._job_lines = next((lines for lines in layouts if len(lines) <= _MOST_JOB_LINES), [])
        self.height = (len(self._key) + len(self._job_lines)) * _LINE + 5

    def draw(self, canvas: Canvas, top: float) -> None:
        for index, line in enumerate([*self._job_lines, *self._key]):
            middle = top + 5 + (index + 0.5) * _LINE
            for x, entry in line:
                if entry.symbol:
                    entry.symbol(canvas, QRectF(x, middle - 4.5, _SWATCH, 9))
                canvas.text(x + (_SWATCH + 3 if entry.symbol else 0), middle, entry.text, entry.style)

    def _lines(self, entries: Sequence[_Entry], aligned: bool = False) -> list[list[tuple[float, _Entry]]]:
        body, lettering = self._content.body, self._content.lettering
        entries = [e._replace(text=lettering.shortened(e.text, e.style, body.width() / 2)) for e in entries]
        widths = [lettering.width(e.text, e.style) + (_SWATCH + 3 if e.symbol else 0) for e in entries]
        if aligned and widths:
            widths = [max(widths)] * len(widths)
        lines: list[list[tuple[float, _Entry]]] = []
        x = body.right()
        for entry, width in zip(entries, widths, strict=True):
            if x + width > body.right():
                lines.append([])
                x = body.left()
            lines[-1].append((x, entry))
            x += width + _GAP
        return lines


def _job(content: Content, job: int, name: str, full: bool) -> _Entry:
    own, late_by = content.schedule.project.jobs[job], content.schedule.jobs[job].late_by
    words = [name]
    if full and own.route != own.name:
        words.append(isolated(own.route))
    if late_by:
        words.append(f"({content.timeline.duration_text(late_by)} late)" if full else "(late)")
    return _Entry(" ".join(words), partial(symbols.bar, job=job), _TEXT._replace(bold=bool(late_by)))


def _key(content: Content, chart: Chart) -> list[_Entry]:
    schedule, by_machine = content.schedule, chart.by == "machine"
    bars = [bar for machine in content.machines for bar in schedule.by_machine[machine]]
    states = {bar.state for bar in bars}
    folds = bool(schedule.project.calendar and schedule.project.calendar.shifts)
    down = by_machine and any(schedule.shop.machines[machine].down for machine in content.machines)
    entries: list[tuple[bool, str, Drawing | None]] = [
        (True, "Bars show job·operation" if by_machine else "Bars show operation: machine", None),
        (any(bar.late for bar in bars), "past its due date", _late),
        (not by_machine and any(job.due is not None for job in schedule.jobs), "due", _upright(symbols.due)),
        (
            by_machine and any(bar.changeover_start < bar.start for bar in bars),
            "changeover",
            symbols.changeover,
        ),
        (down, "machine down or off shift", symbols.down),
        ("done" in states, "done", partial(symbols.bar, job=0, state="done")),
        ("running" in states, "running", partial(symbols.bar, job=0, state="running")),
        (
            any(bar.pinned for bar in bars),
            "pinned",
            lambda c, box: symbols.pin(c, box.center().x(), box.top() + 3),
        ),
        (schedule.shop.now > 0, "replanned from", _upright(symbols.now)),
        (folds, "non-working time left out", _folds),
    ]
    return [_Entry(text, symbol) for used, text, symbol in entries if used]


def _upright(symbol: Callable[[Canvas, float, float, float], None]) -> Drawing:
    return lambda canvas, box: symbol(canvas, box.right() - 4, box.top(), box.bottom())


def _late(canvas: Canvas, box: QRectF) -> None:
    box = box.adjusted(0, symbols.LATE_HEIGHT, 0, 0)
    canvas.box(box, None, MUTED)
    symbols.late(canvas, box.left(), box.right(), box.top())


def _folds(canvas: Canvas, box: QRectF) -> None:
    for x, overnight in ((box.right() - 8, False), (box.right() - 3, True)):
        symbols.fold(canvas, x, box.top(), box.bottom(), overnight)

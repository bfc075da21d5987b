"""Which stretch of the plan to print."""

from datetime import datetime

from PySide6.QtCore import QDate, QDateTime, QTime, QTimeZone, Signal
from PySide6.QtWidgets import QComboBox, QDateTimeEdit, QDoubleSpinBox, QFormLayout, QWidget

from fjspapp.project.schedule import Schedule
from solvers.shop import TICKS

Span = tuple[int, int]

_OWN = "From … to …"


class TimeRange(QWidget):
    changed = Signal()

    def __init__(self, schedule: Schedule, on_screen: tuple[float, float] | None) -> None:
        super().__init__()
        self._timeline, self._end = schedule.timeline, schedule.plan.makespan
        self._spans: dict[str, Span | None] = {"The whole plan": None}
        if 0 < schedule.shop.now < self._end:
            self._spans["Since the replanning"] = (schedule.shop.now, self._end)
        if on_screen:
            start, end = max(0, round(on_screen[0])), min(self._end, round(on_screen[1]))
            if 0 < end - start < self._end:
                self._spans["The part on screen"] = (start, end)
        self.choice = QComboBox()
        self.choice.setAccessibleName("Time range")
        self.choice.addItems([*self._spans, _OWN])
        self.first, self.last = self._editor(), self._editor()
        self._form = QFormLayout(self)
        self._form.setContentsMargins(0, 0, 0, 0)
        self._form.addRow(self.choice)
        self._form.addRow("From", self.first)
        self._form.addRow("To", self.last)
        self.choice.currentTextChanged.connect(self._chosen)
        self._chosen(self.choice.currentText())

    def span(self) -> Span | None:
        """Return None for the whole plan. What the user typed may be empty or backwards."""
        if (choice := self.choice.currentText()) != _OWN:
            return self._spans[choice]
        return max(0, self._ticks(self.first)), self._ticks(self.last)

    def _chosen(self, choice: str) -> None:
        for editor in (self.first, self.last):
            self._form.setRowVisible(editor, choice == _OWN)
        if choice != _OWN:
            start, end = self._spans[choice] or (0, self._end)
            self._show(self.first, self._timeline.moment(start))
            self._show(self.last, self._timeline.moment(end, end=True))
        self.changed.emit()

    def _editor(self) -> QDateTimeEdit | QDoubleSpinBox:
        if not self._timeline.dated:
            number = QDoubleSpinBox()
            number.setDecimals(3)
            number.setRange(0, 2 * self._end / TICKS)
            number.setSuffix(f" {self._timeline.unit}".rstrip())
            number.valueChanged.connect(self.changed)
            return number
        moment = QDateTimeEdit()
        moment.setTimeZone(QTimeZone.utc())  # wall-clock time, with no hour skipped in spring
        moment.setDisplayFormat("ddd d MMM yyyy HH:mm")
        moment.setCalendarPopup(True)
        moment.dateTimeChanged.connect(self.changed)
        return moment

    def _show(self, editor: QDateTimeEdit | QDoubleSpinBox, at: float | datetime) -> None:
        if isinstance(editor, QDateTimeEdit) and isinstance(at, datetime):
            day, clock = QDate(at.year, at.month, at.day), QTime(at.hour, at.minute, at.second)
            editor.setDateTime(QDateTime(day, clock, QTimeZone.utc()))
        elif isinstance(editor, QDoubleSpinBox) and not isinstance(at, datetime):
            editor.setValue(at)

    def _ticks(self, editor: QDateTimeEdit | QDoubleSpinBox) -> int:
        if isinstance(editor, QDoubleSpinBox):
            return self._timeline.ticks(editor.value())
        day, clock = editor.date(), editor.time()
        return self._timeline.ticks(
            datetime(day.year(), day.month(), day.day(), clock.hour(), clock.minute())
        )

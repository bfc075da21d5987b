"""The buttons that group and zoom a chart."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QButtonGroup, QHBoxLayout, QPushButton, QWidget

from fjspapp.ui.gantt.keys import ZOOM_STEP
from fjspapp.ui.gantt.view import GanttView


class ChartTools(QWidget):
    """Groups all the views alike, and zooms the first."""

    def __init__(self, views: Sequence[GanttView]) -> None:
        super().__init__()
        self._views = views
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(0, 0, 0, 0)
        self._row.setSpacing(3)
        self.by_machine = self._button("By machine", "One row for each machine", self._group)
        self.by_job = self._button("By job", "One row for each job", self._group)
        choice = QButtonGroup(self)
        for button in (self.by_machine, self.by_job):
            button.setCheckable(True)
            choice.addButton(button)
        self.by_machine.setChecked(True)
        self._row.addSpacing(8)
        canvas = views[0].canvas
        self.zoom_out = self._button("−", "Zoom out (− or Ctrl+wheel)", lambda: canvas.zoom(1 / ZOOM_STEP))
        self.zoom_in = self._button("+", "Zoom in (+ or Ctrl+wheel)", lambda: canvas.zoom(ZOOM_STEP))
        self.fit = self._button("Fit", "Show the whole plan (0)", lambda: canvas.fit())

    def _button(self, text: str, tip: str, action: Callable[[], None]) -> QPushButton:
        button = QPushButton(text, autoDefault=False)
        button.setToolTip(tip)
        button.setAccessibleName(tip)
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        button.clicked.connect(action)
        self._row.addWidget(button)
        return button

    def _group(self) -> None:
        for view in self._views:
            view.group_by("job" if self.by_job.isChecked() else "machine")

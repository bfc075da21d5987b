"""What the window asks of every page of tables."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QApplication, QLineEdit, QVBoxLayout, QWidget

from fjspapp.project.faults import Fault
from fjspapp.ui.tables.panel import TablePanel


class TablePage(QWidget):
    import_requested = Signal(str)

    def __init__(self, *panels: TablePanel) -> None:
        super().__init__()
        self.panels = panels
        self.panel = panels[0]
        self.setFocusProxy(self.panel)
        for panel in panels:
            panel.import_requested.connect(self.import_requested)

    def fill_with(self, widget: QWidget) -> None:
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(widget)

    def current_panel(self) -> TablePanel:
        focus = self.focusWidget()
        in_sight = [panel for panel in self.panels if panel.isVisibleTo(self)] or [self.panel]
        return next((panel for panel in in_sight if focus and panel.isAncestorOf(focus)), in_sight[0])

    def show_fault(self, fault: Fault) -> None:
        for panel in self.panels:
            if panel.model.cell_of(fault):
                self.bring_forward(panel)
                panel.show_fault(fault)
                return

    def bring_forward(self, panel: TablePanel) -> None:
        """Pages that do not show all their panels at once bring this one into sight."""

    def cut(self) -> None:
        (self._text_box() or self.current_panel().edits).cut()

    def copy(self) -> None:
        (self._text_box() or self.current_panel().edits).copy()

    def paste(self) -> None:
        (self._text_box() or self.current_panel().edits).paste()

    def find(self) -> None:  # type: ignore[override]  # QWidget's looks up a native window
        box = self.current_panel().search_box
        box.setFocus()
        box.selectAll()

    def _text_box(self) -> QLineEdit | None:
        focus = QApplication.focusWidget()
        return focus if isinstance(focus, QLineEdit) and self.isAncestorOf(focus) else None

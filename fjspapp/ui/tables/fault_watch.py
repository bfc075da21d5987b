"""The open project's faults, found once for all the tables and the list."""

from PySide6.QtCore import QObject

from fjspapp.project.faults import Fault
from fjspapp.project.model import Project
from fjspapp.project.validate import find_faults
from fjspapp.ui.document import Document


class FaultWatch(QObject):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self._inputs: Project | None = None
        self._faults: list[Fault] = []

    @staticmethod
    def of(document: Document) -> "FaultWatch":
        return document.findChild(FaultWatch) or FaultWatch(document)

    def faults(self) -> list[Fault]:
        """Return faults, then notes: the same list for as long as the inputs stay the same."""
        inputs = self._document.project.inputs()
        if inputs != self._inputs:
            # That a shop has no jobs yet is no news to someone who is about to type them.
            found = find_faults(inputs) if inputs.jobs or inputs.routes else _placed(find_faults(inputs))
            self._faults = sorted(found, key=lambda fault: fault.is_note)
        self._inputs = inputs
        return self._faults


def _placed(faults: list[Fault]) -> list[Fault]:
    return [fault for fault in faults if fault.row or fault.column]

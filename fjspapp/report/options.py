"""What to print, and on what paper."""

from dataclasses import dataclass
from typing import Literal

from PySide6.QtCore import QMarginsF, QSizeF
from PySide6.QtGui import QPageLayout, QPageSize

from fjspapp.report.bars import GroupBy

Part = Literal["summary", "gantt", "lists"]
PARTS: tuple[Part, ...] = ("summary", "gantt", "lists")
PAPERS = {
    "A4": QPageSize.PageSizeId.A4,
    "A3": QPageSize.PageSizeId.A3,
    "Letter": QPageSize.PageSizeId.Letter,
    "Tabloid": QPageSize.PageSizeId.Tabloid,
}


@dataclass(frozen=True, kw_only=True)
class PageOptions:
    """`machines` and `time_range` narrow the Gantt chart and the machine lists; None is all."""

    parts: tuple[Part, ...] = PARTS
    paper: str | QPageSize = "A4"  # one of PAPERS, or what a printer holds
    landscape: bool = True
    margin_mm: int = 10
    grey: bool = False
    by: GroupBy = "machine"
    machines: tuple[int, ...] | None = None
    time_range: tuple[int, int] | None = None  # ticks
    pages_across: int | None = None  # None: as many as it takes to label every bar

    @property
    def page_layout(self) -> QPageLayout:
        """The whole sheet. The pages keep their margins themselves, so that all outputs agree."""
        turn = QPageLayout.Orientation.Landscape if self.landscape else QPageLayout.Orientation.Portrait
        paper = QPageSize(PAPERS[self.paper]) if isinstance(self.paper, str) else self.paper
        return QPageLayout(paper, turn, QMarginsF())

    @property
    def size(self) -> QSizeF:
        """In points."""
        return QSizeF(self.page_layout.fullRectPoints().size())

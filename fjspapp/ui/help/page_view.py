"""Shows one Markdown page of the docs, with pictures that fit and links that work."""

import re
from collections.abc import Iterator
from pathlib import Path

from PySide6.QtCore import Qt, QUrl, Signal
from PySide6.QtGui import (
    QDesktopServices,
    QImage,
    QResizeEvent,
    QTextBlock,
    QTextCursor,
    QTextDocument,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtWidgets import QTextBrowser, QWidget

MARGIN = 20


class PageView(QTextBrowser):
    link_followed = Signal(Path, str)  # the page, and the heading's anchor or ""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.page = Path()
        self.setOpenLinks(False)
        self.anchorClicked.connect(self._follow)

    def show_page(self, page: Path, anchor: str = "") -> None:
        self.page = page
        self.setMarkdown(page.read_text(encoding="utf-8"))
        self.document().setDocumentMargin(MARGIN)
        self._space_out()
        self._fit_pictures()
        self.verticalScrollBar().setValue(0)
        for block in self._blocks():
            if anchor and block.blockFormat().headingLevel() and anchor_of(block.text()) == anchor:
                top = self.document().documentLayout().blockBoundingRect(block).top()
                self.setTextCursor(QTextCursor(block))
                self.verticalScrollBar().setValue(int(top))
                break

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_pictures()

    def _follow(self, url: QUrl) -> None:
        if url.scheme() in ("http", "https"):
            QDesktopServices.openUrl(url)
            return
        page = (self.page.parent / url.path()).resolve() if url.path() else self.page
        if page.suffix == ".md" and page.is_file():
            self.link_followed.emit(page, url.fragment())

    def _blocks(self) -> Iterator[QTextBlock]:
        block = self.document().begin()
        while block.isValid():
            yield block
            block = block.next()

    def _space_out(self) -> None:
        """Qt's Markdown sets headings and table cells without any room."""
        for block in self._blocks():
            style = block.blockFormat()
            if style.headingLevel():
                style.setTopMargin(18 if block.position() else 0)
                style.setBottomMargin(6)
                QTextCursor(block).setBlockFormat(style)
        for frame in self.document().rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                table = frame.format()
                table.setCellPadding(5)
                table.setBorderCollapse(True)
                table.setBorder(1)
                table.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
                table.setBorderBrush(self.palette().mid())
                table.setTopMargin(6)
                table.setBottomMargin(6)
                frame.setFormat(table)

    def _fit_pictures(self) -> None:
        # The scroll bar is counted in always: else it would come and go with the pictures' height.
        room = max(100, self.width() - self.verticalScrollBar().sizeHint().width() - 2 * MARGIN - 8)
        ratio = self.devicePixelRatioF()
        cursor = QTextCursor(self.document())
        while not (cursor := self.document().find("\ufffc", cursor)).isNull():
            style = cursor.charFormat().toImageFormat()
            picture = QImage(str(self.page.parent / style.name()))
            if not picture.isNull():
                width = min(room, picture.width())
                smooth = picture.scaledToWidth(int(width * ratio), Qt.TransformationMode.SmoothTransformation)
                smooth.setDevicePixelRatio(ratio)
                kind = QTextDocument.ResourceType.ImageResource
                self.document().addResource(kind, QUrl(style.name()), smooth)
                style.setWidth(width)
                style.setHeight(width * picture.height() / picture.width())
                cursor.setCharFormat(style)


def anchor_of(heading: str) -> str:
    """The name by which a link reaches a heading, as GitHub makes it."""
    return re.sub(r"[^\w\- ]", "", heading.strip().lower()).replace(" ", "-")

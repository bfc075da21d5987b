"""Shows one page at a time, so that a plan of a thousand pages opens as fast as a small one."""

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QImage, QKeySequence, QPainter, QPaintEvent, QPalette, QResizeEvent, QShortcut
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QPushButton, QScrollArea, QVBoxLayout, QWidget

from fjspapp.report.output import page_image
from fjspapp.report.pages import Report

_ZOOMS = {"Whole page": 0.0, "100 %": 1.0, "150 %": 1.5, "200 %": 2.0}
_BORDER = 12


class Preview(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._report: Report | None = None
        self._sheet = _Sheet()
        self._scroll = QScrollArea()
        self._scroll.setWidget(self._sheet)
        self._scroll.setWidgetResizable(True)
        self.page = QComboBox()
        self.page.setAccessibleName("Page")
        self.page.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.page.setMaxVisibleItems(20)
        self.page.setStyleSheet("combobox-popup: 0")  # a list that scrolls, not one as tall as the screen
        self.page.currentIndexChanged.connect(self._show_page)
        self._zoom = QComboBox()
        self._zoom.setAccessibleName("Zoom")
        self._zoom.addItems(list(_ZOOMS))
        self._zoom.currentIndexChanged.connect(self._show_page)
        self._back = self._turner("Previous", Qt.Key.Key_PageUp, -1)
        self._next = self._turner("Next", Qt.Key.Key_PageDown, 1)
        tools = QHBoxLayout()
        for widget in (self._back, self.page, self._next, self._zoom):
            tools.addWidget(widget, widget is self.page)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(tools)
        layout.addWidget(self._scroll)

    def show_report(self, report: Report | None, instead: str = "") -> None:
        """Stay on the same kind of page, if there still is one."""
        before = self._report.pages[self.page.currentIndex()].title if self._report else None
        self._report = report if report and report.pages else None
        self._sheet.message = instead
        pages = report.pages if report else []
        self.page.blockSignals(True)
        self.page.clear()
        self.page.addItems([f"Page {n} of {len(pages)}: {page.title}" for n, page in enumerate(pages, 1)])
        self.page.setCurrentIndex(next((n for n, page in enumerate(pages) if page.title == before), 0))
        self.page.blockSignals(False)
        self._show_page()

    def _turner(self, text: str, key: Qt.Key, step: int) -> QPushButton:
        button = QPushButton(text)
        button.setAutoDefault(False)
        button.clicked.connect(lambda: self.page.setCurrentIndex(self.page.currentIndex() + step))
        QShortcut(QKeySequence(key), self).activated.connect(button.click)
        return button

    def _show_page(self) -> None:
        index = self.page.currentIndex()
        self._back.setEnabled(index > 0)
        self._next.setEnabled(index < self.page.count() - 1)
        self._sheet.show_page(self._report, index, _ZOOMS[self._zoom.currentText()])


class _Sheet(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.message = ""
        self._report: Report | None = None
        self._index = 0
        self._image: QImage | None = None

    def show_page(self, report: Report | None, index: int, zoom: float) -> None:
        self._report, self._index, self._image = report, index, None
        size = (report.options.size * (zoom * self.logicalDpiX() / 72)).toSize() if report else QSize(0, 0)
        self.setMinimumSize(size + QSize(2 * _BORDER, 2 * _BORDER))
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._image = None

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().color(QPalette.ColorRole.Mid))
            if self._report is None:
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.rect(), flags, self.message)
                return
            paper = self._report.options.size
            room = QRectF(self.rect()).adjusted(_BORDER, _BORDER, -_BORDER, -_BORDER)
            size = paper.scaled(room.size(), Qt.AspectRatioMode.KeepAspectRatio)
            if self._image is None:
                ratio = self.devicePixelRatioF()
                self._image = page_image(self._report, self._index, 72 * ratio * size.width() / paper.width())
                self._image.setDevicePixelRatio(ratio)
            left, top = (self.width() - size.width()) / 2, (self.height() - size.height()) / 2
            painter.drawImage(round(left), round(top), self._image)

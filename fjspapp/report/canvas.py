"""Drawing on a page, in points. Only plain vector shapes, which every printer and viewer draws alike."""

from collections.abc import Iterable, Sequence
from typing import Literal

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QTransform

from fjspapp.report.lettering import DESIGN_SIZE, Lettering, Style, one_line, page_font

Align = Literal["left", "centre", "right"]
Point = tuple[float, float]
Segment = tuple[float, float, float, float]

INK = "#111111"
MUTED = "#555555"
RULE = "#999999"
GRID = "#d8d8d8"
TINT = "#f1f3f5"
PAPER = "#ffffff"
ACCENT = "#1f5c99"

_SHIFT = {"left": 0.0, "centre": 0.5, "right": 1.0}
_HALF_CAPITAL = 0.36  # of the font size: from the middle of a line to its baseline


class Canvas:
    def __init__(self, painter: QPainter, lettering: Lettering, grey: bool) -> None:
        self.lettering, self.grey = lettering, grey
        self._painter = painter
        self._page = painter.transform()
        painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
        painter.setLayoutDirection(Qt.LayoutDirection.LeftToRight)

    def text(
        self, x: float, y: float, text: str, style: Style, align: Align = "left", *, upright: bool = False
    ) -> None:
        """Write one line whose middle is at `y`; an upright one reads upwards, with its middle at `x`."""
        if not text:
            return
        place = QTransform(self._page).translate(x, y)
        if upright:
            place.rotate(-90)
        place.translate(-_SHIFT[align] * self.lettering.width(text, style), _HALF_CAPITAL * style.size)
        painter = self._painter
        painter.setTransform(place.scale(style.size / DESIGN_SIZE, style.size / DESIGN_SIZE))
        painter.setFont(page_font(style.bold))
        painter.setPen(self._colour(style.colour))
        painter.drawText(QPointF(), one_line(text))
        painter.setTransform(self._page)

    def box(
        self, box: QRectF, fill: str | None, edge: str | None = None, width: float = 0.4, dashed: bool = False
    ) -> None:
        self._use(fill, edge, width, dashed)
        self._painter.drawRect(box)

    def lines(
        self, segments: Iterable[Segment], colour: str, width: float = 0.4, dashed: bool = False
    ) -> None:
        if drawn := [QLineF(*segment) for segment in segments]:
            self._use(None, colour, width, dashed)
            self._painter.drawLines(drawn)

    def path(self, points: Sequence[Point], colour: str, width: float = 0.4) -> None:
        self._use(None, colour, width)
        self._painter.drawPolyline([QPointF(*point) for point in points])

    def shape(
        self, points: Sequence[Point], fill: str | None, edge: str | None = None, width: float = 0.6
    ) -> None:
        self._use(fill, edge, width)
        self._painter.drawPolygon([QPointF(*point) for point in points])

    def dot(
        self, at: Point, radius: float, fill: str | None, edge: str | None = None, width: float = 0.8
    ) -> None:
        self._use(fill, edge, width)
        self._painter.drawEllipse(QPointF(*at), radius, radius)

    def _use(self, fill: str | None, edge: str | None, width: float, dashed: bool = False) -> None:
        pen = QPen(Qt.PenStyle.NoPen)
        if edge:
            line = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
            pen = QPen(self._colour(edge), width, line, Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.RoundJoin)
        self._painter.setPen(pen)
        self._painter.setBrush(self._colour(fill) if fill else Qt.BrushStyle.NoBrush)

    def _colour(self, name: str) -> QColor:
        colour = QColor(name)
        if not self.grey:
            return colour
        level = round(0.299 * colour.red() + 0.587 * colour.green() + 0.114 * colour.blue())
        return QColor(level, level, level)

"""The colours and marks of faults and notes, for light and dark themes."""

from PySide6.QtCore import QPointF, QRect, Qt
from PySide6.QtGui import QColor, QPainter, QPalette


def alert_colour(palette: QPalette, is_note: bool = False) -> QColor:
    dark = palette.base().color().lightness() < 128
    if is_note:
        return QColor("#e0b040" if dark else "#b98300")
    return QColor("#ff8078" if dark else "#c5221f")


def faded(colour: QColor, opacity: float) -> QColor:
    result = QColor(colour)
    result.setAlphaF(opacity)
    return result


def mark_cell(painter: QPainter, cell: QRect, palette: QPalette, is_note: bool) -> None:
    """A note gets a corner, as a comment does in a spreadsheet. A fault is also tinted and framed."""
    colour = alert_colour(palette, is_note)
    if not is_note:
        painter.fillRect(cell, faded(colour, 0.16))
        painter.setPen(faded(colour, 0.6))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(cell.adjusted(0, 0, -1, -1))
    corner, side = QPointF(cell.topLeft()), cell.height() / 3
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    painter.drawPolygon([corner, corner + QPointF(side, 0), corner + QPointF(0, side)])

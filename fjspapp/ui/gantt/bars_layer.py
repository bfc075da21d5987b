"""Paints the rows and their bars. The work grows with the pixels on screen, not with the shop."""

from itertools import pairwise

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen
from PySide6.QtWidgets import QGraphicsItem

from fjspapp.report.bars import NEVER, Boxes, fitting_label
from fjspapp.ui.gantt.frame import Frame
from fjspapp.ui.gantt.layer import Layer, fill_boxes
from fjspapp.ui.gantt.look import LATE_STRIP, MOVED_STRIP, SMALL, blend, see_through

_PADDING = 3  # pixels between a bar's edge and its label
_PIN_SPACING = 6


class BarsLayer(Layer):
    def __init__(self) -> None:
        super().__init__()
        # A dragged bar is painted above this layer, which then is only copied.
        self.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)

    def draw(self, painter: QPainter, frame: Frame) -> None:
        boxes = visible_boxes(frame)
        _background(painter, frame)
        _bars(painter, frame, boxes)
        _down_time(painter, frame)
        _route(painter, frame)
        _now(painter, frame)
        _labels(painter, frame, boxes)
        _signs(painter, frame, boxes)
        _due_dates(painter, frame)


def visible_boxes(frame: Frame) -> Boxes:
    """Return the bars on whole pixels, with a gap after each wide one. Hidden thin ones are left out."""
    operations, rows, *edges = frame.chart.boxes(frame.rows, frame.scale, min_width=0)
    left, right, changeover_left, late_left = np.round(edges)
    late = frame.chart.ends[operations] > frame.chart.dues[operations]
    late &= frame.chart.dues[operations] < frame.scale.end
    right = np.maximum(right - (right - left > 3), left + 1)
    late_left = np.where(late, np.minimum(late_left, right - 1), right)
    shown = np.ones(len(left), bool)
    shown[:-1] = (left[:-1] != left[1:]) | (rows[:-1] != rows[1:]) | (right[:-1] > right[1:])
    shown |= frame.marks.pinned[operations] | frame.marks.running[operations]
    return Boxes(
        operations[shown], rows[shown], *np.array([left, right, changeover_left, late_left])[:, shown]
    )


def _background(painter: QPainter, frame: Frame) -> None:
    look, width = frame.look, frame.scale.width
    painter.fillRect(QRectF(0, 0, width, frame.height), look.base)
    for row in frame.rows:
        if row % 2:
            painter.fillRect(QRectF(0, frame.top(row), width, frame.row_height), look.stripe)
    for mark in frame.axis.marks:
        painter.fillRect(QRectF(frame.x(mark.ticks), 0, 1, frame.bottom), look.grid)
    for fold in frame.axis.folds:
        painter.setPen(QPen(look.line, 3) if fold.overnight else QPen(look.line, 1, Qt.PenStyle.DashLine))
        painter.drawLine(QLineF(frame.x(fold.ticks), 0, frame.x(fold.ticks), frame.bottom))
    painter.fillRect(QRectF(0, frame.bottom, width, 1), look.grid)


def _faded(frame: Frame, boxes: Boxes) -> np.ndarray:
    job = frame.selection.job
    return np.zeros(len(boxes.rows), bool) if job is None else frame.chart.jobs[boxes.operations] != job


def _bars(painter: QPainter, frame: Frame, boxes: Boxes) -> None:
    look, height = frame.look, frame.bar_height
    tops, faded = frame.bar_tops(boxes.rows), _faded(frame, boxes)
    done = frame.marks.done[boxes.operations]

    changing = boxes.changeover_left < boxes.left
    edges = boxes.changeover_left[changing], boxes.left[changing]
    fill_boxes(painter, look.changeover, *edges, tops[changing] + height // 4, height - height // 4 * 2)

    colours = [*look.jobs, *look.faded_jobs, look.done]
    shade = frame.chart.jobs[boxes.operations] % len(look.jobs) + faded * len(look.jobs)
    shade[done] = len(colours) - 1
    for index in np.unique(shade).tolist():
        pick = shade == index
        fill_boxes(painter, colours[index], boxes.left[pick], boxes.right[pick], tops[pick], height)

    late, moved = boxes.late_left < boxes.right, frame.marks.has_moved[boxes.operations]
    for group, fading in ((faded, 0.65), (~faded, 0.0)):
        pick = late & group
        colour = blend(look.late_strip, look.base, fading)
        fill_boxes(painter, colour, boxes.late_left[pick], boxes.right[pick], tops[pick], LATE_STRIP)
        pick = moved & group
        colour = blend(look.moved, look.base, fading)
        fill_boxes(painter, colour, boxes.left[pick], boxes.right[pick], tops[pick] + height, MOVED_STRIP)


def _down_time(painter: QPainter, frame: Frame) -> None:
    """Shade over the bars, since work pauses while its machine is down."""
    if frame.chart.by != "machine":
        return
    for row in frame.rows:
        if periods := frame.chart.down(row, frame.scale):
            left, right = np.unique(np.round(periods), axis=0).T
            for brush in (frame.look.down, frame.look.down_hatch):
                fill_boxes(
                    painter, brush, left, np.maximum(right, left + 1), frame.top(row), frame.row_height
                )


def _route(painter: QPainter, frame: Frame) -> None:
    """Outline the selected job's bars, join them in order, and show where moved ones were."""
    look, route = frame.look, frame.route()
    if not route:
        return
    rects = [frame.rect(operation) for operation in route]
    screen = QRectF(0, 0, frame.scale.width, frame.height)
    path = QPainterPath()
    for before, after in pairwise(rects):
        if before.united(after).intersects(screen):
            # Between the rows, so that the line strikes through no other job's label.
            lane = after.bottom() + 2 if before.top() > after.top() else after.top() - 3
            if frame.chart.by == "job" or (before.top() == after.top() and after.left() - before.right() < 3):
                lane = after.center().y()
            path.moveTo(before.right() - 1, before.center().y())
            path.lineTo(before.right() - 1, lane)
            path.lineTo(after.left(), lane)
            path.lineTo(after.left(), after.center().y())
    painter.strokePath(path, QPen(look.text, 1))
    for operation, rect in zip(route, rects, strict=True):
        if old := frame.marks.moved.get(operation):
            painter.setPen(QPen(look.moved, 1, Qt.PenStyle.DashLine))
            painter.setBrush(see_through(look.moved, 0.1))
            painter.drawRect(frame.rect(operation, old).adjusted(0, -2, 0, 1))
        if rect.intersects(screen):
            # A thin bar may have been left out for its neighbour.
            thin = look.jobs[int(frame.chart.jobs[operation]) % len(look.jobs)] if rect.width() < 4 else None
            painter.setBrush(thin or Qt.BrushStyle.NoBrush)
            painter.setPen(QPen(look.text, 1))
            painter.drawRect(rect.adjusted(0, 0, -1, -1))
    if (chosen := frame.selection.operation) is not None:
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.setPen(QPen(look.accent, 2))
        painter.drawRect(
            frame.rect(chosen).adjusted(-2, -2, 1, 2 + MOVED_STRIP * (chosen in frame.marks.moved))
        )


def _labels(painter: QPainter, frame: Frame, boxes: Boxes) -> None:
    look = frame.look
    room = boxes.right - boxes.left - 2 * _PADDING + 1
    roomy = room >= frame.text_width("0")
    quiet = _faded(frame, boxes) | frame.marks.done[boxes.operations]
    middles = frame.bar_tops(boxes.rows) + frame.bar_height / 2 + 1
    for pick, colour in ((roomy & quiet, look.muted), (roomy & ~quiet, look.bar_text)):
        painter.setPen(colour)
        columns = (column[pick].tolist() for column in (boxes.operations, boxes.left, middles, room))
        for operation, left, middle, width in zip(*columns, strict=True):
            labels = frame.chart.labels(operation)
            if label := fitting_label(labels, width, frame.text_width):
                look.write(painter, left + _PADDING, middle, label)
            elif (spare := width + _PADDING - frame.text_width(labels[-1]) * SMALL) >= 0:
                painter.setFont(look.small)
                look.write(painter, left + 1 + spare / 2, middle, labels[-1])
                painter.setFont(look.font)
            elif width > 3 * look.line_height:
                shortened = look.metrics.elidedText(labels[-1], Qt.TextElideMode.ElideMiddle, width)
                look.write(painter, left + _PADDING, middle, shortened)


def _signs(painter: QPainter, frame: Frame, boxes: Boxes) -> None:
    for operation in boxes.operations[frame.marks.running[boxes.operations]].tolist():
        frame.look.draw_running(painter, frame.rect(operation))
    pinned = frame.marks.pinned[boxes.operations]
    corners = zip(boxes.right[pinned].tolist(), frame.bar_tops(boxes.rows[pinned]).tolist(), strict=True)
    for x, top in {(x // _PIN_SPACING, top): (x, top) for x, top in corners}.values():
        frame.look.draw_pin(painter, x - 3, top + 1)


def _due_dates(painter: QPainter, frame: Frame) -> None:
    """Mark each job's due date in the row where the job ends, and the selected job's across all rows."""
    chart, look, scale = frame.chart, frame.look, frame.scale
    last = np.array(chart.schedule.shop.first_operation[1:]) - 1
    dues, rows = chart.dues[last], chart.row_of[last]
    pick = (dues >= scale.start) & (dues <= scale.end) & (rows >= frame.rows.start) & (rows < frame.rows.stop)
    by_job = chart.by == "job"
    # Among a machine's bars, a crowd of marks would say nothing.
    if by_job or (frame.selection.job is None and pick.sum() * 20 <= scale.width):
        free_up_to: dict[float, float] = {}
        for operation in last[pick][np.argsort(-dues[pick])].tolist():
            x, top = frame.x(int(chart.dues[operation])), frame.top(int(chart.row_of[operation]))
            colour = look.late if chart.ends[operation] > chart.dues[operation] else look.muted
            if by_job:
                painter.fillRect(QRectF(x, top, 1, frame.row_height), colour)
            look.draw_due(painter, x, top + max(0, frame.inset - 7), colour)
            if not by_job and frame.inset >= look.small_height:
                name = f"{chart.labels(operation)[-1]} due"
                _due_label(
                    painter,
                    frame,
                    name,
                    QRectF(QPointF(x + 6, top), QPointF(free_up_to.get(top, scale.width), top + frame.inset)),
                    colour,
                )
                free_up_to[top] = x - 6
    job = frame.selection.job
    if job is not None and dues[job] != NEVER:
        x = frame.x(int(dues[job]))
        painter.setPen(QPen(look.late, 1.5, Qt.PenStyle.DashLine))
        painter.drawLine(QPointF(x, 0), QPointF(x, frame.bottom))


def _due_label(painter: QPainter, frame: Frame, text: str, room: QRectF, colour: QColor) -> None:
    if frame.text_width(text) * SMALL <= room.width():
        painter.setFont(frame.look.small)
        painter.setPen(colour)
        painter.drawText(room.bottomLeft() - QPointF(0, 2), text)
        painter.setFont(frame.look.font)


def _now(painter: QPainter, frame: Frame) -> None:
    schedule = frame.chart.schedule
    if schedule.project.now is not None:
        painter.fillRect(QRectF(frame.x(schedule.shop.now) - 1, 0, 2, frame.bottom), frame.look.accent)

"""Labels for bars that are too short to hold one: under the row, in order, each tied to its bar."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSizeF

from fjspapp.report.canvas import MUTED, PAPER, Canvas
from fjspapp.report.lettering import SMALLEST, Lettering, Style

STYLE = Style(SMALLEST)
UPRIGHT_PITCH = 8.4  # the room that an upright label takes along the axis

_GAP = 4.0
_FURTHEST_LEVEL = 1.6  # level labels pushed more than this many widths from their bars are turned upright


class Callout(NamedTuple):
    anchor: float
    text: str


@dataclass(frozen=True)
class Callouts:
    labels: Sequence[Callout] = ()
    places: Sequence[float] = ()
    upright: bool = False
    drop: float = 0.0  # the height of the lines that lead to the labels
    height: float = 0.0
    left_out: int = 0

    def draw(self, canvas: Canvas, top: float) -> None:
        for label, x in zip(self.labels, self.places, strict=True):
            foot = top + self.drop
            canvas.path([(label.anchor, top), (label.anchor, top + 1.5), (x, foot - 1), (x, foot)], MUTED)
            length = canvas.lettering.width(label.text, STYLE)
            size = QSizeF(UPRIGHT_PITCH - 1, length + 1) if self.upright else QSizeF(length + 2, 7.5)
            canvas.box(QRectF(QPointF(x - size.width() / 2, foot + 0.3), size), PAPER)  # hides grid lines
            if self.upright:
                canvas.text(x, foot + 1, label.text, STYLE, "right", upright=True)
            else:
                canvas.text(x, foot + 4, label.text, STYLE, "centre")


def place_callouts(lettering: Lettering, labels: Sequence[Callout], left: float, right: float) -> Callouts:
    """Arrange labels between `left` and `right`. Their lines never cross."""
    if not labels:
        return Callouts()
    labels = sorted(labels, key=lambda label: label.anchor)
    widths = [lettering.width(label.text, STYLE) + _GAP for label in labels]
    if sum(widths) <= right - left:
        places = _spread(labels, widths, left, right)
        if (shift := _furthest(labels, places)) <= _FURTHEST_LEVEL * max(widths):
            drop = 4 + shift / 6
            return Callouts(labels, places, False, drop, drop + 8)
    count, room = len(labels), int((right - left) / UPRIGHT_PITCH)
    if count > room:
        labels = [labels[index * count // room] for index in range(room)]
    places = _spread(labels, [UPRIGHT_PITCH] * len(labels), left, right)
    drop = min(4 + _furthest(labels, places) / 4, 36)
    return Callouts(labels, places, True, drop, drop + max(widths) - 2, count - len(labels))


def _furthest(labels: Sequence[Callout], places: Sequence[float]) -> float:
    return max(abs(label.anchor - x) for label, x in zip(labels, places, strict=True))


def _spread(labels: Sequence[Callout], widths: Sequence[float], left: float, right: float) -> list[float]:
    """Return the labels' middles: in order, apart, and as near their anchors as can be.

    Less the room that those before it need, each wants to be at least as far right as the
    one before. Neighbours that break this order share their mean.
    """
    offsets, used = [], 0.0
    groups: list[tuple[float, int]] = []
    for label, width in zip(labels, widths, strict=True):
        offsets.append(used + width / 2)
        used += width
        total, count = label.anchor - offsets[-1], 1
        while groups and groups[-1][0] / groups[-1][1] > total / count:
            before = groups.pop()
            total, count = total + before[0], count + before[1]
        groups.append((total, count))
    shifts = [min(max(total / count, left), right - used) for total, count in groups for _ in range(count)]
    return [shift + offset for shift, offset in zip(shifts, offsets, strict=True)]

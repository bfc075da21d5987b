"""Fonts and text measures in points, the same on every device."""

import os
import re
import sys
import threading
from pathlib import Path
from typing import NamedTuple

from PySide6.QtGui import QFont, QFontDatabase, QFontMetricsF, QGuiApplication

from fjspapp.project.faults import InputError

SMALLEST = 7.0
# Text is shaped at this pixel size and scaled, so no device's hinting or resolution changes a layout.
DESIGN_SIZE = 100

_FAMILIES = ("Segoe UI", "Noto Sans", "Arial", "Liberation Sans", "Helvetica", "DejaVu Sans")
# For a program that was started on the offscreen platform. They cover Europe, Arabic, China, Japan and Korea.
_WINDOWS_FONTS = ("segoeui.ttf", "segoeuib.ttf", "arial.ttf", "msyh.ttc", "YuGothR.ttc", "malgun.ttf")
_SPACES = re.compile(r"[\s\x00-\x1f\x7f]+")
_this_thread = threading.local()


class Style(NamedTuple):
    size: float = 8.0
    bold: bool = False
    colour: str = "#111111"

    @property
    def line(self) -> float:
        return self.size * 1.25


def start_without_display() -> None:
    """Start Qt for painting, unless it runs already."""
    if QGuiApplication.instance() is None:
        os.environ.pop("QT_QPA_PLATFORMTHEME", None)  # a desktop's theme would want its display
        QGuiApplication.setDesktopSettingsAware(False)
        # Windows' own platform needs no desktop to paint, and unlike the offscreen one it knows the fonts.
        QGuiApplication(["fjspapp", "-platform", "windows" if sys.platform == "win32" else "offscreen"])
    if not QFontDatabase.families() and sys.platform == "win32":
        folder = Path(os.environ.get("SYSTEMROOT", r"C:\Windows")) / "Fonts"
        for name in _WINDOWS_FONTS:
            QFontDatabase.addApplicationFont(str(folder / name))
    if not QFontDatabase.families():
        raise InputError("This computer has no fonts to draw the pages with. Install one, such as Noto Sans.")


def one_line(text: str) -> str:
    return text if text.isprintable() else _SPACES.sub(" ", text)


class Lettering:
    """Measures and fits text."""

    def __init__(self) -> None:
        self._widths: dict[tuple[str, bool], float] = {}

    def width(self, text: str, style: Style) -> float:
        key = (text, style.bold)
        if key not in self._widths:
            metrics = QFontMetricsF(page_font(style.bold))
            self._widths[key] = metrics.horizontalAdvance(one_line(text)) / DESIGN_SIZE
        return self._widths[key] * style.size

    def shortened(self, text: str, style: Style, room: float) -> str:
        """Return the text, without its middle if it is too long: names often differ only at their end."""
        if self.width(text, style) <= room + 0.01:
            return text
        for kept in range(min(len(text) - 1, int(4 * room / style.size)), 0, -1):
            short = f"{text[: kept // 2]}…{text[kept // 2 - kept :]}"
            if self.width(short, style) <= room:
                return short
        return ""

    def wrapped(self, text: str, style: Style, room: float, most_lines: int = 4) -> list[str]:
        """Break the text at spaces, or inside a word that is too long by itself."""
        lines: list[str] = []
        while len(lines) < most_lines - 1 and self.width(text, style) > room + 0.01:
            cut = 1
            while self.width(text[: cut + 1], style) <= room:
                cut += 1
            space = text.rfind(" ", 0, cut + 1)
            cut = space if space > 0 else cut
            lines.append(text[:cut])
            text = text[cut:].lstrip()
        return [*lines, self.shortened(text, style, room)]


def page_font(bold: bool) -> QFont:
    # A font's engine belongs to the thread that first used it.
    if not hasattr(_this_thread, "fonts"):
        _this_thread.fonts = (_font(False), _font(True))
    return _this_thread.fonts[bold]


def _font(bold: bool) -> QFont:
    font = QFont()
    installed = set(QFontDatabase.families())
    font.setFamily(next((family for family in _FAMILIES if family in installed), font.family()))
    font.setStyleHint(QFont.StyleHint.SansSerif)
    font.setPixelSize(DESIGN_SIZE)
    font.setBold(bold)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    # An "fi" ligature would keep a search of the PDF from finding the word.
    font.setFeature(QFont.Tag("liga"), 0)
    return font

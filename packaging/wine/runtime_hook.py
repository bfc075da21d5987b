"""Only in the test build: Qt aborts under Wine 8 when it asks WinRT for the theme."""

import ctypes
import sys

if hasattr(ctypes.CDLL("ntdll"), "wine_get_version") and "--cbc-child" not in sys.argv:
    from PySide6.QtGui import QFont, QGuiApplication

    QGuiApplication.setDesktopSettingsAware(False)
    QGuiApplication.setFont(QFont(["Noto Sans", "DejaVu Sans"], 9))  # without a theme it would be any font

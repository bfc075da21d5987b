"""Leaves out the Qt plugins that we never load, before they pull in GTK, QML and the network stack."""

from pathlib import Path

from PyInstaller.utils.hooks.qt import add_qt6_dependencies

FOLDERS = ("iconengines", "wayland-decoration-client", "wayland-shell-integration")
PLUGINS = (
    "qwindows",
    "qxcb.",
    "qwayland",
    "qoffscreen",
    "qsvg",
    "qico.",
    "qxdgdesktopportal",
    "inputcontext",
)

hiddenimports, binaries, datas = add_qt6_dependencies(__file__)
binaries = [
    (source, folder)
    for source, folder in binaries
    if Path(folder).name in FOLDERS or any(plugin in Path(source).name for plugin in PLUGINS)
]

"""Libraries and fonts that Qt needs from a Linux system: installed where we may, named otherwise."""

import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

# What is needed: its package for apt, and for pacman. dnf finds a package by what it provides.
LIBRARIES = {
    "libEGL.so.1": ("libegl1", "libglvnd"),
    "libGL.so.1": ("libgl1", "libglvnd"),
    "libX11-xcb.so.1": ("libx11-xcb1", "libx11"),
    "libbrotlidec.so.1": ("libbrotli1", "brotli"),
    "libcups.so.2": ("libcups2", "libcups"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libgssapi_krb5.so.2": ("libgssapi-krb5-2", "krb5"),
    "libwayland-client.so.0": ("libwayland-client0", "wayland"),
    "libwayland-cursor.so.0": ("libwayland-cursor0", "wayland"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm"),
    "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms"),
    "libxcb-randr.so.0": ("libxcb-randr0", "libxcb"),
    "libxcb-render-util.so.0": ("libxcb-render-util0", "xcb-util-renderutil"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb"),
    "libxcb-sync.so.1": ("libxcb-sync1", "libxcb"),
    "libxcb-xfixes.so.0": ("libxcb-xfixes0", "libxcb"),
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11"),
}
FONTS = {
    "en": ("fonts-dejavu-core", "ttf-dejavu"),
    "ar": ("fonts-noto-core", "noto-fonts"),
    "ja": ("fonts-noto-cjk", "noto-fonts-cjk"),
    "ko": ("fonts-noto-cjk", "noto-fonts-cjk"),
    "zh-cn": ("fonts-noto-cjk", "noto-fonts-cjk"),
}
INSTALL = {
    "apt-get": "apt-get update -qq && apt-get install -qq -y --no-install-recommends",
    "pacman": "pacman -S --needed --noconfirm",
    "dnf": "dnf install -y",
}


class SetupError(Exception):
    """Set-up cannot go on; the message says what to do."""


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def provide_qt_needs(tried: Path) -> None:
    """`tried` remembers an install that did not help, so that it does not delay every start."""
    if sys.platform != "linux" or not (packages := missing_packages()):
        return
    if tried.exists() and tried.read_text().split() == packages:
        say(_advice(packages))
        return
    install_packages(packages)
    tried.write_text(" ".join(missing_packages()))


def missing_packages() -> list[str]:
    linked = _output("ldconfig", "-p").split()
    languages = _output("fc-list", "--format", "%{lang}|").split("|")
    libraries = [library for library in LIBRARIES if linked and library not in linked]
    fonts = [language for language in FONTS if language not in languages]
    tools = [] if shutil.which("fc-list") else ["fontconfig"]
    if _manager() in ("apt-get", "pacman"):
        names = [LIBRARIES[library] for library in libraries] + [FONTS[language] for language in fonts]
        return sorted({name[_manager() == "pacman"] for name in names}) + tools
    return [f"{library}()(64bit)" for library in libraries] + [f"font(:lang={x})" for x in fonts] + tools


def install_packages(packages: list[str], required: bool = False) -> None:
    """Install as root, or where sudo asks for no password. Otherwise give the command."""
    if not _install(packages):
        if required:
            raise SetupError(_advice(packages))
        say(_advice(packages))


def _install(packages: list[str]) -> bool:
    manager = _manager()
    if sys.platform != "linux" or manager is None:
        return False
    prefix = [] if os.geteuid() == 0 else ["sudo", "-n"]
    if prefix and _output(*prefix, "id", "-u").strip() != "0":
        return False
    say(f"Installing system packages: {' '.join(packages)} ...")
    command = f"{INSTALL[manager]} {shlex.join(packages)}"
    if manager == "apt-get":  # dpkg first finishes an install that was interrupted
        command = f"export DEBIAN_FRONTEND=noninteractive; dpkg --configure -a; {command}"
    return subprocess.call([*prefix, "sh", "-c", command], stdin=subprocess.DEVNULL, stdout=sys.stderr) == 0


def _advice(packages: list[str]) -> str:
    if (manager := _manager()) is None:
        return f"Please install what provides: {', '.join(packages)}"
    command = f"sudo {INSTALL[manager].replace('&& ', '&& sudo ')} {shlex.join(packages)}"
    return f"Some system packages are missing. This command installs them:\n    {command}"


def _manager() -> str | None:
    return next(filter(shutil.which, INSTALL), None)


def _output(program: str, *arguments: str) -> str:
    path = shutil.which(program) or shutil.which(program, path="/sbin:/usr/sbin")
    if path is None:
        return ""
    return subprocess.run([path, *arguments], capture_output=True, text=True, errors="replace").stdout

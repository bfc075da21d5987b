"""The Linux folder and its archive."""

import os
import platform
import shutil
import tempfile
from pathlib import Path

import environment
from steps import (
    AWKWARD_FOLDER,
    BUILD,
    DIST,
    PACKAGING,
    TOOLS,
    VERSION,
    Figures,
    call,
    freeze,
    provide_programs,
    require,
    self_test,
    step,
)
from system_packages import provide_qt_needs

PRODUCT = DIST / f"ShopPlanner-{VERSION}-linux-{platform.machine()}.tar.xz"
WORK = BUILD / "linux"


def build(fast: bool) -> None:
    with step("Installing the tools"):
        provide_programs({"objdump": "binutils", "xz": "xz-utils"})
        python = environment.install("packaging", folder=TOOLS / "venv")
        provide_qt_needs(TOOLS / "system-packages-tried")
    folder = freeze(call, python, WORK, DIST)
    shutil.copytree(PACKAGING / "linux", folder, dirs_exist_ok=True)
    shutil.copy(environment.ROOT / "LICENSE", folder)
    with step("Packing the archive"):
        options = {**os.environ, "XZ_OPT": f"--threads=0 -{0 if fast else 3}"}
        call("tar", "--owner=0", "--group=0", "-cJf", PRODUCT, "-C", DIST, folder.name, env=options)


def test() -> Figures:
    """Unpack elsewhere, and run with nothing in the environment but a screen and an empty home."""
    with tempfile.TemporaryDirectory() as temporary, step("Testing"):
        home = Path(temporary, AWKWARD_FOLDER)
        home.mkdir()
        call("tar", "-xf", PRODUCT, "-C", home)
        bare = {name: os.environ[name] for name in ("DISPLAY", "XAUTHORITY") if name in os.environ}
        bare["HOME"] = str(home)
        program = home / "fjspapp" / "fjspapp"
        figures = self_test(
            lambda *words: call(*words, env=bare, cwd=home), program, program, WORK / "self-test"
        )

        entry = home / ".local/share/applications/fjspapp.desktop"
        call(program.with_name("add-to-menu"), env=bare)
        require(str(program) in entry.read_text(encoding="utf-8"), "the menu entry misses the program")
        call(program.with_name("add-to-menu"), "--remove", env=bare)
        require(not entry.exists(), "the menu entry was not removed")
    return {"archive": PRODUCT.stat().st_size / 1e6, **figures}

"""The kernel cache, tried in new processes on a copy of the package with two small modules."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import solvers

KERNEL = """
from solvers.jit import kernel
from solvers.step import step

@kernel
def answer(x):
    return step(x)
"""
HELPER = """
from solvers.jit import helper
from .size import SIZE

@helper
def step(x):
    return x + SIZE
"""


def call(root, home):
    """Return the kernel's answer, and whether it had to be compiled."""
    code = "from solvers import demo, kernel_cache; print(demo.answer(1), len(kernel_cache.compiled))"
    env = {**os.environ, "FJSPAPP_HOME": str(home), "PYTHONPATH": str(root), "PYTHONDONTWRITEBYTECODE": "1"}
    answer, compiled = subprocess.check_output([sys.executable, "-P", "-c", code], env=env).split()
    return int(answer), compiled != b"0"


@pytest.fixture(scope="module")
def filled(tmp_path_factory):
    root = tmp_path_factory.mktemp("filled")
    package = root / "solvers"
    package.mkdir()
    for name in ("jit.py", "kernel_cache.py"):
        shutil.copy(Path(solvers.__file__).with_name(name), package)
    for name, text in {"__init__": "", "demo": KERNEL, "step": HELPER, "size": "SIZE = 1"}.items():
        (package / f"{name}.py").write_text(text)
    assert call(root, root / "home") == (2, True)
    return root


@pytest.fixture
def root(filled, tmp_path):
    return shutil.copytree(filled, tmp_path / "Müller GmbH", copy_function=shutil.copy)


def kernels(folder):
    return list(folder.rglob("*.kernel"))


def test_cache_holds_in_another_folder_and_after_an_unrelated_change(root, tmp_path):
    (root / "solvers/other.py").write_text("from solvers.jit import kernel")
    assert call(root, tmp_path / "home") == (2, False)


def test_change_two_imports_away_compiles_again_and_drops_the_old_file(root, tmp_path):
    (root / "solvers/size.py").write_text("SIZE = 5")
    assert call(root, tmp_path / "home") == (6, True)
    assert len(kernels(root)) == 1


def test_damaged_file_is_compiled_again(root, tmp_path):
    (file,) = kernels(root)
    file.write_bytes(file.read_bytes()[:-100])
    assert call(root, tmp_path / "home") == (2, True)


def test_folder_that_cannot_be_written_falls_back_to_the_users(root, tmp_path):
    """A file in the folder's place blocks root too, which permissions do not."""
    shutil.rmtree(root / "solvers/__pycache__")
    (root / "solvers/__pycache__").touch()
    assert call(root, tmp_path / "home") == (2, True)
    assert call(root, tmp_path / "home") == (2, False)

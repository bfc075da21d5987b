"""The disk cache of compiled kernels.

It replaces numba's, which misses a change to a helper in another file and ignores a cache that was
shipped in a read-only folder. No key holds a path or a date, so the folder can be copied anywhere.
"""

import ast
import contextlib
import functools
import hashlib
import os
import pickle
import sys
import uuid
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numba
import numba.cpython.hashing  # defines symbols that compiled code may link to
import platformdirs
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.runtime import rtsys
from numba.core.serialize import dumps

ROOT = Path(__file__).parents[1]

compiled: list[str] = []  # the kernels that this process found in no folder


def folders() -> tuple[Path, Path]:
    """Both are read; the first that can be written to takes new kernels."""
    home = os.environ.get("FJSPAPP_HOME") or platformdirs.user_cache_path("fjspapp", appauthor=False)
    return ROOT / "solvers" / "__pycache__", Path(home) / "kernels"


class KernelCache(NullCache):
    """One file for each kernel, state of its sources, signature and processor."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._name = f"{function.__module__}.{function.__name__}"
        self._prefix = f"{self._name}-{source_stamp(function.__module__)}"

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        rtsys.initialize(target_context)  # numba would load its whole compiler here, for half a second
        name = self._file_name(sig, target_context.codegen())
        for folder in folders():
            with contextlib.suppress(OSError):
                checksum, _, payload = (folder / name).read_bytes().partition(b"\n")
                if checksum.decode(errors="replace") == _digest(payload):  # damaged code would crash
                    return CompileResult._rebuild(target_context, *pickle.loads(payload))
        compiled.append(self._name)
        return None

    def save_overload(self, sig: Any, cres: Any) -> None:
        if cres.library.has_dynamic_globals:  # holds addresses of this process
            return
        payload = dumps(cres._reduce())
        name = self._file_name(sig, cres.codegen)
        for folder in folders():
            with contextlib.suppress(OSError):
                _write_whole(folder / name, _digest(payload).encode() + b"\n" + payload)
                for other in folder.glob(f"{self._name}-*.kernel"):
                    if not other.name.startswith(self._prefix):
                        other.unlink(missing_ok=True)
                return

    def _file_name(self, sig: Any, codegen: Any) -> str:
        checks = numba.config.BOUNDSCHECK
        target = (sig, codegen.magic_tuple(), numba.__version__, sys.version_info[:2], checks)
        return f"{self._prefix}-{_digest(repr(target).encode())}.kernel"


def source_stamp(module: str) -> str:
    """Digest of a module's source and of all that it imports from this project, however indirectly."""
    digests: dict[str, str] = {}
    waiting = [module]
    while waiting:
        name = waiting.pop()
        if name not in digests:
            digests[name], imports = _read_module(name)
            waiting += imports
    return _digest(repr(sorted(digests.items())).encode())


@functools.cache
def _read_module(name: str) -> tuple[str, list[str]]:
    path = _source(name) or Path(str(sys.modules[name].__file__))
    tree = ast.parse(source := path.read_bytes())
    package = name if path.stem == "__init__" else name.rpartition(".")[0]
    return _digest(source), [other for other in _imports(tree, package) if _source(other)]


def _imports(tree: ast.Module, package: str) -> Iterator[str]:
    """Names that may be modules. Compiled code can use only what is imported at the top level."""
    for node in tree.body:
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            parents = package.rsplit(".", node.level - 1)[:1] if node.level else []
            base = ".".join([*parents, *filter(None, [node.module])])
            yield base
            yield from (f"{base}.{alias.name}" for alias in node.names)


def _source(name: str) -> Path | None:
    # Listing the folder keeps the class `Shop` from matching shop.py on Windows.
    *package, last = name.split(".")
    folder = ROOT.joinpath(*package)
    if package[:1] != ["solvers"] or not folder.is_dir():
        return None
    entries = os.listdir(folder)
    if f"{last}.py" in entries:
        return folder / f"{last}.py"
    path = folder / last / "__init__.py"
    return path if last in entries and path.is_file() else None


def _write_whole(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    aside = path.with_name(f"{uuid.uuid4().hex}.tmp")
    try:
        aside.write_bytes(data)
        aside.replace(path)
    finally:
        aside.unlink(missing_ok=True)


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]

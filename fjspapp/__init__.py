"""Shop Planner. The names in `__all__` are its Python interface; everything else may change."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fjspapp.api import InputError, front, load, solve, write

__all__ = ["InputError", "front", "load", "solve", "write"]


def __getattr__(name: str) -> object:
    # Every module's import passes through here, and the window must open fast.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    import fjspapp.api

    return getattr(fjspapp.api, name)

"""The crews that each machine may take."""

from collections.abc import Iterable

from fjspapp.project.model import Machine
from solvers.shop import CLOSED, MAX_CREW


def timed_sizes(staffings: Iterable[tuple[str, int]]) -> dict[str, set[int]]:
    """Return, by machine, the crew sizes that occur in its times."""
    sizes: dict[str, set[int]] = {}
    for machine, crew in staffings:
        if 0 <= crew <= MAX_CREW:
            sizes.setdefault(machine, set()).add(crew)
    return sizes


def possible_crews(machine: Machine, timed: set[int]) -> tuple[int, ...]:
    """Return the crews within the machine's limits, pinned or not. One without times needs nobody."""
    least = machine.min_crew if isinstance(machine.min_crew, int | float) else 0
    most = machine.max_crew if isinstance(machine.max_crew, int | float) else MAX_CREW
    sizes = sorted(crew for crew in timed if least <= crew <= most) if timed else [0]
    return (CLOSED, *sizes) if machine.may_close else tuple(sizes)


def allowed_crews(machine: Machine, timed: set[int]) -> tuple[int, ...]:
    return possible_crews(machine, timed) if machine.pinned_crew is None else (machine.pinned_crew,)

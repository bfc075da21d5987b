"""From changeover rows with blanks to a time for each pair of families on each machine."""

from collections.abc import Mapping, Sequence

from fjspapp.project.faults import Fault, InputError
from fjspapp.project.model import Changeover, Project
from solvers.shop import TICKS, Job

MOST_PAIRS = 2_000_000
Table = dict[tuple[int, int], int]


def family_numbers(project: Project) -> dict[str, int]:
    """Number the families; none in a shop without changeovers."""
    names = dict.fromkeys(job.family or job.route for job in project.jobs) if project.changeovers else {}
    return {name: number for number, name in enumerate(names)}


def changeover_tables(project: Project, jobs: Sequence[Job], families: Mapping[str, int]) -> list[Table]:
    """Return each machine's times between the families that can come to it."""
    visitors: list[set[int]] = [set() for _ in project.machines]
    for job in jobs if families else ():
        for operation in job.operations:
            for mode in operation.modes:
                visitors[mode.machine].add(job.family)
            if operation.pin:
                visitors[operation.pin.machine].add(job.family)
    rows = sorted(project.changeovers, key=_specificity)
    tables, pairs = [], 0
    for machine, present in zip(project.machines, visitors, strict=True):
        table: Table = {}
        for row in (row for row in rows if row.machine in ("", machine.name)):
            before, after = (_matching(name, families, present) for name in (row.from_family, row.to_family))
            if pairs + max(len(table), len(before) * len(after)) > MOST_PAIRS:
                message = (
                    f"The changeovers cover more than the limit of {MOST_PAIRS:,} pairs of families. "
                    f"There are {len(families):,} families: give similar jobs the same one."
                )
                raise InputError([Fault(message, "changeovers")])
            time, both = round(float(row.time) * TICKS), bool(row.from_family and row.to_family)
            table.update({(old, new): time for old in before for new in after if both or old != new})
        pairs += len(table)
        tables.append({pair: time for pair, time in table.items() if time})
    return tables


def _specificity(row: Changeover) -> tuple[int, bool, bool]:
    named = bool(row.machine), bool(row.to_family), bool(row.from_family)
    return sum(named), named[0], named[1]


def _matching(name: str, families: Mapping[str, int], present: set[int]) -> set[int]:
    return present & {families.get(name, -1)} if name else present

"""Edits of the Changeovers table."""

from collections.abc import Iterable
from dataclasses import replace

from fjspapp.project.edits.names import Names
from fjspapp.project.model import Changeover, Project


def with_changeovers(project: Project, changeovers: Iterable[Changeover]) -> Project:
    """Set the table, spelling machines and families as the rest of the project does."""
    machines = Names(machine.name for machine in project.machines)
    families = Names([*(route.name for route in project.routes), *(job.family for job in project.jobs)])
    spelled = (
        Changeover(
            machines.add(row.machine), families.add(row.from_family), families.add(row.to_family), row.time
        )
        for row in changeovers
    )
    return replace(project, changeovers=tuple(spelled))

"""Opens any file that holds a shop."""

import csv
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from fjspapp.formats.files import StrPath, read_file
from fjspapp.formats.fjs import looks_like_fjs, read_fjs
from fjspapp.formats.project_file import SUFFIX, salvage_project
from fjspapp.formats.values import parse_number
from fjspapp.project.faults import InputError
from fjspapp.project.model import Job, Machine, Option, Project, Route, Step


@dataclass(frozen=True)
class Opened:
    project: Project
    notes: tuple[str, ...] = ()


def open_any(paths: Sequence[StrPath], options: object = None, onto: Project | None = None) -> Opened:
    path = Path(paths[0])
    if path.suffix == SUFFIX:
        return Opened(*salvage_project(path))
    text = read_file(path).decode("utf-8-sig", "replace")
    if path.suffix == ".fjs" or looks_like_fjs(text):
        project, notes = read_fjs(text, path.name)
        return Opened(project, tuple(notes))
    try:
        return Opened(_plain_table(text, path.stem))
    except (KeyError, ValueError) as error:
        raise InputError(f"{path.name} is not a plain table: {error}.") from error


def _plain_table(text: str, title: str) -> Project:
    jobs: dict[str, Job] = {}
    times: dict[str, dict[int, dict[str, dict[int, float]]]] = {}
    for row in csv.DictReader(text.splitlines()):
        name = row["job"]
        facts = {
            key: parse_number(row[key]) for key in ("due", "weight", "release", "quantity") if row.get(key)
        }
        jobs[name] = Job(name, name, **facts)
        crews = (
            times.setdefault(name, {}).setdefault(int(row["operation"]), {}).setdefault(row["machine"], {})
        )
        crews[int(row.get("workers") or 1)] = parse_number(row["time"])
    routes = tuple(
        Route(
            name,
            tuple(
                Step(tuple(Option(m, tuple(sorted(c.items()))) for m, c in s[k].items())) for k in sorted(s)
            ),
        )
        for name, s in times.items()
    )
    machines = sorted({option.machine for route in routes for step in route.steps for option in step.options})
    return Project(
        title=title, jobs=tuple(jobs.values()), routes=routes, machines=tuple(map(Machine, machines))
    )

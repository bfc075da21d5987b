"""A project's inputs to their saved form, and back."""

import math
from datetime import date, datetime

from fjspapp.formats.saved import schema
from fjspapp.project import model


def pack_shop(project: model.Project) -> schema.Shop:
    calendar, costs = project.calendar, project.costs
    return schema.Shop(
        title=project.title,
        unit=project.unit,
        objective=project.objective,
        jobs=tuple(map(_pack_job, project.jobs)),
        routes=tuple(
            schema.Route(route.name, tuple(map(_pack_step, route.steps))) for route in project.routes
        ),
        machines=tuple(map(_pack_machine, project.machines)),
        changeovers=tuple(
            schema.Changeover(row.machine, row.from_family, row.to_family, _entry(row.time))
            for row in project.changeovers
        ),
        calendar=schema.Calendar(calendar.start, _pack_shifts(calendar.shifts), calendar.holidays)
        if calendar
        else None,
        costs=schema.Costs(float(costs.worker), float(costs.lateness), costs.currency) if costs else None,
        pins=tuple(
            schema.Pin(pin.job, pin.step, pin.machine, None if pin.start is None else _pack_moment(pin.start))
            for pin in project.pins
        ),
        started=tuple(map(_pack_started, project.started)),
        now=None if project.now is None else _pack_moment(project.now),
        max_workers=project.max_workers,
    )


def unpack_shop(shop: schema.Shop) -> model.Project:
    """Raises ValueError for a damaged date."""
    calendar, costs = shop.calendar, shop.costs
    return model.Project(
        title=shop.title,
        unit=shop.unit,
        objective=shop.objective,
        jobs=tuple(map(_job, shop.jobs)),
        routes=tuple(model.Route(route.name, tuple(map(_step, route.steps))) for route in shop.routes),
        machines=tuple(map(_machine, shop.machines)),
        changeovers=tuple(
            model.Changeover(row.machine, row.from_family, row.to_family, row.time)
            for row in shop.changeovers
        ),
        calendar=model.Calendar(calendar.start, _shifts(calendar.shifts), calendar.holidays)
        if calendar
        else None,
        costs=model.Costs(costs.worker, costs.lateness, costs.currency) if costs else None,
        pins=tuple(
            model.Pin(pin.job, pin.step, pin.machine, None if pin.start is None else _moment(pin.start))
            for pin in shop.pins
        ),
        started=tuple(map(_started, shop.started)),
        now=None if shop.now is None else _moment(shop.now),
        max_workers=shop.max_workers,
    )


def _pack_job(job: model.Job) -> schema.Job:
    due, release = (None if when is None else _pack_when(when) for when in (job.due, job.release))
    saved = schema.Job(job.name, job.route, due=due, release=release, family=job.family)
    # msgspec leaves out only the default object itself, not an equal one.
    if job.weight != 1:
        saved.weight = _entry(job.weight)
    if job.quantity != 1:
        saved.quantity = _entry(job.quantity)
    return saved


def _job(job: schema.Job) -> model.Job:
    due, release = (None if when is None else _when(when) for when in (job.due, job.release))
    return model.Job(job.name, job.route, due, job.weight, release, job.quantity, job.family)


def _pack_step(step: model.Step) -> schema.Step:
    options = tuple(
        schema.Option(
            option.machine,
            tuple((crew, _entry(time)) for crew, time in option.times),
            None if option.fixed is None else _entry(option.fixed),
        )
        for option in step.options
    )
    return schema.Step(options, step.name)


def _step(step: schema.Step) -> model.Step:
    return model.Step(
        tuple(model.Option(one.machine, one.times, one.fixed) for one in step.options), step.name
    )


def _pack_machine(machine: model.Machine) -> schema.Machine:
    crews = machine.min_crew, machine.max_crew, machine.may_close, machine.pinned_crew
    return schema.Machine(machine.name, *crews, _pack_shifts(machine.shifts), _pack_periods(machine.down))


def _machine(saved: schema.Machine) -> model.Machine:
    crews = saved.min_crew, saved.max_crew, saved.may_close, saved.pinned_crew
    return model.Machine(saved.name, *crews, _shifts(saved.shifts), _periods(saved.down))


def _pack_started(work: model.Started) -> schema.Started:
    known = None if work.allows_for is None else _pack_periods(work.allows_for)
    start, end = _pack_moment(work.start), _pack_moment(work.end)
    return schema.Started(work.job, work.step, work.machine, start, end, work.done, known)


def _started(work: schema.Started) -> model.Started:
    known = None if work.allows_for is None else _periods(work.allows_for)
    return model.Started(
        work.job, work.step, work.machine, _moment(work.start), _moment(work.end), work.done, known
    )


def _pack_periods(periods: tuple[model.Downtime, ...]) -> tuple[schema.Downtime, ...]:
    return tuple(schema.Downtime(_pack_when(one.start), _pack_when(one.end), one.reason) for one in periods)


def _periods(periods: tuple[schema.Downtime, ...]) -> tuple[model.Downtime, ...]:
    return tuple(model.Downtime(_when(one.start), _when(one.end), one.reason) for one in periods)


def _pack_shifts(shifts: tuple[model.Shift, ...]) -> tuple[schema.Shift, ...]:
    return tuple(schema.Shift(one.days, one.start, one.end, one.breaks, one.name) for one in shifts)


def _shifts(shifts: tuple[schema.Shift, ...]) -> tuple[model.Shift, ...]:
    return tuple(model.Shift(one.days, one.start, one.end, one.breaks, one.name) for one in shifts)


def _entry(entry: model.Entry) -> schema.Entry:
    # JSON has no infinity; as text it stays a marked fault.
    return float(entry) if not isinstance(entry, str) and math.isfinite(entry) else str(entry)


def _pack_when(when: model.When) -> schema.When:
    if isinstance(when, date):
        return when.isoformat()
    entry = _entry(when)
    return schema.Unread(entry) if isinstance(entry, str) else entry


def _when(saved: schema.When) -> model.When:
    if isinstance(saved, schema.Unread):
        return saved.text
    return date.fromisoformat(saved) if isinstance(saved, str) and "T" not in saved else _moment(saved)


def _pack_moment(moment: model.Moment) -> float | str:
    return moment.isoformat() if isinstance(moment, datetime) else float(moment)


def _moment(saved: float | str) -> model.Moment:
    return datetime.fromisoformat(saved).replace(tzinfo=None) if isinstance(saved, str) else saved

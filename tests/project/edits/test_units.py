from dataclasses import replace
from datetime import date

from fjspapp.project.edits.units import scaled
from fjspapp.project.model import Costs, Downtime, Job, Machine
from tests.project.edits.shops import SHOP, lines


def test_every_length_of_time_is_converted_and_dates_stay():
    hours = replace(
        SHOP,
        jobs=(Job("A", "A", due=date(2027, 3, 1), release=0.5), SHOP.jobs[1]),
        machines=(Machine("Saw", down=(Downtime(1.0, "soon"),)), *SHOP.machines[1:]),
        costs=Costs(worker=100.0, lateness=120.0),
    )
    minutes = scaled(hours, 60)
    assert [time for *_, time in lines(minutes)] == [60, 120, 180, 240, 300, 360]
    assert [(job.due, job.release) for job in minutes.jobs] == [(date(2027, 3, 1), 30), (1200, None)]
    assert minutes.machines[0].down == (Downtime(60, "soon"),)
    assert (minutes.changeovers[0].time, minutes.started[0].end, minutes.now) == (60, 300, 300)
    assert minutes.costs == Costs(worker=100.0, lateness=2.0)
    assert scaled(minutes, 1 / 60) == hours

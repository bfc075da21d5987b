from dataclasses import replace

import pytest

from fjspapp.project.edits.jobs import add_job, change_jobs, duplicate_jobs, remove_jobs, with_job_order
from fjspapp.project.edits.rows import Change
from fjspapp.project.faults import InputError
from fjspapp.project.model import Changeover, Job, Pin, Project, Route
from tests.project.edits.shops import ORDERS, SHOP, names


def test_a_rename_carries_to_route_pins_started_work_and_changeovers():
    project = change_jobs(SHOP, [Change(0, {"name": "Axle"}), Change(1, {"name": "Bolt"})]).project
    assert project.jobs == (Job("Axle", "Axle", due=10.0), Job("Bolt", "Bolt", due=20.0))
    assert names(project.routes) == ["Axle", "Bolt"]
    assert project.pins == (Pin("Axle", 2, "Mill"),)
    assert project.started[0].job == "Bolt"
    assert project.changeovers == (Changeover("Lathe", "Axle", "Bolt", 1.0),)


def test_renaming_an_order_leaves_its_product_alone():
    project = change_jobs(ORDERS, [Change(0, {"name": "2001"})]).project
    assert project.routes == ORDERS.routes
    assert (project.jobs[0].route, project.pins[0].job) == ("Bracket", "2001")


@pytest.mark.parametrize("name", ["B", "b"])
def test_a_name_in_use_is_refused(name):
    with pytest.raises(InputError, match="already a job called “B”"):
        change_jobs(SHOP, [Change(0, {"name": name})])


def test_one_name_pasted_twice_is_refused():
    with pytest.raises(InputError, match="both be called “X”"):
        change_jobs(SHOP, [Change(None, {"name": "X"}), Change(None, {"name": "X"})])


def test_a_list_pasted_in_another_order_updates_by_name_and_swaps_no_routes():
    pasted = [Change(0, {"name": "B", "due": 7.0}), Change(1, {"name": "C", "due": 8.0})]
    edited = change_jobs(SHOP, pasted)
    assert [(job.name, job.due) for job in edited.project.jobs] == [("A", 10.0), ("B", 7.0), ("C", 8.0)]
    assert edited.project.routes == (*SHOP.routes, Route("C"))
    assert edited.rows == [1, 2] and "updated" in edited.remark


def test_a_new_row_without_a_name_gets_one():
    assert change_jobs(Project(), [Change(None, {"due": 5.0})]).project.jobs == (Job("Job 1", "Job 1", 5.0),)


def test_an_order_typed_name_first_leaves_no_empty_route_behind():
    project = change_jobs(ORDERS, [Change(None, {"name": "1004"})]).project
    project = change_jobs(project, [Change(3, {"route": "frame"})]).project
    assert project.jobs[3] == Job("1004", "Frame")
    assert project.routes == ORDERS.routes


def test_a_new_product_name_on_a_job_turns_its_route_into_that_product():
    project = change_jobs(SHOP, [Change(0, {"route": "Axle"})]).project
    assert project.jobs[0] == Job("A", "Axle", due=10.0)
    assert project.routes[0] == replace(SHOP.routes[0], name="Axle")
    assert project.pins == SHOP.pins


def test_clearing_the_product_gives_the_job_its_own_copy():
    project = change_jobs(ORDERS, [Change(0, {"route": ""})]).project
    assert project.routes[-1] == Route("1001", ORDERS.routes[0].steps)
    assert project.pins == ORDERS.pins


def test_another_product_drops_only_that_jobs_pins():
    assert change_jobs(ORDERS, [Change(0, {"route": "Frame"})]).project.pins == ORDERS.pins[1:]


def test_a_copy_has_its_own_route_and_the_same_changeovers():
    project, rows, _ = duplicate_jobs(SHOP, [0])
    assert project.jobs[rows[0]] == Job("A copy", "A copy", due=10.0, family="A")
    assert project.routes[1] == replace(SHOP.routes[0], name="A copy")
    assert names(duplicate_jobs(project, [0]).project.jobs) == ["A", "A copy 2", "A copy", "B"]


def test_a_copy_of_an_order_shares_the_product():
    project = duplicate_jobs(ORDERS, [2]).project
    assert project.jobs[3].route == "Frame" and project.routes == ORDERS.routes


def test_removing_takes_an_own_route_but_keeps_a_product():
    project = remove_jobs(SHOP, [1]).project
    assert (names(project.routes), project.started, project.pins) == (["A"], (), SHOP.pins)
    assert remove_jobs(ORDERS, [2]).project.routes == ORDERS.routes


def test_routes_follow_the_order_of_their_jobs():
    assert names(with_job_order(SHOP, SHOP.jobs[::-1]).routes) == ["B", "A"]
    assert names(add_job(SHOP, 1).project.routes) == ["A", "Job 3", "B"]

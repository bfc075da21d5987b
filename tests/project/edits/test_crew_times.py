from fjspapp.project.edits.crew_times import CrewRule, shared_work
from fjspapp.project.model import Machine, Option

PERCENTAGES = {1: 1.0, 2: 0.6, 3: 0.5}


def derive(times, rule, machine=None):
    return rule.derive(Option("M", tuple(times.items())), machine)


def test_only_the_shared_part_of_the_work_is_divided():
    """Of 100 minutes, 40 stay and 60 are shared: 40 + 30, and 40 + 20."""
    assert derive({1: 100.0}, CrewRule(shared_work(0.6, (1, 2, 3)))) == {2: 70.0, 3: 60.0}


def test_a_time_for_two_workers_also_gives_the_time_for_one():
    assert derive({2: 30.0}, CrewRule(PERCENTAGES)) == {1: 50.0, 3: 25.0}


def test_known_times_are_replaced_only_on_request():
    times = {1: 10.0, 2: 9.0}
    assert derive(times, CrewRule(PERCENTAGES)) == {3: 5.0}
    assert derive(times, CrewRule(PERCENTAGES, source=2, overwrite=True)) == {1: 15.0, 3: 7.5}


def test_crew_limits_unattended_rows_and_unread_text_are_left_alone():
    assert derive({1: 10.0}, CrewRule(PERCENTAGES), Machine("M", max_crew=2)) == {2: 6.0}
    assert derive({0: 10.0}, CrewRule(PERCENTAGES)) == derive({1: "ten"}, CrewRule(PERCENTAGES)) == {}


def test_rounding_never_makes_work_take_no_time():
    assert derive({1: 0.05}, CrewRule(PERCENTAGES, decimals=0)) == {2: 0.03, 3: 0.025}

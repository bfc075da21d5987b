import pytest

from tests.formats.shops import rows_of

SHOP = [
    ("J1", 1, "M1", 1, 5, None),
    ("J1", 1, "M2", 1, 7, None),
    ("J2", 1, "M2", 1, 0, None),
    ("J2", 2, "M1", 1, 4, None),
]


@pytest.mark.parametrize(
    "text",
    [
        "2 2 1.33\n1 2 1 5 2 7\n2 1 2 0 1 1 4\n",
        "2\t9\r\n\r\n 1  2 1 5 2 7 \r\n 2\t1 2 0 1 1 4",
        "# counted from 0\n2 2\n1 2 0 5 1 7\n2 1 1 0 1 0 4\n",
    ],
)
@pytest.mark.parametrize("name", ["shop.fjs", "shop.txt"])
def test_dialects(files, text, name):
    project = files.open(files.text(text, name)).project
    assert (rows_of(project), len(project.machines)) == (SHOP, 2)


def test_a_classic_job_shop(files):
    project = files.open(files.text("2 2\n0 3 1 4\n1 5 0 6\n", "shop.txt")).project
    assert [(row[2], row[4]) for row in rows_of(project)] == [("M1", 3), ("M2", 4), ("M2", 5), ("M1", 6)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("job,time\n", "starts with the numbers of jobs and machines"),
        ("2 2\n1 1 1 5\n", "announces 2 jobs"),
        ("1 2\n1 1 1 5\n1 1 1 5\n", "line 3: the file goes on"),
        ("1 2\n1 1 1 5 9\n", "line 2 (job J1): the line has 1 number after"),
        ("1 2\n2 1 1 5\n", "ends before"),
        ("1 2\n1 1 3 5\n", "names machine 3"),
        ("1 2\n1 2 0 5 2 5\n", "names machine 2"),
        ("1 2\n1 1 1 -5\n", "negative"),
        ("1 2\n1 1 1 inf\n", "not a finite number"),
        ("1 2\n1 2 1 5 1 6\n", "two times"),
        ("999999999 2\n", "limit"),
    ],
)
def test_damage_is_named(files, text, cause):
    assert cause in files.refusal(files.text(text, "shop.fjs"))

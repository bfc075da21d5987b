import csv
import json
from itertools import pairwise
from pathlib import Path

import openpyxl
import pypdf
import pytest

QUICK = ("--threads", 1)  # these shops are proven within a second or two
TOY_FRONT = list(enumerate([311.3, 281.9, 186.3, 164.1, 121.8, 96.9, 71.4, 51.9, 33.5], 4))
ONE_OPERATION = "job,operation,machine,workers,time,due\nA,1,M,1,60,35\nA,1,M,2,35,35\nA,1,M,3,40,35\n"


def solved(run, *arguments):
    outcome = run("solve", *arguments, *QUICK, "--json", "-")
    assert outcome.status == 0, outcome.err
    return json.loads(outcome.out)


def test_the_json_holds_the_known_front_and_plans_that_obey_the_table(run, data):
    outcome = run("solve", data / "toy.csv", *QUICK, "--json", "front.json")
    assert outcome.status == 0 and "Chosen: 10 workers" in outcome.out
    record = json.loads(Path("front.json").read_text())
    assert (record["format"], record["chosen_workers"]) == (1, 10)
    assert [(plan["workers"], plan["tardiness"]) for plan in record["plans"]] == TOY_FRONT
    rows = list(csv.reader((data / "toy.csv").read_text().splitlines()))[1:]
    times = {(job, int(step), machine, int(crew)): float(time) for job, step, machine, crew, time, _ in rows}
    for plan in record["plans"]:
        assert sum(plan["crews"].values()) == plan["workers"] and len(plan["operations"]) == 10
        assert plan["proven"] == (plan["lower_bound"] == plan["tardiness"])
        for each in plan["operations"]:
            time = times[each["job"], each["operation"], each["machine"], plan["crews"][each["machine"]]]
            assert each["end"] - each["start"] == pytest.approx(time)
        for first, second in pairwise(
            sorted(plan["operations"], key=lambda each: (each["machine"], each["start"]))
        ):
            assert first["machine"] != second["machine"] or first["end"] <= second["start"]


@pytest.mark.parametrize(("weight", "workers"), [(0.75, 12), (0.25, 6)])
def test_the_weight_picks_the_papers_plans(run, data, weight, workers):
    assert solved(run, data / "toy.csv", "--weight", weight)["chosen_workers"] == workers


@pytest.mark.parametrize(("limit", "point"), [(7, (7, 164.1)), (99, (12, 33.5))])
def test_workers_reports_one_plan(run, data, limit, point):
    record = solved(run, data / "toy.csv", "--workers", limit)
    assert [(plan["workers"], plan["tardiness"]) for plan in record["plans"]] == [point]
    assert record["chosen_workers"] == point[0]


def test_the_objective_can_be_the_makespan(run):
    Path("shop.csv").write_text(ONE_OPERATION.replace(",35\n", ",999\n"))
    assert len(solved(run, "shop.csv")["plans"]) == 1
    assert [plan["makespan"] for plan in solved(run, "shop.csv", "--objective", "makespan")["plans"]] == [
        60,
        35,
    ]


def test_exact_prints_status_and_bound_also_of_a_total_that_adds_no_plan(run):
    Path("shop.csv").write_text(ONE_OPERATION)
    rows = [line.split() for line in run("solve", "shop.csv", "--method", "exact").out.splitlines()[4:7]]
    assert rows[0][:5] == ["1", "25", "60", "25", "optimal"]
    assert rows[2][:4] == ["3", "0", "0", "optimal"]


def test_every_output_is_written_and_a_saved_project_solves_again(run, qapp):
    assert run("example", "fabrication", "week.shopplan").status == 0
    files = (
        "--pdf",
        "a.pdf",
        "--xlsx",
        "a.xlsx",
        "--csv",
        "tables",
        "--save",
        "a.shopplan",
        "--json",
        "a.json",
    )
    outcome = run("solve", "week.shopplan", "--generations", 2, "--threads", 1, *files)
    assert (outcome.status, outcome.err) == (0, "") and "cheapest" in outcome.out
    assert "Fabrication" in pypdf.PdfReader("a.pdf").pages[0].extract_text()
    assert any("A130" in row for sheet in openpyxl.load_workbook("a.xlsx") for row in sheet.values)
    assert list(Path("tables").glob("*.csv"))
    plan = json.loads(Path("a.json").read_text())["plans"][0]
    assert min(each["starts_at"] for each in plan["operations"]) == "2027-03-01T06:00:00"
    assert "Plasma table" in plan["closed"] and plan["crews"]["Plasma table"] == 0
    assert run("solve", "a.shopplan", "--generations", 1, "--workers", 12).status == 0


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("--time-limit", "0"), "time limit must be"),
        (("--time-limit", "soon"), '"soon" is not a number'),
        (("--weight", "1.5"), "from 0 to 1, not 1.5"),
        (("--weight", "nan"), "from 0 to 1, not nan"),
        (("--workers", "3"), "4"),
        (("--threads", "0"), "number of threads"),
        (("--population", "1"), "population must be"),
        (("--method", "magic"), "nsga2"),
        (("--json", "nowhere/a.json"), "there is no folder nowhere"),
        (("--pdf", "."), "that is a folder"),
        (("--json", "a", "--xlsx", "a"), "--json writes there too"),
        (("--xlsx", "shop.csv"), "would replace the input file"),
        (("--save", "shop.csv"), "must end in .shopplan"),
    ],
)
def test_a_bad_flag_ends_with_status_2_and_its_cause(run, data, arguments, words):
    Path("shop.csv").write_bytes((data / "toy.csv").read_bytes())
    outcome = run("solve", "shop.csv", *arguments)
    assert (outcome.status, outcome.out) == (2, "") and words in outcome.err


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("Axle,1,Lathe,1,-5,9", ["Axle", "Lathe", "-5", "row 3"]),
        ("Axle,1,Lathe,1,inf,9", ["Axle", "Lathe", "inf", "row 3"]),
        ("Axle,1,Lathe,1,long,9", ["Axle", "Lathe", "long", "row 3"]),
        ("Gear,1,Mill,1,8,9", ["Gear", "Mill", "8", "row 3"]),
        ("Gear,2,Mill,1,8,77", ["Gear", "77", "row 3"]),
        ("Axle,1,Mill,2,8,9", ["Gear", "Axle", "Mill"]),
        ("Axle,1,Lathe,1,,9", ["Axle"]),
        ("Axle,1,Lathe,21,5,9", ["Axle", "21", "20"]),
    ],
)
def test_a_bad_table_ends_with_status_2_and_names_the_place(run, rows, words):
    Path("shop.csv").write_text(f"job,operation,machine,workers,time,due\nGear,1,Mill,1,4,9\n{rows}\n")
    outcome = run("solve", "shop.csv")
    assert outcome.status == 2 and all(word in outcome.err for word in words), outcome.err


def test_a_missing_file_and_a_mistyped_command_are_bad_input(run):
    assert run("solve", "none.csv")[::2] == (2, "There is no file none.csv.\n")
    outcome = run("solv", "none.csv")
    assert outcome.status == 2 and "solve" in outcome.err

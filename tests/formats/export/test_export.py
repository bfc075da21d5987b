import csv
import errno
import os
import shutil
import subprocess
from dataclasses import replace
from datetime import datetime

import pytest
from openpyxl import load_workbook

from fjspapp.formats.export.csv_files import write_plan_csv
from fjspapp.formats.export.workbook import write_plan_workbook
from fjspapp.project.faults import InputError
from fjspapp.project.model import Calendar, Costs
from tests.report.shops import AWKWARD_NAMES, DAY_SHIFT, example, planned, shop_of

NAMES = (
    *AWKWARD_NAMES,
    "+49 30",
    "@SUM(A1)",
    "1E5",
    "MAR1",
    "TRUE",
    "5%",
    'a "b", c; d',
    "<r>&</r>",
    "Fräse 車削",
)


def rows_of(sheet):
    titles, *rows = sheet.iter_rows(values_only=True)
    return [dict(zip(titles, row, strict=True)) for row in rows]


def csv_rows(path, separator=","):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=separator))


@pytest.fixture
def exported(tmp_path):
    """Write a project's workbook and CSV files, and return the workbook."""

    def exported(project):
        plan = planned(project)
        write_plan_workbook(*plan, tmp_path / "plan.xlsx")
        write_plan_csv(*plan, tmp_path)
        return load_workbook(tmp_path / "plan.xlsx")

    return exported


def test_a_plain_shop_has_plain_sheets_of_real_numbers(exported):
    book = exported(shop_of({"A": [("Saw", 1.5), ("Lathe", 2.5)]}, due=3.0))
    assert book.sheetnames == ["Schedule", "Jobs", "Crews", "Front"]
    assert [*book["Schedule"].values][2] == ("Lathe", 1, "A", 2, 1.5, 4, 2.5, "yes")
    assert rows_of(book["Jobs"]) == [
        {"Job": "A", "Due (h)": 3, "Start (h)": 0, "Finish (h)": 4, "Late by (h)": 1}
    ]
    assert rows_of(book["Crews"])[0] == {"Machine": "Saw", "Crew": 1, "Operations": 1, "Load": 0.375}
    assert [*book["Front"].values][1] == (2, 1, 4, None, None, "yes", None)


def test_a_real_shop_has_orders_prices_frozen_headings_and_room(exported):
    project = replace(example(1), costs=Costs(100, 0, "€"))
    book = exported(project)
    assert {"Product", "Quantity", "Operation name", "Changeover at"} <= rows_of(book["Schedule"])[0].keys()
    front = rows_of(book["Front"])
    assert [row["Price (€)"] for row in front] == [100 * row["Workers"] for row in front]
    assert [row["Cheapest"] for row in front] == ["yes", *[None] * (len(front) - 1)]
    for sheet in book:
        assert sheet.freeze_panes == "A2"
        widths = {
            n: each.width for each in sheet.column_dimensions.values() for n in range(each.min, each.max + 1)
        }
        for cell in (cell for row in sheet for cell in row if isinstance(cell.value, str | datetime)):
            assert len(str(cell.value)) <= widths[cell.column] <= 51


@pytest.mark.parametrize(("unit", "five_minutes"), [("min", 5), ("s", 300), ("h", 0.083)])
def test_field_case_17_five_minute_bars_are_true_dates(exported, tmp_path, unit, five_minutes):
    book = exported(
        shop_of({f"J{n}": [("M1", five_minutes)] for n in range(6)}, unit=unit, calendar=DAY_SHIFT)
    )
    ends = [datetime(2027, 3, 1, 8, 5 * n) for n in range(1, 7)]
    assert [row["End"] for row in rows_of(book["Schedule"])] == ends
    assert [datetime.fromisoformat(row["End"]) for row in csv_rows(tmp_path / "schedule.csv")] == ends


def test_field_case_18_exports_keep_wall_clock_time(exported, tmp_path):
    """Europe's clocks go forward at 02:00 that night. The pages show these same times."""
    book = exported(
        shop_of({"A": [("M1", 3)], "B": [("M1", 3)]}, calendar=Calendar(datetime(2027, 3, 27, 23, 30)))
    )
    row, text = rows_of(book["Schedule"])[1], csv_rows(tmp_path / "schedule.csv")[1]
    assert (row["Start"], row["End"]) == (datetime(2027, 3, 28, 2, 30), datetime(2027, 3, 28, 5, 30))
    assert (text["Start"], text["End"]) == ("2027-03-28 02:30:00", "2027-03-28 05:30:00")


def test_work_that_ends_with_the_shift_ends_that_day(exported):
    first, second = rows_of(exported(shop_of({"A": [("M1", 8), ("M1", 1)]}, calendar=DAY_SHIFT))["Schedule"])
    assert (first["End"], second["Start"]) == (datetime(2027, 3, 1, 16), datetime(2027, 3, 2, 8))


def test_field_case_22_names_stay_text(exported, tmp_path):
    book = exported(shop_of({name: [("M1", 1)] for name in NAMES}))
    assert [(cell.value, cell.data_type) for cell in book["Jobs"]["A"][1:]] == [(name, "s") for name in NAMES]
    cells = [row["Job"] for row in csv_rows(tmp_path / "jobs.csv")]
    assert cells[:4] == ['="=1+1"', "<b>x</b>", '="007"', '="1-2"']
    assert cells[-3:] == list(NAMES[-3:])


def test_field_case_22_csv_names_survive_a_real_spreadsheet(exported, tmp_path):
    if not (office := shutil.which("soffice")):
        pytest.skip("LibreOffice is not installed")
    exported(shop_of({name: [("M1", 1.5)] for name in NAMES}))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    eager = "--infilter=CSV:44/59,34,76,1,,1033,false,true"  # UTF-8, and detect dates and such as Excel does
    command = [office, profile, "--headless", eager, "--convert-to", "xlsx", "jobs.csv"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=180)
    rows = rows_of(load_workbook(tmp_path / "jobs.xlsx", data_only=True).active)
    assert [row["Job"] for row in rows] == list(NAMES)
    assert rows[0]["Finish (h)"] == 1.5


def test_a_decimal_comma_goes_with_semicolons(tmp_path):
    write_plan_csv(*planned(shop_of({"A": [("M1", 1.5)]})), tmp_path / "new", decimal=",")
    assert csv_rows(tmp_path / "new" / "jobs.csv", ";")[0]["Finish (h)"] == "1,5"


def test_a_workbook_that_excel_holds_is_named_and_stays(tmp_path, monkeypatch):
    def locked(*paths):
        raise PermissionError(errno.EACCES, "Access is denied")

    path = tmp_path / "plan.xlsx"
    path.write_text("old")
    monkeypatch.setattr(os, "replace", locked)
    with pytest.raises(InputError, match=r"plan\.xlsx.*open in another program"):
        write_plan_workbook(*planned(example(0)), path)
    assert path.read_text() == "old"

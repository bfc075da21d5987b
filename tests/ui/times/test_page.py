from PySide6.QtCore import Qt

from fjspapp.project.compile import compile_shop
from fjspapp.project.validate import find_faults
from fjspapp.ui.times.crew_dialog import CrewTimesDialog
from fjspapp.ui.times.page import TimesPage
from tests.project.edits.shops import ORDERS, SHOP, lines
from tests.ui.tables.user import User, complaints, watch_model


def test_a_shop_can_be_typed_into_the_empty_table(qtbot):
    user = User(qtbot, TimesPage)
    assert user.titles == ["Job", "Operation", "Machine", "1 worker", "2 workers", "3 workers"]
    user.keys("Axle{Tab}{Tab}Saw{Tab}10{Return}")
    user.keys("{Tab}{Tab}Lathe{Tab}20{Return}")
    user.keys("Bolt{Tab}{Tab}saw{Tab}5{Return}")
    user.keys("Axle{Tab}2{Tab}Mill{Tab}25{Return}")
    assert lines(user.project) == [
        ("Axle", 1, "Saw", 10),
        ("Axle", 2, "Lathe", 20),
        ("Axle", 2, "Mill", 25),
        ("Bolt", 1, "Saw", 5),
    ]
    assert user.cursor == (4, "route")  # ready for another row, not on Bolt's
    assert find_faults(user.project) == []
    assert [len(job.operations) for job in compile_shop(user.project).jobs] == [2, 1]


def test_a_word_in_the_operation_column_names_it(qtbot):
    user = User(qtbot, TimesPage, SHOP).at(1, "step").keys("Turn{Tab}")
    assert user.column("name")[:4] == ["", "Turn", "Turn", ""] and user.column("step")[:4] == list("1223")


def test_more_columns_on_request(qtbot):
    user = User(qtbot, TimesPage, ORDERS).ask_for("Unattended").ask_for("Fixed time").ask_for("4 workers")
    assert user.titles[0] == "Product" and user.titles[-1] == "4 workers"
    option = user.at(0, "fixed").keys("15{Tab}2{Return}").project.routes[0].steps[0].options[0]
    assert (option.fixed, option.times) == (15, ((0, 2), (1, 1)))


def test_another_machine_for_an_operation(qtbot):
    user = User(qtbot, TimesPage, SHOP).command("Add another machine for this operation")
    assert lines(user.keys("Mill{Tab}9{Return}").project)[:2] == [("A", 1, "Saw", 1), ("A", 1, "Mill", 9)]


def test_crew_times_are_filled_in_as_previewed(qtbot, qtlog, monkeypatch):
    user = User(qtbot, TimesPage, SHOP).at(4, 1).keys("{Shift+Down}")

    def answer(dialog):
        watch_model(dialog.preview)
        dialog.by_percentages.click()
        dialog.percentages[2].setValue(60)
        dialog.percentages[3].setValue(50)
        row = [dialog.preview.index(0, place) for place in range(6)]
        assert [cell.data() for cell in row] == ["B", "1", "Saw", "5", "3", "2.5"]
        assert [cell.data(Qt.ItemDataRole.BackgroundRole) is not None for cell in row[3:]] == [
            False,
            True,
            True,
        ]
        assert user.project == SHOP
        return dialog.fill_button.isEnabled()

    monkeypatch.setattr(CrewTimesDialog, "exec", answer)
    user.command("Fill in crew times…")
    assert user.column(2) == ["", "", "", "", "3", "3.6"] and user.undo_names == ["Fill in crew times"]
    assert user.message == "Filled in 4 times." and not complaints(qtlog)


def test_tab_after_naming_an_operation_goes_on_to_the_machine(qtbot):
    user = User(qtbot, TimesPage)
    user.keys("Gate{Tab}Cut{Tab}Saw{Tab}2{Return}Gate{Tab}Weld{Tab}Welder{Tab}4{Return}")
    assert lines(user.project) == [("Gate", 1, "Saw", 2), ("Gate", 2, "Welder", 4)]
    assert user.column("name") == ["Cut", "Weld"]


def test_hours_and_minutes_in_a_shop_without_a_unit_are_not_read_silently(qtbot):
    user = User(qtbot, TimesPage).keys("Gate{Tab}{Tab}Saw{Tab}2:30{Return}")
    assert '"2:30" was read as 2.5' in user.message

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest

from fjspapp.ui.times.page import TimesPage
from tests.project.edits.shops import SHOP
from tests.ui.tables.user import User


@pytest.fixture
def user(qtbot):
    return User(qtbot, TimesPage, SHOP)


def test_typing_replaces_and_enter_moves_down(user):
    user.at(0, 1).keys("7{Return}8{Return}")
    assert user.column(1)[:3] == ["7", "8", "3"] and user.cursor == (2, 1)
    assert user.undo_names == ["Change time", "Change time"]


def test_enter_returns_to_where_tabbing_began(user):
    assert user.at(0, 1).keys("9{Tab}8{Return}").cursor == (1, 1)


def test_tab_wraps_and_shift_goes_back(user):
    assert user.at(0, 3).keys("{Tab}").cursor == (1, "route")
    assert user.keys("{Shift+Backtab}").cursor == (0, 3)
    assert user.at(2, 1).keys("{Shift+Return}").cursor == (1, 1)


def test_arrows_leave_a_typed_cell_but_move_in_the_text_after_f2(user):
    assert user.at(0, 1).keys("7{Right}").cursor == (0, 2)
    user.at(0, 1).keys("{F2}{Left}1{Return}")
    assert user.column(1)[0] == "17"


def test_escape_and_an_unchanged_cell_make_no_undo_step(user):
    user.at(0, 1).keys("7{Escape}{F2}{Return}")
    assert user.project == SHOP and user.undo_names == []


def test_fill_down_and_delete_are_one_step_each(user):
    user.at(0, 1).keys("{Shift+Down}{Shift+Down}{Ctrl+D}")
    assert user.column(1)[:4] == ["1", "1", "1", "4"]
    user.keys("{Delete}")
    assert user.column(1)[:4] == ["", "", "", "4"] and user.undo_names == ["Fill down", "Clear"]


def test_fill_down_in_one_cell_takes_the_one_above(user):
    assert user.at(3, 1).keys("{Ctrl+D}").column(1)[3] == "3"


def test_ctrl_enter_fills_the_selection(user):
    user.at(1, 2).keys("{Ctrl+Shift+Down}1{Ctrl+Return}")
    assert user.column(2) == ["", "1", "1", "1", "1", "1"] and user.undo_names == ["Fill"]


def test_delete_on_whole_rows_removes_them(user):
    user.at(1, 1).keys("{Shift+Space}{Delete}")
    assert user.column(1) == ["1", "3", "4", "5", "6"]


def test_keys_add_move_and_remove_operations(user):
    user.at(0, 1).keys("{Alt+Down}")
    assert user.column("machine")[:3] == ["Lathe", "Mill", "Saw"] and user.cursor == (2, 1)
    assert user.keys("{Insert}").cursor == (3, "machine")
    user.keys("{Ctrl+Minus}")
    assert user.undo_names == ["Move operation down", "Add operation", "Remove rows"]


def test_a_shortcut_sees_what_is_still_being_typed(user):
    seen = []
    save = QAction(user.page, shortcut="Ctrl+S")
    save.triggered.connect(lambda: seen.append(user.column(1)[0]))
    user.page.addAction(save)
    user.at(0, 1).keys("42{Ctrl+S}")
    assert seen == ["42"]


def test_a_click_on_something_without_focus_enters_what_is_being_typed(user):
    user.at(0, 1).keys("42")
    QTest.mouseClick(user.page.windowHandle(), Qt.MouseButton.LeftButton, pos=QPoint(2, 2))
    assert user.column(1)[0] == "42"


def test_a_change_in_the_background_keeps_what_is_being_typed(user):
    user.at(0, 1).keys("4")
    user.model.setData(user.model.index(5, 3), "9")
    assert user.keys("2{Return}").column(1)[0] == "42"


def test_a_machine_can_be_chosen_from_a_list(user):
    user.at(0, "machine").keys("{F2}")
    choices = user.view.delegate.editor.menu_of_choices().actions()
    assert [action.text() for action in choices] == ["Saw", "Lathe", "Mill"]
    choices[2].trigger()
    assert user.keys("{Return}").column("machine")[0] == "Mill"

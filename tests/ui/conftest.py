import pytest
from PySide6.QtWidgets import QMessageBox


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Settings, autosaves and the log go to a folder of the test's own."""
    folder = tmp_path / "home"
    monkeypatch.setenv("FJSPAPP_HOME", str(folder))
    return folder


class Boxes:
    """Answers message boxes. Each one presses the next of `answers`, or else its first button."""

    def __init__(self):
        self.texts = []
        self.answers = []

    def answer(self, box):
        self.texts.append(box.text())
        buttons = {button.text().replace("&", ""): button for button in box.buttons()}
        buttons[self.answers.pop(0) if self.answers else next(iter(buttons))].click()
        return box.result()


@pytest.fixture
def boxes(qapp, monkeypatch):
    boxes = Boxes()
    monkeypatch.setattr(QMessageBox, "exec", lambda box: boxes.answer(box))
    return boxes

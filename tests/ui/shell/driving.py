"""Do in the window what a user does."""

from dataclasses import replace

from PySide6.QtWidgets import QFileDialog

from fjspapp.formats.opening import open_any

TOY_FRONT = [311.3, 281.9, 186.3, 164.1, 121.8, 96.9, 71.4, 51.9, 33.5]  # for 4 to 12 workers


def open_table(window, path):
    window.files.begin(open_any([path]).project)


def plan(qtbot, window, seconds=2):
    window.workspace.plan_page.solver_bar.time_limit.setValue(seconds)
    with qtbot.waitSignal(window.planning_finished, timeout=300_000):  # the first search may compile
        window.commands.plan.trigger()


def set_due(window, due, job=0):
    project = window.document.project
    jobs = list(project.jobs)
    jobs[job] = replace(jobs[job], due=due)
    window.document.edit("Change due date", replace(project, jobs=tuple(jobs)))


def answer_save_dialog(monkeypatch, path):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), ""))

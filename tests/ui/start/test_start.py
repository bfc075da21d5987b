from fjspapp.examples import EXAMPLES
from fjspapp.formats.project_file import save_project
from fjspapp.ui.start.generator import GeneratorDialog


def test_each_example_opens_with_one_click_and_needs_no_saving(window, boxes):
    assert not window.commands.plan.isEnabled()
    for card, example in zip(window.start_page.example_cards, EXAMPLES, strict=True):
        card.click()
        assert window.document.project == example.load()
        assert window.workspace.isVisible() and window.commands.plan.isEnabled()
        window.commands.close.trigger()
        assert window.start_page.isVisible()
    assert boxes.texts == []


def test_starting_empty_shows_the_jobs(window):
    window.start_page.empty_card.click()
    assert window.workspace.table_pages[0].isVisible()
    assert not window.commands.print.isEnabled()


def test_a_recent_file_opens_from_the_start_page_on_its_plan(window, planned_toy, tmp_path):
    save_project(planned_toy, tmp_path / "R&D.shopplan")
    window.open_paths([tmp_path / "R&D.shopplan"])
    window.commands.close.trigger()
    link = window.start_page._recent.itemAt(1).widget()
    assert link.text() == "R&&D"
    link.click()
    assert window.workspace.plan_page.chooser.isVisible()


def test_the_generator_makes_the_size_asked_for(qapp):
    dialog = GeneratorDialog(None)
    dialog.sizes.activated.emit(2)
    dialog.accept()
    project = dialog.project
    assert (len(project.jobs), len(project.routes[0].steps), len(project.machines)) == (12, 5, 7)


def test_the_generator_names_the_limit(qapp):
    dialog = GeneratorDialog(None)
    dialog.jobs.setValue(20_000)
    dialog.accept()
    assert "20,000 operations" in dialog.problem.text()
    assert dialog.project is None

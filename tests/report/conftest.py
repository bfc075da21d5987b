import pytest

from fjspapp.report.options import PageOptions
from fjspapp.report.output import write_pdf
from tests.report.reading import read_pdf
from tests.report.shops import planned


@pytest.fixture
def pdf(tmp_path):
    return tmp_path / "plan.pdf"


@pytest.fixture
def printed(qapp, pdf):
    """Print a project to `pdf`, and read the pages back. One without a plan gets one."""

    def printed(project, **options):
        project, result = (project, project.results[0]) if project.results else planned(project)
        write_pdf(project, result, pdf, PageOptions(**options))
        return read_pdf(pdf)

    return printed

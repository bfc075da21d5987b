import errno
import os
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image
from pypdf import PdfReader

from fjspapp.project.faults import InputError
from fjspapp.report.options import PageOptions
from fjspapp.report.output import PNG_DPI, save_pdf, save_pictures, write_pdf
from fjspapp.report.pages import Report
from tests.report.reading import render
from tests.report.shops import AWKWARD_NAMES, planned, shop_of


@pytest.fixture
def plan(qapp):
    return planned(shop_of({name: [("M1", 5)] for name in AWKWARD_NAMES}, title="<A & B>"))


@pytest.mark.parametrize(
    ("paper", "millimetres"),
    [("A4", (210, 297)), ("A3", (297, 420)), ("Letter", (215.9, 279.4)), ("Tabloid", (279.4, 431.8))],
)
def test_the_pdf_has_the_papers_size_and_no_bitmap(plan, pdf, paper, millimetres):
    write_pdf(*plan, pdf, PageOptions(paper=paper, landscape=False))
    for page in PdfReader(pdf).pages:
        assert [side * 25.4 / 72 for side in page.mediabox[2:]] == pytest.approx(millimetres, abs=0.3)
        assert not page.images


def test_an_svg_for_each_page_keeps_names_as_text(plan, tmp_path):
    save_pictures(Report(*plan), tmp_path / "plan.svg")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["plan-1.svg", "plan-2.svg", "plan-3.svg"]
    root = ElementTree.parse(tmp_path / "plan-2.svg").getroot()
    texts = {each.text for each in root.findall(".//{*}text")}
    assert {"<A & B>", *(f"{name}·1" for name in AWKWARD_NAMES)} <= texts
    assert float(root.get("width").removesuffix("mm")) == pytest.approx(297, abs=0.3)


def test_the_png_looks_like_the_pdf(plan, pdf, tmp_path):
    report = Report(*plan, PageOptions(parts=("gantt",)))
    save_pdf(report, pdf)
    save_pictures(report, tmp_path / "plan.png")
    with Image.open(tmp_path / "plan.png") as image:
        assert image.info["dpi"] == pytest.approx((PNG_DPI, PNG_DPI), abs=0.1)
        ours = np.asarray(image.convert("RGB"), int)[:1650, :2330]
    theirs = render(pdf, dpi=PNG_DPI)[:1650, :2330]
    assert np.abs(np.sort(ours, axis=2) - np.sort(theirs, axis=2)).mean() < (255 - ours).mean() / 4


@pytest.mark.parametrize(
    ("call", "code", "cause"),
    [("fsync", errno.ENOSPC, "disk is full"), ("replace", errno.EACCES, "another program")],
)
def test_a_full_disk_or_locked_file_is_named_and_the_old_file_stays(
    plan, pdf, monkeypatch, call, code, cause
):
    def fail(*arguments):
        raise OSError(code, os.strerror(code))

    pdf.write_text("old")
    monkeypatch.setattr(os, call, fail)
    with pytest.raises(InputError, match=cause):
        write_pdf(*plan, pdf)
    assert pdf.read_text() == "old"


def test_a_stopped_pdf_is_not_written(plan, pdf):
    save_pdf(Report(*plan), pdf, lambda done: done == 0)
    assert not pdf.exists()


def test_a_pdf_needs_no_display(pdf):
    script = (
        "import sys; from fjspapp.report.output import write_pdf; from tests.report.shops import *;"
        "write_pdf(*planned(example(0)), sys.argv[1])"
    )
    environment = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
    environment["QT_QPA_PLATFORM"] = "xcb"
    root = Path(__file__).parents[2]
    subprocess.run([sys.executable, "-c", script, pdf], env=environment, cwd=root, check=True, timeout=120)
    assert "Gantt" in PdfReader(pdf).pages[1].extract_text()

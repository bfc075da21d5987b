"""Reads a PDF back with libraries that share nothing with Qt."""

import math
import unicodedata
from typing import NamedTuple

import pypdfium2
from pdfminer.converter import PDFPageAggregator
from pdfminer.layout import LTChar, LTCurve
from pdfminer.pdfinterp import PDFPageInterpreter, PDFResourceManager
from pdfminer.pdfpage import PDFPage


class Text(NamedTuple):
    """One piece of text as it was drawn. Points, from the page's top left."""

    text: str
    left: float
    top: float
    right: float
    bottom: float
    size: float

    @property
    def x(self):
        return (self.left + self.right) / 2

    @property
    def y(self):
        return (self.top + self.bottom) / 2


class Shape(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float
    fill: tuple | None
    points: list


class Sheet(NamedTuple):
    width: float
    height: float
    texts: list
    shapes: list

    @property
    def words(self):
        return [each.text for each in self.texts]

    def find(self, text):
        return next(each for each in self.texts if each.text == text)

    def line_of(self, anchor):
        """Return the texts level with `anchor`, from left to right."""
        return [t.text for t in sorted(self.texts, key=lambda t: t.left) if abs(t.y - anchor.y) < 2]


class _Reader(PDFPageAggregator):
    def __init__(self, resources):
        super().__init__(resources)
        self.runs = []

    def begin_run(self):
        self.runs.append([])

    def render_char(self, matrix, font, fontsize, *rest):
        advance = super().render_char(matrix, font, fontsize, *rest)
        letter = self.cur_item._objs[-1]
        assert isinstance(letter, LTChar)
        self.runs[-1].append((letter, fontsize * math.hypot(matrix[0], matrix[1])))
        return advance


class _Interpreter(PDFPageInterpreter):
    def do_cm(self, a, b, c, d, e, f):
        self.device.begin_run()  # each piece of text is drawn under a matrix of its own
        super().do_cm(a, b, c, d, e, f)


def read_pdf(path):
    sheets = []
    with open(path, "rb") as file:
        resources = PDFResourceManager()
        for page in PDFPage.get_pages(file):
            reader = _Reader(resources)
            _Interpreter(resources, reader).process_page(page)
            layout = reader.get_result()
            texts = [_text(run, layout.height) for run in reader.runs if run]
            shapes = [_shape(each, layout.height) for each in layout if isinstance(each, LTCurve)]
            sheets.append(Sheet(layout.width, layout.height, texts, shapes))
    return sheets


def render(path, page=0, dpi=144):
    with pypdfium2.PdfDocument(path) as document:
        return document[page].render(scale=dpi / 72).to_numpy().copy()[:, :, :3]


def _text(run, height):
    letters = [letter for letter, _ in run]
    text = unicodedata.normalize("NFKC", "".join(letter.get_text() for letter in letters)).replace("\t", " ")
    xs, ys = [x for c in letters for x in (c.x0, c.x1)], [height - y for c in letters for y in (c.y0, c.y1)]
    return Text(text, min(xs), min(ys), max(xs), max(ys), min(size for _, size in run))


def _shape(curve, height):
    fill = tuple(round(255 * part) for part in curve.non_stroking_color) if curve.fill else None
    points = [(x, height - y) for x, y in curve.pts]
    return Shape(curve.x0, height - curve.y1, curve.x1, height - curve.y0, fill, points)

"""Everything that a page's content stream draws, in drawing order, whether it ends up visible or not."""

import math
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from pdfminer.pdfdevice import PDFTextDevice
from pdfminer.pdffont import PDFType3Font, PDFUnicodeNotDefined
from pdfminer.pdftypes import resolve1
from pdfminer.utils import MATRIX_IDENTITY, apply_matrix_pt, apply_matrix_rect, mult_matrix, translate_matrix
from pdfplumber.page import Page

from ...grid import Edges
from ..shapes import Box, Rule, Text, around
from .interpreter import Interpreter, Paint, hidden_layers, is_white

MAX_MARKS = 300_000
ASCENT, DESCENT = 0.75, 0.2
THICKEST_RULE = 3.0
LARGEST_LETTER = 30.0


class Overfull(Exception):
    """The page draws more than MAX_MARKS glyphs and lines."""


@dataclass(slots=True, eq=False)
class Glyph(Text):
    order: int = 0
    painted: bool = True
    white: bool = False


@dataclass(slots=True, eq=False)
class Outline(Box):
    """A filled shape no larger than a letter, with its holes and its dot."""

    corners: list[tuple[float, float]]
    order: int


class Content(PDFTextDevice):
    """pdfplumber's `chars` lack the paint mode, the font size of turned text and the order among shapes."""

    def __init__(self, page: Page, visible: Edges) -> None:
        super().__init__(page.pdf.rsrcmgr)
        self.glyphs: list[Glyph] = []
        self.slanted: list[Glyph] = []
        self.outlines: list[Outline] = []
        self.rules: list[Rule] = []
        self.slashes: list[Box] = []
        """Short slanted strokes."""
        self.curves: list[Box] = []
        """Any other lines that are neither level nor upright, and longer than a letter's."""
        self.patches: list[tuple[int, Box]] = []
        """Filled areas, each with the number of glyphs drawn before it."""
        self.pictures: list[Box] = []
        self.sketches: list[Box] = []
        """Stroked shapes no larger than a letter, such as ticks."""
        self._visible = visible
        self._left = self._top = 0.0
        self.page = Box(0, 0, 0, 0)
        self._painted, self._white = True, False
        self.paint = Paint(Box(-1e6, -1e6, 1e6, 1e6))
        self.layers_off = hidden_layers(page.pdf.doc.catalog)
        Interpreter(page.pdf.rsrcmgr, self).process_page(page.page_obj)

    def begin_page(self, page: Any, ctm: Any) -> None:
        self._left, bottom, right, self._top = apply_matrix_rect(ctm, self._visible)
        self.page = Box(0, 0, right - self._left, self._top - bottom)

    def begin_figure(self, name: str, bbox: Any, matrix: Any) -> None:
        """A form shows only within its own box."""
        edges = [resolve1(edge) for edge in bbox]
        self.clip_to([("l", *apply_matrix_pt(matrix, (x, y))) for x in edges[::2] for y in edges[1::2]])

    def clip_to(self, path: Sequence[Any]) -> None:
        points = [self._placed(*numbers[at : at + 2]) for _, *numbers in path for at in range(0, len(numbers), 2)]
        if points:
            self.paint = self.paint._replace(clip=self.paint.clip.overlap(_shape(points, 0)))

    def _placed(self, x: float, y: float) -> tuple[float, float]:
        x, y = apply_matrix_pt(self.ctm or MATRIX_IDENTITY, (x, y))
        return x - self._left, self._top - y

    def render_image(self, name: str, stream: Any) -> None:
        self.pictures.append(_shape([self._placed(x, y) for x in (0, 1) for y in (0, 1)], 0))

    def render_string(self, textstate: Any, seq: Any, ncs: Any, graphicstate: Any) -> None:
        self._check_size()
        colours = self.paint.text_colours(textstate.render, graphicstate)
        self._painted, self._white = bool(colours), all(is_white(*colour) for colour in colours)
        font, size, scaling = textstate.font, textstate.fontsize, textstate.scaling / 100
        if font.is_vertical():
            super().render_string(textstate, seq, ncs, graphicstate)
            return
        # pdfminer puts character spacing only between the glyphs of one string; it belongs after each (9.4.4).
        matrix, (x, y) = mult_matrix(textstate.matrix, self.ctm or MATRIX_IDENTITY), textstate.linematrix
        wordspace = 0 if font.is_multibyte() else textstate.wordspace
        for item in seq:
            if isinstance(item, int | float):
                x -= item / 1000 * size * scaling
            elif isinstance(item, bytes):
                for cid in font.decode(item):
                    x += self.render_char(translate_matrix(matrix, (x, y)), font, size, scaling, textstate.rise, cid)
                    x += (textstate.charspace + wordspace * (cid == 32)) * scaling
        textstate.linematrix = x, y

    def render_char(  # pyright: ignore[reportIncompatibleMethodOverride]
        self, matrix: Any, font: Any, fontsize: float, scaling: float, rise: float, cid: int, *_: Any
    ) -> float:
        advance = font.char_width(cid) * fontsize * scaling
        a, b, c, d, e, f = matrix
        scale = math.hypot(a, b)
        if not scale or not fontsize:
            return advance
        size = abs((a * d - b * c) / scale * fontsize)
        if type(font) is PDFType3Font and (height := abs(font.get_height())) and not 0.5 < height < 2:
            size *= height
        quarters = math.atan2(b * fontsize, a * fontsize) / (math.pi / 2)
        turn = round(quarters) % 4
        x, y = e + c * rise - self._left, self._top - f - d * rise
        length, up, down = abs(advance) * scale, ASCENT * size, DESCENT * size
        if turn == 0:
            edges = (x, y - up, x + length, y + down)
        elif turn == 1:
            edges = (x - up, y - length, x + down, y)
        elif turn == 2:
            edges = (x - length, y - down, x, y + up)
        else:
            edges = (x - down, y, x + up, y + length)
        text, doubt = _character(font, cid)
        glyph = Glyph(*edges, text, size, turn, doubt, len(self.glyphs), self._painted, self._white)
        if not self.paint.clip.holds(glyph):
            return advance
        (self.glyphs if abs(quarters - round(quarters)) < 0.04 else self.slanted).append(glyph)
        return advance

    def paint_path(self, graphicstate: Any, stroke: bool, fill: bool, evenodd: bool, path: Sequence[Any]) -> None:
        self._check_size()
        outlines: list[list[tuple[float, float, bool]]] = []
        for operator, *numbers in path:
            if operator == "m":
                outlines.append([])
            if outlines and operator == "h":
                outlines[-1].append((*outlines[-1][0][:2], True))
            elif outlines:
                outlines[-1].append((*self._placed(*numbers[-2:]), operator == "l"))
        for points in outlines:
            self._outline(points, stroke, fill)
        if fill and not stroke:
            self._keep_letters([[(x, y) for x, y, _ in points] for points in outlines if len(points) > 2])
        elif corners := [(x, y) for points in outlines for x, y, _ in points]:
            shape = _shape(corners, 0)
            if max(shape.width, shape.height) < LARGEST_LETTER and len(corners) > 2:
                self.sketches.append(shape)

    def _keep_letters(self, contours: list[list[tuple[float, float]]]) -> None:
        """Contours that follow one another in one place make one shape."""
        shapes: list[Outline] = []
        for corners in contours:
            shape = _shape(corners, len(self.glyphs))
            while shapes and _one_letter(shapes[-1], shape):
                shape = _shape(shapes.pop().corners + shape.corners, shape.order)
            shapes.append(shape)
        self.outlines += [
            shape
            for shape in shapes
            if 0.3 < max(shape.width, shape.height) < LARGEST_LETTER and len(shape.corners) < 200
        ]

    def _outline(self, points: list[tuple[float, float, bool]], stroke: bool, fill: bool) -> None:
        """Each point says whether a straight line leads to it."""
        if fill:
            box = around(Box(x, y, x, y) for x, y, _ in points)
            if min(box.width, box.height) <= THICKEST_RULE:
                self._rule(box, True)
                return
            if not stroke and max(box.width, box.height) < 12:
                return
            if not self.paint.clear_fill and not self.paint.hidden_layer:
                self.patches.append((len(self.glyphs), box.overlap(self.paint.clip)))
        for (x0, y0, _), (x1, y1, straight) in pairwise(points):
            if straight and min(abs(x1 - x0), abs(y1 - y0)) < 1:
                self._rule(Box(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)), stroke)
            elif straight and len(points) == 2 and abs(x1 - x0) < abs(y1 - y0) < LARGEST_LETTER:
                self.slashes.append(_shape([(x0, y0), (x1, y1)], 0))
            elif abs(x1 - x0) + abs(y1 - y0) > 6:
                self.curves.append(Box(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)))

    def _rule(self, box: Box, drawn: bool) -> None:
        if box.width > max(3 * box.height, 2):
            self.rules.append(Rule(box.left, box.y, box.right, box.y, drawn))
        elif box.height > max(3 * box.width, 2):
            self.rules.append(Rule(box.x, box.top, box.x, box.bottom, drawn))

    def _check_size(self) -> None:
        if len(self.glyphs) + len(self.slanted) + len(self.rules) + len(self.outlines) + len(self.curves) > MAX_MARKS:
            raise Overfull


def _shape(corners: list[tuple[float, float]], order: int) -> Outline:
    xs, ys = zip(*corners, strict=True)
    return Outline(min(xs), min(ys), max(xs), max(ys), corners, order)


def _one_letter(a: Box, b: Box) -> bool:
    """One lies in the other, as a hole does, or close above it, as a dot does."""
    if a.shared_width(b) < 0.7 * min(a.width, b.width):
        return False
    dots = max(a.width, a.height, b.width, b.height) < 1.3 * min(a.width, a.height, b.width, b.height)
    return a.shared_height(b) > -(3.5 if dots else 0.4) * max(a.height, b.height)


def _character(font: Any, cid: int) -> tuple[str, str]:
    """The character, and a doubt if the font does not say which it is."""
    try:
        text = font.to_unichr(cid)
    except PDFUnicodeNotDefined:
        text = "\0"
    if text.isprintable() or text.isspace():
        return unicodedata.normalize("NFKC", text) if "ﬀ" <= text <= "ﬆ" else text, ""
    if text == "\xad":
        return "-", ""
    return "\ufffd", "the font does not say which character this is"

"""What a person sees of a page's content, judged from pictures of the page with and without its text."""

import math
from collections.abc import Iterator, Sequence
from ctypes import c_int
from typing import Any

import numpy as np
import pypdfium2.raw as pdfium

from ..shapes import Box, Rule
from .content import Content, Glyph

MAX_PIXELS = 12_000_000
_FAINTEST_TEXT, _FAINTEST_RULE = 12, 6  # Grey levels, of 255.
_SPOT = 3  # Points.
_EMPHASES = (
    pdfium.FPDF_ANNOT_LINK,
    pdfium.FPDF_ANNOT_POPUP,
    pdfium.FPDF_ANNOT_HIGHLIGHT,
    pdfium.FPDF_ANNOT_UNDERLINE,
    pdfium.FPDF_ANNOT_SQUIGGLY,
)
_TYPED = (pdfium.FPDF_ANNOT_FREETEXT, pdfium.FPDF_ANNOT_WIDGET)  # Viewers may show these where pdfium does not.
_UNSEEN = "from a text layer behind a picture, as in a scan; compare it with the page"


def picture_scale(page: Any) -> float:
    """Pixels to the point."""
    return min(2.0, math.sqrt(MAX_PIXELS / max(page.get_width() * page.get_height(), 1)))


class Sight:
    """Takes the text off the pdfium page that it is given."""

    def __init__(self, page: Any) -> None:
        self._scale = picture_scale(page)
        whole = self._picture(page)
        self.annotated = self._annotated(page, whole)
        _remove_text(page.raw, pdfium.FPDFPage_CountObjects, pdfium.FPDFPage_GetObject)
        self._ground = self._picture(page)
        self._ink = _differ(whole, self._ground)

    def _picture(self, page: Any, annotations: bool = False) -> np.ndarray:
        return page.render(scale=self._scale, grayscale=True, draw_annots=annotations).to_numpy().squeeze().copy()

    def _annotated(self, page: Any, plain: np.ndarray) -> list[Box]:
        """The places where comments, stamps and form fields change what the page shows."""
        showing, undrawn = False, []
        for index in range(pdfium.FPDFPage_GetAnnotCount(page.raw)):
            annotation = pdfium.FPDFPage_GetAnnot(page.raw, index)
            kind, hidden = pdfium.FPDFAnnot_GetSubtype(annotation), pdfium.FPDF_ANNOT_FLAG_HIDDEN
            if kind in _EMPHASES:
                pdfium.FPDFAnnot_SetFlags(annotation, hidden)
            elif not pdfium.FPDFAnnot_GetFlags(annotation) & hidden:
                showing = True
                if kind in _TYPED:
                    undrawn.append(_place(page, annotation))
            pdfium.FPDFPage_CloseAnnot(annotation)
        return self._spots(_differ(plain, self._picture(page, annotations=True))) + undrawn if showing else []

    def stray_ink(self, glyphs: Sequence[Glyph], slanted: Sequence[Glyph]) -> list[Box]:
        """The places where pdfium shows text and none of these glyphs stands."""
        ink, scale = self._ink.copy(), self._scale
        for group, along, across in ((glyphs, 0.15, 0.3), (slanted, 1, 1)):
            for glyph in group:
                dx, dy = (across, along) if glyph.turn % 2 else (along, across)
                dx, dy = dx * glyph.size + 0.5, dy * glyph.size + 0.5
                ink[
                    max(int((glyph.top - dy) * scale), 0) : max(int((glyph.bottom + dy) * scale) + 1, 0),
                    max(int((glyph.left - dx) * scale), 0) : max(int((glyph.right + dx) * scale) + 1, 0),
                ] = False
        return self._spots(ink)

    def _spots(self, marked: np.ndarray) -> list[Box]:
        """The small squares of the page in which more than a speck is marked."""
        rows, columns = np.divmod(np.flatnonzero(marked), marked.shape[1])
        side = _SPOT * self._scale
        squares, counts = np.unique((rows // side) * 1e5 + columns // side, return_counts=True)
        places = (divmod(square, 1e5) for square in squares[counts > side / 2].tolist())
        return [Box(x * _SPOT, y * _SPOT, (x + 1) * _SPOT, (y + 1) * _SPOT) for y, x in places]

    def _under(self, picture: np.ndarray, glyph: Glyph) -> np.ndarray:
        """The pixels of the glyph's middle, clear of its neighbours. A thin one may be drawn a pixel to its side."""
        length, height = (glyph.height, glyph.width) if glyph.turn % 2 else (glyph.width, glyph.height)
        along, across, scale = min(0.2 * length, length / 2 - 1.5 / self._scale), 0.05 * height, self._scale
        dx, dy = (across, along) if glyph.turn % 2 else (along, across)
        return picture[
            max(int((glyph.top + dy) * scale), 0) : max(int((glyph.bottom - dy) * scale) + 1, 0),
            max(int((glyph.left + dx) * scale), 0) : max(int((glyph.right - dx) * scale) + 1, 0),
        ]

    def shows(self, glyph: Glyph) -> bool:
        return glyph.painted and bool(np.count_nonzero(self._under(self._ink, glyph)))

    def shows_shape(self, shape: Box) -> bool:
        pixels = self._around(shape)
        return pixels.size > 0 and np.ptp(pixels) > _FAINTEST_TEXT

    def shows_detail(self, box: Box) -> bool:
        """Whether the inside of a picture is more than a tint."""
        pixels = self._around(box)[3:-3, 3:-3]
        return pixels.size > 0 and np.ptp(pixels) > 60

    def is_shaded(self, box: Box) -> bool:
        pixels = self._around(box)
        return pixels.size > 0 and float(np.mean(pixels < 255 - _FAINTEST_RULE)) > 0.7

    def _around(self, box: Box) -> np.ndarray:
        left, top, right, bottom = (int(edge * self._scale) for edge in (box.left, box.top, box.right, box.bottom))
        return self._ground[max(top - 1, 0) : max(bottom + 2, 0), max(left - 1, 0) : max(right + 2, 0)]

    def glyphs(self, content: Content) -> list[Glyph]:
        """The glyphs that have ink where they stand, and the spaces."""
        marks = [glyph for glyph in content.glyphs if glyph.text.strip()]
        shown = {glyph for glyph in marks if self.shows(glyph) and not self._white_on_white(glyph)}
        if content.pictures and len(shown) < len(marks) / 2:
            for glyph in marks:
                if glyph not in shown and self._pictured(glyph):
                    glyph.doubt = _UNSEEN
                    shown.add(glyph)
        return [glyph for glyph in content.glyphs if glyph in shown or glyph.text.isspace()]

    def _white_on_white(self, glyph: Glyph) -> bool:
        return glyph.white and self._under(self._ground, glyph).min() > 255 - _FAINTEST_TEXT

    def _pictured(self, glyph: Glyph) -> bool:
        """Whether a picture has ink at or beside this glyph; a scan's text layer fits only roughly."""
        reach = glyph.size / 2
        near = Glyph(glyph.left - reach, glyph.top, glyph.right + reach, glyph.bottom, "", glyph.size)
        pixels = self._under(self._ground, near)
        return pixels.size > 0 and np.ptp(pixels) > 60

    def rules(self, rules: list[Rule]) -> Iterator[Rule]:
        """The stretches of these rules that are neither covered nor the colour of their ground."""
        for rule in rules:
            flat = rule if rule.level else Rule(rule.top, rule.left, rule.bottom, rule.right)
            picture = self._ground if rule.level else self._ground.T
            row, start = int(flat.top * self._scale), max(int(flat.left * self._scale), 0)
            strip = picture[max(row - 3, 0) : max(row + 4, 0), start : max(int(flat.right * self._scale) + 1, 0)]
            seen = np.flatnonzero(np.ptp(strip, axis=0) > _FAINTEST_RULE) if strip.size else []
            if not len(seen):
                continue
            breaks = np.flatnonzero(np.diff(seen) > 4 * self._scale).tolist()
            for first, last in zip([0, *(index + 1 for index in breaks)], [*breaks, -1], strict=True):
                low, high = (start + int(seen[first])) / self._scale, (start + int(seen[last])) / self._scale
                if high - low > 4:
                    edges = (low, rule.top, high, rule.top) if rule.level else (rule.left, low, rule.left, high)
                    yield Rule(*edges, rule.drawn)


def _place(page: Any, annotation: Any) -> Box:
    """An annotation's middle."""
    rect, x, y = pdfium.FS_RECTF(), c_int(), c_int()
    pdfium.FPDFAnnot_GetRect(annotation, rect)
    size, middle = map(round, page.get_size()), ((rect.left + rect.right) / 2, (rect.top + rect.bottom) / 2)
    pdfium.FPDF_PageToDevice(page.raw, 0, 0, *size, 0, *middle, x, y)
    return Box(x.value, y.value, x.value, y.value).widened(_SPOT)


def _differ(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.maximum(one, other) - np.minimum(one, other) > _FAINTEST_TEXT


def _remove_text(holder: Any, count: Any, get: Any) -> None:
    for index in range(count(holder)):
        item = get(holder, index)
        kind = pdfium.FPDFPageObj_GetType(item)
        if kind == pdfium.FPDF_PAGEOBJ_TEXT:
            pdfium.FPDFPageObj_SetIsActive(item, False)
        elif kind == pdfium.FPDF_PAGEOBJ_FORM:
            _remove_text(item, pdfium.FPDFFormObj_CountObjects, pdfium.FPDFFormObj_GetObject)

